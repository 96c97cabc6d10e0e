//! What a sweep asks of each graph, and the line that it writes for it.

use std::time::Duration;

use fanplanar::write::{self, Format};
use fanplanar::{Graph, Options, Verdict, solve};
use indicatif::{ProgressBar, WeakProgressBar};

use super::source::Entry;
use super::{Args, Selection, resume};
use crate::args::Rules;
use crate::failure::Failure;
use crate::input::line_name;
use crate::proof::Proofs;
use crate::{interrupt, progress};

pub struct Row {
    /// With its line end; empty if the graph is not passed on.
    pub line: String,
    /// Whether the line holds a graph that came in another format.
    pub is_recoded: bool,
    pub note: Option<String>,
    pub vertices: usize,
    pub verdict: Verdict,
    pub fingerprint: u64,
}

pub struct Question {
    rules: Rules,
    layers: Option<u32>,
    selection: Selection,
    options: Options,
    proofs: Proofs,
    /// Whether "unknown" may be written for a search that Ctrl-C cut short. A resumed sweep would keep it.
    reports_interrupted: bool,
    has_file: bool,
    line: WeakProgressBar,
}

impl Question {
    pub fn new(args: &Args, layers: Option<u32>, line: &ProgressBar) -> Self {
        Self {
            rules: args.rules.clone(),
            layers,
            selection: args.selection.clone(),
            options: args.search.options(Duration::MAX).with_tidying(false),
            proofs: args.proofs.clone(),
            reports_interrupted: false,
            has_file: args.output.is_some(),
            line: line.downgrade(),
        }
    }

    /// Settles how many threads each graph gets. A graph that is alone also shows how far its search has come.
    pub fn prepare(&mut self, threads: usize, is_alone: bool) {
        self.options = self.options.clone().with_threads(threads);
        self.reports_interrupted = is_alone && !self.has_file;
        if is_alone {
            let line = self.line.clone();
            self.options = self.options.clone().with_progress(move |progress| {
                line.upgrade().inspect(|line| line.set_message(progress::describe(progress)));
            });
        }
    }

    /// `None` if Ctrl-C came first.
    pub fn answer(&self, entry: &Entry) -> Result<Option<Row>, Failure> {
        interrupt::catch();
        let graph = &entry.graph;
        let (verdict, note) = self.decide(entry)?;
        if verdict == Verdict::Unknown && interrupt::has_come() && !self.reports_interrupted {
            return Ok(None);
        }
        let (line, is_recoded) = if !self.selection.is_filter() {
            (format!("{}\t{verdict}\n", line_name(graph)), false)
        } else if !self.selection.passes(verdict) {
            (String::new(), false)
        } else if self.selection.names || entry.is_named_by_code {
            (line_name(graph) + "\n", false)
        } else {
            (code(graph)?, !graph.name().starts_with(';'))
        };
        let fingerprint = if self.has_file { resume::fingerprint(graph) } else { 0 };
        Ok(Some(Row { line, is_recoded, note, vertices: graph.vertex_count(), verdict, fingerprint }))
    }

    /// The verdict, and what became of its proof. A graph that fits, or is not passed on, gets none.
    fn decide(&self, Entry { graph, number, .. }: &Entry) -> Result<(Verdict, Option<String>), Failure> {
        let problem = self.rules.problem(graph, self.layers);
        let failure = |error| Failure::of_solving(graph.name(), &error);
        if self.selection.minimal {
            return Ok((Verdict::with_minimality(graph, &problem, &self.options).map_err(failure)?, None));
        }
        let solution = solve(graph, &problem, &self.options).map_err(failure)?;
        let verdict = Verdict::from(&solution);
        let mut notes = solution.notes().to_vec();
        if !matches!(verdict, Verdict::Yes | Verdict::Unknown) && self.selection.passes(verdict) {
            notes.extend(self.proofs.write(&solution, &self.options, *number as usize)?);
        }
        Ok((verdict, (!notes.is_empty()).then(|| format!("{}: {}", line_name(graph), notes.join("; ")))))
    }
}

fn code(graph: &Graph) -> Result<String, Failure> {
    let mut line = Vec::new();
    write::graph(&mut line, graph, if graph.is_directed() { Format::Graph6 } else { Format::Sparse6 })
        .map_err(|error| format!("{}: cannot be passed on, so add --names: {error}", graph.name()))?;
    Ok(String::from_utf8_lossy(&line).into_owned())
}
