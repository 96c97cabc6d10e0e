//! Finds the vertices at which a rail can begin although no drawn edge leads there. Trying every vertex would be right
//! too, but these few are enough, and they keep the sweep linear.

use std::ops::Range;

use super::moves::Rung;
use super::trimmed::{NO_VERTEX, Trimmed};

/// Just before the cell in which an edge first connects two rails, their ends are at most this many edges apart.
const CONNECTION_LENGTH: usize = 3;

/// An end has one edge ahead on its rail, and at most one more to a joint.
const MOST_EDGES_AHEAD: u32 = 2;

/// The vertices that can be leftmost in a component, the likeliest first.
pub(super) fn first_vertices(trimmed: &Trimmed, component: Range<u32>) -> impl Iterator<Item = u32> {
    let special = component.clone().rev().filter(|&vertex| !trimmed.node(vertex).is_plain());
    let is_cycle = special.clone().next().is_none();
    let with_folds = move |end| {
        let chains = trimmed.node(end).neighbours().iter();
        [end].into_iter().chain(chains.flat_map(move |&next| middle_of_chain(trimmed, end, next)))
    };
    special
        .flat_map(with_folds)
        .filter(|&vertex| !trimmed.node(vertex).has_twins)
        .chain(is_cycle.then_some(component.start))
}

/// Follows a path of plain vertices from `from` through `to`. Yields `to` first, and the first vertex that is not plain
/// last.
fn chain(trimmed: &Trimmed, from: u32, to: u32) -> impl Iterator<Item = u32> + Clone {
    let step = |&(from, here): &(u32, u32)| {
        trimmed.node(here).is_plain().then(|| (here, trimmed.node(here).beyond(from)))
    };
    std::iter::successors(Some((from, to)), step).map(|(_, here)| here)
}

/// Yields the vertices at which the chain from `end` through `next` can be folded to begin a drawing. Both ends of a
/// folded chain lie at about the same rung, so these are near its middle. The chain's other end yields the other half.
fn middle_of_chain(trimmed: &Trimmed, end: u32, next: u32) -> impl Iterator<Item = u32> {
    let middle = chain(trimmed, end, next).count() / 2;
    chain(trimmed, end, next).take(middle).skip(middle.saturating_sub(CONNECTION_LENGTH))
}

/// A *tail* is a path that hangs on the rest of the graph by one end. For each vertex of a tail, this holds its
/// distance from the tip plus one, and the tip.
pub(super) struct Tails(Vec<(u32, u32)>);

impl Tails {
    pub fn new(trimmed: &Trimmed) -> Self {
        let mut tails = vec![(0, NO_VERTEX); trimmed.nodes.len()];
        for (tip, node) in (0..).zip(&trimmed.nodes) {
            if let [next] = *node.neighbours() {
                let inner = chain(trimmed, tip, next).filter(|&vertex| trimmed.node(vertex).is_plain());
                (1..)
                    .zip([tip].into_iter().chain(inner))
                    .for_each(|(length, vertex)| tails[vertex as usize] = (length, tip));
            }
        }
        Self(tails)
    }

    /// Calls `offer(steps, vertex)` for each `vertex` that can begin the free rail after `steps` cells straight ahead,
    /// and be connected with the other rail later. `layer` is that of the only end of `state`.
    pub fn look_ahead(
        &self,
        trimmed: &Trimmed,
        state: Rung,
        layer: usize,
        mut offer: impl FnMut(usize, u32),
    ) {
        // The last few vertices of the chain ahead, each with the edges that lead on from it.
        let mut last = [None; CONNECTION_LENGTH + 1];
        let (mut here, mut open, mut length) = (state.ends[layer], state.open[layer], 0);
        loop {
            last.rotate_right(1);
            last[0] = Some((here, open));
            let ahead = trimmed.node(here).across(open).next();
            let Some(next) = ahead.filter(|&next| open.count_ones() == 1 && !trimmed.node(next).has_twins)
            else {
                break;
            };
            (here, open, length) =
                (next, trimmed.node(next).all_edges() & !trimmed.node(next).edge_to(here), length + 1);
        }
        if open == 0 {
            return;
        }
        let onward = |from: u32, here: u32| {
            trimmed.node(here).neighbours().iter().copied().filter(move |&next| next != from)
        };
        for (back, (start, open)) in last
            .into_iter()
            .flatten()
            .enumerate()
            .filter(|(_, (_, open))| open.count_ones() <= MOST_EDGES_AHEAD)
        {
            let steps = length - back;
            for first in trimmed.node(start).across(open) {
                for second in onward(start, first) {
                    for third in onward(first, second).filter(|&third| !trimmed.node(third).has_twins) {
                        if trimmed.node(third).neighbours().len() <= 2 {
                            offer(steps, third);
                        }
                        for (tail, tip) in onward(second, third).map(|next| self.0[next as usize]) {
                            if (1..=steps).contains(&(tail as usize))
                                && self.0[third as usize].0.checked_sub(1).is_none_or(|own| own == tail)
                            {
                                offer(steps - tail as usize, tip);
                            }
                        }
                    }
                }
            }
        }
    }
}
