//! Running out of memory ends the process, so a step that needs much asks beforehand, and can refuse with an error.

use std::hint::black_box;

/// Less memory than this is taken for granted.
const SMALL_MEMORY: usize = 8 << 20;

/// Asks for the memory, and hands it back untouched.
pub(crate) fn has_memory_for(bytes: usize) -> bool {
    bytes <= SMALL_MEMORY || black_box(&mut Vec::<u8>::new()).try_reserve(bytes).is_ok()
}
