//! Runs the beam from one end of the graph to the other. Where it gets stuck it goes back, and tries harder.

use std::collections::VecDeque;
use std::rc::Rc;

use fastrand::Rng;

use super::beam::Beam;
use super::draft::Draft;
use super::placer::Placer;
use super::plan::Progress;
use super::row::Row;
use super::survey::Survey;
use super::weights::Weights;
use crate::instance::{Arrangement, Stop};
use crate::tuning::shares::SWEEP_HEAD_START;

/// Obstacles seldom have their cause more than a few stretches back.
const CHECKPOINTS: usize = 32;
const MOST_STRETCHES_BACK: u32 = 6;
/// This and the next bound the memory of a sweep, and the time between two looks at the clock.
const DRAFTS_PER_CHECKPOINT: usize = 32;
const WIDEST: usize = 1024;
/// Time is better spent on mending than on a wider beam that may leave out links.
const RUSHED_WIDTH: usize = 4;
/// A misfit is dearer than a layer, so it is put off for so many more tries.
const RETRIES_BEFORE_MISFIT: u32 = 3;
/// The layers over which the levels are spread, for each vertex that is active at a time.
const SPREAD: f32 = 1.15;
/// Without long links, strands that are to meet must stay near each other.
const SHORT_SPREAD: f32 = 0.9;
/// Where directions give the levels and links may be long, this share of the spare layers lies between them.
const SPARE_SHARE: f32 = 0.2;

/// What one sweep is to do.
pub(super) struct Brief {
    /// 0 or 1.
    pub end: usize,
    /// It starts on `first_height` layers, and adds layers up to `height`. Where more vertices are active than it
    /// has layers, it goes up to `crowded_height`.
    pub first_height: u32,
    pub height: u32,
    pub crowded_height: u32,
    /// The drafts that it keeps where the going is easy.
    pub width: usize,
    /// How often it tries an obstacle again before it adds a layer or leaves out links.
    pub retries: u32,
    /// It gives up if it has more misfits than its progress allows of these.
    pub most_misfits: u32,
    /// While it is behind a pace that would take so many ticks in all, it tries nothing again.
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

/// A place where the beam died.
#[derive(Default)]
struct Obstacle {
    /// The most vertices that were placed when it did.
    end: usize,
    retries: u32,
    allows_misfits: bool,
}

struct Sweep<'a> {
    survey: &'a Survey<'a>,
    brief: &'a Brief,
    progress: Progress<'a>,
    beam: Beam<'a>,
    checkpoints: VecDeque<Checkpoint>,
    height: u32,
    obstacle: Option<Obstacle>,
    /// Of the order.
    variant: u8,
    rng: Rng,
    stop: &'a Stop,
}

/// `None` if the brief cannot be met, or time runs out.
pub(super) fn sweep(survey: &Survey<'_>, brief: &Brief, stop: &Stop) -> Option<Arrangement> {
    let (task, height) = (survey.task, brief.first_height);
    let drafts = vec![Draft::empty(task, height as usize)];
    let sweep = Sweep {
        survey,
        brief,
        progress: Progress::new(task, survey.depths.as_deref()),
        beam: Beam::new(Placer::new(survey), brief.width),
        checkpoints: [Checkpoint { placed: 0, active: Vec::new(), drafts, top: 0 }].into(),
        height,
        obstacle: None,
        variant: 0,
        rng: Rng::with_seed(brief.seed),
        stop,
    };
    sweep.run()
}

