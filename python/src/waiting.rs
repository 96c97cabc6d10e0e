//! Runs long work without the interpreter's lock, and lets Ctrl-C stop it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;

use crate::errors::bug;

/// How late Ctrl-C may be seen: too little to notice, and seldom enough to leave other threads the lock.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Work that reads or writes does not look at the flag. After this long it is left to end by itself.
const TIME_TO_STOP: Duration = Duration::from_secs(1);

/// Python handles signals only on its main thread, so that one waits while another works.
pub fn wait_for<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Arc<AtomicBool>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let stop = Arc::new(AtomicBool::new(false));
    py.detach(move || {
        let ((sender, receiver), flag) = (sync_channel(1), Arc::clone(&stop));
        thread::Builder::new().spawn(move || drop(sender.send(work(flag))))?;
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(outcome) => return outcome,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(bug("internal error, please report it with the input: a thread failed"));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            // A daemon thread may still be here when the interpreter ends.
            if let Some(Err(signal)) = Python::try_attach(|py| py.check_signals()) {
                stop.store(true, Ordering::Relaxed);
                _ = receiver.recv_timeout(TIME_TO_STOP);
                return Err(signal);
            }
        }
    })
}
