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

/// A larger graph would not cool down in good time, so it is never melted.
pub(crate) const MELTING_LIMIT: usize = 400;

/// Looks for a drawing with no misfit on a given number of layers, while it cools down once.
pub(crate) struct Annealer<'a> {
    walk: Walk<'a>,
    first_heat: f32,
    last_heat: f32,
    steps: u64,
    steps_taken: u64,
}

impl<'a> Annealer<'a> {
    /// Starts from `layout`, which may have misfits and any height. The first attempt only mends it. Later ones melt
    /// it, and last as long as Luby's sequence says, since many short runs beat a long one.
    /// `None` if time runs out, or pins need more layers.
    pub fn new(
        task: Task<'a>,
        layout: &Layout,
        height: u32,
        attempt: u32,
        rng: &mut Rng,
        stop: &Stop,
    ) -> Option<Self> {
        let vertices = task.skeleton.vertex_count();
        let is_large = vertices > MELTING_LIMIT;
        let melts = !is_large && !attempt.is_multiple_of(4);
        // Faults are easier to work off than misfits, but a large graph will keep some, and each then costs a misfit.
        let prices = Prices {
            crossing: FAULT / 20,
            bend: FAULT / 250,
            misfit: if is_large { FAULT + FAULT / 5 } else { 4 * FAULT },
        };
        let walk = if task.pins.is_some() {
            let layout = greedy::pinned(task, Some(height), stop)?;
            start::from_layout(task, &layout, layout.height().max(height), prices, rng, stop)?
        } else if !task.skeleton.has_downward_links()
            && (melts || !is_large && attempt == 0 && layout.misfit_count() > 0)
        {
            start::from_nothing(task, height, prices, rng, stop)?
        } else {
            start::from_layout(task, layout, height, prices, rng, stop)?
        };
        let [first_heat, last_heat] = if melts {
            [1.0, 0.3]
        } else if is_large {
            [0.12, 0.08]
        } else {
            [0.4, 0.2]
        }
        .map(|share| share * FAULT as f32);
        let steps = vertices as u64 * if attempt == 0 { 8 } else { 25 * luby(attempt.div_ceil(4)) };
        Some(Self { walk, first_heat, last_heat, steps, steps_taken: 0 })
    }

    pub fn is_cold(&self) -> bool {
        self.steps_taken >= self.steps
    }

    /// Works until the clock shows `until`, or it is cold, or no misfit is left. Returns the layout that it has then.
    pub fn advance(&mut self, until: u64, stop: &Stop) -> Layout {
        while !self.is_cold() && (self.walk.board.tally.faults > 0 || !self.walk.board.misfits.is_empty()) {
            let share = self.steps_taken as f32 / self.steps as f32;
            self.walk.step(self.first_heat + (self.last_heat - self.first_heat) * share);
            self.steps_taken += 1;
            if self.walk.is_due(stop) || stop.now() >= until {
                break;
            }
        }
        stop.spend(50 * self.walk.board.size() as u64);
        self.walk.board.task.compacted(self.walk.board.layout())
    }
}

/// 1, 1, 2, 1, 1, 2, 4, ..., for an index from 1.
fn luby(mut index: u32) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    u64::from(index).div_ceil(2)
}
