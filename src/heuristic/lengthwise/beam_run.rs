//! Runs the beam from one end of the graph to the other, a *stretch* of vertices at a time. Where it gets stuck it goes
//! back, and tries harder. A vertex is *active* while it is placed and has links to come.

use std::collections::VecDeque;
use std::rc::Rc;

use fastrand::Rng;

use super::analysis::Analysis;
use super::beam::Beam;
use super::draft::Draft;
use super::extend::DraftExtender;
use super::plan::PlacedVertices;
use super::row::RowEnd;
use super::weights::Weights;
use crate::instance::{Arrangement, Stop};
use crate::tuning::shares::BEAM_HEAD_START;

/// The stretches to which a run can go back. A dead end seldom has its cause more than a few before it.
const CHECKPOINTS: usize = 32;
const MOST_STRETCHES_BACK: u32 = 6;
/// This and the next bound the memory of a run, and the time between two looks at the clock.
const DRAFTS_PER_CHECKPOINT: usize = 32;
const WIDEST: usize = 1024;
/// The width of a run that is late. Its time is better spent on mending than on a wider beam.
const RUSHED_WIDTH: usize = 4;
/// A misfit is worse than one more layer, so it is put off for this many more tries.
const RETRIES_BEFORE_MISFIT: u32 = 3;
/// The layers over which the levels are spread, for each vertex that is active at a time.
const SPREAD: f32 = 1.15;
/// The same without long links, where paths that are to meet must stay near each other.
const SHORT_SPREAD: f32 = 0.9;
/// Where directions give the levels and links may be long, this share of the spare layers lies between them.
const SPARE_SHARE: f32 = 0.2;

/// What one run is to do.
pub(super) struct RunSettings {
    /// The end of the graph at which it starts: 0 or 1.
    pub end: usize,
    /// It starts on `first_height` layers, and adds layers up to `height`. Where more vertices are active than it
    /// has layers, it goes up to `crowded_height`.
    pub first_height: u32,
    pub height: u32,
    pub crowded_height: u32,
    /// The number of drafts that it keeps while it meets no dead end.
    pub width: usize,
    /// How often it tries a dead end again before it adds a layer or leaves out links.
    pub retries: u32,
    /// The misfits that it may have at the end. It gives up as soon as it has more than their share for its progress.
    pub most_misfits: u32,
    /// The work that is planned for it. While it is behind that pace, it tries nothing again.
    pub ticks: u64,
    pub seed: u64,
}

#[derive(Clone)]
struct Checkpoint {
    placed: usize,
    active: Vec<u32>,
    drafts: Vec<Draft>,
    top: i16,
}

/// A place where all drafts got stuck.
#[derive(Default)]
struct DeadEnd {
    /// The most vertices that were placed at such a time.
    end: usize,
    retries: u32,
    allows_misfits: bool,
}

struct BeamRun<'a> {
    analysis: &'a Analysis<'a>,
    settings: &'a RunSettings,
    progress: PlacedVertices<'a>,
    beam: Beam<'a>,
    checkpoints: VecDeque<Checkpoint>,
    height: u32,
    dead_end: Option<DeadEnd>,
    /// Which variant of the order it follows.
    variant: u8,
    rng: Rng,
    stop: &'a Stop,
}

/// `None` if the settings cannot be met, or time runs out.
pub(super) fn run_beam(analysis: &Analysis<'_>, settings: &RunSettings, stop: &Stop) -> Option<Arrangement> {
    let (task, height) = (analysis.task, settings.first_height);
    let drafts = vec![Draft::empty(task, height as usize)];
    let run = BeamRun {
        analysis,
        settings,
        progress: PlacedVertices::new(task, analysis.depths.as_deref()),
        beam: Beam::new(DraftExtender::new(analysis), settings.width),
        checkpoints: [Checkpoint { placed: 0, active: Vec::new(), drafts, top: 0 }].into(),
        height,
        dead_end: None,
        variant: 0,
        rng: Rng::with_seed(settings.seed),
        stop,
    };
    run.run()
}

