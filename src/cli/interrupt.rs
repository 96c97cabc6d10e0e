//! Ctrl-C ends the search and keeps what was found. A second one ends the program.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Until this is called, Ctrl-C ends the program at once, as it should while it waits for input.
pub fn catch() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        // If no handler can be set, Ctrl-C keeps its usual meaning.
        _ = ctrlc::set_handler(|| {
            if FLAG.swap(true, Ordering::Relaxed) {
                std::process::exit(130);
            }
        });
    });
}

pub fn flag() -> Arc<AtomicBool> {
    Arc::clone(&FLAG)
}

pub fn has_come() -> bool {
    FLAG.load(Ordering::Relaxed)
}
