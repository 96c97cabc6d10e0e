//! Ctrl-C ends the search and keeps what was found. A second one ends the program.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

/// What a shell reports for a program that SIGINT ended.
const INTERRUPTED: i32 = 130;

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Until this is called, Ctrl-C ends the program at once, as it should while it waits for input.
pub fn catch() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        // If no handler can be set, Ctrl-C keeps its usual meaning.
        _ = ctrlc::set_handler(|| {
            if FLAG.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED);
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
