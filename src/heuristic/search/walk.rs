//! Simulated annealing: lift a few connected vertices, put each back in a cheap slot, and keep or undo the change.

use fastrand::Rng;

use super::routing::Prices;
use super::scale::FAULT;
use super::slots::{EFFORT_LIMIT, SlotFinder, SlotLimits};
use super::state::{Insertion, SearchState};
use crate::instance::{Drops, Stop};
use crate::tuning::sizes::MOST_VERTICES_FOR_MELTING;

/// The work of one step of the router, with its share of all else in a move.
const TICKS_PER_STEP: u64 = 15;
/// About how many vertices and bends lie between a vertex and the farthest layer that it may move to.
const MOVE_REACH: u64 = 300;
/// The most leaves of one vertex that a move takes along. All those of a star would make it too slow.
const LEAVES_TAKEN: usize = 8;
/// From time to time each faulty link gains this much *stress*, a surcharge on its faults, and all links lose one part
/// in `STRESS_RELIEF`. So a fault that stays comes to cost nine times as much. Under more stress the drawing falls
/// apart.
const STRESS_RISE: u32 = FAULT * 2 / 3;
const STRESS_RELIEF: u32 = 12;
/// The steps between two rises of stress. A larger graph has more faults, and each should have had its turn.
const LEAST_STEPS_PER_RISE: u64 = 12;
const VERTICES_PER_STEP: u64 = 7;

/// How moves are chosen.
#[derive(Clone, Copy)]
pub(super) struct MoveChances {
    /// The share of moves that start at a fault. The others start anywhere.
    pub focus: f32,
    /// The chance that a move takes one more vertex along. One vertex alone seldom gets past its neighbours.
    pub growth: f32,
    /// The share of moves that take leaves along.
    pub with_leaves: f32,
}

impl MoveChances {
    pub const USUAL: Self = Self { focus: 0.3, growth: 0.8, with_leaves: 0.6 };
    /// A large drawing has little time for moves away from its faults.
    pub const LARGE: Self = Self { focus: 0.8, ..Self::USUAL };
}

#[derive(Clone)]
pub(super) struct Walk<'a> {
    pub state: SearchState<'a>,
    pub rng: Rng,
    pub prices: Prices,
    pub chances: MoveChances,
    /// If set, the layers that each downward link must descend. No move breaks that, not even for a misfit.
    drops: Option<Drops>,
    finder: SlotFinder,
    /// The vertices of the current move.
    moved_vertices: Vec<usize>,
    old: Vec<Insertion>,
    new: Insertion,
}

impl<'a> Walk<'a> {
    pub fn new(state: SearchState<'a>, prices: Prices, seed: u64) -> Self {
        let (finder, moved_vertices, old, new) = Default::default();
        let chances = if state.layer.len() > MOST_VERTICES_FOR_MELTING {
            MoveChances::LARGE
        } else {
            MoveChances::USUAL
        };
        Self {
            state,
            rng: Rng::with_seed(seed),
            prices,
            chances,
            drops: None,
            finder,
            moved_vertices,
            old,
            new,
        }
    }

    /// Forbids all moves that would break the flow further. Every vertex must be placed.
    ///
    /// A walk that will leave misfits needs this, since a misfit costs the same whichever way it points.
    pub fn keep_flow(&mut self) {
        let SearchState { task, layer, .. } = &self.state;
        self.drops = task.skeleton.has_downward_links().then(|| Drops::kept_by(*task, layer));
    }

    /// Reports the work since the last call to the clock, and says whether to stop.
    pub fn is_due(&mut self, stop: &Stop) -> bool {
        stop.spend(TICKS_PER_STEP * std::mem::take(&mut self.finder.router.work));
        stop.is_due()
    }

    pub fn energy(&self) -> u64 {
        let Self { state, prices, .. } = self;
        state.counts.faults * u64::from(state.counts.weight)
            + state.counts.stress
            + state.counts.crossings * u64::from(prices.crossing)
            + state.rise_count * u64::from(prices.rise)
            + state.bend_count * u64::from(prices.bend)
            + state.misfits.len() as u64 * u64::from(prices.misfit)
    }

    /// The price of the [clutter](super::clusters::clutter). It is no part of the energy, as it needs every vertex
    /// placed.
    pub fn clutter(&mut self) -> u64 {
        let Some(pins) = self.state.task.pins.filter(|_| self.prices.clutter > 0) else { return 0 };
        self.finder.router.work += self.state.layer.len() as u64 / 2;
        u64::from(self.prices.clutter) * super::clusters::clutter(&self.state, &pins.nesting)
    }

    /// Puts a lifted vertex where it is cheapest. Only pins can make that fail.
    pub fn place(&mut self, vertex: usize, near: Option<u32>) -> bool {
        let layers = near.map_or([0, self.state.height() - 1], |layer| self.layers_near(layer));
        self.place_within(vertex, SlotLimits { prices: self.prices, budget: u64::MAX, layers })
    }

    /// The layers to which a vertex may move from this one. In a large drawing a far move is slow, and seldom helps.
    fn layers_near(&self, layer: u32) -> [u32; 2] {
        let height = self.state.height();
        let reach =
            (u64::from(height) * MOVE_REACH / self.state.size() as u64).clamp(2, height.max(2).into()) as u32;
        [layer.saturating_sub(reach), (layer + reach).min(height - 1)]
    }

