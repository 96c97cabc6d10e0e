//! Closes in on the height of one part from both sides.

use super::bounds::{self, Bound, Cause, NEVER};
use super::options::{Engine, Options};
use crate::engines::sat::{Edges, Height, Model, clause_estimate};
use crate::engines::{Answer, Task, forest, greedy, two_layer};
use crate::model::{Class, Layout, Stop};

/// No model with more clauses is built.
pub(super) const CLAUSE_LIMIT: u64 = 20_000_000;
/// Second aims are worth only a model that is quick to build and to search.
const SECOND_AIM_CLAUSE_LIMIT: u64 = 1_000_000;

/// What all parts share.
pub(super) struct Setting<'a> {
    pub options: &'a Options,
    pub limit: Option<u32>,
    pub stop: Stop,
}

pub(super) struct Search<'a> {
    task: Task<'a>,
    setting: &'a Setting<'a>,
    pub bound: Bound,
    /// The lowest valid layout so far.
    pub best: Option<Layout>,
    /// The greedy layout, if it has misfits.
    rough: Option<Layout>,
    model: Option<Box<Model<'a>>>,
    ceiling: Option<u32>,
    /// The conflicts that the next try at a height may take.
    patience: u64,
    pub too_large: bool,
    pub engine: &'static str,
}

impl<'a> Search<'a> {
    pub fn new(task: Task<'a>, setting: &'a Setting<'a>) -> Self {
        let (mut bound, mut best, mut engine) = (bounds::lower(task, setting.limit), None, "");
        let fits_limit = setting.limit.is_none_or(|limit| limit >= 2);
        if bound.layers == 2
            && fits_limit
            && task.class == Class::FanPlanar
            && setting.options.engine != Engine::Sat
        {
            match two_layer::draw(task.skeleton) {
                Ok(ladder) => (best, engine) = (Some(ladder.layout(task.skeleton)), "two-layer"),
                Err(_) if task.style.allows_flat() => {}
                Err(obstacle) => {
                    (bound, engine) = (Bound { layers: 3, cause: Cause::TwoLayers(obstacle) }, "two-layer")
                }
            }
        }
        Self {
            task,
            setting,
            bound,
            best,
            rough: None,
            model: None,
            ceiling: None,
            patience: 1000,
            too_large: false,
            engine,
        }
    }

    pub fn is_refuted(&self) -> bool {
        self.bound.exceeds(self.setting.limit)
    }

    pub fn height(&self) -> Option<u32> {
        self.best.as_ref().map(Layout::height)
    }

    /// Whether more work could change the answer, given that `enough` layers are as good as any fewer.
    pub fn is_open(&self, enough: u32) -> bool {
        self.setting.options.engine != Engine::TwoLayer
            && !self.is_refuted()
            && !self.too_large
            && self.height().is_none_or(|height| height > enough)
    }

    /// The size of the model that this search holds on to.
    pub fn clauses_held(&self) -> u64 {
        self.model.as_ref().map_or(0, |_| clause_estimate(self.task, Height::AtMost(self.bound.layers)))
    }

    pub fn drop_model(&mut self) {
        self.model = None;
    }

    /// Makes the greedy layout, unless that was done.
    pub fn sketch(&mut self, enough: u32) {
        if self.best.is_none() && self.rough.is_none() && self.setting.limit != Some(0) {
            let Setting { limit, stop, .. } = self.setting;
            let layout = forest::layout(self.task)
                .filter(|layout| limit.is_none_or(|limit| layout.height() <= limit))
                .unwrap_or_else(|| greedy::draw(self.task, enough, *limit, stop));
            let slot = if layout.misfit_count() == 0 { &mut self.best } else { &mut self.rough };
            *slot = Some(layout);
        }
    }

    /// Tries some heights for a while, until one of the two bounds moves; if none does, the next
    /// call tries twice as hard.
    pub fn advance(&mut self, enough: u32) {
        let task = self.task;
        let fits = |height: Height| clause_estimate(task, height) <= CLAUSE_LIMIT;
        let tries = if fits(Height::AtMost(self.bound.layers)) { self.tries(enough) } else { Vec::new() };
        self.too_large = !tries.iter().any(|&(height, _)| fits(height));
        for (height, conflicts) in tries.into_iter().filter(|&(height, _)| fits(height)) {
            let Some(model) = self.model() else { return };
            let answer = model.decide(height, conflicts);
            match (answer, height) {
                (Answer::Undecided, _) => continue,
                (Answer::Drawn(layout), _) => self.best = Some(layout),
                (Answer::Refuted, Height::AtMost(layers)) if Some(layers) < self.ceiling => {
                    self.bound = Bound { layers: layers + 1, cause: Cause::Search };
                }
                (Answer::Refuted, _) => self.bound = Bound { layers: NEVER, cause: Cause::Search },
            }
            self.engine = "sat";
            return;
        }
        self.patience = self.patience.saturating_mul(2);
    }

