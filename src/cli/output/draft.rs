//! A draft: a new file that takes the place of an output only when it is whole.
//!
//! Where the system allows, a draft has no name until then, so that even an abort or SIGKILL leaves nothing behind.
//! Elsewhere it has a temporary name, which Ctrl-C, SIGTERM and SIGHUP remove.

#[path = "../../sweep/unnamed.rs"]
mod unnamed;

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use crate::interrupt;
use crate::paths::resolved;
use crate::temporary::TemporaryName;
use unnamed::folder_of;

pub struct DraftFile {
    pub file: File,
    name: Option<TemporaryName>,
    /// The file to replace, with symbolic links resolved.
    target: PathBuf,
}

impl DraftFile {
    /// Starts an empty draft for `path`, with the permissions that `path` has or would get.
    pub fn new(path: &Path) -> io::Result<Self> {
        let target = resolved(path);
        if target.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        match unnamed::create_in(folder_of(&target)) {
            Ok(file) => Self { file, name: None, target }.with_old_permissions(),
            Err(_) => Self::named(target),
        }
    }

    fn named(target: PathBuf) -> io::Result<Self> {
        let (name, file) = make_beside(&target, |path| File::create_new(path))?;
        Self { file, name: Some(name), target }.with_old_permissions()
    }

    fn with_old_permissions(self) -> io::Result<Self> {
        fs::metadata(&self.target).iter().try_for_each(|old| self.file.set_permissions(old.permissions()))?;
        Ok(self)
    }

    /// Waits until the draft is on the disk, and puts it in the place of the output in one step.
    pub fn publish(mut self) -> io::Result<()> {
        self.file.sync_all()?;
        let name = match self.name.take() {
            Some(name) => name,
            None if unnamed::link(&self.file, &self.target).is_ok() => return Ok(()),
            // Only renaming can replace a file, so the draft needs a name for a moment.
            None => match make_beside(&self.target, |path| unnamed::link(&self.file, path)) {
                Ok((name, ())) => name,
                Err(_) => return self.named_copy()?.publish(),
            },
        };
        // The same signal may have ended the program that feeds this one, and so have cut the draft short.
        interrupt::end_if_signalled();
        fs::rename(name.path(), &self.target)
    }

    /// Copies a draft that cannot be given a name, as happens where /proc is not mounted.
    fn named_copy(mut self) -> io::Result<Self> {
        let mut copy = Self::named(self.target)?;
        self.file.rewind()?;
        io::copy(&mut self.file, &mut copy.file)?;
        Ok(copy)
    }
}

/// Calls `make` with a temporary name in the folder of `target`.
fn make_beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(TemporaryName, T)> {
    interrupt::guard_temporary_files();
    TemporaryName::new(folder_of(target), make)
}

/// The command makes named drafts only on file systems that a test cannot count on having, so they are tested here.
#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    use super::*;

    const ROLE: &str = "FANPLANAR_TEST_WRITER";

    fn say_and_wait(word: &str, is_over: impl Fn() -> bool) {
        eprintln!("{word}");
        while !is_over() {
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
    }

    /// The child process. It holds a named draft until its standard input ends.
    fn write_slowly(role: &str) {
        if role == "catches first" {
            interrupt::catch();
        }
        let mut draft = DraftFile::named("out".into()).unwrap();
        draft.file.write_all(b"new").unwrap();
        if role.starts_with("catches") {
            interrupt::catch();
            say_and_wait("searching", interrupt::has_come);
        }
        say_and_wait("writing", || io::stdin().lines().next().is_none());
        draft.publish().unwrap();
    }

    #[test]
    fn a_signal_removes_a_named_draft() {
        if let Ok(role) = std::env::var(ROLE) {
            return write_slowly(&role);
        }
        // The role, the signal that is ignored from the start, the signals sent, the wait status, and the output.
        for (role, ignored, signals, status, content) in [
            ("plain", "USR1", &["TERM"][..], 15, "old"),
            ("plain", "USR1", &["HUP"], 1, "old"),
            ("plain", "USR1", &["INT"], 2, "old"),
            ("plain", "HUP", &["HUP"], 0, "new"),
            ("catches first", "USR1", &["INT", "INT"], 130 << 8, "old"),
            ("catches later", "USR1", &["INT", "INT"], 130 << 8, "old"),
            ("catches later", "USR1", &["INT", "TERM"], 15, "old"),
        ] {
            // A test that is itself run in the background or under nohup passes its ignored signal on.
            if matches!(status, 1 | 2) && interrupt::is_ignored(status) == Some(true) {
                continue;
            }
            let folder = tempfile::tempdir().unwrap();
            fs::write(folder.path().join("out"), "old").unwrap();
            let script = format!("trap '' {ignored}; exec \"$0\" a_signal_removes_a_named_draft --nocapture");
            let mut command = Command::new("sh");
            command.args(["-c", &script]).arg(std::env::current_exe().unwrap()).env(ROLE, role);
            command.current_dir(&folder).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
            let mut child = command.spawn().unwrap();
            let (input, mut said) =
                (child.stdin.take(), BufReader::new(child.stderr.take().unwrap()).lines());
            for signal in signals {
                said.next().unwrap().unwrap();
                assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
                Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
            }
            let _input = input.filter(|_| status != 0);
            assert_eq!(child.wait().unwrap().into_raw(), status, "{role} {signals:?}");
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{role} {signals:?}");
            assert_eq!(fs::read_to_string(folder.path().join("out")).unwrap(), content);
        }
    }

    #[test]
    fn a_draft_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let (gone, target) = (folder.path().join("gone"), folder.path().join("out"));
        // A file that has lost its name cannot be given another.
        let mut file = File::create_new(&gone).unwrap();
        fs::remove_file(gone).unwrap();
        file.write_all(b"new").unwrap();
        DraftFile { file, name: None, target: target.clone() }.publish().unwrap();
        assert_eq!((&*fs::read(target).unwrap(), fs::read_dir(&folder).unwrap().count()), (&b"new"[..], 1));
    }
}
