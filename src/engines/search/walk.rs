//! Simulated annealing: lift a few connected vertices, put each back in a cheap slot, and keep or undo the change.

use fastrand::Rng;

use super::board::{Board, Placement};
use super::placing::{EFFORT_LIMIT, Placer, Terms};
use super::routing::Prices;
use crate::model::Stop;

/// What one of the router's steps costs, with its share of all else.
const TICKS_PER_STEP: u64 = 15;
/// About how many vertices and bends lie between a vertex and the farthest layer that it may move to.
const WINDOW: u64 = 300;

#[derive(Clone)]
pub(super) struct Walk<'a> {
    pub board: Board<'a>,
    pub rng: Rng,
    pub prices: Prices,
    placer: Placer,
    /// The vertices of the current move.
    party: Vec<usize>,
    old: Vec<Placement>,
    new: Placement,
}

impl<'a> Walk<'a> {
    pub fn new(board: Board<'a>, prices: Prices, seed: u64) -> Self {
        let (placer, party, old, new) = Default::default();
        Self { board, rng: Rng::with_seed(seed), prices, placer, party, old, new }
    }

    /// Reports the work since the last call to the clock, and says whether to stop.
    pub fn is_due(&mut self, stop: &Stop) -> bool {
        stop.spend(TICKS_PER_STEP * std::mem::take(&mut self.placer.router.work));
        stop.is_due()
    }

    pub fn energy(&self) -> u64 {
        let Self { board, prices, .. } = self;
        board.tally.faults * u64::from(board.tally.weight)
            + board.tally.crossings * u64::from(prices.crossing)
            + board.rise_count * u64::from(prices.rise)
            + board.bend_count * u64::from(prices.bend)
            + board.misfits.len() as u64 * u64::from(prices.misfit)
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

    fn place_within(&mut self, vertex: usize, terms: Terms) -> bool {
        let is_found = self.placer.choose(&mut self.board, vertex, terms, &mut self.rng, &mut self.new);
        if is_found {
            self.board.put(&self.new);
        }
        is_found
    }

    fn heat(&mut self, temperature: f32) -> u32 {
        (-temperature * (1.0 - self.rng.f32()).ln()) as u32
    }

    pub fn step(&mut self, temperature: f32) {
        let ceiling = self.energy() + u64::from(self.heat(temperature));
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
        if placed < self.party.len() || self.energy() > ceiling {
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
        if troubles == 0 || rng.f32() >= if self.board.layer.len() > super::MELTING_LIMIT { 0.8 } else { 0.3 }
        {
            return rng.usize(..self.board.layer.len());
        }
        let trouble = rng.usize(..troubles);
        let link =
            *tally.faulty.get(trouble).unwrap_or_else(|| &self.board.misfits[trouble - tally.faulty.len()]);
        let crossings = tally.crossings_of(link);
        let link = crossings.get(rng.usize(..=crossings.len())).map_or(link, |&(other, _)| other);
        self.board.task.skeleton.links()[link as usize].ends()[usize::from(rng.bool())]
    }

    /// Leaves would hold their neighbour back, so they often come along; so do vertices pinned to its layer.
    fn gather(&mut self) {
        let (skeleton, first) = (self.board.task.skeleton, self.pick());
        let Self { party, rng, board, .. } = self;
        party.clear();
        party.push(first);
        while rng.f32() < 0.8 {
            let member = party[rng.usize(..party.len())];
            let next = skeleton.neighbours(member).nth(rng.usize(..skeleton.degree(member).max(1)));
            party.extend(next.filter(|next| !party.contains(next)));
        }
        if rng.f32() < 0.6 {
            for at in 0..party.len() {
                for leaf in
                    skeleton.neighbours(party[at]).filter(|&other| skeleton.degree(other) == 1).take(8)
                {
                    if !party.contains(&leaf) {
                        party.push(leaf);
                    }
                }
            }
        }
        if let Some(pins) = board.task.pins {
            super::pinned::widen(board, pins, party, rng);
        }
    }
}
