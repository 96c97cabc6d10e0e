//! The second aims, once the height is settled: few misfits, then few crossings and bends.

use std::sync::Arc;

use fastrand::Rng;

use super::bounds::{self, NEVER};
use super::portfolio::Standing;
use super::{Aim, Engine, Options, SECOND, Setting};
use crate::engines::sat::{Edges, Height, Model, clause_estimate};
use crate::engines::{Task, crossings, greedy, planar, search};
use crate::model::{Layout, Stop};

/// Misfits are worth only a model that is quick to build and to search.
const CLAUSE_LIMIT: u64 = 400_000;

/// One part's layout in the making.
pub(super) struct Finish<'a> {
    pub task: Task<'a>,
    pub setting: &'a Setting<'a>,
    /// The layers that the picture has anyway.
    pub height: u32,
    /// The part's share of the work that all parts together may take.
    pub share: f64,
}

impl Finish<'_> {
    /// The layout to show, and how many misfits are proved to be needed. `kept` links should not be misfits.
    pub fn run(&self, standing: Standing, kept: &[usize]) -> Option<(Layout, usize)> {
        let Setting { options, limit, .. } = self.setting;

        if standing.fits(limit.unwrap_or(NEVER)) {
            let best = Arc::unwrap_or_clone(standing.best?);
            return Some((self.improve(best), 0));
        }
        let rough = Arc::unwrap_or_clone(standing.rough.filter(|_| options.misfits)?);
        // Unless the part is refuted, the search has been at the misfits already.
        let (mut layout, needed) =
            if standing.bound.exceeds(*limit) { self.with_fewer_misfits(rough, kept) } else { (rough, 0) };
        layout = self.improve(layout);
        greedy::route_misfits(self.task.skeleton, &mut layout);
        Some((layout, needed))
    }

    fn improve(&self, layout: Layout) -> Layout {
        match self.setting.options {
            Options { aim: Aim::Crossings, .. } => self.untangle(layout),
            Options { tidying: true, .. } => self.tidy(layout),
            _ => layout,
        }
    }

    /// A clock for work that grows with the square of the size, up to the part's share of `most`.
    fn allowance(&self, per_pair: u64, most: u64) -> (u64, Stop) {
        let size = (self.task.skeleton.vertex_count() + self.task.skeleton.links().len()) as u64;
        let most = self
            .setting
            .options
            .time_limit
            .map_or(most, |limit| most.min((limit.as_secs_f64() * most as f64 / 5.0) as u64));
        let work = (size * size).saturating_mul(per_pair).min((most as f64 * self.share) as u64);
        (work, self.setting.stop.after_work(u64::MAX))
    }

    fn polish(&self, layout: &Layout, height: u32, (work, stop): &(u64, Stop), salt: u64) -> Option<Layout> {
        let is_possible =
            search::can_handle(layout) && !stop.is_due() && self.setting.options.engine != Engine::TwoLayer;
        let height = if self.task.pins.is_some() { layout.height() } else { height };
        let mut rng = Rng::with_seed(self.setting.options.seed.wrapping_add(salt));
        is_possible.then(|| search::polish(self.task, layout, height, *work, &mut rng, stop))?
    }

    /// Spare layers go to fewer crossings, one step at a time, for as long as that helps.
    fn tidy(&self, mut layout: Layout) -> Layout {
        let count = |layout: &Layout| (layout.misfit_count(), crossings::total(self.task.skeleton, layout));
        if layout.size() == layout.layer.len() && count(&layout).1 == 0 && !self.task.has_free_arrows() {
            return layout;
        }
        let allowance = self.allowance(20_000, SECOND / 4);
        layout = self.polish(&layout, layout.height(), &allowance, 0).unwrap_or(layout);
        let (mut height, mut failures) = (layout.height(), 0);
        while height < self.height && count(&layout).1 > 0 && failures < 2 && self.task.pins.is_none() {
            height = self.height.min(height + height.div_ceil(3));
            match self
                .polish(&layout, height, &allowance, height.into())
                .filter(|roomier| count(roomier) < count(&layout))
            {
                Some(roomier) => layout = roomier,
                None => failures += 1,
            }
        }
        layout
    }

    /// Spends layers on fewer crossings, and then takes back those that it can do without.
    fn untangle(&self, layout: Layout) -> Layout {
        let cost = |layout: &Layout| {
            (layout.misfit_count(), crossings::total(self.task.skeleton, layout), layout.height())
        };
        let (allowance, vertices) =
            (self.allowance(100_000, SECOND / 2), self.task.skeleton.vertex_count() as u32);
        let (start, most) = (layout.height(), self.setting.limit.unwrap_or(NEVER));
        let planar =
            planar::layout(self.task).filter(|planar| planar.height() <= most && search::can_handle(planar));
        let mut best =
            planar.into_iter().fold(layout, |layout, planar| std::cmp::min_by_key(layout, planar, cost));
        for (salt, extra) in (0..).zip([0, 2, 4, 6, 8, 8]) {
            let height = (start + extra * vertices.isqrt().min(16).div_ceil(4)).min(most);
            best = self
                .polish(&best, height, &allowance, salt)
                .filter(|other| cost(other) <= cost(&best))
                .unwrap_or(best);
        }
        let mut failures = 0;
        let floor = if self.setting.limit.is_some() { start } else { self.height.max(start) };
        while best.height() > floor && failures < 2 && self.task.pins.is_none() {
            match self
                .polish(&best, best.height() - 1, &allowance, failures)
                .filter(|lower| cost(lower) < cost(&best))
            {
                Some(lower) => best = lower,
                None => failures += 1,
            }
        }

        best
    }

    /// For a refuted part. Also returns how many misfits are proved to be needed.
    fn with_fewer_misfits(&self, mut best: Layout, kept: &[usize]) -> (Layout, usize) {
        let mut needed = 1;
        let (Setting { options, limit, .. }, task) = (self.setting, self.task);
        let vertices = task.skeleton.vertex_count() as u32;
        let most = limit.unwrap_or(NEVER).min(vertices.max(best.height()));
        let allowance = self.allowance(50_000, SECOND);
        let roomy = best.height().max(self.height) + vertices.isqrt().min(8);
        for (salt, height) in (0..).zip([best.height(), roomy, roomy]) {
            if best.misfit_count() > needed {
                let better = self.polish(&best, height.min(most), &allowance, salt);
                best = better.filter(|better| better.misfit_count() < best.misfit_count()).unwrap_or(best);
            }
        }
        let all = bounds::height_to_try(task, limit.unwrap_or(NEVER), bounds::ceiling_with_misfits(task));
        let spoils_leaves = kept.iter().any(|&link| best.misfit[link]);
        if (best.misfit_count() > needed || spoils_leaves)
            && options.engine != Engine::Search
            && options.engine != Engine::TwoLayer
            && clause_estimate(task, all) <= CLAUSE_LIMIT
            && let Ok(mut model) = Model::new(
                task,
                Edges::Chosen,
                options.seed,
                &self.setting.stop.after_work((self.share * SECOND as f64) as u64),
            )
        {
            let heights = [Height::AtMost(best.height().max(self.height.min(most))), all];
            let (better, is_least) =
                model.fewest_misfits(heights, best.misfit_count() + usize::from(spoils_leaves), kept);
            best = better.map_or(best, |layout| task.compacted(layout));
            needed = if is_least { best.misfit_count() } else { needed };
        }
        (best, needed)
    }
}
