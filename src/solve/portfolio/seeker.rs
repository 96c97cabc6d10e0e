//! Sets the local search to one height after the other.

use std::collections::BTreeMap;
use std::sync::Arc;

use fastrand::Rng;

use super::super::bounds::NEVER;
use super::super::{Engine, SECOND, Setting};
use super::prover::Subject;
use super::standing::{News, Standings};
use crate::engines::sat::Height;
use crate::engines::search::{self, Annealer};
use crate::model::Stop;

#[derive(Default)]
struct Attempt<'a> {
    annealer: Option<Annealer<'a>>,
    /// The height of the best drawing when the annealer started.
    height_then: Option<u32>,
    /// How often it was started since then.
    restarts: u32,
    spent: u64,
    /// How many layers to drop at once.
    stride: u32,
    /// How often in a row no annealer could be made.
    failures: u32,
}

pub(super) struct Seeker<'a> {
    subjects: &'a [Subject<'a>],
    setting: &'a Setting<'a>,
    rng: Rng,
    attempts: BTreeMap<usize, Attempt<'a>>,
    last: usize,
}

impl<'a> Seeker<'a> {
    pub fn new(subjects: &'a [Subject<'a>], setting: &'a Setting<'a>, seed: u64) -> Self {
        Self { subjects, setting, rng: Rng::with_seed(seed), attempts: BTreeMap::new(), last: usize::MAX }
    }

    pub fn choose(&self, view: &Standings) -> Option<usize> {
        let is_worthwhile = |&part: &usize| {
            self.attempts
                .get(&part)
                .is_none_or(|attempt| attempt.failures < 5 && attempt.spent < self.allowance(part, view))
        };
        (self.setting.options.engine != Engine::Sat)
            .then(|| view.open_after(self.last).find(is_worthwhile))?
    }

    /// Where no proof can come, the search has to end by itself.
    fn allowance(&self, part: usize, view: &Standings) -> u64 {
        let (subject, limit) = (&self.subjects[part], self.setting.options.time_limit);
        let size = (subject.task.skeleton.vertex_count() + subject.task.skeleton.links().len()) as u64;
        let ample = (size * size).saturating_mul(SECOND / 10_000);
        match limit.filter(|_| self.setting.stop.deadline.is_some()).map(|limit| limit.as_nanos() as u64) {
            _ if subject.is_provable(Height::AtMost(view.enough), self.setting) => u64::MAX,
            // A large drawing takes time to check and to write.
            Some(limit) if size > 2000 => limit / 20 * 9,
            Some(_) => ample.saturating_mul(20),
            None => ample.min(5 * SECOND),
        }
    }

    fn target(&self, part: usize, view: &Standings, &Attempt { restarts, stride, .. }: &Attempt<'_>) -> u32 {
        let (task, standing) = (self.subjects[part].task, &view.parts[part]);
        let vertices = task.skeleton.vertex_count() as u32;
        let height = match (standing.height(), &standing.rough) {
            (Some(height), _) if view.limit.is_none() => {
                height - ((height - view.enough) / 4).min(stride).checked_shr(restarts).unwrap_or(0).max(1)
            }
            (Some(height), _) => height,
            (None, rough) => {
                let is_small = vertices as usize <= search::MELTING_LIMIT;
                let sketched = rough
                    .as_ref()
                    .filter(|_| !is_small || task.skeleton.has_downward_links() || task.pins.is_some());
                let least = standing.bound.layers.max(sketched.map_or(0, |rough| rough.height()));
                let room = vertices.isqrt() * [2, 3, 1, 2, 5][restarts as usize % 5] / 2;
                if is_small { (least + room).min(self.subjects[part].ceiling().max(least)) } else { least }
            }
        };
        task.pins.and_then(|pins| pins.exact_height()).unwrap_or(height).min(view.limit.unwrap_or(NEVER))
    }

    pub fn step(&mut self, part: usize, view: &Standings, stop: &Stop) -> Option<News> {
        self.last = part;
        let (task, standing, begin) = (self.subjects[part].task, &view.parts[part], stop.now());
        let mut attempt = self.attempts.remove(&part).unwrap_or_default();
        if attempt.height_then != standing.height() {
            // A step that is too bold is quickly taken back only in a small graph.
            let dropped = attempt.height_then.zip(standing.height()).map_or(0, |(then, now)| then - now);
            attempt.stride =
                if task.skeleton.vertex_count() <= search::MELTING_LIMIT { u32::MAX } else { 2 * dropped };
            (attempt.annealer, attempt.height_then, attempt.restarts) = (None, standing.height(), 0);
        }
        if attempt.annealer.is_none() {
            let height = self.target(part, view, &attempt);
            let within_limit =
                standing.rough.as_ref().filter(|_| view.limit.is_some() && attempt.restarts > 0);
            let start = within_limit
                .or(standing.best.as_ref())
                .or(standing.rough.as_ref())
                .filter(|start| search::can_handle(start));
            attempt.annealer = start
                .and_then(|start| Annealer::new(task, start, height, attempt.restarts, &mut self.rng, stop));
            attempt.restarts += 1;
            // Pins may fail to fit on one height and fit on another.
            attempt.failures = if attempt.annealer.is_none() { attempt.failures + 1 } else { 0 };
        }
        let slice =
            (begin / 4).clamp(SECOND / 10_000, SECOND / 50).max(5000 * task.skeleton.links().len() as u64);
        let layout = attempt.annealer.as_mut().map(|annealer| annealer.advance(stop.now() + slice, stop));
        attempt.spent += stop.now() - begin;
        if attempt.annealer.as_ref().is_some_and(Annealer::is_cold)
            || layout.as_ref().is_some_and(|layout| layout.misfit_count() == 0)
        {
            attempt.annealer = None;
        }
        self.attempts.insert(part, attempt);
        layout.map(|layout| News::Drawn(Arc::new(layout), "search"))
    }
}
