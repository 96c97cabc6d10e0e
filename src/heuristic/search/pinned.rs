//! What pins leave open to the search. A board never breaks them.

use std::ops::Range;

use fastrand::Rng;

use super::board::Board;
use crate::instance::Pinning;

/// A larger group seldom gains by moving as one.
const GROUP_LIMIT: usize = 24;

/// The slots of a layer that a lifted vertex may take.
pub(super) fn open_slots(board: &Board<'_>, pins: &Pinning, vertex: usize, layer: u32) -> Range<usize> {
    let group = pins.group_of(vertex);
    let mate = group.members.iter().find(|&&member| board.has(member));
    if !pins.allows(group, layer, board.height())
        || mate.is_some_and(|&mate| board.layer[mate] != layer)
        || board.population[layer as usize] >= pins.width
    {
        return 0..0;
    }
    let mut open = 0..board.rows[layer as usize].len() + 1;
    for &[left, right] in &group.order {
        if right == vertex && board.has(left) {
            open.start = open.start.max(board.x[left] as usize + 1);
        } else if left == vertex && board.has(right) {
            open.end = open.end.min(board.x[right] as usize + 1);
        }
    }
    open
}

/// Adds the vertices without which the party could not change layers: its mates, or one to swap with.
pub(super) fn widen(board: &Board<'_>, pins: &Pinning, party: &mut Vec<usize>, rng: &mut Rng) {
    let members = &pins.group_of(party[0]).members;
    let mates = if members.len() <= GROUP_LIMIT && rng.u8(..4) == 0 { &members[..] } else { &[] };
    let stranger = Some(rng.usize(..board.layer.len()))
        .filter(|&other| board.population[board.layer[other] as usize] == pins.width && rng.bool());
    for vertex in mates.iter().copied().chain(stranger) {
        if !party.contains(&vertex) {
            party.push(vertex);
        }
    }
}
