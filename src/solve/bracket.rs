//! What is known of one part: a bound from below, and arrangements from above.

use std::sync::Arc;

use super::method::Method;
use crate::bounds::Bound;
use crate::instance::Arrangement;

#[derive(Clone)]
pub(super) struct Bracket {
    pub bound: Bound,
    /// The lowest arrangement without misfits. It may exceed the limit.
    pub best: Option<Arc<Arrangement>>,
    /// The arrangement within the limit that has the fewest misfits.
    pub rough: Option<Arc<Arrangement>>,
    /// Who made `best`.
    pub method: Method,
}

#[derive(Clone)]
pub(super) enum Finding {
    Drawn(Arc<Arrangement>, Method),
    Bound(Bound),
}

impl Bracket {
    pub fn new(bound: Bound) -> Self {
        Self { bound, best: None, rough: None, method: Method::Bounds }
    }

    pub fn height(&self) -> Option<u32> {
        self.best.as_deref().map(Arrangement::height)
    }

    pub fn fits(&self, layers: u32) -> bool {
        self.height().is_some_and(|height| height <= layers)
    }

    pub fn offer(&mut self, arrangement: Option<Arrangement>, method: Method) {
        arrangement
            .into_iter()
            .for_each(|arrangement| _ = self.learn(Finding::Drawn(Arc::new(arrangement), method)));
    }

    /// Keeps the finding if it beats what is known, and says whether it does.
    pub fn learn(&mut self, finding: Finding) -> bool {
        match finding {
            Finding::Bound(bound) if bound.floor > self.bound.floor => self.bound = bound,
            Finding::Drawn(arrangement, method) if arrangement.misfit_count() == 0 => {
                if self.fits(arrangement.height()) {
                    return false;
                }
                (self.best, self.method) = (Some(arrangement), method);
            }
            Finding::Drawn(arrangement, _)
                if self.rough.as_deref().is_none_or(|rough| arrangement.cost() < rough.cost()) =>
            {
                self.rough = Some(arrangement)
            }
            _ => return false,
        }
        true
    }
}
