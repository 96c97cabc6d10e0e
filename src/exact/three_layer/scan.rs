//! Goes through the fronts, by the number of vertices that they have placed.

use fastrand::Rng;

use super::fan::Fan;
use super::front::{BOTTOM, Front, MIDDLE};
use super::level::{Level, Step};
use super::moves::{Item, Moves};
use super::outlook::Outlook;
use crate::exact::Answer;
use crate::instance::{Arrangement, Skeleton, Stop, Task};
use crate::model::Class;
use crate::pathwidth::search::TICKS_PER_STEP;
use crate::pathwidth::small::{Small, members};

const TICKS_PER_FRONT: u64 = 350;
const TICKS_PER_MOVE: u64 = 150;
/// With more fronts in one level, which take about 400 MB, the scan gives up.
const LEVEL_LIMIT: usize = 5_000_000;
/// A front whose outlook takes more steps is put off until the clock has been looked at.
const OUTLOOK_STEPS: u64 = 1_000_000;
/// The clock is looked at after so many fronts.
const BATCH: usize = 64;
const START: u32 = u32::MAX;

/// How many fronts of each level are followed up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Breadth {
    Best(usize),
    All,
}

pub(crate) struct Scan<'a> {
    skeleton: &'a Skeleton,
    graph: Small,
    moves: Moves,
    outlook: Outlook,
    breadth: Breadth,
    has_dropped: bool,
    /// The fronts of `level` before `done` have been followed up.
    level: Level,
    done: usize,
    next: Level,
    steps: Vec<Step>,
    rng: Rng,
}

impl<'a> Scan<'a> {
    pub fn can_handle(task: Task<'_>) -> bool {
        task.skeleton.vertex_count() <= Fan::MOST_VERTICES
            && matches!(task.class, Class::FanPlanar | Class::KPlanar(0 | 1))
            && !task.is_constrained()
    }

    pub fn new(task: Task<'a>, breadth: Breadth, seed: u64) -> Option<Self> {
        let graph = Small::of(task.skeleton).filter(|_| Self::can_handle(task))?;
        // Three guards, and a label for each side if links may cross.
        let outlook = Outlook::new(&graph, if task.class == Class::PLANAR { 3 } else { 5 });
        let (mut level, next, steps): (Level, _, _) = Default::default();
        level.add(&Front::empty(), Step { before: START, item: Item::default() }, || 0);
        let (moves, rng) = (Moves::new(task, graph.clone()), Rng::with_seed(seed));
        Some(Self {
            skeleton: task.skeleton,
            graph,
            moves,
            outlook,
            breadth,
            has_dropped: false,
            level,
            done: 0,
            next,
            steps,
            rng,
        })
    }

    /// Works until the clock shows `until`. `None` if there is more to do.
    pub fn advance(&mut self, until: u64, stop: &Stop) -> Option<Answer> {
        let mut front = Front::empty();
        while !stop.is_due() && stop.now() < until {
            if self.next.nodes.len() > LEVEL_LIMIT || self.outlook.is_full() {
                return Some(Answer::Undecided);
            } else if self.done == self.level.nodes.len() {
                std::mem::swap(&mut self.level, &mut self.next);
                self.next.clear();
                self.done = 0;
                if let Breadth::Best(most) = self.breadth {
                    self.has_dropped |= self.level.thin_out(most);
                }
                if self.level.nodes.is_empty() {
                    return Some(if self.has_dropped { Answer::Undecided } else { Answer::Refuted });
                }
            }
            self.outlook.steps = OUTLOOK_STEPS;
            let mut ticks = 0;
            for node in self.done..self.level.nodes.len().min(self.done + BATCH) {
                self.level.load(&self.level.nodes[node], &mut front);
                self.steps.push(self.level.nodes[node].step);
                if front.placed == self.graph.all() && front.wires.is_empty() {
                    return Some(Answer::Drawn(self.arrangement()));
                }
                let Some(moves) = self.follow_up(&front) else { break };
                ticks += TICKS_PER_FRONT + TICKS_PER_MOVE * moves;
                self.done += 1;
            }
            stop.spend(ticks + TICKS_PER_STEP * (OUTLOOK_STEPS - self.outlook.steps));
        }
        None
    }

    /// For the front that the last step leads to. Counts its moves; `None` if the outlook ran out of steps.
    fn follow_up(&mut self, front: &Front) -> Option<u64> {
        let Self { graph, moves, outlook, breadth, level, next, steps, rng, .. } = self;
        let (before, mut count) = (steps.len() as u32 - 1, 0);
        moves.for_each(front, outlook, |after, item| {
            count += 1;
            let is_bend = item.ends[0] != item.ends[1];
            let price = || if is_bend || *breadth == Breadth::All { 0 } else { cost(graph, after, rng) };
            if is_bend { &mut *level } else { &mut *next }.add(after, Step { before, item }, price);
        })?;
        Some(count)
    }

    /// Of the left part that the last step ends.
    fn arrangement(&self) -> Arrangement {
        let steps = std::iter::successors(self.steps.last(), |step| self.steps.get(step.before as usize));
        let items: Vec<Item> = steps.filter(|step| step.before != START).map(|step| step.item).collect();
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
    let wires = front.wires.iter().map(|wire| 1 + i32::from(wire.fan != Fan::OPEN));
    let owed = front.turn.owes_bend.map(|owes| OWED_BEND * i32::from(owes));
    members(front.placed).map(of_vertex).chain(wires).chain(owed).sum::<i32>() + rng.i32(0..=NOISE)
}
