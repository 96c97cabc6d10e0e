//! Goes through all fronts, generation by generation, until one is a whole drawing or none is left.

use fastrand::Rng;

use super::fan::PackedFan;
use super::front::{BOTTOM, Front, MIDDLE};
use super::generation::{Generation, ScanStep};
use super::lookahead::Lookahead;
use super::moves::{AddedItem, Moves};
use crate::exact::Answer;
use crate::instance::{Arrangement, Skeleton, Stop, Task};
use crate::model::Class;
use crate::pathwidth::search::TICKS_PER_STEP;
use crate::pathwidth::small::{Small, members};
use crate::tuning::capacity::THREE_LAYER_FRONT_LIMIT;

const TICKS_PER_FRONT: u64 = 350;
const TICKS_PER_MOVE: u64 = 150;
/// A front whose lookahead takes more steps is put off until the clock has been looked at.
const LOOKAHEAD_STEPS: u64 = 1_000_000;
/// The clock is looked at once for this many fronts.
const BATCH: usize = 64;
/// Stands for the step before the first.
const START: u32 = u32::MAX;

/// How many fronts of each generation are followed up. A scan that has dropped a front never says no.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Breadth {
    Best(usize),
    All,
}

pub(crate) struct Scan<'a> {
    skeleton: &'a Skeleton,
    graph: Small,
    moves: Moves,
    lookahead: Lookahead,
    breadth: Breadth,
    has_dropped: bool,
    /// The fronts of `current` before `done` have been followed up.
    current: Generation,
    done: usize,
    next: Generation,
    /// The last step of each front that was followed up. A drawing is traced back through them.
    steps: Vec<ScanStep>,
    rng: Rng,
}

impl<'a> Scan<'a> {
    pub fn can_handle(task: Task<'_>) -> bool {
        task.skeleton.vertex_count() <= PackedFan::MOST_VERTICES
            && matches!(task.class, Class::FanPlanar | Class::KPlanar(0 | 1))
            && !task.is_constrained()
    }

    pub fn new(task: Task<'a>, breadth: Breadth, seed: u64) -> Option<Self> {
        let graph = Small::of(task.skeleton).filter(|_| Self::can_handle(task))?;
        // The half-drawn links are covered by three guards and, if links may cross, one shared end for each side.
        let lookahead = Lookahead::new(&graph, if task.class == Class::PLANAR { 3 } else { 5 });
        let (mut current, next, steps): (Generation, _, _) = Default::default();
        current.add(&Front::empty(), ScanStep { before: START, item: AddedItem::default() }, || 0);
        let (moves, rng) = (Moves::new(task, graph.clone()), Rng::with_seed(seed));
        Some(Self {
            skeleton: task.skeleton,
            graph,
            moves,
            lookahead,
            breadth,
            has_dropped: false,
            current,
            done: 0,
            next,
            steps,
            rng,
        })
    }

    /// Works until the clock shows `until`. Returns `None` if there is more to do.
    pub fn advance(&mut self, until: u64, stop: &Stop) -> Option<Answer> {
        let mut front = Front::empty();
        while !stop.is_due() && stop.now() < until {
            if self.next.fronts.len() > THREE_LAYER_FRONT_LIMIT || self.lookahead.is_full() {
                return Some(Answer::Undecided);
            } else if self.done == self.current.fronts.len() {
                std::mem::swap(&mut self.current, &mut self.next);
                self.next.clear();
                self.done = 0;
                if let Breadth::Best(most) = self.breadth {
                    self.has_dropped |= self.current.thin_out(most);
                }
                if self.current.fronts.is_empty() {
                    return Some(if self.has_dropped { Answer::Undecided } else { Answer::Refuted });
                }
            }
            self.lookahead.steps = LOOKAHEAD_STEPS;
            let mut ticks = 0;
            for stored in self.done..self.current.fronts.len().min(self.done + BATCH) {
                self.current.load(&self.current.fronts[stored], &mut front);
                self.steps.push(self.current.fronts[stored].step);
                if front.placed == self.graph.all() && front.pending.is_empty() {
                    return Some(Answer::Drawn(self.arrangement()));
                }
                let Some(moves) = self.follow_up(&front) else { break };
                ticks += TICKS_PER_FRONT + TICKS_PER_MOVE * moves;
                self.done += 1;
            }
            stop.spend(ticks + TICKS_PER_STEP * (LOOKAHEAD_STEPS - self.lookahead.steps));
        }
        None
    }

    /// Stores each front that follows from `front`, to which the last step leads. Returns how many there were, or
    /// `None` if the lookahead ran out of steps.
    fn follow_up(&mut self, front: &Front) -> Option<u64> {
        let Self { graph, moves, lookahead, breadth, current, next, steps, rng, .. } = self;
        let (before, mut count) = (steps.len() as u32 - 1, 0);
        moves.for_each(front, lookahead, |after, item| {
            count += 1;
            let is_bend = item.ends[0] != item.ends[1];
            let price = || if is_bend || *breadth == Breadth::All { 0 } else { cost(graph, after, rng) };
            if is_bend { &mut *current } else { &mut *next }.add(after, ScanStep { before, item }, price);
        })?;
        Some(count)
    }

    /// Traces the last step back, and returns the arrangement that leads to it.
    fn arrangement(&self) -> Arrangement {
        let steps = std::iter::successors(self.steps.last(), |step| self.steps.get(step.before as usize));
        let items: Vec<AddedItem> = steps.filter(|step| step.before != START).map(|step| step.item).collect();
        let mut arrangement = Arrangement::on_layers(self.skeleton, vec![0; self.skeleton.vertex_count()]);
        let (mut widths, mut is_upside_down) = ([0; 3], false);
        for item in items.into_iter().rev() {
            let layer = match usize::from(item.layer) {
                MIDDLE => 1,
                side if (side == BOTTOM) != is_upside_down => 2,
                _ => 0,
            };
            let ([first, second], x) = (item.ends.map(usize::from), widths[layer]);
            widths[layer] += 1;
            is_upside_down ^= item.flips;
            match self.skeleton.incident(first).find(|&(other, _)| other == second) {
                Some((_, link)) => arrangement.bends[link].push(x),
                None => (arrangement.layer[first], arrangement.x[first]) = (layer as u32, x),
            }
        }
        arrangement
    }
}

/// A front is promising if it has the crowded vertices behind it, and little left open.
fn cost(graph: &Small, front: &Front, rng: &mut Rng) -> i32 {
    // Found by trial on the Rome graphs, where much else does about as well.
    const OPEN_VERTEX: i32 = 4;
    const OPEN_LINK: i32 = 2;
    const PLACED_END: i32 = -6;
    const OWED_BEND: i32 = 5;
    const NOISE: i32 = 5;
    let of_vertex = |vertex: usize| {
        let (ends, open) =
            (graph.0[vertex].count_ones() as i32, (graph.0[vertex] & !front.placed).count_ones() as i32);
        OPEN_VERTEX * open.min(1) + OPEN_LINK * open + PLACED_END * ends
    };
    let pending = front.pending.iter().map(|link| 1 + i32::from(link.fan != PackedFan::UNCROSSED));
    let owed = front.outer.owes_bend.map(|owes| OWED_BEND * i32::from(owes));
    members(front.placed).map(of_vertex).chain(pending).chain(owed).sum::<i32>() + rng.i32(0..=NOISE)
}
