//! Where a rail can begin with a vertex that no drawn edge leads to. Trying every vertex would be
//! right too; these few are enough, and they make the sweep linear.

use std::ops::Range;

use super::moves::State;
use super::trimmed::{NOBODY, Trimmed};

/// Two rails that become linked in one cell were at most this many edges apart before it.
const LINK_LENGTH: usize = 3;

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
        .filter(|&vertex| !trimmed.node(vertex).is_bundle)
        .chain(is_cycle.then_some(component.start))
}

/// The vertices of a chain, from `from` through `to`, up to the first that is not plain.
fn chain(trimmed: &Trimmed, from: u32, to: u32) -> impl Iterator<Item = u32> + Clone {
    let step = |&(from, here): &(u32, u32)| {
        trimmed.node(here).is_plain().then(|| (here, trimmed.node(here).beyond(from)))
    };
    std::iter::successors(Some((from, to)), step).map(|(_, here)| here)
}

/// A chain that is folded at the left end of a drawing has both of its ends at about the same rung.
/// Each end of the chain yields its own half of the middle.
fn middle_of_chain(trimmed: &Trimmed, end: u32, next: u32) -> impl Iterator<Item = u32> {
    let middle = chain(trimmed, end, next).count() / 2;
    chain(trimmed, end, next).take(middle).skip(middle.saturating_sub(LINK_LENGTH))
}

/// A tail is a path that hangs on the rest by one end. For each of its vertices: its distance from the tip plus one, and the tip.
pub(super) struct Tails(Vec<(u32, u32)>);

impl Tails {
    pub fn new(trimmed: &Trimmed) -> Self {
        let mut tails = vec![(0, NOBODY); trimmed.nodes.len()];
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

    /// Calls `offer(steps, vertex)` if `vertex` can begin the free rail after that many cells straight
    /// ahead, and be linked with the other rail later.
    pub fn look_ahead(
        &self,
        trimmed: &Trimmed,
        state: State,
        layer: usize,
        mut offer: impl FnMut(usize, u32),
    ) {
        // The last few vertices of the chain ahead, each with the edges that lead on from it.
        let mut last = [None; LINK_LENGTH + 1];
        let (mut here, mut open, mut length) = (state.ends[layer], state.open[layer], 0);
        loop {
            last.rotate_right(1);
            last[0] = Some((here, open));
            let ahead = trimmed.node(here).across(open).next();
            let Some(next) = ahead.filter(|&next| open.count_ones() == 1 && !trimmed.node(next).is_bundle)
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
                    for third in onward(first, second).filter(|&third| !trimmed.node(third).is_bundle) {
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
