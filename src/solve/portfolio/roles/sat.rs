//! Asks the SAT engine about one height after the other.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use crate::bounds::{Bound, Cause, Floor, ceiling};
use crate::exact::Answer;
use crate::exact::sat::{Edges, Height, Model, clause_estimate, ticks_to_build};
use crate::instance::{SECOND, Stop, Task};
use crate::solve::bracket::Finding;
use crate::solve::method::Method;
use crate::solve::options::Engine;
use crate::solve::portfolio::open_part::OpenPart;
use crate::solve::portfolio::role::{Role, Situation};
use crate::solve::portfolio::view::View;
use crate::solve::run::Run;
use crate::tuning::capacity::CLAUSE_LIMIT;
use crate::tuning::shares::{SAT_SHARE_BESIDE_SEARCH, WEAK_SAT_SHARE};

const TIME_TO_FREE_A_CLAUSE: Duration = Duration::from_nanos(100);
/// The conflicts that the first try may take, and the most for any try. Tries are short, since a worker hears of the
/// other's findings only between them.
const PATIENCE: [u64; 2] = [300, 5000];
/// A limit further than this above the bound is slow to ask about, and a lower height is tried too.
const LOOSE_LIMIT: u32 = 4;

/// A window of a large part makes way for the next after so many tries that decide nothing.
const TRIES_PER_WINDOW: usize = 6;

/// Which graph a model is about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ModelScope {
    Part,
    Window(usize),
}

struct SatAttempt<'a> {
    model: Option<(ModelScope, Box<Model<'a>>)>,
    clauses: u64,
    /// The conflicts that the next try may take.
    patience: u64,
    tries: usize,
    /// The graph for the next try. A window is left for the next once it has a drawing, since it then refutes nothing.
    scope: ModelScope,
}

pub(super) struct SatRole<'a> {
    parts: &'a [OpenPart<'a>],
    run: &'a Run<'a>,
    seed: u64,
    first_scope: ModelScope,
    attempts: BTreeMap<usize, SatAttempt<'a>>,
    clauses_held: u64,
    last: usize,
}

impl<'a> SatRole<'a> {
    pub fn new(parts: &'a [OpenPart<'a>], run: &'a Run<'a>, seed: u64, begins_with_windows: bool) -> Self {
        let first_scope = if begins_with_windows { ModelScope::Window(0) } else { ModelScope::Part };
        Self { parts, run, seed, first_scope, attempts: BTreeMap::new(), clauses_held: 0, last: usize::MAX }
    }

    fn can_take_whole(&self, part: usize, view: &View) -> bool {
        let lowest = view.limit.map_or(view.enough, |limit| limit.min(view.lowest(part) + 2));
        self.parts[part].is_provable(Height::AtMost(lowest), self.run)
    }

    /// The graph to work on, if any is left.
    fn scope(&self, part: usize, view: &View) -> Option<(ModelScope, Task<'a>)> {
        let open_part = &self.parts[part];
        if let ModelScope::Window(index) =
            self.attempts.get(&part).map_or(self.first_scope, |attempt| attempt.scope)
            && let Some(window) =
                open_part.window(index).filter(|_| self.run.options.engine != Engine::Search)
            && (open_part.needs_windows() && view.enough < window.skeleton.vertex_count() as u32
                || self.can_take_whole(part, view))
        {
            return Some((ModelScope::Window(index), window));
        }
        self.can_take_whole(part, view).then_some((ModelScope::Part, open_part.task))
    }

    /// Lists the heights to try in turn. A drawing on the first would settle the part. The others are easier: they may
    /// give some drawing to show, or rule out all heights at once.
    fn heights(&self, part: usize, view: &View) -> Vec<Height> {
        let (open_part, lowest, enough) = (&self.parts[part], view.lowest(part), view.enough);
        let is_tight = view.limit.is_some_and(|limit| limit <= lowest + LOOSE_LIMIT);
        let layers = match (view.limit, view.brackets[part].height()) {
            (Some(limit), _) if is_tight => vec![Some(limit), Some(limit.min(lowest + 2))],
            (Some(limit), _) => vec![Some(lowest + 2), Some(limit)],
            (None, Some(height)) if self.run.options.engine == Engine::Sat => {
                vec![Some(enough), Some(enough.midpoint(height))]
            }
            (None, Some(_)) => vec![Some(enough)],
            (None, None) => {
                vec![Some(enough), Some(enough + 1), Some(enough), None, Some(enough), Some(enough + 3)]
            }
        };
        let heights =
            layers.into_iter().map(|layers| ceiling::question(open_part.task, layers, open_part.ceiling()));
        heights
            .filter(|&height| open_part.is_provable(height, self.run))
            .take(if is_tight { 1 } else { usize::MAX })
            .collect()
    }
}

