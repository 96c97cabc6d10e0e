//! Improves a long arrangement window by window, so that a move takes the same time in a drawing of any length.

use std::ops::Range;

use fastrand::Rng;

use super::board::Board;
use super::polish;
use super::routing::Prices;
use super::scale::FAULT;
use super::walk::Walk;
use super::window::{Panorama, Window, paste};
use crate::heuristic::threads::Threads;
use crate::instance::{Arrangement, Stop, Task};
use crate::tuning::shares::PLANNED_THREADS;

/// For each vertex, bend and link, to find the windows and to put them back.
const TICKS_PER_ITEM: u64 = 100;
const TICKS_TO_LOAD_ITEM: u64 = 500;
const TIDYING_MOVES_PER_VERTEX: usize = 5;
/// Windows leave gaps for the links that reach out of them, so it takes so many rounds to tidy everything once.
const ROUNDS_PER_PASS: u32 = 3;

pub(crate) struct Windows<'a> {
    pub task: Task<'a>,
    /// For each vertex, its place in an order that runs roughly from left to right in the arrangements.
    pub rank: &'a [u32],
    /// The usual length of a window, in vertices.
    pub length: u32,
    pub threads: Threads,
}

impl Windows<'_> {
    /// Removes crossings and bends for about `ticks`, or until a pass over the arrangement finds nothing to gain.
    pub fn tidy(&self, arrangement: &mut Arrangement, ticks: u64, rng: &mut Rng, stop: &Stop) {
        let (end, count) = (stop.now().saturating_add(ticks), self.rank.len() as u32);
        let (stride, mut round, mut idle) = (self.length * 3 / 2, 0, 0);
        while idle < ROUNDS_PER_PASS && stop.now() < end && !stop.is_due() {
            let panorama = Panorama::new(self.task.skeleton, arrangement, arrangement.height(), self.rank);
            let ends = (1 + round * stride / ROUNDS_PER_PASS..count + self.length).step_by(stride as usize);
            let ranges = ends.map(|end| end.saturating_sub(self.length)..end).collect();
            let end = end.min(stop.now() + ticks / u64::from(ROUNDS_PER_PASS));
            let improve = |window: &Window, rng: &mut Rng, stop: &Stop| tidy(self.task, window, rng, stop);
            let windows = self.round(&panorama, ranges, end, rng, stop, improve);
            (round, idle) = ((round + 1) % ROUNDS_PER_PASS, if windows.is_empty() { idle + 1 } else { 0 });
            paste(self.task.skeleton, arrangement, windows);
        }
    }

    /// Improves as many of the ranges as can be changed at once, the first ones first, until the clock shows `end`.
    pub(super) fn round(
        &self,
        panorama: &Panorama<'_>,
        wanted: Vec<Range<u32>>,
        end: u64,
        rng: &mut Rng,
        stop: &Stop,
        improve: impl Fn(&Window, &mut Rng, &Stop) -> Option<Arrangement> + Sync,
    ) -> Vec<(Window, Arrangement)> {
        stop.spend(TICKS_PER_ITEM * (panorama.arrangement.size() + panorama.extents.len()) as u64);
        let jobs: Vec<_> = apart(panorama, wanted).into_iter().map(|job| (job, rng.u64(..))).collect();
        let ticks = end.saturating_sub(stop.now()) / (jobs.len() as u64).div_ceil(PLANNED_THREADS).max(1);
        let outcomes = self.threads.run(&jobs, ticks, stop, |((stations, touching), seed), stop| {
            let window = (!stop.is_due()).then(|| panorama.window(stations, touching))?;
            stop.spend(TICKS_TO_LOAD_ITEM * window.arrangement.size() as u64);
            let better =
                (window.fence.movable > 0).then(|| improve(&window, &mut Rng::with_seed(*seed), stop))??;
            Some((window, better))
        });
        outcomes.into_iter().flatten().collect()
    }
}

/// Ranges such that no link reaches into two, from left to right, each with the links that it needs.
fn apart(panorama: &Panorama<'_>, wanted: Vec<Range<u32>>) -> Vec<(Range<u32>, Vec<usize>)> {
    let (arrangement, count) = (panorama.arrangement, panorama.arrangement.layer.len());
    // For each station, the furthest that a link reaches from there or from before it.
    let mut reach: Vec<u32> = (0..count as u32).collect();
    for (&[first, last], _) in
        panorama.extents.iter().zip(&arrangement.misfit).filter(|(_, misfit)| !**misfit)
    {
        reach[first as usize] = reach[first as usize].max(last);
    }
    (1..count).for_each(|station| reach[station] = reach[station].max(reach[station - 1]));
    let is_before = |a: &Range<u32>, b: &Range<u32>| reach[(a.end as usize).min(count) - 1] < b.start;
    let mut chosen: Vec<(Range<u32>, Vec<usize>)> = Vec::new();
    for range in wanted {
        let at = chosen.partition_point(|(other, _)| is_before(other, &range));
        if chosen.get(at).is_none_or(|(other, _)| is_before(&range, other)) {
            chosen.insert(at, (range, Vec::new()));
        }
    }
    for (link, &[first, last]) in panorama.extents.iter().enumerate() {
        let at = chosen.partition_point(|(range, _)| range.end <= first);
        if let Some((range, touching)) = chosen.get_mut(at)
            && if arrangement.misfit[link] {
                range.start <= first && last < range.end
            } else {
                range.start <= last
            }
        {
            touching.push(link);
        }
    }
    chosen
}

pub(super) fn walk<'a>(
    task: Task<'a>,
    window: &'a Window,
    prices: Prices,
    weight: u32,
    rng: &mut Rng,
) -> Walk<'a> {
    let mut board =
        Board::empty(Task { skeleton: &window.skeleton, ..task }, window.fence.margins.len() as u32, weight);
    board.load(&window.arrangement, Some);
    board.fence = Some(&window.fence);
    Walk::new(board, prices, rng.u64(..))
}

/// Only descends. Misfits stay as they are, or go.
fn tidy(task: Task<'_>, window: &Window, rng: &mut Rng, stop: &Stop) -> Option<Arrangement> {
    let mut walk = walk(task, window, polish::PRICES, 10 * FAULT, rng);
    if !walk.board.misfits.is_empty() {
        walk.keep_flow();
    }
    let (before, misfits) = (walk.energy(), walk.board.misfits.len());
    for _ in 0..TIDYING_MOVES_PER_VERTEX * window.fence.movable {
        if walk.energy() == 0 || walk.is_due(stop) {
            break;
        }
        walk.step(0.0);
    }
    let is_better =
        walk.energy() < before && walk.board.tally.faults == 0 && walk.board.misfits.len() <= misfits;
    is_better.then(|| walk.board.arrangement())
}
