//! The file of a sweep. It grows as answers come, with a checkpoint beside it.

use std::fs::{self, File, TryLockError};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::error::SweepError;
use super::event::{Event, Row};
use super::question::SweepQuestion;
use super::resume::{CheckpointFile, Completed};
use super::source::InputGraphs;
use super::unnamed;

/// A kill loses this much of a filter's work. Each checkpoint waits for the disk twice.
const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

pub struct Destination {
    pub path: PathBuf,
    pub settings: String,
    pub resume: bool,
}

pub struct SweepFile {
    file: File,
    /// It differs from `target` while an older file of that name waits to be replaced.
    path: PathBuf,
    target: PathBuf,
    checkpoint: CheckpointFile,
    /// When the checkpoint was last saved; `None` if the file is its own record.
    saved: Option<Instant>,
    keeps_checkpoint: bool,
}

fn beside(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

impl SweepFile {
    /// On resuming, this takes the graphs that are done from `graphs`.
    pub fn open<E: From<SweepError>>(
        Destination { path: named, settings, resume }: &Destination,
        question: &SweepQuestion,
        graphs: &mut impl InputGraphs,
        listener: &mut impl FnMut(Event<'_>) -> Result<(), E>,
    ) -> Result<(Self, Completed), E> {
        let target = fs::canonicalize(named).ok().filter(|_| named.is_symlink()).unwrap_or(named.clone());
        if target.is_dir() {
            return Err(SweepError::unwritable(named, &io::ErrorKind::IsADirectory.into()).into());
        } else if target.exists() && !target.is_file() {
            return Err(SweepError::in_file(named, "is not a regular file").into());
        }
        let (partial, checkpoint) = (beside(&target, ".partial"), CheckpointFile::new(settings));
        let mut earlier = None;
        if let Some(path) = [&partial, &target].into_iter().find(|path| *resume && path.exists()) {
            let (file, saved) = (locked(path)?, checkpoint.earlier(&beside(path, ".checkpoint"))?);
            let done = if question.is_filter() {
                let done = saved.filter(|done| done.is_in(&file).unwrap_or(false));
                done.iter().try_for_each(|done| done.skip(graphs, path, listener))?;
                done
            } else {
                Some(Completed::replay(&file, graphs, question.max_layers, path, listener)?)
            };
            let note =
                done.as_ref().map_or("no checkpoint fits it, so the sweep starts over".into(), |done| {
                    format!("resuming after {}", done.graphs_in_words())
                });
            listener(Event::Note(&format!("{}: {note}", path.display())))?;
            earlier = done.map(|done| (file, path.clone(), done));
        }
        let (mut file, path, done) = if let Some(earlier) = earlier {
            earlier
        } else {
            let is_taken = partial.exists() || fs::metadata(&target).is_ok_and(|found| found.len() > 0);
            let path = if is_taken { partial } else { target.clone() };
            (locked(&path)?, path, Completed::default())
        };
        (file.set_len(done.bytes).and_then(|()| file.seek(SeekFrom::End(0))))
            .map_err(|error| SweepError::unwritable(&path, &error))?;
        // A sweep that was killed may have left the draft of a checkpoint.
        _ = fs::remove_file(beside(&path, ".checkpoint.draft"));
        let saved = question.is_filter().then(Instant::now);
        let mut opened = Self { file, path, target, checkpoint, saved, keeps_checkpoint: *resume };
        opened.save(&done)?;
        Ok((opened, done))
    }

    pub fn append(&mut self, rows: &[Row]) -> Result<(), SweepError> {
        let lines: String = rows.iter().map(|row| &*row.line).collect();
        self.file.write_all(lines.as_bytes()).map_err(|error| SweepError::unwritable(&self.path, &error))
    }

    pub fn save_if_due(&mut self, done: &Completed) -> Result<(), SweepError> {
        if self.saved.is_some_and(|at| at.elapsed() >= CHECKPOINT_INTERVAL) {
            self.save(done)
        } else {
            Ok(())
        }
    }

    /// The lines reach the disk first, so that a checkpoint never claims more than the file holds.
    fn save(&mut self, done: &Completed) -> Result<(), SweepError> {
        self.file.sync_data().map_err(|error| SweepError::unwritable(&self.path, &error))?;
        self.checkpoint.done = done.clone();
        self.saved = self.saved.map(|_| Instant::now());
        let path = beside(&self.path, ".checkpoint");
        let bytes = serde_json::to_vec(&self.checkpoint).map_err(io::Error::from);
        bytes.and_then(|bytes| replace(&path, &bytes)).map_err(|error| SweepError::unwritable(&path, &error))
    }

    /// Returns a note if the lines are not where they were asked for.
    pub fn close(mut self, done: &Completed, is_whole: bool) -> Result<Option<String>, SweepError> {
        self.save(done)?;
        let [ours, last] = [&self.path, &self.target].map(|path| beside(path, ".checkpoint"));
        let is_partial = self.path != self.target;
        if !is_whole {
            if done.graphs == 0 {
                _ = (fs::remove_file(ours), is_partial && fs::remove_file(&self.path).is_ok());
            }
            let (path, target) = (self.path.display(), self.target.display());
            return Ok((is_partial && done.graphs > 0)
                .then(|| format!("the lines so far are in {path}, and {target} is as it was")));
        }
        let finish = || {
            if is_partial {
                fs::metadata(&self.target)
                    .iter()
                    .try_for_each(|old| self.file.set_permissions(old.permissions()))?;
                _ = (fs::remove_file(&last), fs::remove_file(beside(&last, ".draft")));
                fs::rename(&self.path, &self.target)?;
            }
            // A job that is resumed once more must find that all is done.
            if self.keeps_checkpoint { fs::rename(ours, last) } else { fs::remove_file(ours) }
        };
        finish().map(|()| None).map_err(|error| SweepError::unwritable(&self.target, &error))
    }
}

/// Replaces the checkpoint at `path` in one step. The lock on the sweep's file keeps other sweeps from the draft.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = beside(path, ".draft");
    let fill = |mut file: File| file.write_all(bytes).and_then(|()| file.sync_all()).map(|()| file);
    // If a file can be written before it has a name, a kill during the wait for the disk leaves no draft.
    let unnamed = unnamed::create_in(unnamed::folder_of(path)).and_then(fill);
    match unnamed {
        Ok(file) if unnamed::link(&file, path).is_ok() => Ok(()),
        Ok(file) if unnamed::link(&file, &draft).is_ok() => fs::rename(&draft, path),
        _ => File::create(&draft).and_then(fill).and_then(|_| fs::rename(&draft, path)),
    }
    .inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Opens the file for this process alone, where the file system has locks.
fn locked(path: &Path) -> Result<File, SweepError> {
    let file = File::options().read(true).write(true).create(true).truncate(false).open(path);
    let file = file.map_err(|error| SweepError::unwritable(path, &error))?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(SweepError::in_file(path, "another sweep is writing to it")),
        _ => Ok(file),
    }
}
