//! One question for many graphs: in parallel, in the order of the input, and in constant memory.
//!
//! ```
//! use fanplanar::read::{ReadOptions, Reader};
//! use fanplanar::sweep::{Event, Sweep, SweepError};
//! use fanplanar::{Options, Problem, Verdict};
//!
//! let input = Reader::new(&b"Bw\nBg\n"[..], "input", &ReadOptions::new());
//! let mut sweep = Sweep::new(Some(1), Problem::for_graph, Options::new()).with_only([Verdict::No]);
//! let mut lines = String::new();
//! sweep.run([input], |event| {
//!     if let Event::Rows(rows) = event {
//!         lines.extend(rows.iter().map(|row| &*row.line));
//!     }
//!     Ok::<_, SweepError>(())
//! })?;
//! assert_eq!(lines, "Bw\n");
//! assert!(sweep.counts().eq([(3, Verdict::Yes, 1), (3, Verdict::No, 1)]));
//! # Ok::<(), SweepError>(())
//! ```

mod counts;
mod error;
mod event;
mod file;
mod pipeline;
mod question;
mod resume;
mod source;
mod unnamed;
mod verdict;

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

pub use error::SweepError;
pub use event::{Event, Row};
pub use verdict::Verdict;

use crate::model::{Graph, Problem, Solution};
use crate::read::{PinFile, ReadError, Reader};
use crate::solve::Options;
use file::{Destination, SweepFile};
use question::SweepQuestion;
use resume::Completed;

/// A question, and the counts of its answers after a [`run`](Self::run).
pub struct Sweep {
    question: SweepQuestion,
    shard: [u64; 2],
    destination: Option<Destination>,
    done: Completed,
}

impl Sweep {
    /// Asks whether each graph fits on `max_layers` layers or, without that, for its least height. `rules`
    /// gives the rest of each graph's problem.
    ///
    /// The time limit of `options` is for each graph. Its threads and its stop flag are for the whole sweep,
    /// and its progress is reported only if there is just one graph.
    pub fn new(
        max_layers: Option<u32>,
        rules: impl Fn(&Graph) -> Problem + Send + Sync + 'static,
        options: Options,
    ) -> Self {
        let question = SweepQuestion::new(max_layers, Arc::new(rules), options.with_tidying(false));
        Self { question, shard: [0, 1], destination: None, done: Completed::default() }
    }

    /// Makes the sweep a filter: only the graphs with one of these verdicts get a [line](Row::line).
    #[must_use]
    pub fn with_only(mut self, verdicts: impl IntoIterator<Item = Verdict>) -> Self {
        self.question.only = verdicts.into_iter().collect();
        self
    }

    /// Whether to look for [minimal](Verdict::Minimal) graphs. That makes the sweep a filter, for those by default.
    #[must_use]
    pub fn with_minimality(mut self, minimality: bool) -> Self {
        self.question.minimality = minimality;
        self
    }

    /// Whether a filter's lines hold the names of the graphs in their place.
    #[must_use]
    pub fn with_names(mut self, names: bool) -> Self {
        self.question.names = names;
        self
    }

    /// Takes every `count`th graph, from number `index` on; that runs from 0, as in nauty's `res/mod`.
    #[must_use]
    pub fn with_shard(self, index: u64, count: u64) -> Self {
        Self { shard: [index, count], ..self }
    }

    /// [Checks](PinFile::check) each graph against the file whose pins the rules hold, so that a fault names its line.
    #[must_use]
    pub fn with_pin_check(mut self, file: PinFile) -> Self {
        self.question.pin_file = Some(file);
        self
    }

    /// Calls `prove` for each height, "none" and "no" that gets a line, unless minimal graphs are sought. It is
    /// given the graph's place in the input, from 1, and returns a note, or an error that ends the sweep.
    #[must_use]
    pub fn with_proofs(
        mut self,
        prove: impl Fn(&Solution, &Options, usize) -> Result<Option<String>, String> + Send + Sync + 'static,
    ) -> Self {
        self.question.prove = Some(Arc::new(prove));
        self
    }

    /// Also writes the lines to this regular file, with a checkpoint beside it. An older file stays until the
    /// new one is whole, or with `resume` is continued. For that, `settings` must be the same text as before, so
    /// let it describe all that bears on the lines.
    #[must_use]
    pub fn with_file(self, path: impl Into<PathBuf>, settings: impl Into<String>, resume: bool) -> Self {
        Self {
            destination: Some(Destination { path: path.into(), settings: settings.into(), resume }),
            ..self
        }
    }

    /// Answers the graphs of all inputs in turn. `listener` is called on this thread, at short intervals.
    ///
    /// The stop flag ends the sweep, without an error, before the first graph that is still open.
    ///
    /// # Errors
    /// The first [`SweepError`], after all rows before it, or the first error of `listener`.
    pub fn run<E: From<SweepError>>(
        &mut self,
        inputs: impl IntoIterator<Item = Result<Reader<'static>, ReadError>, IntoIter: Send + 'static>,
        mut listener: impl FnMut(Event<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.done = Completed::default();
        self.question.check()?;
        self.question.has_file = self.destination.is_some();
        let mut graphs = source::graphs(inputs.into_iter(), self.shard)?;
        let mut file = None;
        if let Some(destination) = &self.destination {
            let (opened, done) = SweepFile::open(destination, &self.question, &mut graphs, &mut listener)?;
            (file, self.done) = (Some(opened), done);
        }

        let mut has_noted_recoding = false;
        let outcome = pipeline::map_in_order(graphs, self.question.clone(), |rows| {
            if !has_noted_recoding && rows.iter().any(|row| row.is_recoded) {
                has_noted_recoding = true;
                listener(Event::Note(
                    "graph6 and sparse6 keep no ids or coordinates; --names lists names instead",
                ))?;
            }
            rows.iter()
                .filter_map(|row| row.note.as_deref())
                .try_for_each(|note| listener(Event::Note(note)))?;
            file.iter_mut().try_for_each(|file| file.append(rows))?;
            rows.iter().for_each(|row| self.done.add(row));
            file.iter_mut().try_for_each(|file| file.save_if_due(&self.done))?;
            listener(Event::Rows(rows))
        });

        let is_stopped = self.question.stop().is_due();
        let closed = file.map(|file| file.close(&self.done, outcome.is_ok() && !is_stopped)).transpose();
        if let Ok(Some(Some(note))) = &closed {
            listener(Event::Note(note))?;
        }
        // Ctrl-C also ends the program that feeds this one, maybe in the middle of a line.
        if !is_stopped {
            outcome?;
        }
        closed?;
        Ok(())
    }

    /// Whether a graph with this verdict gets a line.
    pub fn keeps(&self, verdict: Verdict) -> bool {
        self.question.keeps(verdict)
    }

    /// A number of vertices, a verdict, and how many graphs had both. It covers those that were resumed, and
    /// those before an error.
    pub fn counts(&self) -> impl Iterator<Item = (usize, Verdict, u64)> {
        self.done.counts.cells()
    }

    /// The counts as a tab-separated table, with a row for each number of vertices.
    pub fn table(&self) -> String {
        self.done.counts.table(|verdict| self.question.can_give(verdict))
    }
}

impl fmt::Debug for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sweep").field("max_layers", &self.question.max_layers).finish_non_exhaustive()
    }
}
