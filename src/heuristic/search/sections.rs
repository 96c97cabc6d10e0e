//! Improves a long arrangement section by section, so that a move takes the same time in a drawing of any length.

use std::ops::Range;

use fastrand::Rng;

use super::polish;
use super::routing::Prices;
use super::scale::FAULT;
use super::section::{Section, StationMap, paste};
use super::state::SearchState;
use super::walk::Walk;
use crate::heuristic::threads::Threads;
use crate::instance::{Arrangement, Stop, Task};
use crate::tuning::shares::PLANNED_THREADS;

/// The work of finding the sections and putting them back, for each vertex, bend and link.
const TICKS_PER_ITEM: u64 = 100;
const TICKS_TO_LOAD_ITEM: u64 = 500;
const TIDYING_MOVES_PER_VERTEX: usize = 5;
/// The sections of one round must lie apart, so it takes this many rounds to tidy everything once.
const ROUNDS_PER_PASS: u32 = 3;

pub(crate) struct Sections<'a> {
    pub task: Task<'a>,
    /// For each vertex, its place in an order that runs roughly from left to right in the arrangements.
    pub rank: &'a [u32],
    /// The usual length of a section, in vertices.
    pub length: u32,
    pub threads: Threads,
}

impl Sections<'_> {
    /// Removes crossings and bends for about `ticks`, or until a pass over the arrangement finds nothing to gain.
    pub fn tidy(&self, arrangement: &mut Arrangement, ticks: u64, rng: &mut Rng, stop: &Stop) {
        let (end, count) = (stop.now().saturating_add(ticks), self.rank.len() as u32);
        let (stride, mut round, mut idle) = (self.length * 3 / 2, 0, 0);
        while idle < ROUNDS_PER_PASS && stop.now() < end && !stop.is_due() {
            let map = StationMap::new(self.task.skeleton, arrangement, arrangement.height(), self.rank);
            let ends = (1 + round * stride / ROUNDS_PER_PASS..count + self.length).step_by(stride as usize);
            let ranges = ends.map(|end| end.saturating_sub(self.length)..end).collect();
            let end = end.min(stop.now() + ticks / u64::from(ROUNDS_PER_PASS));
            let improve = |section: &Section, rng: &mut Rng, stop: &Stop| tidy(self.task, section, rng, stop);
            let sections = self.round(&map, ranges, end, rng, stop, improve);
            (round, idle) = ((round + 1) % ROUNDS_PER_PASS, if sections.is_empty() { idle + 1 } else { 0 });
            paste(self.task.skeleton, arrangement, sections);
        }
    }

    /// Calls `improve` on as many of the `wanted` ranges of stations as can be changed at once, until the clock shows
    /// `end`. Earlier ranges are preferred. Returns the sections that got a new arrangement.
    pub(super) fn round(
        &self,
        map: &StationMap<'_>,
        wanted: Vec<Range<u32>>,
        end: u64,
        rng: &mut Rng,
        stop: &Stop,
        improve: impl Fn(&Section, &mut Rng, &Stop) -> Option<Arrangement> + Sync,
    ) -> Vec<(Section, Arrangement)> {
        stop.spend(TICKS_PER_ITEM * (map.arrangement.size() + map.extents.len()) as u64);
        let jobs: Vec<_> = apart(map, wanted).into_iter().map(|job| (job, rng.u64(..))).collect();
        let ticks = end.saturating_sub(stop.now()) / (jobs.len() as u64).div_ceil(PLANNED_THREADS).max(1);
        let outcomes = self.threads.run(&jobs, ticks, stop, |((stations, touching), seed), stop| {
            let section = (!stop.is_due()).then(|| map.section(stations, touching))?;
            stop.spend(TICKS_TO_LOAD_ITEM * section.arrangement.size() as u64);
            let better =
                (section.area.movable > 0).then(|| improve(&section, &mut Rng::with_seed(*seed), stop))??;
            Some((section, better))
        });
        outcomes.into_iter().flatten().collect()
    }
}

/// Chooses ranges such that no link reaches into two. Returns them from left to right, each with the links that reach
/// into it.
fn apart(map: &StationMap<'_>, wanted: Vec<Range<u32>>) -> Vec<(Range<u32>, Vec<usize>)> {
    let (arrangement, count) = (map.arrangement, map.arrangement.layer.len());
    // For each station, the furthest that a link reaches from there or from before it.
    let mut reach: Vec<u32> = (0..count as u32).collect();
    for (&[first, last], _) in map.extents.iter().zip(&arrangement.misfit).filter(|(_, misfit)| !**misfit) {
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
    for (link, &[first, last]) in map.extents.iter().enumerate() {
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
    section: &'a Section,
    prices: Prices,
    weight: u32,
    rng: &mut Rng,
) -> Walk<'a> {
    let mut state = SearchState::empty(
        Task { skeleton: &section.skeleton, ..task },
        section.area.margins.len() as u32,
        weight,
    );
    state.load(&section.arrangement, Some);
    state.area = Some(&section.area);
    Walk::new(state, prices, rng.u64(..))
}

/// Returns a tidier arrangement of the section, if moves that only go downhill find one. It makes no new misfit.
fn tidy(task: Task<'_>, section: &Section, rng: &mut Rng, stop: &Stop) -> Option<Arrangement> {
    let mut walk = walk(task, section, polish::PRICES, 10 * FAULT, rng);
    if !walk.state.misfits.is_empty() {
        walk.keep_flow();
    }
    let (before, misfits) = (walk.energy(), walk.state.misfits.len());
    for _ in 0..TIDYING_MOVES_PER_VERTEX * section.area.movable {
        if walk.energy() == 0 || walk.is_due(stop) {
            break;
        }
        walk.step(0.0);
    }
    let is_better =
        walk.energy() < before && walk.state.counts.faults == 0 && walk.state.misfits.len() <= misfits;
    is_better.then(|| walk.state.arrangement())
}
