//! Sets up a walk on a given number of layers.

use fastrand::Rng;

use super::FAULT;
use super::board::Board;
use super::routing::Prices;
use super::walk::Walk;
use crate::engines::Task;
use crate::model::{Layout, Stop};

/// From a layout, less its emptiest layers if it has too many. With pins it must obey them on `height` layers.
/// `None` if time runs out.
pub(super) fn from_layout<'a>(
    task: Task<'a>,
    layout: &Layout,
    height: u32,
    prices: Prices,
    rng: &mut Rng,
    stop: &Stop,
) -> Option<Walk<'a>> {
    let mut load = vec![0; layout.height() as usize];
    task.skeleton.vertices().for_each(|v| load[layout.layer[v] as usize] += 2 + task.skeleton.degree(v));
    let mut emptiest: Vec<(usize, usize)> =
        (0..).zip(&load).map(|(layer, &load)| (load + rng.usize(..=load / 2), layer)).collect();
    emptiest.sort_unstable();
    let mut is_kept = vec![true; load.len()];
    emptiest[..load.len().saturating_sub(height as usize)]
        .iter()
        .for_each(|&(_, layer)| is_kept[layer] = false);
    let mut next = if task.pins.is_some() { 0 } else { height.saturating_sub(layout.height()) / 2 };
    let new_layer: Vec<u32> = is_kept
        .iter()
        .map(|&is_kept| {
            next += u32::from(is_kept);
            next - u32::from(is_kept)
        })
        .collect();

    let mut board = Board::empty(task, height, FAULT);
    board.load(layout, |layer| is_kept[layer as usize].then(|| new_layer[layer as usize]));
    stop.spend(100 * board.size() as u64);
    let mut walk = Walk::new(board, prices, rng.u64(..));
    let mut lifted: Vec<usize> = task.skeleton.vertices().filter(|&v| !walk.board.has(v)).collect();
    lifted.sort_by_key(|&v| std::cmp::Reverse(task.skeleton.degree(v)));
    let near = |v: usize| Some(new_layer[layout.layer[v] as usize].min(height - 1));
    lifted.into_iter().all(|v| walk.place(v, near(v)) && !walk.is_due(stop)).then_some(walk)
}

/// Adds one vertex after the other, each in its best slot. The graph must be connected, and have no pins.
pub(super) fn from_nothing<'a>(
    task: Task<'a>,
    height: u32,
    prices: Prices,
    rng: &mut Rng,
    stop: &Stop,
) -> Option<Walk<'a>> {
    let order = task.skeleton.breadth_first(rng.usize(task.skeleton.vertices())).order;
    let mut walk = Walk::new(Board::empty(task, height, FAULT), prices, rng.u64(..));
    order.into_iter().all(|v| walk.place(v, None) && !walk.is_due(stop)).then_some(walk)
}
