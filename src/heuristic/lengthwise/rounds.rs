//! Runs the beam from both ends of the graph, in rounds that each ask for fewer layers or allow more patience, and
//! mends the misfits that the runs leave. The *breadth* is the mean number of placed vertices with links to come.

use fastrand::Rng;

use super::analysis::Analysis;
use super::beam_run::{RunSettings, run_beam};
use super::front::MOST_LAYERS;
use super::order::places;
use super::squeeze::{moved, squeezed};
use crate::heuristic::search::Sections;
use crate::heuristic::threads::Threads;
use crate::instance::{Arrangement, FlowBreach, Stop, Task, restore_flow};
use crate::tuning::shares::{LENGTHWISE_OVERRUN_DIVISOR, LENGTHWISE_TIDYING_DIVISOR};

/// After so many rounds in a row without a gain, the height is most likely the least.
const MOST_FAILURES: u32 = 4;
/// The work of one draft for each vertex: a fixed part, and a part for each unit of breadth.
const TICKS_PER_DRAFT: u64 = 2500;
const TICKS_PER_BREADTH: f32 = 700.0;
/// The fewest drafts that a beam keeps. With fewer it has nothing to fall back on.
const LEAST_WIDTH: u64 = 3;
/// The work of the analysis and the narrowest run. With less time nothing is tried.
const LEAST_TICKS_PER_VERTEX: u64 = 30_000;
/// The drafts that a beam keeps in the first round. Each further round adds half as many.
const FIRST_WIDTH: u64 = 6;
/// About what it takes to mend one misfit, on a height that has room for it.
const TICKS_PER_MISFIT: u64 = 3_000_000;
const TICKS_TO_SQUEEZE_ITEM: u64 = 100;
/// So few misfits are bad luck: they say nothing of the height, or of what mending costs.
const FEW_MISFITS: usize = 8;
/// Shares of all links. With more misfits than the first, a height is too low to be mended; with more than the second,
/// the graph does not suit its class.
const MENDABLE_SHARE: f32 = 0.04;
const HOPELESS_SHARE: f32 = 0.25;
/// The layers that are nearly always enough, for each unit of breadth.
const ROOM: f32 = 1.5;
/// The same for downward links that may be flat, since a path of those never gets back to a layer that it left.
const ONE_WAY_ROOM: f32 = 1.9;
/// The length of a section that is mended at once: this many vertices for each unit of breadth, and a margin.
const SECTION_COLUMNS: f32 = 4.0;
const SECTION_MARGIN: u32 = 16;

/// What is asked for.
#[derive(Clone, Copy)]
pub(crate) struct LengthwiseGoal {
    /// So many layers are as good as any fewer.
    pub enough: u32,
    /// No more layers are of use.
    pub most: u32,
    /// Whether to remove crossings and bends at the end.
    pub tidies: bool,
    /// The work that is planned for. While misfits are left, it may take half as much again.
    pub ticks: u64,
    pub seed: u64,
    pub threads: Threads,
}

/// An arrangement, and the end of the graph at which its run started.
type Found = (Arrangement, usize);

struct Rounds<'a> {
    analysis: &'a Analysis<'a>,
    goal: LengthwiseGoal,
    /// For each end, the place of each vertex in the order from there.
    ranks: &'a [Vec<u32>; 2],
    best: Option<Found>,
    /// When the rounds must end.
    end: u64,
    /// The work for each misfit, the last time that many were mended.
    ticks_per_misfit: u64,
    /// A height from which taking off a layer has failed by far.
    too_tight: Option<u32>,
    rng: Rng,
    stop: &'a Stop,
}

