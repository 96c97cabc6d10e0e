//! Finds out how far an earlier run came, and moves the input on to there.
//!
//! A file of answers is its own record: each line must name the next graph. A filter's file does not show
//! how many graphs were dropped since its last line, so there a checkpoint counts.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use fanplanar::{Graph, Verdict};
use indicatif::ProgressBar;
use serde::{Deserialize, Serialize};

use super::Args;
use super::question::Row;
use super::source::Entries;
use super::summary::Counts;
use crate::failure::Failure;
use crate::input::line_name;
use crate::wording::count;

/// The part of a sweep whose lines are written.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Done {
    pub graphs: u64,
    pub bytes: u64,
    input_digest: u64,
    output_digest: u64,
    pub counts: Counts,
}

#[derive(Serialize, Deserialize)]
pub struct Checkpoint {
    /// For the user's eyes only.
    command: String,
    /// All that bears on the lines.
    settings: String,
    pub done: Done,
}

/// The step of FNV-1a. The standard library's hash may change from one build to the next.
fn mix(digest: u64, value: u64) -> u64 {
    (digest ^ value).wrapping_mul(0x100_0000_01b3)
}

fn mix_bytes(digest: u64, bytes: &[u8]) -> u64 {
    bytes.iter().map(|&byte| byte.into()).fold(digest, mix)
}

pub fn fingerprint(graph: &Graph) -> u64 {
    let ends = graph.edges().iter().flat_map(|edge| [edge.source, edge.target]);
    ends.map(|end| end.index() as u64).fold(mix(1, graph.vertex_count() as u64), mix)
}

impl Done {
    pub fn add(&mut self, row: &Row) {
        self.graphs += 1;
        self.bytes += row.line.len() as u64;
        self.input_digest = mix(self.input_digest, row.fingerprint);
        self.output_digest = mix_bytes(self.output_digest, row.line.as_bytes());
        self.counts.add(row.vertices, row.verdict);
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
    pub fn skip(&self, graphs: &mut impl Entries, path: &Path, line: &ProgressBar) -> Result<(), Failure> {
        let (mut digest, mut skipped) = (0, 0);
        while skipped < self.graphs
            && let Some(entry) = graphs.next()
        {
            (digest, skipped) = (mix(digest, fingerprint(&entry?.graph)), skipped + 1);
            line.inc(1);
        }
        if (digest, skipped) == (self.input_digest, self.graphs) {
            return Ok(());
        }
        let graphs = count(self.graphs, "graph");
        Err(format!(
            "{}: cannot be resumed: this input does not begin with the same {graphs}",
            path.display()
        )
        .into())
    }

    /// Takes one graph for each whole line of answers in the file.
    pub fn replay(
        file: &File,
        graphs: &mut impl Entries,
        layers: Option<u32>,
        path: &Path,
        progress: &ProgressBar,
    ) -> Result<Self, Failure> {
        let (mut done, mut file, mut bytes) = (Self::default(), BufReader::new(file), Vec::new());
        loop {
            let number = done.graphs + 1;
            let refusal = |cause: String| format!("{}:{number}: cannot be resumed: {cause}", path.display());
            bytes.clear();
            file.read_until(b'\n', &mut bytes).map_err(|error| refusal(error.to_string()))?;
            let line = String::from_utf8_lossy(&bytes).into_owned();
            // A line that the kill cut short is dropped.
            let Some(whole) = line.strip_suffix('\n') else { return Ok(done) };
            let (old_name, answer) = whole.split_once('\t').unwrap_or_default();
            let verdict = answer.parse().ok().filter(|verdict: &Verdict| verdict.is_possible(layers));
            let verdict = verdict.ok_or_else(|| refusal("this command writes no such line".into()))?;
            let graph =
                graphs.next().ok_or_else(|| refusal("the input has no graph for this line".into()))??.graph;
            if line_name(&graph) != old_name {
                return Err(
                    refusal(format!("the input has another graph here, {:.40}", line_name(&graph))).into()
                );
            }
            let (vertices, fingerprint) = (graph.vertex_count(), fingerprint(&graph));
            done.add(&Row { line, is_recoded: false, note: None, vertices, verdict, fingerprint });
            progress.inc(1);
        }
    }
}

impl Checkpoint {
    pub fn new(args: &Args, layers: Option<u32>) -> Self {
        let words: Vec<_> =
            std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
        Self {
            command: format!("fanplanar {}", words.join(" ")),
            settings: format!("{layers:?} {:?} {:?} {:?}", args.selection, args.rules, args.input),
            done: Done::default(),
        }
    }

    /// What the checkpoint at `path` says was done, if there is one. It must be for the same settings.
    pub fn earlier(&self, path: &Path) -> Result<Option<Done>, Failure> {
        let refusal = |cause: String| Failure::from(format!("{}: {cause}", path.display()));
        let text = match fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            other => other.map_err(|error| refusal(format!("cannot be read: {error}")))?,
        };
        let old: Self = serde_json::from_slice(&text).map_err(|error| {
            refusal(format!("is no checkpoint ({error}); remove it to go on without one"))
        })?;
        if old.settings != self.settings {
            return Err(refusal(format!(
                "cannot be resumed with other flags than those of `{}`",
                old.command
            )));
        }
        Ok(Some(old.done))
    }
}
