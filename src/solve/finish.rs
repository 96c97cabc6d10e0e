//! The second aims, once the height is settled: few misfits, then few crossings and bends.

use std::sync::Arc;

use fastrand::Rng;

use super::bracket::Bracket;
use super::options::{Aim, Engine, Options};
use super::parts::Part;
use super::run::Run;
use crate::bounds::ceiling;
use crate::exact::sat::{Edges, Height, Model, clause_estimate};
use crate::heuristic::{greedy, planar, search};
use crate::instance::{Arrangement, FlowBreach, SECOND, Stop, Task, crossings};
use crate::tuning::shares::{AMPLE_SECONDS, Effort, MENDING, TIDYING, UNTANGLING};
use crate::tuning::sizes::MOST_CLAUSES_FOR_MISFITS;

/// The heights in a row that may bring nothing before no more are tried, since the next seldom does.
const FAILURES: u64 = 2;

/// Returns the arrangement to show for each part, and how many misfits are proved to be needed in all.
/// `None` if some part has nothing to show.
pub(super) fn all(
    parts: &[Part],
    tasks: &[Task<'_>],
    brackets: Vec<Bracket>,
    run: &Run<'_>,
) -> Option<(Vec<Arrangement>, usize)> {
    let height = run.limit.or(brackets.iter().filter_map(Bracket::height).max()).unwrap_or(0);
    let total: usize = parts.iter().map(|part| part.vertices.len()).sum();
    let (mut arrangements, mut needed) = (Vec::with_capacity(parts.len()), 0);
    for ((part, &task), bracket) in parts.iter().zip(tasks).zip(brackets) {
        // Most parts need less than they are allowed, so each gets twice its due.
        let share = (2.0 * part.vertices.len() as f64 / total as f64).min(1.0);
        let (arrangement, misfits) =
            Finish { task, run, height, share }.arrangement(bracket, &part.copied_links())?;
        arrangements.push(arrangement);
        needed += misfits;
    }
    Some((arrangements, needed))
}

/// The work on one part.
struct Finish<'a> {
    task: Task<'a>,
    run: &'a Run<'a>,
    /// The layers that the picture has anyway.
    height: u32,
    /// The part's share of the work that all parts together may take.
    share: f64,
}

