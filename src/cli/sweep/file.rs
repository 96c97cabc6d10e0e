//! Where the lines of a sweep go. A file grows as answers come, with a checkpoint beside it.

use std::fs::{self, File, TryLockError};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

use super::Args;
use super::resume::{Checkpoint, Done};
use super::source::Entries;
use crate::failure::Failure;
use crate::input::is_standard;
use crate::output::{self, is_device, resolved, say, unwritable};
use crate::wording::count;

const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

pub enum Output {
    Nowhere,
    Standard,
    Device(File, PathBuf),
    Resumable(Box<Resumable>),
}

pub struct Resumable {
    file: File,
    /// It differs from `target` while an older file of that name waits to be replaced.
    path: PathBuf,
    target: PathBuf,
    checkpoint: Checkpoint,
    /// When the checkpoint was last saved; `None` if the file is its own record.
    saved: Option<Instant>,
    keeps_checkpoint: bool,
}

fn beside(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

impl Output {
    /// With `--resume`, this takes the graphs that are done from `graphs`.
    pub fn open(
        args: &Args,
        layers: Option<u32>,
        graphs: &mut impl Entries,
        line: &ProgressBar,
    ) -> Result<(Self, Done), Failure> {
        let output = match args.output.as_deref() {
            None if args.summary => Self::Nowhere,
            None => Self::Standard,
            Some(path) if !is_standard(path) && !is_device(path) => {
                let resumable = Resumable::open(path, args, layers, graphs, line)?;
                let done = resumable.checkpoint.done.clone();
                return Ok((Self::Resumable(Box::new(resumable)), done));
            }
            Some(path) if args.resume => {
                return Err(format!("{}: only a regular file can be resumed", path.display()).into());
            }
            Some(path) if is_standard(path) => Self::Standard,
            Some(path) => {
                Self::Device(File::create(path).map_err(|error| unwritable(path, &error))?, path.into())
            }
        };
        Ok((output, Done::default()))
    }

    pub fn write(&mut self, lines: &[u8]) -> Result<(), Failure> {
        let (file, path) = match self {
            Self::Nowhere => return Ok(()),
            Self::Standard => return output::write(Path::new("-"), |out| out.write_all(lines)),
            Self::Device(file, path) => (file, &*path),
            Self::Resumable(resumable) => (&mut resumable.file, &resumable.path),
        };
        file.write_all(lines).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => unwritable(path, &error),
        })
    }

    /// Saves a checkpoint, if one is due.
    pub fn mark(&mut self, done: &Done) -> Result<(), Failure> {
        match self {
            Self::Resumable(resumable)
                if resumable.saved.is_some_and(|at| at.elapsed() >= CHECKPOINT_INTERVAL) =>
            {
                resumable.save(done)
            }
            _ => Ok(()),
        }
    }

    pub fn close(self, done: &Done, is_whole: bool) -> Result<(), Failure> {
        match self {
            Self::Resumable(resumable) => resumable.close(done, is_whole),
            _ => Ok(()),
        }
    }
}

impl Resumable {
    fn open(
        named: &Path,
        args: &Args,
        layers: Option<u32>,
        graphs: &mut impl Entries,
        line: &ProgressBar,
    ) -> Result<Self, Failure> {
        let target = if named.is_symlink() { resolved(named) } else { named.to_owned() };
        if target.exists() && args.files.iter().any(|input| resolved(input) == resolved(&target)) {
            return Err(format!("{}: the output would replace the input", named.display()).into());
        } else if target.is_dir() {
            return Err(unwritable(named, &io::ErrorKind::IsADirectory.into()));
        }
        let (partial, mut checkpoint) = (beside(&target, ".partial"), Checkpoint::new(args, layers));
        let mut earlier = None;
        if let Some(path) = [&partial, &target].into_iter().find(|path| args.resume && path.exists()) {
            let (file, saved) = (locked(path)?, checkpoint.earlier(&beside(path, ".checkpoint"))?);
            let done = if args.selection.is_filter() {
                let done = saved.filter(|done| done.is_in(&file).unwrap_or(false));
                done.iter().try_for_each(|done| done.skip(graphs, path, line))?;
                done
            } else {
                Some(Done::replay(&file, graphs, layers, path, line)?)
            };
            let news =
                done.as_ref().map_or("no checkpoint fits it, so the sweep starts over".into(), |done| {
                    format!("resuming after {}", count(done.graphs, "graph"))
                });
            line.suspend(|| say(format_args!("note: {}: {news}", path.display())));
            earlier = done.map(|done| (file, path.clone(), done));
        }
        let (mut file, path) = if let Some((file, path, done)) = earlier {
            checkpoint.done = done;
            (file, path)
        } else {
            let is_taken = partial.exists() || fs::metadata(&target).is_ok_and(|found| found.len() > 0);
            let path = if is_taken { partial } else { target.clone() };
            (locked(&path)?, path)
        };
        let done = checkpoint.done.clone();
        (file.set_len(done.bytes).and_then(|()| file.seek(SeekFrom::End(0))))
            .map_err(|error| unwritable(&path, &error))?;
        let saved = args.selection.is_filter().then(Instant::now);
        let mut resumable = Self { file, path, target, checkpoint, saved, keeps_checkpoint: args.resume };
        resumable.save(&done)?;
        Ok(resumable)
    }

    /// The lines reach the disk first, so that a checkpoint never claims more than the file holds.
    fn save(&mut self, done: &Done) -> Result<(), Failure> {
        self.file.sync_data().map_err(|error| unwritable(&self.path, &error))?;
        self.checkpoint.done = done.clone();
        self.saved = self.saved.map(|_| Instant::now());
        let text = serde_json::to_vec(&self.checkpoint).map_err(|error| error.to_string())?;
        output::write(&beside(&self.path, ".checkpoint"), |out| out.write_all(&text))
    }

    fn close(mut self, done: &Done, is_whole: bool) -> Result<(), Failure> {
        self.save(done)?;
        let [ours, last] = [&self.path, &self.target].map(|path| beside(path, ".checkpoint"));
        if !is_whole {
            if done.graphs == 0 {
                _ = (fs::remove_file(ours), self.path != self.target && fs::remove_file(&self.path).is_ok());
            } else if self.path != self.target {
                let (path, target) = (self.path.display(), self.target.display());
                say(format_args!("note: the lines so far are in {path}, and {target} is as it was"));
            }
            return Ok(());
        }
        let finish = || {
            if self.path != self.target {
                fs::metadata(&self.target)
                    .iter()
                    .try_for_each(|old| self.file.set_permissions(old.permissions()))?;
                _ = fs::remove_file(&last);
                fs::rename(&self.path, &self.target)?;
            }
            // A job that is started again with --resume must find that all is done.
            if self.keeps_checkpoint { fs::rename(ours, last) } else { fs::remove_file(ours) }
        };
        finish().map_err(|error| unwritable(&self.target, &error))
    }
}

/// Opens the file for this process alone, where the file system has locks.
fn locked(path: &Path) -> Result<File, Failure> {
    let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
    let file = file.map_err(|error| unwritable(path, &error))?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => {
            Err(format!("{}: another sweep is writing to it", path.display()).into())
        }
        _ => Ok(file),
    }
}
