//! Tidies an arrangement whose height is settled: fewer misfits, then fewer crossings, then fewer bends and arrows that
//! point up.

use fastrand::Rng;

use super::routing::Prices;
use super::scale::FAULT;
use super::start;
use super::state::SearchState;
use crate::instance::{Arrangement, FlowBreach, Stop, Task};
use crate::tuning::sizes::MOST_VERTICES_FOR_MELTING;

const RISE_IN_BENDS: u32 = 6;
/// A box one layer shorter is worth a few bends.
const CLUTTER_IN_BENDS: u32 = 3;
pub(super) const PRICES: Prices = Prices {
    crossing: FAULT / 7,
    bend: FAULT / 120,
    rise: RISE_IN_BENDS * (FAULT / 120),
    clutter: 0,
    misfit: 2 * FAULT,
};

fn weighs_clutter(task: Task<'_>) -> bool {
    task.has_clusters() && task.skeleton.vertex_count() <= MOST_VERTICES_FOR_MELTING
}

fn untidiness(state: &SearchState<'_>) -> (usize, u64, u64) {
    let pins = state.task.pins.filter(|_| weighs_clutter(state.task));
    let clutter = pins.map_or(0, |pins| super::clusters::clutter(state, &pins.nesting));
    (
        state.misfits.len(),
        state.counts.crossings,
        state.bend_count
            + u64::from(RISE_IN_BENDS) * state.rise_count
            + u64::from(CLUTTER_IN_BENDS) * clutter,
    )
}

/// Returns the tidiest arrangement on at most `height` layers that is found from `arrangement` in about `work` ticks,
/// or `None` if time runs out at once or fewer layers break the flow. With pins that bind layers, the arrangement must
/// have that height.
pub(crate) fn polish(
    task: Task<'_>,
    arrangement: &Arrangement,
    height: u32,
    work: u64,
    rng: &mut Rng,
    stop: &Stop,
) -> Option<Arrangement> {
    let clutter = if weighs_clutter(task) { CLUTTER_IN_BENDS * PRICES.bend } else { 0 };
    let mut walk =
        start::from_arrangement(task, arrangement, height, Prices { clutter, ..PRICES }, rng, stop)?;
    if arrangement.misfit_count() > 0 {
        walk.keep_flow();
    }
    let is_small = task.skeleton.vertex_count() <= MOST_VERTICES_FOR_MELTING;
    let mut best = (walk.state.counts.faults == 0).then(|| (untidiness(&walk.state), walk.state.clone()));
    let (begin, vertices) = (stop.now(), task.skeleton.vertex_count() as u32);
    let has_free_arrows = task.has_free_arrows();
    let mut is_over = false;
    while !is_over {
        // Hot rounds may pass through faults. The last sixth of the work only descends from the best so far.
        let is_hot = is_small
            && stop.now() - begin < work - work / 6
            && best
                .as_ref()
                .is_none_or(|(untidiness, _)| untidiness.0 > 0 || untidiness.1 > 0 || has_free_arrows);
        let (heat, weight) =
            if is_hot { (1.1 * FAULT as f32, FAULT) } else { (PRICES.bend as f32, 10 * FAULT) };
        best.iter().for_each(|(_, state)| walk.state.clone_from(state));
        walk.state.counts.weight = weight;
        let steps = vertices * if is_hot { 25 } else { 8 };
        let before = best.as_ref().map(|&(untidiness, _)| untidiness);
        for step in (0..steps).rev() {
            walk.step(heat * step as f32 / steps as f32);
            is_over =
                walk.is_due(stop) || stop.now() - begin > work || walk.energy() == 0 && walk.clutter() == 0;
            let is_better = best.as_ref().is_none_or(|(record, _)| untidiness(&walk.state) < *record);
            if is_better && walk.state.counts.faults == 0 && (is_small || is_over || step == 0) {
                best = Some((untidiness(&walk.state), walk.state.clone()));
            }
            if is_over || is_hot && stop.now() - begin > work - work / 6 {
                break;
            }
        }
        is_over |= !is_hot && before == best.as_ref().map(|&(untidiness, _)| untidiness);
    }
    let polished = task.compacted(best.map_or(walk.state, |(_, state)| state).arrangement());
    (FlowBreach::of(task, &polished.layer) <= FlowBreach::of(task, &arrangement.layer)).then_some(polished)
}
