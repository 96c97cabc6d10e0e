//! What is known of one part: a bound from below, and arrangements from above.

use std::sync::Arc;

use super::method::Method;
use crate::bounds::Bound;
use crate::instance::{Arrangement, FlowBreach, Task};

#[derive(Clone)]
pub(super) struct Bracket {
    pub bound: Bound,
    /// The lowest arrangement without misfits. It may exceed the limit.
    pub best: Option<Arc<Arrangement>>,
    /// What is shown if `best` does not fit: the arrangement within the limit that
    /// breaks the flow least, and among those has the fewest misfits.
    pub fallback: Option<Arc<Arrangement>>,
    fallback_breach: FlowBreach,
    /// The method that made `best`.
    pub method: Method,
}

#[derive(Clone)]
pub(super) enum Finding {
    /// An arrangement without misfits.
    Drawn(Arc<Arrangement>, Method),
    /// An arrangement with misfits.
    WithMisfits(Arc<Arrangement>, FlowBreach),
    Bound(Bound),
}

pub(super) fn any_refuted(brackets: &[Bracket], limit: Option<u32>) -> bool {
    brackets.iter().any(|part| part.bound.exceeds(limit))
}

/// Returns the height that is good enough for any part: the limit, or else the greatest bound. The whole graph would be
/// no lower for a part that is lower than that.
pub(super) fn enough(brackets: &[Bracket], limit: Option<u32>) -> u32 {
    limit.or_else(|| brackets.iter().filter_map(|part| part.bound.floor.layers()).max()).unwrap_or(0)
}

impl Finding {
    pub fn of(task: Task<'_>, arrangement: Arrangement, method: Method) -> Self {
        if arrangement.misfit_count() == 0 {
            return Self::Drawn(Arc::new(arrangement), method);
        }
        let breach = FlowBreach::of(task, &arrangement.layer);
        Self::WithMisfits(Arc::new(arrangement), breach)
    }
}

impl Bracket {
    pub fn new(bound: Bound) -> Self {
        Self { bound, best: None, fallback: None, fallback_breach: FlowBreach::NONE, method: Method::Bounds }
    }

    pub fn height(&self) -> Option<u32> {
        self.best.as_deref().map(Arrangement::height)
    }

    pub fn fits(&self, layers: u32) -> bool {
        self.height().is_some_and(|height| height <= layers)
    }

    pub fn offer(&mut self, task: Task<'_>, arrangement: Option<Arrangement>, method: Method) {
        if let Some(arrangement) = arrangement {
            self.learn(Finding::of(task, arrangement, method));
        }
    }

    /// Keeps the finding if it beats what is known, and says whether it does.
    pub fn learn(&mut self, finding: Finding) -> bool {
        match finding {
            Finding::Bound(bound) if bound.floor > self.bound.floor => self.bound = bound,
            Finding::Drawn(arrangement, method) if !self.fits(arrangement.height()) => {
                (self.best, self.method) = (Some(arrangement), method);
            }
            Finding::WithMisfits(arrangement, breach)
                if (self.fallback.as_deref()).is_none_or(|fallback| {
                    (breach, arrangement.cost()) < (self.fallback_breach, fallback.cost())
                }) =>
            {
                (self.fallback, self.fallback_breach) = (Some(arrangement), breach);
            }
            _ => return false,
        }
        true
    }
}
