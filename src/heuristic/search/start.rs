//! Sets up a walk on a given number of layers.

use fastrand::Rng;

use super::routing::Prices;
use super::scale::{FAULT, loads_in_time};
use super::state::SearchState;
use super::walk::Walk;
use crate::instance::{Arrangement, Stop, Task};

/// Starts from an arrangement. If it has too many layers, the vertices of the emptiest are placed anew. It must obey
/// the pins, on `height` layers if they bind those. Returns `None` if time runs out, or would.
pub(super) fn from_arrangement<'a>(
    task: Task<'a>,
    arrangement: &Arrangement,
    height: u32,
    prices: Prices,
    rng: &mut Rng,
    stop: &Stop,
) -> Option<Walk<'a>> {
    if !loads_in_time(task.skeleton, arrangement, stop) {
        return None;
    }
    let mut load = vec![0; arrangement.height() as usize];
    task.skeleton.vertices().for_each(|v| load[arrangement.layer[v] as usize] += 2 + task.skeleton.degree(v));
    let mut emptiest: Vec<(usize, usize)> =
        (0..).zip(&load).map(|(layer, &load)| (load + rng.usize(..=load / 2), layer)).collect();
    emptiest.sort_unstable();
    let mut is_kept = vec![true; load.len()];
    emptiest[..load.len().saturating_sub(height as usize)]
        .iter()
        .for_each(|&(_, layer)| is_kept[layer] = false);
    let mut next = if task.has_pinned_layers() { 0 } else { height.saturating_sub(arrangement.height()) / 2 };
    let new_layer: Vec<u32> = is_kept
        .iter()
        .map(|&is_kept| {
            next += u32::from(is_kept);
            next - u32::from(is_kept)
        })
        .collect();

    let mut state = SearchState::empty(task, height, FAULT);
    state.load(arrangement, |layer| is_kept[layer as usize].then(|| new_layer[layer as usize]));
    stop.spend(100 * state.size() as u64);
    let mut walk = Walk::new(state, prices, rng.u64(..));
    let mut lifted: Vec<usize> = task.skeleton.vertices().filter(|&v| !walk.state.has(v)).collect();
    lifted.sort_by_key(|&v| std::cmp::Reverse(task.skeleton.degree(v)));
    let near = |v: usize| Some(new_layer[arrangement.layer[v] as usize].min(height - 1));
    lifted.into_iter().all(|v| walk.place(v, near(v)) && !walk.is_due(stop)).then_some(walk)
}

/// Adds one vertex after the other, each in its best slot, except those set `aside`. No pin may bind layers.
pub(super) fn from_nothing<'a>(
    task: Task<'a>,
    height: u32,
    aside: &[usize],
    prices: Prices,
    rng: &mut Rng,
    stop: &Stop,
) -> Option<Walk<'a>> {
    let mut order = task.skeleton.breadth_first(rng.usize(task.skeleton.vertices())).order;
    while order.len() < task.skeleton.vertex_count() {
        let root = task.skeleton.vertices().find(|vertex| !order.contains(vertex))?;
        order.extend(task.skeleton.breadth_first(root).order);
    }
    order.retain(|vertex| !aside.contains(vertex));
    let mut walk = Walk::new(SearchState::empty(task, height, FAULT), prices, rng.u64(..));
    order.into_iter().all(|v| walk.place(v, None) && !walk.is_due(stop)).then_some(walk)
}
