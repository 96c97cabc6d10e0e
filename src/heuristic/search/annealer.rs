//! One run of the search, from hot to cold.

use fastrand::Rng;

use super::start;
use super::strictness::{CREEPING, Heats, Recipe, Strictness};
use super::walk::Walk;
use crate::heuristic::greedy;
use crate::instance::window::outside_two_core;
use crate::instance::{Arrangement, Stop, Task};
use crate::tuning::sizes::MOST_VERTICES_FOR_MELTING;

/// One attempt in so many mends the best arrangement, and all of them are equally long.
const ROUND: u32 = 3;
/// What it takes to copy a vertex or a bend into an arrangement.
const TICKS_PER_ITEM: u64 = 50;

/// What one attempt is to do.
#[derive(Clone, Copy)]
pub(crate) struct Trial {
    pub height: u32,
    pub strictness: Strictness,
    /// How many attempts came before it.
    pub attempt: u32,
}

/// Looks for a drawing with no misfit on a given number of layers, while it cools down once.
pub(crate) struct Annealer<'a> {
    walk: Walk<'a>,
    recipe: &'static Recipe,
    heats: Heats,
    steps: u64,
    steps_taken: u64,
    /// The vertices of the trees that wait until the 2-core is drawn. The last is placed first.
    aside: Vec<usize>,
}

impl<'a> Annealer<'a> {
    /// Starts from `arrangement`, which may have misfits and any height. The first attempt only mends it. Later ones melt
    /// it, and last as long as Luby's sequence says, since many short runs beat a long one.
    /// `None` if time runs out, or pins need more layers.
    pub fn new(
        task: Task<'a>,
        arrangement: &Arrangement,
        trial: Trial,
        rng: &mut Rng,
        stop: &Stop,
    ) -> Option<Self> {
        let (Trial { height, strictness, attempt }, vertices) = (trial, task.skeleton.vertex_count());
        let is_large = vertices > MOST_VERTICES_FOR_MELTING;
        let melts = !is_large && !attempt.is_multiple_of(ROUND);
        let is_strict = !is_large && strictness == Strictness::Strict;
        let recipe = if is_large { &CREEPING } else { strictness.recipe() };
        let (prices, mut aside) = (recipe.prices, Vec::new());
        let mut walk = if task.has_pinned_layers() {
            let arrangement = greedy::pinned(task, Some(height), stop)?;
            start::from_arrangement(task, &arrangement, arrangement.height().max(height), prices, rng, stop)?
        } else if !task.skeleton.has_downward_links()
            && (melts || !is_large && attempt == 0 && arrangement.misfit_count() > 0)
        {
            if is_strict && task.pins.is_none() && task.skeleton.links().len() >= vertices {
                aside = outside_two_core(task.skeleton);
            }
            start::from_nothing(task, height, &aside, prices, rng, stop)?
        } else {
            start::from_arrangement(task, arrangement, height, prices, rng, stop)?
        };
        // A strict attempt aims at no misfit at all, and gets there sooner if links may point up on the way.
        if !is_strict && arrangement.misfit_count() > 0 {
            walk.keep_flow();
        }
        walk.habits = recipe.habits;
        let heats = if melts { recipe.melting } else { recipe.mending };
        let steps = vertices as u64
            * if attempt == 0 { recipe.first_steps } else { recipe.steps * luby(attempt.div_ceil(ROUND)) };
        Some(Self { walk, recipe, heats, steps, steps_taken: 0, aside })
    }

    pub fn is_cold(&self) -> bool {
        self.steps_taken >= self.steps
    }

    /// Works until the clock shows `until`, or it is cold, or no misfit is left. Returns the arrangement that it has then,
    /// unless trees are still set aside.
    pub fn advance(&mut self, until: u64, stop: &Stop) -> Option<Arrangement> {
        while !self.is_cold() {
            if self.walk.board.tally.faults > 0 || !self.walk.board.misfits.is_empty() {
                self.recipe.step(&mut self.walk, self.heats, self.steps_taken, self.steps);
                self.steps_taken += 1;
            } else if self.aside.is_empty() {
                break;
            } else {
                while let Some(vertex) = self.aside.pop() {
                    self.walk.place(vertex, None);
                }
                (self.heats, self.steps_taken) = (self.recipe.mending, 0);
            }
            if self.walk.is_due(stop) || stop.now() >= until {
                break;
            }
        }
        let board = &self.walk.board;
        stop.spend(TICKS_PER_ITEM * board.size() as u64);
        self.aside.is_empty().then(|| board.task.compacted(board.arrangement()))
    }
}

/// 1, 1, 2, 1, 1, 2, 4, ..., for an index from 1.
fn luby(mut index: u32) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    u64::from(index).div_ceil(2)
}
