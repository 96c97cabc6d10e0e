//! Why a solution gets no layout.

use std::io;

use crate::model::{EDGE_LIMIT, has_memory_for};

/// Why a solution gets no [`Layout`](crate::Layout).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LayoutError {
    /// The solution has no drawing.
    #[error("there is no drawing to make a picture of")]
    NoDrawing,
    /// The drawing has more vertices and bends than any picture may have.
    #[error("a picture is limited to {EDGE_LIMIT} vertices and bends")]
    TooLarge,
    /// The process may not use as much memory as the picture needs.
    #[error("this picture needs more memory than the limit of this process")]
    OutOfMemory,
}

/// Running out of memory ends the process, so each step asks beforehand for about as much as it will take.
pub(crate) fn check_memory(bytes: usize) -> Result<(), LayoutError> {
    if has_memory_for(bytes) { Ok(()) } else { Err(LayoutError::OutOfMemory) }
}

impl From<LayoutError> for io::Error {
    fn from(error: LayoutError) -> Self {
        Self::other(error)
    }
}