impl Role for SatRole<'_> {
    fn choose(&self, view: &View) -> Option<usize> {
        view.open_after(self.last).find(|&part| self.scope(part, view).is_some())
    }

    fn share(&self, situation: &Situation<'_>) -> f64 {
        if !situation.is_first && situation.is_gaining() {
            0.0
        } else if situation.is_sat_weak() {
            WEAK_SAT_SHARE
        } else if situation.is_first || situation.has_one_question() {
            1.0
        } else {
            SAT_SHARE_BESIDE_SEARCH
        }
    }

    /// Where the engine is weak, the long step that builds its model waits until the small share has paid for it.
    fn delay(&self, situation: &Situation<'_>) -> f64 {
        let part = situation.view.open.first().filter(|_| situation.is_sat_weak());
        part.map_or(0.0, |&part| ticks_to_build(self.parts[part].task).min(SECOND) as f64 / WEAK_SAT_SHARE)
    }

    fn step(&mut self, part: usize, view: &View, stop: &Stop) -> Option<Finding> {
        self.last = part;
        let (scope, task) = self.scope(part, view)?;
        let (open_part, heights) = (&self.parts[part], self.heights(part, view));
        let first_scope = self.first_scope;
        let new =
            || SatAttempt { model: None, clauses: 0, patience: PATIENCE[0], tries: 0, scope: first_scope };
        let mut attempt = self.attempts.remove(&part).unwrap_or_else(new);
        self.clauses_held -= attempt.clauses;
        let height =
            heights.get(attempt.tries % heights.len().max(1)).copied().unwrap_or(Height::AtMost(view.enough));
        if attempt.model.as_ref().is_none_or(|(built_for, _)| *built_for != scope) {
            (attempt.model, attempt.clauses) = (None, clause_estimate(task, height));
            let deadline = stop.deadline.map(|end| end - TIME_TO_FREE_A_CLAUSE * attempt.clauses as u32);
            let model = Model::new(task, Edges::All, self.seed, &Stop { deadline, ..stop.clone() });
            attempt.model = model.ok().map(|model| (scope, Box::new(model)));
        }
        let answer = attempt
            .model
            .as_mut()
            .map_or(Answer::Undecided, |(_, model)| model.decide(height, attempt.patience));
        let mut is_spent = false;
        let finding = match answer {
            Answer::Undecided => {
                attempt.tries += 1;
                attempt.patience = (attempt.patience + attempt.patience / 2).min(PATIENCE[1]);
                None
            }
            Answer::Drawn(arrangement) if scope != ModelScope::Part => {
                (attempt.tries, is_spent) = (attempt.tries + 1, arrangement.height() <= view.enough);
                None
            }
            Answer::Drawn(arrangement) => {
                Some(Finding::Drawn(Arc::new(task.compacted(arrangement)), Method::Sat))
            }
            Answer::Refuted => {
                attempt.tries = 0;
                let floor = match height {
                    Height::AtMost(layers) => Floor::above(layers, open_part.ceiling()),
                    Height::Any => Floor::NoneAtAnyHeight,
                };
                Some(Finding::Bound(Bound::new(floor, Cause::Search, task.rules())))
            }
        };
        if let ModelScope::Window(index) = scope
            && (is_spent || open_part.needs_windows() && attempt.tries >= TRIES_PER_WINDOW)
        {
            attempt = SatAttempt { scope: ModelScope::Window(index + 1), ..new() };
        }
        let is_done =
            matches!(&finding, Some(Finding::Drawn(arrangement, _)) if arrangement.height() <= view.enough);
        if is_done || self.clauses_held + attempt.clauses > CLAUSE_LIMIT {
            (attempt.model, attempt.clauses) = (None, 0);
            attempt.patience *= 2;
        }
        self.clauses_held += attempt.clauses;
        self.attempts.insert(part, attempt);
        finding
    }
}
