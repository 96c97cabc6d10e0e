//! The temporary files that have a name. They are listed here, so that they can be removed when a signal comes.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use tempfile::TempPath;

static LIST: Mutex<TemporaryFiles> = Mutex::new(TemporaryFiles { paths: Vec::new(), is_closed: false });

/// Whether the list is empty, in a form that a signal handler may read.
pub static NONE_EXISTS: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));

struct TemporaryFiles {
    /// Dropping a path removes its file.
    paths: Vec<TempPath>,
    /// Whether the program is ending, so that no further file may be made.
    is_closed: bool,
}

fn list() -> MutexGuard<'static, TemporaryFiles> {
    LIST.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The name of a temporary file. Dropping it removes the file, unless that was renamed.
pub struct TemporaryName(PathBuf);

impl TemporaryName {
    /// Calls `make` to make a file under an unused name in `folder`. Returns the name, and what `make` returned.
    pub fn new<T>(folder: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(Self, T)> {
        let mut list = list();
        if list.is_closed {
            return Err(io::ErrorKind::Interrupted.into());
        }
        NONE_EXISTS.store(false, Ordering::SeqCst);
        let made = tempfile::Builder::new().prefix(".fanplanar-").make_in(folder, make).map(|made| {
            let (made, path) = made.into_parts();
            let name = Self(path.to_path_buf());
            list.paths.push(path);
            (name, made)
        });
        NONE_EXISTS.store(list.paths.is_empty(), Ordering::SeqCst);
        made
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for TemporaryName {
    fn drop(&mut self) {
        let mut list = list();
        list.paths.retain(|path| **path != self.0);
        NONE_EXISTS.store(list.paths.is_empty(), Ordering::SeqCst);
    }
}

/// Removes all temporary files for good, and then calls `end`. Until that returns, a thread that misses its file
/// waits, and so cannot report an error in the last moment of the program.
pub fn remove_all(end: impl FnOnce()) {
    let mut list = list();
    list.is_closed = true;
    list.paths.clear();
    NONE_EXISTS.store(true, Ordering::SeqCst);
    end();
}
