//! What a sweep asks of each graph, and the line that it writes for it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::error::SweepError;
use super::event::Row;
use super::source::InputGraph;
use super::verdict::Verdict;
use crate::instance::Stop;
use crate::model::{Graph, Problem, Solution};
use crate::read::PinFile;
use crate::solve::{Options, solve};
use crate::write::{self, Format};

type ProblemFor = Arc<dyn Fn(&Graph) -> Problem + Send + Sync>;
type Prove = Arc<dyn Fn(&Solution, &Options, usize) -> Result<Option<String>, String> + Send + Sync>;

#[derive(Clone)]
pub struct SweepQuestion {
    pub max_layers: Option<u32>,
    rules: ProblemFor,
    pub options: Options,
    pub only: Vec<Verdict>,
    pub minimality: bool,
    pub names: bool,
    pub prove: Option<Prove>,
    pub pin_file: Option<PinFile>,
    pub has_file: bool,
    /// Whether "unknown" may be written for a search that was stopped. A resumed sweep would keep it.
    reports_stopped: bool,
}

impl SweepQuestion {
    pub fn new(max_layers: Option<u32>, rules: ProblemFor, options: Options) -> Self {
        Self {
            max_layers,
            rules,
            options,
            only: Vec::new(),
            minimality: false,
            names: false,
            prove: None,
            pin_file: None,
            has_file: false,
            reports_stopped: false,
        }
    }

    pub fn is_filter(&self) -> bool {
        self.minimality || !self.only.is_empty()
    }

    pub fn keeps(&self, verdict: Verdict) -> bool {
        if self.only.is_empty() {
            !self.minimality || verdict == Verdict::Minimal
        } else {
            self.only.contains(&verdict)
        }
    }

    pub fn can_give(&self, verdict: Verdict) -> bool {
        verdict.is_possible(self.max_layers) && (self.minimality || verdict != Verdict::Minimal)
    }

    pub fn check(&self) -> Result<(), SweepError> {
        let Some(verdict) = self.only.iter().find(|&&verdict| !self.can_give(verdict)) else { return Ok(()) };
        let cause = match (verdict, self.max_layers) {
            (Verdict::Minimal, _) => "that answer needs --minimal",
            (_, Some(_)) => "the answers are yes, no and unknown",
            (_, None) => "the answers are a height, none and unknown",
        };
        Err(SweepError::Usage(format!("--only {verdict} would keep nothing: {cause}")))
    }

    /// Heeds the stop flag alone, since the time limit is for each graph.
    pub fn stop(&self) -> Stop {
        self.options.clone().with_time_limit(Duration::MAX).stop()
    }

    /// The question for workers with this many threads each, which `stop_flag` stops.
    pub fn for_workers(self, threads: usize, is_one_graph: bool, stop_flag: Arc<AtomicBool>) -> Self {
        let options = self.options.with_threads(threads).with_stop_flag(stop_flag);
        let options = if is_one_graph { options } else { options.without_progress() };
        Self { options, reports_stopped: is_one_graph && !self.has_file, ..self }
    }

    /// `None` if the stop flag came first.
    pub fn answer(&self, entry: &InputGraph) -> Result<Option<Row>, SweepError> {
        let graph = &entry.graph;
        let checked = self.pin_file.as_ref().map(|file| file.check(graph)).transpose();
        let respelling = checked.map_err(|error| SweepError::Usage(error.to_string()))?.flatten();
        let (verdict, mut notes) = self.decide(entry)?;
        notes.extend(respelling);
        if verdict == Verdict::Unknown && !self.reports_stopped && self.stop().is_due() {
            return Ok(None);
        }
        let (line, is_recoded) = if !self.is_filter() {
            (format!("{}\t{verdict}\n", entry.name()), false)
        } else if !self.keeps(verdict) {
            (String::new(), false)
        } else if self.names || entry.is_named_by_code {
            (entry.name() + "\n", false)
        } else {
            (code(graph)?, !graph.name().starts_with(';'))
        };
        let note = (!notes.is_empty()).then(|| format!("{}: {}", entry.name(), notes.join("; ")));
        let fingerprint = if self.has_file { entry.fingerprint() } else { 0 };
        Ok(Some(Row { line, verdict, is_recoded, note, vertices: graph.vertex_count(), fingerprint }))
    }

    /// The verdict, and notes on it and on its proof.
    fn decide(
        &self,
        InputGraph { graph, number, .. }: &InputGraph,
    ) -> Result<(Verdict, Vec<String>), SweepError> {
        let problem = self.max_layers.into_iter().fold((self.rules)(graph), Problem::with_max_layers);
        let unsolved = |error| SweepError::Solve(graph.name().to_owned(), error);
        if self.minimality {
            let verdict = Verdict::with_minimality(graph, &problem, &self.options).map_err(unsolved)?;
            return Ok((verdict, Vec::new()));
        }
        let solution = solve(graph, &problem, &self.options).map_err(unsolved)?;
        let (verdict, mut notes) = (Verdict::from(&solution), solution.notes().to_vec());
        if let Some(prove) = &self.prove
            && !matches!(verdict, Verdict::Yes | Verdict::Unknown)
            && self.keeps(verdict)
        {
            notes.extend(prove(&solution, &self.options, *number as usize).map_err(SweepError::Output)?);
        }
        Ok((verdict, notes))
    }
}

fn code(graph: &Graph) -> Result<String, SweepError> {
    let (mut line, format) = (Vec::new(), if graph.is_directed() { Format::Graph6 } else { Format::Sparse6 });
    write::graph(&mut line, graph, format).map_err(|error| {
        SweepError::Output(format!("{}: cannot be passed on, so add --names: {error}", graph.name()))
    })?;
    Ok(String::from_utf8_lossy(&line).into_owned())
}
