//! One attempt of the local search: simulated annealing on a fixed number of layers, from hot to cold.

use fastrand::Rng;

use super::schedule::{DOWNHILL, Schedule, Strictness, Temperatures};
use super::start;
use super::walk::Walk;
use crate::heuristic::greedy;
use crate::instance::window::outside_two_core;
use crate::instance::{Arrangement, Stop, Task};
use crate::tuning::sizes::MOST_VERTICES_FOR_MELTING;

/// Attempts come in rounds of this many, all equally long. The first of a round mends the best arrangement.
const ROUND: u32 = 3;
/// The work of copying a vertex or a bend into an arrangement.
const TICKS_PER_ITEM: u64 = 50;

/// What one attempt is to do.
#[derive(Clone, Copy)]
pub(crate) struct Attempt {
    pub height: u32,
    pub strictness: Strictness,
    /// How many attempts came before it.
    pub number: u32,
}

/// Looks for a drawing with no misfit on a given number of layers, while it cools down once.
pub(crate) struct Annealer<'a> {
    walk: Walk<'a>,
    schedule: &'static Schedule,
    temperatures: Temperatures,
    steps: u64,
    steps_taken: u64,
    /// The vertices of the trees that wait until the 2-core is drawn. The last is placed first.
    aside: Vec<usize>,
}

impl<'a> Annealer<'a> {
    /// Starts from `arrangement`, which may have misfits and any height. An attempt either *mends* it, at a low
    /// temperature, or *melts* it and so forgets it. Their lengths follow Luby's sequence, since many short attempts
    /// beat a long one. Returns `None` if time runs out, or pins need more layers.
    pub fn new(
        task: Task<'a>,
        arrangement: &Arrangement,
        attempt: Attempt,
        rng: &mut Rng,
        stop: &Stop,
    ) -> Option<Self> {
        let (Attempt { height, strictness, number }, vertices) = (attempt, task.skeleton.vertex_count());
        let is_large = vertices > MOST_VERTICES_FOR_MELTING;
        let melts = !is_large && !number.is_multiple_of(ROUND);
        let is_strict = !is_large && strictness == Strictness::Strict;
        let schedule = if is_large { &DOWNHILL } else { strictness.schedule() };
        let (prices, mut aside) = (schedule.prices, Vec::new());
        let mut walk = if task.has_pinned_layers() {
            let arrangement = greedy::pinned(task, Some(height), stop)?;
            start::from_arrangement(task, &arrangement, arrangement.height().max(height), prices, rng, stop)?
        } else if !task.skeleton.has_downward_links()
            && (melts || !is_large && number == 0 && arrangement.misfit_count() > 0)
        {
            if is_strict && task.pins.is_none() && task.skeleton.links().len() >= vertices {
                aside = outside_two_core(task.skeleton);
            }
            start::from_nothing(task, height, &aside, prices, rng, stop)?
        } else {
            start::from_arrangement(task, arrangement, height, prices, rng, stop)?
        };
        // A strict attempt aims at no misfit at all, and gets there sooner if links may point up meanwhile.
        if !is_strict && arrangement.misfit_count() > 0 {
            walk.keep_flow();
        }
        walk.chances = schedule.chances;
        let temperatures = if melts { schedule.melting } else { schedule.mending };
        let steps = vertices as u64
            * if number == 0 { schedule.first_steps } else { schedule.steps * luby(number.div_ceil(ROUND)) };
        Some(Self { walk, schedule, temperatures, steps, steps_taken: 0, aside })
    }

    pub fn is_cold(&self) -> bool {
        self.steps_taken >= self.steps
    }

    /// Works until the clock shows `until`, or it is cold, or no misfit is left. Returns the arrangement that it has
    /// then, or `None` while trees are still set aside.
    pub fn advance(&mut self, until: u64, stop: &Stop) -> Option<Arrangement> {
        while !self.is_cold() {
            if self.walk.state.counts.faults > 0 || !self.walk.state.misfits.is_empty() {
                self.schedule.step(&mut self.walk, self.temperatures, self.steps_taken, self.steps);
                self.steps_taken += 1;
            } else if self.aside.is_empty() {
                break;
            } else {
                while let Some(vertex) = self.aside.pop() {
                    self.walk.place(vertex, None);
                }
                (self.temperatures, self.steps_taken) = (self.schedule.mending, 0);
            }
            if self.walk.is_due(stop) || stop.now() >= until {
                break;
            }
        }
        let state = &self.walk.state;
        stop.spend(TICKS_PER_ITEM * state.size() as u64);
        self.aside.is_empty().then(|| state.task.compacted(state.arrangement()))
    }
}

/// Returns a term of Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., for an index from 1.
fn luby(mut index: u32) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    u64::from(index).div_ceil(2)
}