impl BeamRun<'_> {
    fn run(mut self) -> Option<Arrangement> {
        let (analysis, stop) = (self.analysis, self.stop);
        let (mut drafts, mut active) = self.resume()?;
        while self.progress.placed.len() < analysis.task.skeleton.vertex_count() {
            // A run that is late and cannot add layers allows misfits at once, or it would only do each stretch twice.
            let is_rushed = self.is_late() && !self.may_raise(active.len() + 1);
            if is_rushed {
                self.beam.width = self.beam.width.min(RUSHED_WIDTH);
            }
            let allows_misfits =
                is_rushed || self.dead_end.as_ref().is_some_and(|dead_end| dead_end.allows_misfits);
            let (order, spread) = (analysis.order(self.settings.end, self.variant), self.spread());
            let level = |vertex: u32| spread * analysis.levels.level[vertex as usize];
            let plan = self.progress.advance(&active, order, self.beam.extender.scorer.weights.tie, level);
            self.beam.extender.spread = spread;
            stop.spend(plan.as_ref().map_or(0, |plan| plan.ticks));
            drafts =
                plan.as_ref().map_or_else(Vec::new, |plan| self.beam.run(drafts, plan, allows_misfits, stop));
            match plan {
                _ if stop.is_due() => return None,
                Some(plan) if !drafts.is_empty() => {
                    active = plan.active_after;
                    self.pass(&mut drafts, &active)?;
                }
                plan => {
                    let crowd =
                        plan.iter().flat_map(|plan| &plan.steps).map(|step| step.forecasts.len()).max();
                    self.retreat(crowd.unwrap_or(0))?;
                    (drafts, active) = self.resume()?;
                }
            }
        }
        let best = drafts.iter().min_by_key(|draft| draft.misfits)?;
        Some(best.history.arrangement(analysis.task.skeleton, self.beam.extender.top))
    }

    /// The layers between the highest and the lowest level.
    fn spread(&self) -> f32 {
        let (least, room) = ((self.analysis.levels.least_height - 1) as f32, (self.height - 1) as f32);
        if least == 0.0 {
            let spread = if self.analysis.task.style.allows_long() { SPREAD } else { SHORT_SPREAD };
            (room + 1.0).min(spread * self.analysis.breadth)
        } else if self.analysis.task.style.allows_long() {
            room.min(least + SPARE_SHARE * (room - least))
        } else {
            room.min(least)
        }
    }

    /// The share of its ticks and misfits that it may have used by now.
    fn allowance(&self) -> f64 {
        let done = self.progress.placed.len() as f64 / self.analysis.task.skeleton.vertex_count() as f64;
        BEAM_HEAD_START + (1.0 - BEAM_HEAD_START) * done
    }

    fn is_late(&self) -> bool {
        self.stop.now() as f64 > self.settings.ticks as f64 * self.allowance()
    }

    fn may_raise(&self, crowd: usize) -> bool {
        self.height
            < if crowd > self.height as usize { self.settings.crowded_height } else { self.settings.height }
    }

    /// Saves a checkpoint after a stretch. Returns `None` if all drafts have too many misfits.
    fn pass(&mut self, drafts: &mut Vec<Draft>, active: &[u32]) -> Option<()> {
        let (placed, most) =
            (self.progress.placed.len(), f64::from(self.settings.most_misfits) * self.allowance());
        drafts.retain(|draft| f64::from(draft.misfits) <= most);
        drafts.first()?;
        self.dead_end.take_if(|dead_end| placed > dead_end.end || dead_end.allows_misfits);
        if self.dead_end.is_none() {
            self.relax(self.beam.width * 2 / 3);
        }
        let (active, drafts) =
            (active.to_vec(), drafts.iter().take(DRAFTS_PER_CHECKPOINT).cloned().collect());
        self.checkpoints.push_back(Checkpoint { placed, active, drafts, top: self.beam.extender.top });
        if self.checkpoints.len() > CHECKPOINTS {
            self.checkpoints.pop_front();
        }
        Some(())
    }

    /// Returns to the usual order and weights.
    fn relax(&mut self, width: usize) {
        (self.variant, self.beam.extender.scorer.weights) = (0, Weights::usual(self.analysis.task.style));
        self.beam.width = width.max(self.settings.width);
    }

    /// Chooses what to try next, and from where. `None` if nothing is left to try. `crowd` is the most vertices that
    /// were active at once.
    fn retreat(&mut self, crowd: usize) -> Option<()> {
        let mut dead_end = Some(self.dead_end.take().unwrap_or_default()).filter(|it| !it.allows_misfits)?;
        dead_end.end = dead_end.end.max(self.progress.placed.len());
        dead_end.retries += 1;
        let mut back = 1 + self.rng.u32(..=dead_end.retries.min(MOST_STRETCHES_BACK)) as usize;
        let retries = self.settings.retries + if self.may_raise(crowd) { 0 } else { RETRIES_BEFORE_MISFIT };
        if self.is_late() || dead_end.retries > retries {
            dead_end.retries = 0;
            self.relax(if self.is_late() { 0 } else { self.beam.width / 3 });
            if self.may_raise(crowd) {
                // Layers are added above and below in turn.
                self.beam.extender.top -= (self.height % 2) as i16;
                self.height += 1;
            } else {
                (dead_end.allows_misfits, back) = (true, 0);
            }
        } else {
            self.beam.width = (self.beam.width * 3 / 2).min(WIDEST);
            self.variant = if dead_end.retries == 1 { 0 } else { self.rng.u8(..) };
            self.beam.extender.scorer.weights = Weights::varied(self.analysis.task.style, &mut self.rng);
        }
        self.dead_end = Some(dead_end);
        self.checkpoints.truncate(self.checkpoints.len().saturating_sub(back).max(1));
        Some(())
    }

    /// Goes back to the last checkpoint, and gives its drafts the layers that were added since.
    fn resume(&mut self) -> Option<(Vec<Draft>, Vec<u32>)> {
        let Checkpoint { placed, active, mut drafts, top } = self.checkpoints.back()?.clone();
        self.progress.rewind(placed);
        let empty = Rc::new(RowEnd::new());
        for rows in drafts.iter_mut().map(|draft| &mut draft.front.rows) {
            rows.splice(..0, (self.beam.extender.top..top).map(|_| empty.clone()));
            rows.resize(self.height as usize, empty.clone());
        }
        Some((drafts, active))
    }
}
