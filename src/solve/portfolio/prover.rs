//! Asks the exact engine about one height after the other.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::super::bounds::{self, NEVER};
use super::super::{Engine, Setting};
use super::standing::{News, Standing, Standings};
use crate::engines::sat::{Edges, Height, Model, clause_estimate};
use crate::engines::{Answer, Task};
use crate::model::{Skeleton, Stop};

/// No model with more clauses is built.
pub(in crate::solve) const CLAUSE_LIMIT: u64 = 20_000_000;
/// Nor one that would take much of the time limit to build.
const CLAUSES_PER_SECOND: f64 = 500_000.0;
const TIME_TO_FREE_A_CLAUSE: Duration = Duration::from_nanos(100);

pub(in crate::solve) fn is_too_large(task: Task<'_>, standing: &Standing) -> bool {
    standing.bound.layers != NEVER
        && clause_estimate(task, Height::AtMost(standing.bound.layers)) > CLAUSE_LIMIT
}

/// A part, and what is worked out about it when first needed.
pub(super) struct Subject<'a> {
    pub task: Task<'a>,
    ceiling: OnceLock<u32>,
    core: OnceLock<Option<Skeleton>>,
}

impl<'a> Subject<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, ceiling: OnceLock::new(), core: OnceLock::new() }
    }

    pub fn ceiling(&self) -> u32 {
        *self.ceiling.get_or_init(|| bounds::ceiling(self.task))
    }

    /// The part without the trees that hang off it, if that is much smaller. A lower bound for it holds for the part.
    fn core(&self) -> Option<Task<'_>> {
        let skeleton = self.task.skeleton;
        let core = self.core.get_or_init(|| {
            let mut degree: Vec<usize> = skeleton.vertices().map(|v| skeleton.degree(v)).collect();
            let mut leaves: Vec<usize> = skeleton.vertices().filter(|&v| degree[v] == 1).collect();
            while let Some(leaf) = leaves.pop() {
                for next in skeleton.neighbours(leaf) {
                    degree[next] -= 1;
                    leaves.extend((degree[next] == 1).then_some(next));
                }
            }
            let core = skeleton.induced(|v| degree[v] > 1);
            (self.task.pins.is_none() && (3..skeleton.vertex_count() * 9 / 10).contains(&core.vertex_count()))
                .then_some(core)
        });
        core.as_ref().map(|skeleton| Task { skeleton, ..self.task })
    }

    /// Whether the exact engine will try this height.
    pub fn is_provable(&self, height: Height, setting: &Setting<'_>) -> bool {
        let affordable = setting
            .options
            .time_limit
            .map_or(CLAUSE_LIMIT, |limit| (limit.as_secs_f64() * CLAUSES_PER_SECOND) as u64);
        setting.options.engine != Engine::Search
            && clause_estimate(self.task, height) <= affordable.clamp(200_000, CLAUSE_LIMIT)
    }
}

struct Attempt<'a> {
    model: Option<Box<Model<'a>>>,
    clauses: u64,
    /// The conflicts that the next try may take.
    patience: u64,
    tries: usize,
    /// The core has a drawing on this many layers, so that it has nothing to say of them.
    core_fits: u32,
    is_on_core: bool,
}

pub(super) struct Prover<'a> {
    subjects: &'a [Subject<'a>],
    setting: &'a Setting<'a>,
    seed: u64,
    prefers_cores: bool,
    attempts: BTreeMap<usize, Attempt<'a>>,
    clauses_held: u64,
    last: usize,
}