impl Finish<'_> {
    /// The arrangement to show, and how many misfits are proved to be needed. `kept` links should not be misfits.
    fn arrangement(&self, bracket: Bracket, kept: &[usize]) -> Option<(Arrangement, usize)> {
        let Run { options, limit, .. } = self.run;

        if bracket.fits(self.run.most_layers()) {
            let best = Arc::unwrap_or_clone(bracket.best?);
            return Some((self.improve(best), 0));
        }
        let fallback = Arc::unwrap_or_clone(bracket.fallback.filter(|_| options.misfits)?);
        // Unless the part is refuted, the search has been at the misfits already.
        let (mut arrangement, needed) = if bracket.bound.exceeds(*limit) {
            self.with_fewer_misfits(fallback, kept)
        } else {
            (fallback, 0)
        };
        arrangement = self.improve(arrangement);
        greedy::route_misfits(self.task.skeleton, &mut arrangement, &self.run.stop);
        Some((arrangement, needed))
    }

    fn improve(&self, arrangement: Arrangement) -> Arrangement {
        match self.run.options {
            Options { aim: Aim::Crossings, .. } => self.untangle(arrangement),
            Options { tidying: true, .. } => self.tidy(arrangement),
            _ => arrangement,
        }
    }

    /// Returns the ticks for one round of polishing, and a clock. They grow with the square of the size, up to the
    /// part's share of the most.
    fn allowance(&self, Effort { per_pair, most }: Effort) -> (u64, Stop) {
        let size = (self.task.skeleton.vertex_count() + self.task.skeleton.links().len()) as u64;
        let most = self
            .run
            .options
            .time_limit
            .map_or(most, |limit| most.min((limit.as_secs_f64() * most as f64 / AMPLE_SECONDS) as u64));
        let work = (size * size).saturating_mul(per_pair).min((most as f64 * self.share) as u64);
        (work, self.run.stop.after_work(u64::MAX))
    }

    fn polish(
        &self,
        arrangement: &Arrangement,
        height: u32,
        (work, stop): &(u64, Stop),
        salt: u64,
    ) -> Option<Arrangement> {
        let is_possible =
            search::can_handle(arrangement) && !stop.is_due() && self.run.options.engine != Engine::TwoLayer;
        let height = if self.task.has_pinned_layers() { arrangement.height() } else { height };
        let mut rng = Rng::with_seed(self.run.options.seed.wrapping_add(salt));
        is_possible.then(|| search::polish(self.task, arrangement, height, *work, &mut rng, stop))?
    }

    /// Spare layers go to fewer crossings, one step at a time, for as long as that helps.
    fn tidy(&self, mut arrangement: Arrangement) -> Arrangement {
        let count = |arrangement: &Arrangement| {
            (arrangement.misfit_count(), crossings::total(self.task.skeleton, arrangement))
        };
        let is_tidy = |arrangement: &Arrangement| {
            arrangement.size() == arrangement.layer.len()
                && count(arrangement).1 == 0
                && !self.task.has_free_arrows()
                && !self.task.has_clusters()
        };
        if !search::can_handle(&arrangement) || is_tidy(&arrangement) {
            return arrangement;
        }
        let allowance = self.allowance(TIDYING);
        arrangement = self.polish(&arrangement, arrangement.height(), &allowance, 0).unwrap_or(arrangement);
        let (mut height, mut failures) = (arrangement.height(), 0);
        while height < self.height
            && count(&arrangement).1 > 0
            && failures < FAILURES
            && !self.task.has_pinned_layers()
        {
            height = self.height.min(height + height.div_ceil(3));
            match self
                .polish(&arrangement, height, &allowance, height.into())
                .filter(|roomier| count(roomier) < count(&arrangement))
            {
                Some(roomier) => arrangement = roomier,
                None => failures += 1,
            }
        }
        arrangement
    }

    /// Spends layers on fewer crossings, and then takes back those that it can do without.
    fn untangle(&self, arrangement: Arrangement) -> Arrangement {
        let cost = |arrangement: &Arrangement| {
            (
                arrangement.misfit_count(),
                crossings::total(self.task.skeleton, arrangement),
                arrangement.height(),
            )
        };
        let (allowance, vertices) = (self.allowance(UNTANGLING), self.task.skeleton.vertex_count() as u32);
        let (start, most) = (arrangement.height(), self.run.most_layers());
        let planar = planar::arrangement(self.task)
            .filter(|planar| planar.height() <= most && search::can_handle(planar));
        let mut best = planar
            .into_iter()
            .fold(arrangement, |arrangement, planar| std::cmp::min_by_key(arrangement, planar, cost));
        for (salt, extra) in (0..).zip([0, 2, 4, 6, 8, 8]) {
            let height = (start + extra * vertices.isqrt().min(16).div_ceil(4)).min(most);
            best = self
                .polish(&best, height, &allowance, salt)
                .filter(|other| cost(other) <= cost(&best))
                .unwrap_or(best);
        }
        let mut failures = 0;
        let floor = if self.run.limit.is_some() { start } else { self.height.max(start) };
        while best.height() > floor && failures < FAILURES && !self.task.has_pinned_layers() {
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
    fn with_fewer_misfits(&self, mut best: Arrangement, kept: &[usize]) -> (Arrangement, usize) {
        let mut needed = 1;
        let (Run { options, limit, .. }, task) = (self.run, self.task);
        let vertices = task.skeleton.vertex_count() as u32;
        let most = self.run.most_layers().min(vertices.max(best.height()));
        let allowance = self.allowance(MENDING);
        let roomy = best.height().max(self.height) + vertices.isqrt().min(8);
        for (salt, height) in (0..).zip([best.height(), roomy, roomy]) {
            if best.misfit_count() > needed {
                let better = self.polish(&best, height.min(most), &allowance, salt);
                best = better.filter(|better| better.misfit_count() < best.misfit_count()).unwrap_or(best);
            }
        }
        let all = ceiling::question(task, *limit, ceiling::with_misfits(task));
        let spoils_leaves = kept.iter().any(|&link| best.misfit[link]);
        if (best.misfit_count() > needed
            || spoils_leaves
            || FlowBreach::of(task, &best.layer) != FlowBreach::NONE)
            && options.engine != Engine::Search
            && options.engine != Engine::TwoLayer
            && clause_estimate(task, all) <= MOST_CLAUSES_FOR_MISFITS
            && let Ok(mut model) = Model::new(
                task,
                Edges::Chosen,
                options.seed,
                &self.run.stop.after_work((self.share * SECOND as f64) as u64),
            )
        {
            let heights = [Height::AtMost(best.height().max(self.height.min(most))), all];
            let (better, proved) = model.fewest_misfits(heights, &best, kept);
            best = better.map_or(best, |arrangement| task.compacted(arrangement));
            needed = needed.max(proved);
        }
        (best, needed)
    }
}