impl Sweep<'_> {
    fn run(mut self) -> Option<Arrangement> {
        let (survey, stop) = (self.survey, self.stop);
        let (mut drafts, mut active) = self.resume()?;
        while self.progress.placed.len() < survey.task.skeleton.vertex_count() {
            // A sweep that is late and cannot add layers would only do each stretch twice.
            let is_rushed = self.is_late() && !self.may_raise(active.len() + 1);
            if is_rushed {
                self.beam.width = self.beam.width.min(RUSHED_WIDTH);
            }
            let allows_misfits =
                is_rushed || self.obstacle.as_ref().is_some_and(|obstacle| obstacle.allows_misfits);
            let (order, spread) = (survey.order(self.brief.end, self.variant), self.spread());
            let level = |vertex: u32| spread * survey.levels.level[vertex as usize];
            let plan = self.progress.advance(&active, order, self.beam.placer.judge.weights.tie, level);
            self.beam.placer.spread = spread;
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
                        plan.iter().flat_map(|plan| &plan.steps).map(|step| step.outlooks.len()).max();
                    self.retreat(crowd.unwrap_or(0))?;
                    (drafts, active) = self.resume()?;
                }
            }
        }
        let best = drafts.iter().min_by_key(|draft| draft.misfits)?;
        Some(best.trail.arrangement(survey.task.skeleton, self.beam.placer.top))
    }

    /// The layers between the highest and the lowest level.
    fn spread(&self) -> f32 {
        let (least, room) = ((self.survey.levels.least_height - 1) as f32, (self.height - 1) as f32);
        if least == 0.0 {
            let spread = if self.survey.task.style.allows_long() { SPREAD } else { SHORT_SPREAD };
            (room + 1.0).min(spread * self.survey.breadth)
        } else if self.survey.task.style.allows_long() {
            room.min(least + SPARE_SHARE * (room - least))
        } else {
            room.min(least)
        }
    }

    /// The share of its ticks and misfits that it may have used by now.
    fn allowance(&self) -> f64 {
        let done = self.progress.placed.len() as f64 / self.survey.task.skeleton.vertex_count() as f64;
        SWEEP_HEAD_START + (1.0 - SWEEP_HEAD_START) * done
    }

    fn is_late(&self) -> bool {
        self.stop.now() as f64 > self.brief.ticks as f64 * self.allowance()
    }

    fn may_raise(&self, crowd: usize) -> bool {
        self.height < if crowd > self.height as usize { self.brief.crowded_height } else { self.brief.height }
    }

    /// After a stretch. `None` if it has too many misfits.
    fn pass(&mut self, drafts: &mut Vec<Draft>, active: &[u32]) -> Option<()> {
        let (placed, most) =
            (self.progress.placed.len(), f64::from(self.brief.most_misfits) * self.allowance());
        drafts.retain(|draft| f64::from(draft.misfits) <= most);
        drafts.first()?;
        self.obstacle.take_if(|obstacle| placed > obstacle.end || obstacle.allows_misfits);
        if self.obstacle.is_none() {
            self.relax(self.beam.width * 2 / 3);
        }
        let (active, drafts) =
            (active.to_vec(), drafts.iter().take(DRAFTS_PER_CHECKPOINT).cloned().collect());
        self.checkpoints.push_back(Checkpoint { placed, active, drafts, top: self.beam.placer.top });
        if self.checkpoints.len() > CHECKPOINTS {
            self.checkpoints.pop_front();
        }
        Some(())
    }

    /// Returns to the usual order and weights.
    fn relax(&mut self, width: usize) {
        (self.variant, self.beam.placer.judge.weights) = (0, Weights::usual(self.survey.task.style));
        self.beam.width = width.max(self.brief.width);
    }

    /// Chooses what to try next, and from where. `None` if nothing is left to try. `crowd` is the most vertices that
    /// were active at once.
    fn retreat(&mut self, crowd: usize) -> Option<()> {
        let mut obstacle = Some(self.obstacle.take().unwrap_or_default()).filter(|it| !it.allows_misfits)?;
        obstacle.end = obstacle.end.max(self.progress.placed.len());
        obstacle.retries += 1;
        let mut back = 1 + self.rng.u32(..=obstacle.retries.min(MOST_STRETCHES_BACK)) as usize;
        let retries = self.brief.retries + if self.may_raise(crowd) { 0 } else { RETRIES_BEFORE_MISFIT };
        if self.is_late() || obstacle.retries > retries {
            obstacle.retries = 0;
            self.relax(if self.is_late() { 0 } else { self.beam.width / 3 });
            if self.may_raise(crowd) {
                // Layers are added above and below in turn.
                self.beam.placer.top -= (self.height % 2) as i16;
                self.height += 1;
            } else {
                (obstacle.allows_misfits, back) = (true, 0);
            }
        } else {
            self.beam.width = (self.beam.width * 3 / 2).min(WIDEST);
            self.variant = if obstacle.retries == 1 { 0 } else { self.rng.u8(..) };
            self.beam.placer.judge.weights = Weights::shaken(self.survey.task.style, &mut self.rng);
        }
        self.obstacle = Some(obstacle);
        self.checkpoints.truncate(self.checkpoints.len().saturating_sub(back).max(1));
        Some(())
    }

    /// Goes back to the last checkpoint, and gives its drafts the layers that were added since.
    fn resume(&mut self) -> Option<(Vec<Draft>, Vec<u32>)> {
        let Checkpoint { placed, active, mut drafts, top } = self.checkpoints.back()?.clone();
        self.progress.rewind(placed);
        let empty = Rc::new(Row::new());
        for rows in drafts.iter_mut().map(|draft| &mut draft.front.rows) {
            rows.splice(..0, (self.beam.placer.top..top).map(|_| empty.clone()));
            rows.resize(self.height as usize, empty.clone());
        }
        Some((drafts, active))
    }
}
