//! Many solves under one time limit, each with a bound on its work.

use std::time::{Duration, Instant};

use super::{Aim, Options, SECOND, Setting, SolveError, solve_with};
use crate::model::{Graph, Problem, Solution, Stop};

/// The work of a first try, and of each further one. It is counted in ticks, so runs do not differ.
pub(crate) const EFFORTS: [u64; 10] = [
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

const PICTURE_TIME: Duration = Duration::from_secs(10);

pub(crate) struct Trials<'a> {
    start: Setting<'a>,
    /// It leaves some time for a picture, if one is wanted.
    stop: Stop,
    for_whole: Options,
    for_parts: Options,
}

impl<'a> Trials<'a> {
    /// Starts the time.
    pub fn new(options: &'a Options) -> Self {
        let start = Setting::new(options, None);
        let for_whole = options.clone().with_misfits(false);
        let plain = for_whole.clone().with_tidying(false).with_stegosaurus(false).with_aim(Aim::Height);
        let stop = start.stop.after_share(if options.misfits { 0.85 } else { 1.0 });
        Self { start, stop, for_whole, for_parts: plain.without_progress() }
    }

    pub fn is_over(&self) -> bool {
        self.stop.is_due()
    }

    /// With the caller's options, but no misfits.
    pub fn whole(&self, graph: &Graph, problem: &Problem, work: u64) -> Result<Solution, SolveError> {
        self.run(graph, problem, Setting { options: &self.for_whole, horizon: work, ..self.start.clone() })
    }

    /// For the status and the reason alone.
    pub fn part(&self, graph: &Graph, problem: &Problem, work: u64) -> Result<Solution, SolveError> {
        let setting =
            Setting { options: &self.for_parts, horizon: work, reported: None, ..self.start.clone() };
        self.run(graph, problem, setting)
    }

    fn run(&self, graph: &Graph, problem: &Problem, setting: Setting<'_>) -> Result<Solution, SolveError> {
        let stop =
            if problem.keeps_embedding() { self.stop.after_work(setting.horizon) } else { self.stop.clone() };
        solve_with(graph, problem, &Setting { limit: problem.max_layers(), stop, ..setting })
    }

    /// A solution with misfits, if the caller asked for them.
    pub fn picture(&self, graph: &Graph, problem: &Problem) -> Result<Option<Solution>, SolveError> {
        let mut setting = Setting { limit: problem.max_layers(), horizon: SECOND, ..self.start.clone() };
        let end = Instant::now() + PICTURE_TIME;
        setting.stop.deadline = Some(setting.stop.deadline.map_or(end, |deadline| deadline.min(end)));
        setting.options.misfits.then(|| solve_with(graph, problem, &setting)).transpose()
    }
}
