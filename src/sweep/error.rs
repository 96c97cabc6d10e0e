//! Why a sweep ends early.

use std::io;
use std::path::Path;

use crate::read::ReadError;
use crate::solve::SolveError;

/// Why a [`Sweep`](super::Sweep) did not begin, or ended before its input did.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SweepError {
    /// The shard does not exist, the filter would keep no graph, or a pin names no vertex.
    #[error("{0}")]
    Usage(String),
    /// An input cannot be read, or is malformed.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The graph of this name cannot be solved as asked.
    #[error("{0}: {1}")]
    Solve(String, SolveError),
    /// A line, a proof or the file cannot be written, or the file cannot be resumed.
    #[error("{0}")]
    Output(String),
    /// A thread could not start, or failed.
    #[error("{0}")]
    Thread(String),
}

impl SweepError {
    pub(super) fn in_file(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::Output(format!("{}: {cause}", path.display()))
    }

    pub(super) fn unwritable(path: &Path, error: &io::Error) -> Self {
        Self::in_file(path, format_args!("cannot be written: {error}"))
    }
}
