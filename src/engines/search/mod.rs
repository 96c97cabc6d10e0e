//! A local search for drawings of any class, style and flow. It proves nothing.
//! `docs/search.md` explains the method.

mod board;
mod gap;
mod pinned;
mod placing;
mod polish;
mod routing;
mod start;
mod tally;
mod walk;

pub(crate) use polish::polish;

use fastrand::Rng;

use super::{Task, greedy};
use crate::knob;
use crate::model::{Layout, Stop};
use routing::Prices;
use walk::Walk;

/// The price of one fault, which sets the scale of all prices and temperatures.
const FAULT: u32 = 1000;
/// A move takes time in proportion to the vertices and bends, so beyond this many the search is of no use.
const SIZE_LIMIT: usize = 300_000;

pub(crate) fn can_handle(layout: &Layout) -> bool {
    layout.size() <= SIZE_LIMIT
}

/// Looks for a drawing with no misfit on a given number of layers, in rounds that start hot and cool down.
pub(crate) struct Annealer<'a> {
    walk: Walk<'a>,
    steps_in_round: u64,
    steps_taken: u64,
    rounds: u32,
    /// The least number of faults and misfits so far.
    record: u64,
}

impl<'a> Annealer<'a> {
    /// Starts from `layout`, which may have misfits and any height. `None` if time runs out, or pins need more layers.
    pub fn new(task: Task<'a>, layout: &Layout, height: u32, rng: &mut Rng, stop: &Stop) -> Option<Self> {
        let prices = Prices {
            crossing: knob!("CROSS", 100.0) as u32,
            bend: knob!("BEND", 10.0) as u32,
            misfit: knob!("MISFIT", 2500.0) as u32,
        };
        let walk = if task.pins.is_some() {
            let layout = greedy::pinned(task, Some(height), stop)?;
            start::from_layout(task, &layout, layout.height().max(height), prices, rng, stop)?
        } else if layout.misfit_count() > 0
            && layout.layer.len() < knob!("FRESH", 500.0) as usize
            && !task.skeleton.has_downward_links()
        {
            start::from_nothing(task, height, prices, rng, stop)?
        } else {
            start::from_layout(task, layout, height, prices, rng, stop)?
        };
        let steps_in_round = knob!("ROUND", 20.0) as u64 * task.skeleton.vertex_count() as u64;
        Some(Self { walk, steps_in_round, steps_taken: 0, rounds: 0, record: u64::MAX })
    }

    pub fn height(&self) -> u32 {
        self.walk.board.height()
    }

    pub fn rounds(&self) -> u32 {
        self.rounds
    }

    /// Works until the clock shows `until`, or no misfit is left. Returns a layout if it may be the best so far.
    pub fn advance(&mut self, until: u64, stop: &Stop) -> Option<Layout> {
        let (hot, cold) = (knob!("HOT", 250.0), knob!("COLD", 100.0));
        let (mut best, is_small) = (None, self.walk.board.size() < 2000);
        loop {
            let is_last = self.steps_taken % 8 == 0 && (self.walk.is_due(stop) || stop.now() >= until);
            let board = &self.walk.board;
            let trouble = board.tally.faults + board.misfits.len() as u64;
            if trouble == 0 || trouble < self.record && (is_last || is_small && self.rounds > 0) {
                (self.record, best) = (trouble, Some(board.layout()));
            }
            if trouble == 0 || is_last {
                return best.map(|layout| self.walk.board.task.compacted(layout));
            }
            let heat = if self.rounds == 0 { knob!("FIRST", 100.0) } else { hot };
            self.walk.step(heat + (cold - heat) * self.steps_taken as f32 / self.steps_in_round as f32);
            self.steps_taken += 1;
            let every = knob!("BREAK", 0.0) as u64;
            if every > 0 && self.steps_taken % every == 0 {
                let tally = &mut self.walk.board.tally;
                for i in 0..tally.faulty.len() {
                    let l = tally.faulty[i];
                    tally.set_weight(l, tally.obstacles[l as usize].weight + knob!("BUMP", 100.0) as u32);
                }
                if self.steps_taken % (every * 10) == 0 {
                    for l in 0..tally.obstacles.len() {
                        let w = tally.obstacles[l].weight;
                        tally.set_weight(l as u32, FAULT + ((w - FAULT) as f32 * knob!("DECAY", 0.8)) as u32);
                    }
                }
            }
            if self.steps_taken >= self.steps_in_round {
                (self.steps_taken, self.rounds) = (0, self.rounds + 1);
                self.steps_in_round = (self.steps_in_round as f32 * knob!("LONGER", 1.3)) as u64;
            }
        }
    }
}
