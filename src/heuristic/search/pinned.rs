//! Keeps the search from breaking pinned layers, pinned orders and the limit on width.

use std::ops::Range;

use fastrand::Rng;

use super::state::SearchState;
use crate::instance::Pinning;

/// The most vertices of a group on one layer that is lifted as a whole. A larger one seldom gains by that.
const GROUP_LIMIT: usize = 24;

/// Returns the slots of a layer that a lifted vertex may take.
pub(super) fn open_slots(state: &SearchState<'_>, pins: &Pinning, vertex: usize, layer: u32) -> Range<usize> {
    let group = pins.group_of(vertex);
    let mate = group.members.iter().find(|&&member| state.has(member));
    if !pins.allows(group, layer, state.height())
        || mate.is_some_and(|&mate| state.layer[mate] != layer)
        || state.population[layer as usize] >= pins.width
    {
        return 0..0;
    }
    let mut open = 0..state.rows[layer as usize].len() + 1;
    for &[left, right] in &group.order {
        if right == vertex && state.has(left) {
            open.start = open.start.max(state.x[left] as usize + 1);
        } else if left == vertex && state.has(right) {
            open.end = open.end.min(state.x[right] as usize + 1);
        }
    }
    open
}

/// Now and then adds to a move the vertices without which its first one could not change layers: those pinned to its
/// layer, or one from a full layer to swap with.
pub(super) fn widen(state: &SearchState<'_>, pins: &Pinning, moved_vertices: &mut Vec<usize>, rng: &mut Rng) {
    let members = &pins.group_of(moved_vertices[0]).members;
    let mates = if members.len() <= GROUP_LIMIT && rng.u8(..4) == 0 { &members[..] } else { &[] };
    let swapped = Some(rng.usize(..state.layer.len()))
        .filter(|&other| state.population[state.layer[other] as usize] == pins.width && rng.bool());
    for vertex in mates.iter().copied().chain(swapped) {
        if !moved_vertices.contains(&vertex) {
            moved_vertices.push(vertex);
        }
    }
}
