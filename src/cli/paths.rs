//! What a path on the command line stands for.

use std::fs;
use std::path::{Path, PathBuf};

/// Standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Such as /dev/null or a named pipe, which must be written to and not replaced.
pub fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// A symbolic link stays, and its target is replaced.
pub fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