    /// The heights to try next, each with its conflicts. The lowest is the one that settles the
    /// matter; the higher ones are there so that a drawing exists when time runs out.
    fn tries(&mut self, enough: u32) -> Vec<(Height, u64)> {
        let task = self.task;
        let ceiling = *self.ceiling.get_or_insert_with(|| bounds::ceiling(task));
        let patience = self.patience;
        let any = if task.style.allows_long() { Height::Any } else { Height::AtMost(ceiling) };
        let at_most = |layers: u32| if layers >= ceiling { any } else { Height::AtMost(layers) };
        let lowest = self.bound.layers;
        let mut tries = match (self.setting.limit, self.height()) {
            (Some(limit), _) => {
                let roomy = (limit > lowest + 4).then_some((at_most(lowest + 2), patience));
                roomy.into_iter().chain([(at_most(limit), patience)]).collect()
            }
            (None, Some(height)) => {
                let between = [enough, enough + 1, enough.midpoint(height)]
                    .into_iter()
                    .filter(|&layers| layers < height);
                between.map(|layers| (Height::AtMost(layers), patience)).collect()
            }
            (None, None) => {
                let ladder = [(0, patience), (1, patience), (2, patience / 2), (4, patience / 4)];
                let ladder = ladder.map(|(extra, conflicts)| (at_most(enough + extra), conflicts));
                ladder.into_iter().chain([(any, patience / 4)]).collect::<Vec<_>>()
            }
        };
        tries.dedup_by_key(|&mut (height, _)| height);
        tries
    }

    fn model(&mut self) -> Option<&mut Model<'a>> {
        if self.model.is_none() {
            let Setting { options, stop, .. } = self.setting;
            self.model = Model::new(self.task, Edges::All, options.seed, stop).ok().map(Box::new);
        }
        self.model.as_deref_mut()
    }

    /// The layout to show. `height` layers are there anyway; `kept` links should not be misfits.
    pub fn finish(mut self, height: u32, kept: &[usize]) -> Option<Layout> {
        let options = self.setting.options;
        let Some(best) = self.best.take() else {
            let rough = self.rough.take().filter(|_| options.misfits)?;
            return Some(self.with_fewer_misfits(rough, height, kept));
        };
        let height = height.min(best.height() + 2);
        let is_plain = || {
            best.bends.iter().all(Vec::is_empty)
                && crate::engines::crossings::per_link(self.task.skeleton, &best)
                    .iter()
                    .all(|&count| count == 0)
        };
        if !options.tidying || !self.is_small(height) || is_plain() {
            return Some(best);
        }
        Some(match self.model() {
            Some(model) => model.tidy(height, best),
            None => best,
        })
    }

    fn is_small(&self, height: u32) -> bool {
        clause_estimate(self.task, Height::AtMost(height)) <= SECOND_AIM_CLAUSE_LIMIT
            && self.setting.options.engine != Engine::TwoLayer
            && !self.setting.stop.is_due()
    }

    /// Without a limit, adds layers for as long as that helps.
    fn with_fewer_misfits(&mut self, mut best: Layout, height: u32, kept: &[usize]) -> Layout {
        let Setting { options, limit, stop } = self.setting;
        self.drop_model();
        let most = limit.unwrap_or(NEVER).min(self.task.skeleton.vertex_count() as u32);
        let mut height =
            if limit.is_some() { most.min(best.height() + 4) } else { best.height().max(height).min(most) };
        if !self.is_small(height) {
            return best;
        }
        let Ok(mut model) = Model::new(self.task, Edges::Chosen, options.seed, stop) else { return best };
        let fewest = usize::from(self.is_refuted());
        let mut failures = 0;
        while best.misfit_count() > fewest && failures < 2 && height <= most {
            match model.fit(height, best.misfit_count(), kept) {
                Some(layout) => (best, failures) = (layout, 0),
                None => failures += 1,
            }
            height += 1;
        }
        best
    }
}

impl Setting<'_> {
    /// Whether a greedy layout may stand in for one from the exact engine.
    pub fn trusts_greedy(&self) -> bool {
        self.options.engine == Engine::Auto
    }
}
