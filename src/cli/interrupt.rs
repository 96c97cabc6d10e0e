//! Signals. Ctrl-C ends the search and keeps what was found, and a second one ends the program. A signal that ends
//! the program removes the temporary files first.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Once};

use crate::temporary;

/// What a shell reports for a program that SIGINT ended.
const INTERRUPTED: i32 = 130;

/// Whether the first Ctrl-C only ends the search.
static IS_CAUGHT: AtomicBool = AtomicBool::new(false);
/// Whether that first Ctrl-C has come.
static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The number of a signal that is to end the program as soon as the temporary files are gone, or 0.
static FATAL_SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Lets the first Ctrl-C end only the search. Until this is called, Ctrl-C ends the program at once, as it should
/// while the program waits for input.
pub fn catch() {
    // A sweep calls this for each graph, and reading is cheaper than writing.
    if !IS_CAUGHT.load(Ordering::Relaxed) {
        IS_CAUGHT.store(true, Ordering::SeqCst);
        handle_ctrl_c();
    }
}

/// The flag that the first Ctrl-C sets, to be given to a search as its stop flag.
pub fn flag() -> Arc<AtomicBool> {
    Arc::clone(&FLAG)
}

/// Whether Ctrl-C has ended the search.
pub fn has_come() -> bool {
    FLAG.load(Ordering::Relaxed)
}

/// Sets the handler of Ctrl-C, in the place of any that `guard_temporary_files` has set.
fn handle_ctrl_c() {
    static ONCE: Once = Once::new();
    // If no handler can be set, Ctrl-C keeps its usual meaning.
    ONCE.call_once(|| {
        _ = ctrlc::set_handler(|| {
            if !IS_CAUGHT.load(Ordering::SeqCst) || FLAG.swap(true, Ordering::Relaxed) {
                temporary::remove_all(|| std::process::exit(INTERRUPTED));
            }
        });
    });
}

/// From here on, Ctrl-C, SIGTERM and SIGHUP remove the temporary files before they end the program. This costs a
/// thread, so it is called only when such a file is about to be made.
pub fn guard_temporary_files() {
    static ONCE: Once = Once::new();
    // If that fails, the signals keep their usual meaning.
    #[cfg(unix)]
    ONCE.call_once(|| _ = watch_fatal_signals());
    #[cfg(not(unix))]
    ONCE.call_once(handle_ctrl_c);
}

/// If a fatal signal has come, removes the temporary files and lets that signal end the program.
pub fn end_if_signalled() {
    #[cfg(unix)]
    if let signal @ 1.. = FATAL_SIGNAL.load(Ordering::SeqCst) {
        temporary::remove_all(|| _ = signal_hook::low_level::emulate_default_handler(signal as i32));
    }
}

/// While there is no temporary file, a signal ends the program in its handler. Otherwise it wakes a thread, since
/// a handler must not wait for the lock on the list of files.
#[cfg(unix)]
fn watch_fatal_signals() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::{flag, iterator::Signals};

    let mut signals = Signals::new([0; 0])?;
    let handle = signals.handle();
    std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| end_if_signalled()))?;
    let is_fatal = |&signal: &i32| match (signal, is_ignored(signal)) {
        (SIGINT, _) if IS_CAUGHT.load(Ordering::SeqCst) => false,
        // `nohup` ignores SIGHUP, and never leaves standard error on a terminal.
        (SIGHUP, None) => std::io::IsTerminal::is_terminal(&std::io::stderr()),
        (_, is_ignored) => is_ignored != Some(true),
    };
    for signal in [SIGHUP, SIGINT, SIGTERM].into_iter().filter(is_fatal) {
        flag::register_conditional_default(signal, Arc::clone(&temporary::NONE_EXISTS))?;
        flag::register_usize(signal, Arc::clone(&FATAL_SIGNAL), signal as usize)?;
        handle.add_signal(signal)?;
    }
    Ok(())
}

/// Whether the program was started with `signal` ignored, or `None` if there is no /proc to tell.
#[cfg(unix)]
pub fn is_ignored(signal: i32) -> Option<bool> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
}
