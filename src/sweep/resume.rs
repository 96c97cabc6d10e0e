//! Finds out how far an earlier run came, and moves the input on to there.
//!
//! A file of answers is its own record: each line must name the next graph. A filter's file does not show
//! how many graphs were dropped since its last line, so there a checkpoint counts.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::counts::Counts;
use super::error::SweepError;
use super::event::{Event, Row};
use super::source::{InputGraphs, mix};
use super::verdict::Verdict;

/// The graphs whose lines are written.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Completed {
    pub graphs: u64,
    pub bytes: u64,
    input_digest: u64,
    output_digest: u64,
    pub counts: Counts,
}

#[derive(Serialize, Deserialize)]
pub struct CheckpointFile {
    /// The command line, which is only shown to the user.
    command: String,
    /// All settings that the output depends on.
    settings: String,
    pub done: Completed,
}

fn mix_bytes(digest: u64, bytes: &[u8]) -> u64 {
    bytes.iter().map(|&byte| byte.into()).fold(digest, mix)
}

impl Completed {
    pub fn add(&mut self, row: &Row) {
        self.graphs += 1;
        self.bytes += row.line.len() as u64;
        self.input_digest = mix(self.input_digest, row.fingerprint);
        self.output_digest = mix_bytes(self.output_digest, row.line.as_bytes());
        self.counts.add(row.vertices, row.verdict);
    }

    pub fn graphs_in_words(&self) -> String {
        format!("{} graph{}", self.graphs, if self.graphs == 1 { "" } else { "s" })
    }

    /// Whether the file still begins with what was written.
    pub fn is_in(&self, file: &File) -> io::Result<bool> {
        let (mut start, mut digest, mut bytes) = (BufReader::new(io::Read::take(file, self.bytes)), 0, 0);
        while let chunk @ [_, ..] = start.fill_buf()? {
            let length = chunk.len();
            (digest, bytes) = (mix_bytes(digest, chunk), bytes + length as u64);
            start.consume(length);
        }
        Ok((digest, bytes) == (self.output_digest, self.bytes))
    }

    /// Drops the graphs that are done, and makes sure that they are the same ones.
    pub fn skip<E: From<SweepError>>(
        &self,
        graphs: &mut impl InputGraphs,
        path: &Path,
        listener: &mut impl FnMut(Event<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut digest, mut skipped) = (0, 0);
        while skipped < self.graphs
            && let Some(entry) = graphs.next()
        {
            (digest, skipped) = (mix(digest, entry?.fingerprint()), skipped + 1);
            listener(Event::Skipped)?;
        }
        if (digest, skipped) == (self.input_digest, self.graphs) {
            return Ok(());
        }
        let cause = format!("this input does not begin with the same {}", self.graphs_in_words());
        Err(SweepError::in_file(path, format_args!("cannot be resumed: {cause}")).into())
    }

    /// Takes one graph for each whole line of answers in the file.
    pub fn replay<E: From<SweepError>>(
        file: &File,
        graphs: &mut impl InputGraphs,
        max_layers: Option<u32>,
        path: &Path,
        listener: &mut impl FnMut(Event<'_>) -> Result<(), E>,
    ) -> Result<Self, E> {
        let (mut done, mut file, mut bytes) = (Self::default(), BufReader::new(file), Vec::new());
        loop {
            let number = done.graphs + 1;
            let refusal = |cause: &str| {
                SweepError::Output(format!("{}:{number}: cannot be resumed: {cause}", path.display()))
            };
            bytes.clear();
            file.read_until(b'\n', &mut bytes).map_err(|error| refusal(&error.to_string()))?;
            let line = String::from_utf8_lossy(&bytes).into_owned();
            // A line that the kill cut short is dropped.
            let Some(whole) = line.strip_suffix('\n') else { return Ok(done) };
            let (old_name, answer) = whole.split_once('\t').unwrap_or_default();
            let verdict = answer.parse().ok().filter(|verdict: &Verdict| verdict.is_possible(max_layers));
            let verdict = verdict.ok_or_else(|| refusal("this command writes no such line"))?;
            let entry = graphs.next().ok_or_else(|| refusal("the input has no graph for this line"))??;
            if entry.name() != old_name {
                return Err(
                    refusal(&format!("the input has another graph here, {:.40}", entry.name())).into()
                );
            }
            let (vertices, fingerprint) = (entry.graph.vertex_count(), entry.fingerprint());
            done.add(&Row { line, verdict, is_recoded: false, note: None, vertices, fingerprint });
            listener(Event::Skipped)?;
        }
    }
}

impl CheckpointFile {
    pub fn new(settings: &str) -> Self {
        let words: Vec<_> = std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
        Self { command: words.join(" "), settings: settings.into(), done: Completed::default() }
    }

    /// What the checkpoint at `path` says was done, if there is one. It must be for the same settings.
    pub fn earlier(&self, path: &Path) -> Result<Option<Completed>, SweepError> {
        let refusal = |cause: String| SweepError::in_file(path, cause);
        let text = match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            other => other.map_err(|error| refusal(format!("cannot be read: {error}")))?,
        };
        let old: Self = serde_json::from_slice(&text).map_err(|error| {
            refusal(format!("is no checkpoint ({error}); remove it to go on without one"))
        })?;
        if !given(&old.settings).eq(given(&self.settings)) {
            return Err(refusal(format!(
                "cannot be resumed with other flags than those of `{}`",
                old.command
            )));
        }
        Ok(Some(old.done))
    }
}

/// The pieces of settings in `Debug` form, without the fields that are unset. So a release with a new flag
/// can resume the files of an older one.
fn given(settings: &str) -> impl Iterator<Item = &str> {
    let is_unset = |field: &str| [": None", ": false", ": []"].iter().any(|value| field.ends_with(value));
    settings.split([',', '{', '}']).map(str::trim).filter(move |field| !is_unset(field))
}
