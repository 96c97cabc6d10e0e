//! Proves lower bounds on the pathwidth by searching ever larger minors, which are never wider than the
//! graph.

use super::minors::{self, Minor};
use super::search::{OrderSearch, Outcome};
use crate::instance::Skeleton;

/// A graph with at most this many vertices is searched as it is, without smaller minors first.
const TINY: usize = 14;

/// How the pathwidth compares with a given width.
pub(crate) enum Comparison {
    /// The pathwidth is greater. This minor proves it; with `None`, `Minors::least_degree` does.
    Wider(Option<Minor>),
    /// No minor was shown to be wider. If the whole graph was searched, this is its order within the width.
    NotShown(Option<Vec<u32>>),
    OutOfSteps,
}

/// The minors of one graph, and the search among them. It goes on where it left off, so the widths that it is
/// asked about must not fall.
pub(crate) struct Minors {
    /// The greatest minimum degree of any minor that was met, which is a lower bound on the pathwidth.
    pub least_degree: usize,
    /// The minors that may still be wider than the width asked about. The smallest is last.
    left: Vec<Minor>,
    /// Whether the largest minor is the graph itself.
    has_whole: bool,
    /// The unfinished search of the smallest minor that is left, and the width that it was asked about.
    search: Option<(usize, OrderSearch)>,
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

    /// Tries to show that the pathwidth exceeds `width`, and takes what that costs from `steps`.
    pub fn compare(&mut self, width: usize, steps: &mut u64) -> Comparison {
        while let Some(minor) = self.left.last() {
            self.search.take_if(|(asked, _)| *asked != width);
            let (_, search) =
                self.search.get_or_insert_with(|| (width, OrderSearch::new(&minor.graph, width)));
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
