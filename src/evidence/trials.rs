//! Many solves under one time limit, each with a bound on its work.

use std::time::Instant;

use crate::instance::SECOND;
use crate::instance::Stop;
use crate::model::{Graph, Problem, Solution};
use crate::solve::{Aim, Options, Run, SolveError, solve_in};
use crate::tuning::shares::{EXPLAINING_PICTURE_TIME, EXPLAINING_SHARE};

/// The work of a first try, and of each further one. It is counted in ticks, so runs do not differ.
pub(super) const EFFORTS: [u64; 10] = [
    SECOND >> 10,
    SECOND >> 8,
    SECOND >> 6,
    SECOND >> 4,
    SECOND >> 2,
    SECOND,
    SECOND << 2,
    SECOND << 4,
    SECOND << 6,
    u64::MAX,
];

pub(super) struct Trials<'a> {
    start: Run<'a>,
    /// It leaves some time for a picture, if one is wanted.
    stop: Stop,
    for_whole: Options,
    for_subsets: Options,
}

impl<'a> Trials<'a> {
    /// The time limit starts with this call.
    pub fn new(options: &'a Options) -> Self {
        let start = Run::new(options, None);
        let for_whole = options.clone().with_misfits(false);
        let plain = for_whole.clone().with_tidying(false).with_stegosaurus(false).with_aim(Aim::Height);
        let stop = start.stop.after_share(if options.misfits { EXPLAINING_SHARE } else { 1.0 });
        Self { start, stop, for_whole, for_subsets: plain.without_progress() }
    }

    pub fn stop(&self) -> &Stop {
        &self.stop
    }

    pub fn is_over(&self) -> bool {
        self.stop.is_due()
    }

    /// Solves with the caller's options, but draws no misfits.
    pub fn whole(&self, graph: &Graph, problem: &Problem, work: u64) -> Result<Solution, SolveError> {
        self.run(graph, problem, Run { options: &self.for_whole, horizon: work, ..self.start.clone() })
    }

    /// For the status and the reason alone.
    pub fn subset(&self, graph: &Graph, problem: &Problem, work: u64) -> Result<Solution, SolveError> {
        let run = Run { options: &self.for_subsets, horizon: work, reported: None, ..self.start.clone() };
        self.run(graph, problem, run)
    }

    fn run(&self, graph: &Graph, problem: &Problem, run: Run<'_>) -> Result<Solution, SolveError> {
        solve_in(graph, problem, &Run { limit: problem.max_layers(), stop: self.stop.clone(), ..run })
    }

    /// A solution with misfits, if the caller asked for them.
    pub fn picture(&self, graph: &Graph, problem: &Problem) -> Result<Option<Solution>, SolveError> {
        let mut run = Run { limit: problem.max_layers(), horizon: SECOND, ..self.start.clone() };
        let end = Instant::now() + EXPLAINING_PICTURE_TIME;
        run.stop.deadline = Some(run.stop.deadline.map_or(end, |deadline| deadline.min(end)));
        run.options.misfits.then(|| solve_in(graph, problem, &run)).transpose()
    }
}
