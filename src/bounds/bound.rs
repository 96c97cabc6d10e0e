//! A lower bound, with its cause and the rules under which it was proved.

use super::cause::Cause;
use crate::instance::Rules;
use crate::model::{Problem, Solution, Status};

/// What a bound claims. The greater of two claims more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Floor {
    AtLeast(u32),
    NoneAtAnyHeight,
}

impl Floor {
    /// Returns what a solution claims.
    pub fn of(solution: &Solution) -> Self {
        if solution.none_at_any_height { Self::NoneAtAnyHeight } else { Self::AtLeast(solution.lower_bound) }
    }

    /// Returns what follows if there is no drawing on `refuted` layers, given the [ceiling](super::ceiling).
    pub fn above(refuted: u32, ceiling: u32) -> Self {
        if refuted < ceiling { Self::AtLeast(refuted + 1) } else { Self::NoneAtAnyHeight }
    }

    /// The least height that is still open.
    pub fn layers(self) -> Option<u32> {
        match self {
            Self::AtLeast(layers) => Some(layers),
            Self::NoneAtAnyHeight => None,
        }
    }

    /// Whether it rules out every height within the limit.
    pub fn exceeds(self, limit: Option<u32>) -> bool {
        self.layers().is_none_or(|layers| limit.is_some_and(|limit| layers > limit))
    }

    /// Writes it into a solution, which it may show to be infeasible.
    pub fn record(self, solution: &mut Solution) {
        let limit = solution.problem.max_layers();
        if self.exceeds(limit) {
            solution.status = Status::Infeasible;
        }
        // The result format promises a number above that of the vertices.
        let beyond_all = (solution.graph.vertex_count() as u32).max(limit.unwrap_or(0)).saturating_add(1);
        solution.lower_bound = self.layers().unwrap_or(beyond_all);
        solution.none_at_any_height = self == Self::NoneAtAnyHeight;
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub floor: Floor,
    pub cause: Cause,
    rules: Rules,
}

impl Bound {
    pub fn new(floor: Floor, cause: Cause, rules: Rules) -> Self {
        Self { floor, cause, rules }
    }

    pub fn at_least(layers: u32, cause: Cause, rules: Rules) -> Self {
        Self::new(Floor::AtLeast(layers), cause, rules)
    }

    pub fn never(cause: Cause, rules: Rules) -> Self {
        Self::new(Floor::NoneAtAnyHeight, cause, rules)
    }

    pub fn exceeds(&self, limit: Option<u32>) -> bool {
        self.floor.exceeds(limit)
    }

    /// Returns the bound that claims more; this one if they claim the same.
    pub fn or_better(self, other: Self) -> Self {
        if other.floor > self.floor { other } else { self }
    }

    /// The same bound, with the vertices of a part given their numbers in the whole.
    pub fn renamed(mut self, number: impl Fn(usize) -> usize) -> Self {
        self.cause.blamed().iter_mut().for_each(|vertex| *vertex = number(*vertex));
        self
    }

    /// Whether the bound holds for the problem, as it does if that is at least as strict as the rules of the proof.
    pub fn applies_to(&self, problem: &Problem) -> bool {
        self.rules.allow_all_of(&Rules::of(problem))
    }

    /// Writes the bound and its reason into a solution, unless the solution's rules are looser than those of the proof.
    /// `id` names a vertex.
    pub fn record<'a>(self, solution: &mut Solution, id: impl Fn(usize) -> &'a str) {
        let applies = self.applies_to(&solution.problem);
        debug_assert!(applies, "{self:?} was proved for stricter rules than {:?}", solution.problem);
        if applies {
            self.floor.record(solution);
            solution.reason = Some(self.cause.into_reason(&self.rules, id));
        }
    }
}
