//! Raises a lower bound on the pathwidth of a connected graph, through minors and exact search.

use super::search::{Outcome, Small};
use super::{minors, parts};
use crate::model::Skeleton;

pub(super) struct Effort {
    /// The steps of search that are left.
    pub steps: u64,
    /// Minors are taken from a part with at most this many links.
    pub minor_links: usize,
}

pub(super) struct Proved {
    /// The pathwidth is at least this, unless this is the value that the caller knew.
    pub bound: usize,
    /// An order that is no wider than the bound.
    pub order: Option<Vec<u32>>,
}

/// Looks for a bound above `known`, and stops searching at `enough`.
pub(super) fn raise(skeleton: &Skeleton, known: usize, enough: usize, effort: &mut Effort) -> Proved {
    let mut bound = known;
    if bound < enough && skeleton.vertex_count() > minors::SIZES[1] {
        let is_large = skeleton.links().len() > effort.minor_links;
        let ball = is_large.then(|| parts::ball(skeleton, effort.minor_links));
        let (degree, minors) = minors::contract(ball.as_ref().unwrap_or(skeleton));
        bound = bound.max(degree);
        for minor in minors {
            let mut share = effort.steps / 4;
            effort.steps -= share;
            climb(&minor, &mut bound, enough, &mut share);
            effort.steps += share;
        }
    }
    let order = Small::of(skeleton).and_then(|whole| climb(&whole, &mut bound, enough, &mut effort.steps));
    Proved { bound, order }
}

/// Refutes one width after the other, and returns an order for the first that it cannot.
fn climb(graph: &Small, bound: &mut usize, enough: usize, steps: &mut u64) -> Option<Vec<u32>> {
    while *bound < enough {
        match graph.order_within(*bound, steps) {
            Outcome::Refuted => *bound += 1,
            Outcome::Found(order) => return Some(order),
            Outcome::OutOfSteps => break,
        }
    }
    None
}
