//! What edge orders add to the price of a new link at its first step.

use super::board::Board;
use super::gap::Wire;

/// The board counts two links in the wrong order as a crossing, which is a fault of both.
const FAULTS_PER_PAIR: u32 = 2;

/// The turn of a link at one of its ends.
fn turn(board: &Board<'_>, hub: usize, link: usize) -> Option<usize> {
    let [a, b] = board.task.skeleton.links()[link].ends();
    board.task.pins?.edge_order.turn(hub, a + b - hub)
}

/// Calls `set` with the price of leaving before, between and after the wires that the vertex has in one gap.
pub(super) fn price_slanted(
    board: &Board<'_>,
    hub: usize,
    link: usize,
    wires: &[Wire],
    mut set: impl FnMut(usize, u32),
) {
    let Some(own) = turn(board, hub, link) else { return };
    let turns = wires.iter().map(|wire| turn(board, hub, wire.link as usize));
    let mut wrong = turns.clone().flatten().filter(|&other| other < own).count() as u32;
    for (cell, passed) in [None].into_iter().chain(turns).enumerate() {
        wrong = passed.map_or(wrong, |other| if other < own { wrong - 1 } else { wrong + 1 });
        set(cell, price(board, wrong));
    }
}

/// The price of leaving along the layer.
pub(super) fn price_flat(board: &Board<'_>, hub: usize, link: usize, is_rightward: bool) -> u32 {
    turn(board, hub, link).map_or(0, |own| {
        let others = board.ties(hub).filter_map(|(_, other)| turn(board, hub, other));
        price(board, others.filter(|&other| (other > own) == is_rightward).count() as u32)
    })
}

/// A few faults already cost more than a misfit, and many would overflow.
fn price(board: &Board<'_>, wrong_pairs: u32) -> u32 {
    wrong_pairs.min(8) * FAULTS_PER_PAIR * board.tally.weight
}
