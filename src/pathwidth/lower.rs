//! Shows that a graph is wider than some width, through ever larger minors.

use super::minors::{self, Minor};
use super::search::{Outcome, Search};
use crate::instance::Skeleton;

/// A graph with no more vertices is searched as it is.
const TINY: usize = 14;

pub(crate) enum Comparison {
    /// The minor shows it, or else the least degree of one that was not kept.
    Wider(Option<Minor>),
    /// No minor that was kept is wider. If the graph itself was one, this order of it has the width.
    NotShown(Option<Vec<u32>>),
    OutOfSteps,
}

/// It goes on where it left off, so the widths that it is asked about must not fall.
pub(crate) struct Minors {
    pub least_degree: usize,
    /// Those that may still be wider, the smallest last.
    left: Vec<Minor>,
    has_whole: bool,
    search: Option<(usize, Search)>,
}

impl Minors {
    pub fn of(skeleton: &Skeleton) -> Self {
        let (least_degree, mut left) =
            if skeleton.vertex_count() > TINY { minors::contract(skeleton) } else { (0, Vec::new()) };
        let whole = Minor::whole(skeleton);
        let has_whole = whole.is_some();
        left.extend(whole);
        left.reverse();
        Self { least_degree, left, has_whole, search: None }
    }

    pub fn compare(&mut self, width: usize, steps: &mut u64) -> Comparison {
        while let Some(minor) = self.left.last() {
            self.search.take_if(|(asked, _)| *asked != width);
            let (_, search) = self.search.get_or_insert_with(|| (width, Search::new(&minor.graph, width)));
            match search.order(steps) {
                Outcome::Refuted => return Comparison::Wider(Some(minor.clone())),
                Outcome::Found(order) if self.has_whole && self.left.len() == 1 => {
                    return Comparison::NotShown(Some(order));
                }
                Outcome::OutOfSteps if search.is_full() => self.left.clear(),
                Outcome::OutOfSteps if self.least_degree > width => return Comparison::Wider(None),
                Outcome::OutOfSteps => return Comparison::OutOfSteps,
                Outcome::Found(_) => _ = self.left.pop(),
            }
            self.search = None;
        }
        if self.least_degree > width { Comparison::Wider(None) } else { Comparison::NotShown(None) }
    }
}
