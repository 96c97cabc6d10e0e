//! Simulated annealing: lift a few connected vertices, put each back in a cheap slot, and keep or undo the change.

use fastrand::Rng;

use super::board::{Board, Placement};
use super::placing::{EFFORT_LIMIT, Placer, Terms};
use super::routing::Prices;
use super::scale::FAULT;
use crate::instance::{Drops, Stop};
use crate::tuning::sizes::MOST_VERTICES_FOR_MELTING;

/// What one of the router's steps costs, with its share of all else.
const TICKS_PER_STEP: u64 = 15;
/// About how many vertices and bends lie between a vertex and the farthest layer that it may move to.
const WINDOW: u64 = 300;
/// A move takes no more leaves of one vertex along; a star's would make it too slow.
const LEAVES_TAKEN: usize = 8;
/// Each press adds this much stress to the faulty links, and takes one part in so many off all. So a fault that stays
/// comes to cost nine times as much. Under more stress the drawing falls apart.
const STRESS_RISE: u32 = FAULT * 2 / 3;
const STRESS_RELIEF: u32 = 12;
/// The steps between two presses. A larger graph has more faults, and each should have had its turn.
const LEAST_STEPS_PER_PRESS: u64 = 12;
const VERTICES_PER_STEP: u64 = 7;

/// How moves are chosen.
#[derive(Clone, Copy)]
pub(super) struct Habits {
    /// The share of moves that start at a fault. The others stir the drawing.
    pub focus: f32,
    /// The chance that a move takes one more vertex along. One vertex alone seldom gets past its neighbours.
    pub growth: f32,
    /// The share of moves that take leaves along.
    pub with_leaves: f32,
}

impl Habits {
    pub const USUAL: Self = Self { focus: 0.3, growth: 0.8, with_leaves: 0.6 };
    /// A large drawing has little time for stirring.
    pub const LARGE: Self = Self { focus: 0.8, ..Self::USUAL };
}

#[derive(Clone)]
pub(super) struct Walk<'a> {
    pub board: Board<'a>,
    pub rng: Rng,
    pub prices: Prices,
    pub habits: Habits,
    /// If these are set, no move breaks them, not even for a misfit.
    drops: Option<Drops>,
    placer: Placer,
    /// The vertices of the current move.
    party: Vec<usize>,
    old: Vec<Placement>,
    new: Placement,
}

impl<'a> Walk<'a> {
    pub fn new(board: Board<'a>, prices: Prices, seed: u64) -> Self {
        let (placer, party, old, new) = Default::default();
        let habits =
            if board.layer.len() > MOST_VERTICES_FOR_MELTING { Habits::LARGE } else { Habits::USUAL };
        Self { board, rng: Rng::with_seed(seed), prices, habits, drops: None, placer, party, old, new }
    }

    /// Forbids all moves that would break the flow further. Every vertex must be on the board.
    ///
    /// A walk that will leave misfits needs this, since a misfit costs the same whichever way it points.
    pub fn keep_flow(&mut self) {
        let Board { task, layer, .. } = &self.board;
        self.drops = task.skeleton.has_downward_links().then(|| Drops::kept_by(*task, layer));
    }

    /// Reports the work since the last call to the clock, and says whether to stop.
    pub fn is_due(&mut self, stop: &Stop) -> bool {
        stop.spend(TICKS_PER_STEP * std::mem::take(&mut self.placer.router.work));
        stop.is_due()
    }

    pub fn energy(&self) -> u64 {
        let Self { board, prices, .. } = self;
        board.tally.faults * u64::from(board.tally.weight)
            + board.tally.stress
            + board.tally.crossings * u64::from(prices.crossing)
            + board.rise_count * u64::from(prices.rise)
            + board.bend_count * u64::from(prices.bend)
            + board.misfits.len() as u64 * u64::from(prices.misfit)
    }

    /// The price of the [clutter](super::boxes::clutter), which is not part of the energy as it needs a whole board.
    pub fn clutter(&mut self) -> u64 {
        let Some(pins) = self.board.task.pins.filter(|_| self.prices.clutter > 0) else { return 0 };
        self.placer.router.work += self.board.layer.len() as u64 / 2;
        u64::from(self.prices.clutter) * super::boxes::clutter(&self.board, &pins.nesting)
    }

    /// Puts a lifted vertex where it is cheapest. Only pins can make that fail.
    pub fn place(&mut self, vertex: usize, near: Option<u32>) -> bool {
        let layers = near.map_or([0, self.board.height() - 1], |layer| self.window(layer));
        self.place_within(vertex, Terms { prices: self.prices, budget: u64::MAX, layers })
    }

    /// The layers to which a vertex may move from this one. On a large board a far move is slow, and seldom helps.
    fn window(&self, layer: u32) -> [u32; 2] {
        let height = self.board.height();
        let reach =
            (u64::from(height) * WINDOW / self.board.size() as u64).clamp(2, height.max(2).into()) as u32;
        [layer.saturating_sub(reach), (layer + reach).min(height - 1)]
    }