/// Returns the arrangement with the fewest misfits, then layers, that is found. Misfits have no bends. Returns `None`
/// if the graph is not thin, or too large for the time. It must be connected, and have no pins or restrictions. `stop`
/// must have a clock.
pub(crate) fn draw(task: Task<'_>, goal: LengthwiseGoal, stop: &Stop) -> Option<Arrangement> {
    let vertices = task.skeleton.vertex_count() as u64;
    if vertices < 2 || goal.most == 0 || vertices * LEAST_TICKS_PER_VERTEX > goal.ticks {
        return None;
    }
    let goal = LengthwiseGoal { most: goal.most.min(MOST_LAYERS as u32), ..goal };
    let tidying = if goal.tidies { goal.ticks / LENGTHWISE_TIDYING_DIVISOR } else { 0 };
    let end = stop.now() + goal.ticks - tidying;
    let analysis =
        &Analysis::new(task, stop).filter(|analysis| analysis.levels.least_height <= MOST_LAYERS as u32)?;
    let ranks = &[0, 1].map(|end| places(analysis.order(end, 0).iter().map(|&vertex| vertex as usize)));
    let mut rounds = Rounds {
        analysis,
        goal,
        ranks,
        best: None,
        end,
        ticks_per_misfit: 0,
        too_tight: None,
        rng: Rng::with_seed(goal.seed),
        stop,
    };
    rounds.run();
    let (mut arrangement, side) = rounds.best.take()?;
    if FlowBreach::of(task, &arrangement.layer) != FlowBreach::NONE {
        // A run sees only so far ahead, and may have left a misfit no room to point down.
        let mut layer = arrangement.layer.clone();
        restore_flow(task, &mut layer, goal.most.min(arrangement.height().max(analysis.levels.least_height)));
        arrangement = task.compacted(moved(task.skeleton, &arrangement, layer, &ranks[side]));
    }
    rounds.end += goal.ticks / LENGTHWISE_OVERRUN_DIVISOR;
    rounds.mend_at_any_height(&mut arrangement, side);
    rounds.sections(side).tidy(&mut arrangement, tidying, &mut rounds.rng, stop);
    Some(task.compacted(arrangement))
}