    fn place_within(&mut self, vertex: usize, mut limits: SlotLimits) -> bool {
        if let Some(drops) = &self.drops {
            let (state, [first, last]) = (&self.state, limits.layers);
            let is_placed = |&(neighbour, _): &(usize, u32)| state.has(neighbour);
            let sources = drops.entering(state.task.skeleton, vertex).filter(is_placed);
            let first = sources.map(|(source, drop)| state.layer[source] + drop).fold(first, u32::max);
            let targets = drops.leaving(state.task.skeleton, vertex).filter(is_placed);
            let end = targets.map(|(target, drop)| state.layer[target] + 1 - drop).fold(last + 1, u32::min);
            if first >= end {
                return false;
            }
            limits.layers = [first, end - 1];
        }
        let is_found = self.finder.choose(&mut self.state, vertex, limits, &mut self.rng, &mut self.new);
        if is_found {
            self.state.put(&self.new);
        }
        is_found
    }

    fn random_allowance(&mut self, temperature: f32) -> u32 {
        (-temperature * (1.0 - self.rng.f32()).ln()) as u32
    }

    /// Every few steps, makes the faults that are left dearer.
    pub fn raise_stress(&mut self, step: u64) {
        if step.is_multiple_of(LEAST_STEPS_PER_RISE.max(self.state.movable() as u64 / VERTICES_PER_STEP)) {
            self.state.counts.raise_stress(STRESS_RISE, STRESS_RELIEF);
        }
    }

    pub fn step(&mut self, temperature: f32) {
        let ceiling = self.energy() + self.clutter() + u64::from(self.random_allowance(temperature));
        self.choose_moved_vertices();
        self.finder.router.work += 20;
        let links: usize =
            self.moved_vertices.iter().map(|&vertex| self.state.task.skeleton.degree(vertex)).sum();
        if links * self.state.size() > EFFORT_LIMIT {
            return;
        }
        let layers = self.layers_near(self.state.layer[self.moved_vertices[0]]);
        if self.old.len() < self.moved_vertices.len() {
            self.old.resize_with(self.moved_vertices.len(), Insertion::default);
        }
        for (&vertex, old) in self.moved_vertices.iter().zip(&mut self.old) {
            self.state.lift(vertex, old);
        }
        let mut placed = 0;
        while placed < self.moved_vertices.len() && self.energy() <= ceiling {
            self.bring_forward(placed);
            // The margin covers the noise that the router adds to the price of crossings.
            let budget = ceiling - self.energy() + u64::from(self.prices.crossing / 2);
            let limits = SlotLimits { prices: self.prices, budget, layers };
            if !self.place_within(self.moved_vertices[placed], limits) {
                break;
            }
            placed += 1;
        }
        if placed < self.moved_vertices.len() || self.energy() + self.clutter() > ceiling {
            self.moved_vertices[..placed].iter().for_each(|&vertex| self.state.lift(vertex, &mut self.new));
            self.old[..self.moved_vertices.len()].iter().rev().for_each(|old| self.state.put(old));
        }
    }

    /// Chooses the next vertex to put back: that with the most placed neighbours, since it has the least choice.
    fn bring_forward(&mut self, place: usize) {
        let (state, skeleton) = (&self.state, self.state.task.skeleton);
        let urgency = |&at: &usize| {
            let vertex = self.moved_vertices[at];
            (
                skeleton.neighbours(vertex).filter(|&other| state.has(other)).count(),
                skeleton.degree(vertex) > 1,
            )
        };
        if place + 1 < self.moved_vertices.len() {
            let next = (place..self.moved_vertices.len()).max_by_key(urgency).unwrap_or(place);
            self.moved_vertices.swap(place, next);
        }
    }

    /// Returns the vertex at which a move starts, often one at a fault.
    fn pick(&mut self) -> usize {
        let (counts, rng) = (&self.state.counts, &mut self.rng);
        let troubles = counts.faulty.len() + self.state.misfits.len();
        if troubles == 0 || rng.f32() >= self.chances.focus {
            return rng.usize(..self.state.movable());
        }
        let trouble = rng.usize(..troubles);
        let link =
            *counts.faulty.get(trouble).unwrap_or_else(|| &self.state.misfits[trouble - counts.faulty.len()]);
        let crossings = counts.crossings_of(link);
        let link = crossings.get(rng.usize(..=crossings.len())).map_or(link, |&(other, _)| other);
        let end = self.state.task.skeleton.links()[link as usize].ends()[usize::from(rng.bool())];
        if end < self.state.movable() { end } else { rng.usize(..self.state.movable()) }
    }

    /// Chooses a few connected vertices. Leaves would hold their neighbour back, so they often come along; so do
    /// vertices pinned to its layer.
    fn choose_moved_vertices(&mut self) {
        let (skeleton, mut first) = (self.state.task.skeleton, self.pick());
        while !self.state.has(first) {
            first = self.pick();
        }
        let Self { moved_vertices, rng, state, chances, .. } = self;
        moved_vertices.clear();
        moved_vertices.push(first);
        while rng.f32() < chances.growth {
            let member = moved_vertices[rng.usize(..moved_vertices.len())];
            let next = skeleton.neighbours(member).nth(rng.usize(..skeleton.degree(member).max(1)));
            moved_vertices.extend(next.filter(|next| !moved_vertices.contains(next) && state.has(*next)));
        }
        if rng.f32() < chances.with_leaves {
            for at in 0..moved_vertices.len() {
                for leaf in skeleton
                    .neighbours(moved_vertices[at])
                    .filter(|&other| skeleton.degree(other) == 1 && state.has(other))
                    .take(LEAVES_TAKEN)
                {
                    if !moved_vertices.contains(&leaf) {
                        moved_vertices.push(leaf);
                    }
                }
            }
        }
        moved_vertices.retain(|&vertex| vertex < state.movable());
        if let Some(pins) = state.task.pins {
            super::pinned::widen(state, pins, moved_vertices, rng);
            super::clusters::widen(&pins.nesting, moved_vertices, rng);
        }
    }
}
