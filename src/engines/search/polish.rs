//! The second aims: fewer misfits, then fewer crossings, then fewer bends.

use fastrand::Rng;

use super::board::Board;
use super::routing::Prices;
use super::{FAULT, start};
use crate::engines::Task;
use crate::knob;
use crate::model::{Layout, Stop};

fn mess(board: &Board<'_>) -> (usize, u64, u64) {
    (board.misfits.len(), board.tally.crossings, board.bend_count)
}

/// The tidiest layout on at most `height` layers that is found from `layout` in about `work` ticks.
/// `None` if time runs out at once. With pins, the layout must have that height.
pub(crate) fn polish(
    task: Task<'_>,
    layout: &Layout,
    height: u32,
    work: u64,
    rng: &mut Rng,
    stop: &Stop,
) -> Option<Layout> {
    let prices = Prices {
        crossing: knob!("PCROSS", 300.0) as u32,
        bend: knob!("PBEND", 15.0) as u32,
        misfit: knob!("PMISFIT", 2500.0) as u32,
    };
    let mut walk = start::from_layout(task, layout, height, prices, rng, stop)?;
    let is_small = walk.board.size() < 2000;
    let mut best = (walk.board.tally.faults == 0).then(|| (mess(&walk.board), walk.board.clone()));
    // The first stage may pass through faults; the second goes back to the best, and only descends.
    let hot = if is_small { knob!("PHOT", 150.0) } else { 0.0 };
    for (heat, share, weight) in
        [(hot, work - work / 4, FAULT), (prices.bend as f32 / 2.0, work / 4, 10 * FAULT)]
    {
        let (begin, weight) = (stop.now(), if is_small { weight } else { 10 * FAULT });
        best.iter().for_each(|(_, board)| walk.board.clone_from(board));
        (0..task.skeleton.links().len() as u32).for_each(|link| walk.board.tally.set_weight(link, weight));
        let mut is_over = false;
        while !is_over {
            let left = 1.0 - (stop.now() - begin) as f32 / share.max(1) as f32;
            walk.step(heat * left);
            is_over = walk.is_due(stop) || left <= 0.0 || walk.energy() == 0;
            let is_better = best.as_ref().is_none_or(|(record, _)| mess(&walk.board) < *record);
            if is_better && walk.board.tally.faults == 0 && (is_small || is_over) {
                best = Some((mess(&walk.board), walk.board.clone()));
            }
        }
    }
    Some(task.compacted(best.map_or(walk.board, |(_, board)| board).layout()))
}
