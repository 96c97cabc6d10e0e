//! Where a lane can begin with a vertex that no drawn edge leads to. Trying every vertex would be
//! right too; these few are enough, and they make the sweep linear.

use std::ops::Range;

use super::NOBODY;
use super::core::Core;
use super::moves::State;

/// Two lanes that become linked in one cell were at most this many edges apart before it.
const LINK_LENGTH: usize = 3;

/// The vertices that can be leftmost in a component, the likeliest first.
pub(super) fn first_vertices(core: &Core, component: Range<u32>) -> impl Iterator<Item = u32> {
    let special = component.clone().rev().filter(|&vertex| !core.node(vertex).is_plain());
    let is_cycle = special.clone().next().is_none();
    let folds = special.clone().flat_map(move |end| {
        core.node(end).neighbours().iter().flat_map(move |&next| middle_of_chain(core, end, next))
    });
    special
        .chain(folds)
        .filter(|&vertex| !core.node(vertex).is_bundle)
        .chain(is_cycle.then_some(component.start))
}

/// The vertices of a chain, from `from` through `to`, up to the first that is not plain.
fn chain(core: &Core, from: u32, to: u32) -> impl Iterator<Item = u32> + Clone {
    let step =
        |&(from, here): &(u32, u32)| core.node(here).is_plain().then(|| (here, core.node(here).beyond(from)));
    std::iter::successors(Some((from, to)), step).map(|(_, here)| here)
}

/// A chain that is folded at the left end of a drawing has both of its ends at about the same rung.
/// Each end of the chain yields its own half of the middle.
fn middle_of_chain(core: &Core, end: u32, next: u32) -> impl Iterator<Item = u32> {
    let middle = chain(core, end, next).count() / 2;
    chain(core, end, next).take(middle).skip(middle.saturating_sub(LINK_LENGTH))
}

/// For each vertex of a path that hangs off the core: its distance from the tip plus one, and the tip.
pub(super) struct Strands(Vec<(u32, u32)>);

impl Strands {
    pub fn new(core: &Core) -> Self {
        let mut strands = vec![(0, NOBODY); core.nodes.len()];
        for (tip, node) in (0..).zip(&core.nodes) {
            if let [next] = *node.neighbours() {
                let inner = chain(core, tip, next).filter(|&vertex| core.node(vertex).is_plain());
                (1..)
                    .zip([tip].into_iter().chain(inner))
                    .for_each(|(length, vertex)| strands[vertex as usize] = (length, tip));
            }
        }
        Self(strands)
    }

    /// Calls `offer(steps, vertex)` if `vertex` can begin the free lane after that many cells straight
    /// ahead, and be linked with the other lane later.
    pub fn look_ahead(&self, core: &Core, state: State, layer: usize, mut offer: impl FnMut(usize, u32)) {
        // The last few vertices of the chain ahead, each with the edges that lead on from it.
        let mut last = [None; LINK_LENGTH + 1];
        let (mut here, mut open, mut length) = (state.ends[layer], state.open[layer], 0);
        loop {
            last.rotate_right(1);
            last[0] = Some((here, open));
            let ahead = core.node(here).across(open).next();
            let Some(next) = ahead.filter(|&next| open.count_ones() == 1 && !core.node(next).is_bundle)
            else {
                break;
            };
            (here, open, length) =
                (next, core.node(next).all_edges() & !core.node(next).edge_to(here), length + 1);
        }
        if open == 0 {
            return;
        }
        let onward = |from: u32, here: u32| {
            core.node(here).neighbours().iter().copied().filter(move |&next| next != from)
        };
        for (back, (start, open)) in
            last.into_iter().flatten().enumerate().filter(|(_, (_, open))| open.count_ones() <= 2)
        {
            let steps = length - back;
            for first in core.node(start).across(open) {
                for second in onward(start, first) {
                    for third in onward(first, second).filter(|&third| !core.node(third).is_bundle) {
                        if core.node(third).neighbours().len() <= 2 {
                            offer(steps, third);
                        }
                        for (strand, tip) in onward(second, third).map(|next| self.0[next as usize]) {
                            if (1..=steps).contains(&(strand as usize))
                                && self.0[third as usize].0.checked_sub(1).is_none_or(|own| own == strand)
                            {
                                offer(steps - strand as usize, tip);
                            }
                        }
                    }
                }
            }
        }
    }
}