impl<'a> Prover<'a> {
    pub fn new(
        subjects: &'a [Subject<'a>],
        setting: &'a Setting<'a>,
        seed: u64,
        prefers_cores: bool,
    ) -> Self {
        Self {
            subjects,
            setting,
            seed,
            prefers_cores,
            attempts: BTreeMap::new(),
            clauses_held: 0,
            last: usize::MAX,
        }
    }

    pub fn choose(&self, view: &Standings) -> Option<usize> {
        view.open_after(self.last).find(|&part| {
            let lowest = view.limit.map_or(view.enough, |limit| limit.min(view.parts[part].bound.layers + 2));
            self.subjects[part].is_provable(Height::AtMost(lowest), self.setting)
        })
    }

    /// The heights to try in turn. The first settles the matter; the others are there to find some drawing, or to rule out all.
    fn heights(&self, part: usize, view: &Standings) -> Vec<Height> {
        let (subject, standing, enough) = (&self.subjects[part], &view.parts[part], view.enough);
        let lowest = standing.bound.layers;
        let layers = match (view.limit, standing.height()) {
            (Some(limit), _) if limit > lowest + 4 => vec![lowest + 2, limit],
            (Some(limit), _) => vec![limit, limit.min(lowest + 2)],
            (None, Some(height)) if self.setting.options.engine == Engine::Sat => {
                vec![enough, enough.midpoint(height)]
            }
            (None, Some(_)) => vec![enough],
            (None, None) => vec![enough, enough + 1, enough, NEVER, enough, enough + 3],
        };
        let height = |layers| bounds::height_to_try(subject.task, layers, subject.ceiling());
        let mut heights: Vec<Height> = layers
            .into_iter()
            .map(height)
            .filter(|&height| subject.is_provable(height, self.setting))
            .collect();
        if heights.len() == 2 && view.limit.is_some_and(|limit| limit <= lowest + 4) {
            heights.pop();
        }
        heights
    }

    pub fn step(&mut self, part: usize, view: &Standings, stop: &Stop) -> Option<News> {
        self.last = part;
        let (subject, heights) = (&self.subjects[part], self.heights(part, view));
        let new = || Attempt {
            model: None,
            clauses: 0,
            patience: 300,
            tries: 0,
            core_fits: NEVER,
            is_on_core: false,
        };
        let mut attempt = self.attempts.remove(&part).unwrap_or_else(new);
        self.clauses_held -= attempt.clauses;
        let height = heights
            .get(attempt.tries % heights.len().max(1))
            .copied()
            .unwrap_or(Height::AtMost(view.parts[part].bound.layers));
        let layers = if let Height::AtMost(layers) = height { layers } else { NEVER - 1 };
        let core = (self.prefers_cores && layers < attempt.core_fits).then(|| subject.core()).flatten();
        let task = core.unwrap_or(subject.task);
        if attempt.model.is_none() || attempt.is_on_core && core.is_none() {
            (attempt.model, attempt.is_on_core, attempt.clauses) =
                (None, core.is_some(), clause_estimate(task, height));
            let deadline = stop.deadline.map(|end| end - TIME_TO_FREE_A_CLAUSE * attempt.clauses as u32);
            attempt.model = Model::new(task, Edges::All, self.seed, &Stop { deadline, ..stop.clone() })
                .ok()
                .map(Box::new);
        }
        let answer =
            attempt.model.as_mut().map_or(Answer::Undecided, |model| model.decide(height, attempt.patience));
        let news = match answer {
            Answer::Undecided => {
                attempt.tries += 1;
                attempt.patience = (attempt.patience + attempt.patience / 2).min(5000);
                None
            }
            Answer::Drawn(layout) if attempt.is_on_core => {
                attempt.core_fits = layout.height().min(layers);
                None
            }
            Answer::Drawn(layout) => Some(News::Drawn(Arc::new(task.compacted(layout)), "sat")),
            Answer::Refuted => {
                attempt.tries = 0;
                Some(News::Bound(if layers < subject.ceiling() { layers + 1 } else { NEVER }))
            }
        };
        let is_done = matches!(&news, Some(News::Drawn(layout, _)) if layout.height() <= view.enough);
        if is_done || self.clauses_held + attempt.clauses > CLAUSE_LIMIT {
            (attempt.model, attempt.clauses) = (None, 0);
            attempt.patience *= 2;
        }
        self.clauses_held += attempt.clauses;
        self.attempts.insert(part, attempt);
        news
    }
}