impl<'a> Rounds<'a> {
    fn sections(&self, side: usize) -> Sections<'a> {
        let length = (SECTION_COLUMNS * self.analysis.breadth) as u32 + SECTION_MARGIN;
        Sections { task: self.analysis.task, rank: &self.ranks[side], length, threads: self.goal.threads }
    }

    fn left(&self) -> u64 {
        self.end.saturating_sub(self.stop.now())
    }

    fn known(&self) -> Option<(usize, u32)> {
        self.best.as_ref().map(|(best, _)| best.cost())
    }

    fn run(&mut self) {
        let (mut round, mut failures, analysis) = (0, 0, self.analysis);
        while failures < MOST_FAILURES && !self.stop.is_due() {
            let Some(run_settings) = self.run_settings(round) else { return };
            let ticks = if round == 0 { self.goal.ticks } else { self.left() };
            let arrangements = self
                .goal
                .threads
                .run(&run_settings, ticks, self.stop, |settings, stop| run_beam(analysis, settings, stop));
            let mut found: Vec<Found> = (0..)
                .zip(arrangements)
                .filter_map(|(side, arrangement)| Some((arrangement?, side)))
                .collect();
            found.sort_by_key(|(arrangement, _)| arrangement.cost());
            let before = self.known();
            for (arrangement, side) in found {
                self.consider(arrangement, side, run_settings[side].height);
                // If the better arrangement kept misfits, more time for those pays better than mending the other.
                if self.known().is_some_and(|known| known.0 > 0) {
                    break;
                }
            }
            while self.squeeze() {}
            failures = if self.known() == before { failures + 1 } else { 0 };
            round += 1;
        }
    }

    fn mend(&mut self, arrangement: &mut Arrangement, side: usize, height: u32, ticks: u64) {
        let (misfits, begin) = (arrangement.misfit_count(), self.stop.now());
        self.sections(side).mend(arrangement, height, ticks, &mut self.rng, self.stop);
        if misfits > FEW_MISFITS {
            self.ticks_per_misfit = (self.stop.now() - begin) / misfits as u64;
        }
    }

    /// Tries to take a layer off the best arrangement, which is often far cheaper than a new run. Says whether it did.
    fn squeeze(&mut self) -> bool {
        let least = self.goal.enough.max(self.analysis.levels.least_height).max(1);
        let has_room = |best: &Arrangement| best.height() > least && Some(best.height()) != self.too_tight;
        let Some((best, side)) =
            self.best.as_ref().filter(|(best, _)| best.misfit_count() == 0 && has_room(best))
        else {
            return false;
        };
        let (height, side, ticks) = (best.height(), *side, self.left() * 2 / 3);
        let mut lower = squeezed(self.analysis.task.skeleton, best, &self.ranks[side]);
        self.stop.spend(TICKS_TO_SQUEEZE_ITEM * lower.size() as u64);
        // These misfits lie at the top or bottom, so they are about three times easier to mend than those of a run.
        if lower.misfit_count() as u64 * self.ticks_per_misfit / 3 >= ticks || self.stop.is_due() {
            return false;
        }
        self.mend(&mut lower, side, height - 1, ticks);
        let misfits = lower.misfit_count();
        if misfits == 0 {
            self.best = Some((lower, side));
        } else if misfits > FEW_MISFITS {
            self.too_tight = Some(height);
        }
        misfits == 0
    }

    /// Mends an arrangement, on up to `height` layers, and keeps it if it is the best.
    fn consider(&mut self, mut arrangement: Arrangement, side: usize, height: u32) {
        let height = match self.known() {
            Some((0, best)) if best <= arrangement.height().max(self.goal.enough) => return,
            Some((0, best)) => height.min(best - 1),
            _ => height,
        };
        self.mend(&mut arrangement, side, height, self.left());
        if self.known().is_none_or(|known| arrangement.cost() < known) {
            self.best = Some((arrangement, side));
        }
    }

    /// Mends with a few more layers, which are kept only if they save a misfit. What sections of the usual length could
    /// not mend has its cause further off, so these are longer.
    fn mend_at_any_height(&mut self, arrangement: &mut Arrangement, side: usize) {
        for (spare, stretch, tries_left) in [(0, 2, 3), (2, 3, 2), (4, 4, 1)] {
            let (mut roomier, height) =
                (arrangement.clone(), self.goal.most.min(arrangement.height() + spare));
            let sections = Sections { length: self.sections(side).length * stretch, ..self.sections(side) };
            sections.mend(&mut roomier, height, self.left() / tries_left, &mut self.rng, self.stop);
            if roomier.misfit_count() < arrangement.misfit_count() {
                *arrangement = roomier;
            }
        }
    }

    /// Returns the settings of a run from each end, or `None` if there is nothing more to gain, or no time for it.
    fn run_settings(&mut self, round: u32) -> Option<[RunSettings; 2]> {
        let Self { analysis, goal, .. } = *self;
        let (skeleton, least) = (analysis.task.skeleton, analysis.levels.least_height);
        let share = |share: f32| (share * skeleton.links().len() as f32) as u32 + 4;
        let mendable = share(MENDABLE_SHARE).min((self.left() / 2 / TICKS_PER_MISFIT) as u32);
        let room = if least == 1 && skeleton.has_downward_links() { ONE_WAY_ROOM } else { ROOM };
        let roomy = ((room * analysis.breadth) as u32 + 2).max(least + least / 4);
        // One run starts with layers to spare, and the other with few.
        let (starts, height, crowded_height, most_misfits) = match self.known() {
            None if round > 0 => return None,
            None => ([roomy - 1, analysis.breadth as u32], roomy + 1, goal.most, share(HOPELESS_SHARE)),
            Some((0, best)) if best <= goal.enough.max(least) => return None,
            Some((0, best)) => ([best - 1, best - 1 - best / 6], best - 1, best - 1, mendable),
            Some((_, best)) => ([best; 2], best.max(roomy + round) + 1, goal.most, 2 * mendable),
        };
        let (height, ticks) = (height.min(goal.most), self.left() / if round == 0 { 6 } else { 2 });
        let per_draft = TICKS_PER_DRAFT + (TICKS_PER_BREADTH * analysis.breadth) as u64;
        let affordable = ticks * 2 / 3 / (skeleton.vertex_count() as u64 * per_draft);
        if round > 0 && affordable < LEAST_WIDTH {
            return None;
        }
        Some([0, 1].map(|end| RunSettings {
            end,
            first_height:
                starts[(end + round as usize) % 2].max(least).max(goal.enough.min(roomy)).min(height),
            height,
            crowded_height,
            width: (FIRST_WIDTH * u64::from(2 + round) / 2).min(affordable.max(LEAST_WIDTH)) as usize,
            retries: 2 + round,
            most_misfits,
            ticks,
            seed: self.rng.u64(..),
        }))
    }
}
