//! What is known of one part: a bound from below, and layouts from above.

use std::sync::Arc;

use super::method::Method;
use crate::bounds::Bound;
use crate::instance::Layout;

#[derive(Clone)]
pub(super) struct Bracket {
    pub bound: Bound,
    /// The lowest layout without misfits. It may exceed the limit.
    pub best: Option<Arc<Layout>>,
    /// The layout within the limit that has the fewest misfits.
    pub rough: Option<Arc<Layout>>,
    /// Who made `best`.
    pub method: Method,
}

#[derive(Clone)]
pub(super) enum Finding {
    Drawn(Arc<Layout>, Method),
    Bound(Bound),
}

impl Bracket {
    pub fn new(bound: Bound) -> Self {
        Self { bound, best: None, rough: None, method: Method::Bounds }
    }

    pub fn height(&self) -> Option<u32> {
        self.best.as_deref().map(Layout::height)
    }

    pub fn fits(&self, layers: u32) -> bool {
        self.height().is_some_and(|height| height <= layers)
    }

    pub fn offer(&mut self, layout: Option<Layout>, method: Method) {
        layout.into_iter().for_each(|layout| _ = self.learn(Finding::Drawn(Arc::new(layout), method)));
    }

    /// Keeps the finding if it beats what is known, and says whether it does.
    pub fn learn(&mut self, finding: Finding) -> bool {
        match finding {
            Finding::Bound(bound) if bound.floor > self.bound.floor => self.bound = bound,
            Finding::Drawn(layout, method) if layout.misfit_count() == 0 => {
                if self.fits(layout.height()) {
                    return false;
                }
                (self.best, self.method) = (Some(layout), method);
            }
            Finding::Drawn(layout, _)
                if self.rough.as_deref().is_none_or(|rough| layout.cost() < rough.cost()) =>
            {
                self.rough = Some(layout)
            }
            _ => return false,
        }
        true
    }
}