    fn place_within(&mut self, vertex: usize, mut terms: Terms) -> bool {
        if let Some(drops) = &self.drops {
            let (board, [first, last]) = (&self.board, terms.layers);
            let is_placed = |&(neighbour, _): &(usize, u32)| board.has(neighbour);
            let sources = drops.entering(board.task.skeleton, vertex).filter(is_placed);
            let first = sources.map(|(source, drop)| board.layer[source] + drop).fold(first, u32::max);
            let targets = drops.leaving(board.task.skeleton, vertex).filter(is_placed);
            let end = targets.map(|(target, drop)| board.layer[target] + 1 - drop).fold(last + 1, u32::min);
            if first >= end {
                return false;
            }
            terms.layers = [first, end - 1];
        }
        let is_found = self.placer.choose(&mut self.board, vertex, terms, &mut self.rng, &mut self.new);
        if is_found {
            self.board.put(&self.new);
        }
        is_found
    }

    fn heat(&mut self, temperature: f32) -> u32 {
        (-temperature * (1.0 - self.rng.f32()).ln()) as u32
    }

    /// Every few steps, makes the faults that are left dearer.
    pub fn press(&mut self, step: u64) {
        if step.is_multiple_of(LEAST_STEPS_PER_PRESS.max(self.board.movable() as u64 / VERTICES_PER_STEP)) {
            self.board.tally.press(STRESS_RISE, STRESS_RELIEF);
        }
    }

    pub fn step(&mut self, temperature: f32) {
        let ceiling = self.energy() + self.clutter() + u64::from(self.heat(temperature));
        self.gather();
        self.placer.router.work += 20;
        let links: usize = self.party.iter().map(|&vertex| self.board.task.skeleton.degree(vertex)).sum();
        if links * self.board.size() > EFFORT_LIMIT {
            return;
        }
        let layers = self.window(self.board.layer[self.party[0]]);
        if self.old.len() < self.party.len() {
            self.old.resize_with(self.party.len(), Placement::default);
        }
        for (&vertex, old) in self.party.iter().zip(&mut self.old) {
            self.board.lift(vertex, old);
        }
        let mut placed = 0;
        while placed < self.party.len() && self.energy() <= ceiling {
            self.bring_forward(placed);
            // The margin covers the noise in the tolls.
            let budget = ceiling - self.energy() + u64::from(self.prices.crossing / 2);
            let terms = Terms { prices: self.prices, budget, layers };
            if !self.place_within(self.party[placed], terms) {
                break;
            }
            placed += 1;
        }
        if placed < self.party.len() || self.energy() + self.clutter() > ceiling {
            self.party[..placed].iter().for_each(|&vertex| self.board.lift(vertex, &mut self.new));
            self.old[..self.party.len()].iter().rev().for_each(|old| self.board.put(old));
        }
    }

    /// The vertex with the most neighbours on the board has the least choice, so it goes next.
    fn bring_forward(&mut self, place: usize) {
        let (board, skeleton) = (&self.board, self.board.task.skeleton);
        let urgency = |&at: &usize| {
            let vertex = self.party[at];
            (
                skeleton.neighbours(vertex).filter(|&other| board.has(other)).count(),
                skeleton.degree(vertex) > 1,
            )
        };
        if place + 1 < self.party.len() {
            let next = (place..self.party.len()).max_by_key(urgency).unwrap_or(place);
            self.party.swap(place, next);
        }
    }

    /// A vertex, often one at a fault.
    fn pick(&mut self) -> usize {
        let (tally, rng) = (&self.board.tally, &mut self.rng);
        let troubles = tally.faulty.len() + self.board.misfits.len();
        if troubles == 0 || rng.f32() >= self.habits.focus {
            return rng.usize(..self.board.movable());
        }
        let trouble = rng.usize(..troubles);
        let link =
            *tally.faulty.get(trouble).unwrap_or_else(|| &self.board.misfits[trouble - tally.faulty.len()]);
        let crossings = tally.crossings_of(link);
        let link = crossings.get(rng.usize(..=crossings.len())).map_or(link, |&(other, _)| other);
        let end = self.board.task.skeleton.links()[link as usize].ends()[usize::from(rng.bool())];
        if end < self.board.movable() { end } else { rng.usize(..self.board.movable()) }
    }

    /// Leaves would hold their neighbour back, so they often come along; so do vertices pinned to its layer.
    fn gather(&mut self) {
        let (skeleton, mut first) = (self.board.task.skeleton, self.pick());
        while !self.board.has(first) {
            first = self.pick();
        }
        let Self { party, rng, board, habits, .. } = self;
        party.clear();
        party.push(first);
        while rng.f32() < habits.growth {
            let member = party[rng.usize(..party.len())];
            let next = skeleton.neighbours(member).nth(rng.usize(..skeleton.degree(member).max(1)));
            party.extend(next.filter(|next| !party.contains(next) && board.has(*next)));
        }
        if rng.f32() < habits.with_leaves {
            for at in 0..party.len() {
                for leaf in skeleton
                    .neighbours(party[at])
                    .filter(|&other| skeleton.degree(other) == 1 && board.has(other))
                    .take(LEAVES_TAKEN)
                {
                    if !party.contains(&leaf) {
                        party.push(leaf);
                    }
                }
            }
        }
        party.retain(|&vertex| vertex < board.movable());
        if let Some(pins) = board.task.pins {
            super::pinned::widen(board, pins, party, rng);
            super::boxes::widen(&pins.nesting, party, rng);
        }
    }
}
