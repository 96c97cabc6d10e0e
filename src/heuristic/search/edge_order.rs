//! Prices the ways in which a new link can leave a vertex whose links are pinned to an order.

use super::state::SearchState;
use super::strip::StripPiece;

/// Two links in the wrong order count as a crossing, which is a fault of both.
const FAULTS_PER_PAIR: u32 = 2;

/// Returns the link's position in the pinned order at its end `hub`, if it has one.
fn turn(state: &SearchState<'_>, hub: usize, link: usize) -> Option<usize> {
    let [a, b] = state.task.skeleton.links()[link].ends();
    state.task.pins?.edge_order.turn(hub, a + b - hub)
}

/// Calls `set` with the price of leaving before, between and after the pieces that the vertex has in one strip.
pub(super) fn price_slanted(
    state: &SearchState<'_>,
    hub: usize,
    link: usize,
    pieces: &[StripPiece],
    mut set: impl FnMut(usize, u32),
) {
    let Some(own) = turn(state, hub, link) else { return };
    let turns = pieces.iter().map(|piece| turn(state, hub, piece.link as usize));
    let mut wrong = turns.clone().flatten().filter(|&other| other < own).count() as u32;
    for (cell, passed) in [None].into_iter().chain(turns).enumerate() {
        wrong = passed.map_or(wrong, |other| if other < own { wrong - 1 } else { wrong + 1 });
        set(cell, price(state, wrong));
    }
}

/// Returns the price of leaving along the layer.
pub(super) fn price_flat(state: &SearchState<'_>, hub: usize, link: usize, is_rightward: bool) -> u32 {
    turn(state, hub, link).map_or(0, |own| {
        let others = state.drawn_neighbours(hub).filter_map(|(_, other)| turn(state, hub, other));
        price(state, others.filter(|&other| (other > own) == is_rightward).count() as u32)
    })
}

/// The count is capped, since a few faults already cost more than a misfit, and many would overflow.
fn price(state: &SearchState<'_>, wrong_pairs: u32) -> u32 {
    wrong_pairs.min(8) * FAULTS_PER_PAIR * state.counts.weight
}
