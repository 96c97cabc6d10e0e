//! Sets the local search to one height after the other.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::exact::sat::Height;
use crate::heuristic::search::{self, Annealer, Attempt, Strictness};
use crate::instance::{SECOND, Stop};
use crate::solve::bracket::Finding;
use crate::solve::method::Method;
use crate::solve::options::Engine;
use crate::solve::portfolio::open_part::OpenPart;
use crate::solve::portfolio::role::{Role, Situation, slice};
use crate::solve::portfolio::view::View;
use crate::solve::run::Run;
use crate::tuning::shares::{
    MOST_UNTIMED_SEARCH_TICKS, SEARCH_SHARE_BESIDE_SAT, SEARCH_TICKS_PER_PAIR, SHORTENED_SEARCH_PERCENT,
    TIMED_SEARCH_FACTOR,
};
use crate::tuning::sizes::{
    MOST_SIZE_FOR_FULL_SEARCH_TIME, MOST_VERTICES_FOR_MELTING, MOST_VERTICES_OF_SMALL_GRAPH,
};

/// Each step ends with a copy of the arrangement, so it lasts at least this long for each link.
const TICKS_PER_LINK: u64 = 5000;
/// The search gives up on a part after this many heights in a row on which its pins found no room.
const FAILURES: u32 = 5;
/// The next height to try lies below the best drawing by the gap to the bound, divided by this.
const GAP_PARTS: u32 = 3;
/// While there is no drawing, each attempt gets spare layers: half the square root of the vertices, times the next of
/// these numbers.
const SPARE_HALVES: [u32; 5] = [2, 3, 1, 2, 5];
/// With at most this many misfits, a drawing without any may well exist, so strict attempts are worth making.
const FEW_MISFITS: usize = 8;
/// Until such a drawing is found, one attempt in this many is lenient all the same, to improve the picture with misfits.
const LENIENT_TURN: u32 = 4;

#[derive(Default)]
struct PartSearch<'a> {
    annealer: Option<Annealer<'a>>,
    /// The height of the best drawing when the annealer started.
    height_then: Option<u32>,
    /// How often it was started since then.
    restarts: u32,
    spent: u64,
    /// The most layers by which the next target lies below the best drawing.
    stride: u32,
    /// How often in a row no annealer could be made.
    failures: u32,
}

pub(super) struct SearchRole<'a> {
    parts: &'a [OpenPart<'a>],
    run: &'a Run<'a>,
    rng: Rng,
    attempts: BTreeMap<usize, PartSearch<'a>>,
    last: usize,
    /// Shifts its lenient attempts, so that two workers do not make theirs at the same time.
    turns_ahead: u32,
}

impl<'a> SearchRole<'a> {
    pub fn new(parts: &'a [OpenPart<'a>], run: &'a Run<'a>, seed: u64, begins_lenient: bool) -> Self {
        let (rng, turns_ahead) = (Rng::with_seed(seed), u32::from(!begins_lenient));
        Self { parts, run, rng, attempts: BTreeMap::new(), last: usize::MAX, turns_ahead }
    }

    /// Returns the ticks that the search may spend on a part. They are limited only where no proof can come to end it.
    fn allowance(&self, part: usize, view: &View) -> u64 {
        let (open_part, limit) = (&self.parts[part], self.run.options.time_limit);
        let size = (open_part.task.skeleton.vertex_count() + open_part.task.skeleton.links().len()) as u64;
        let ample = (size * size).saturating_mul(SEARCH_TICKS_PER_PAIR);
        match limit.filter(|_| self.run.stop.deadline.is_some()).map(|limit| limit.as_nanos() as u64) {
            _ if open_part.is_provable(Height::AtMost(view.enough), self.run) => u64::MAX,
            Some(limit) if size > MOST_SIZE_FOR_FULL_SEARCH_TIME => limit / 100 * SHORTENED_SEARCH_PERCENT,
            Some(_) => ample.saturating_mul(TIMED_SEARCH_FACTOR),
            None => ample.min(MOST_UNTIMED_SEARCH_TICKS),
        }
    }

    fn strictness(&self, part: usize, view: &View, restarts: u32) -> Strictness {
        let (skeleton, bracket) = (self.parts[part].task.skeleton, &view.brackets[part]);
        let vertices = skeleton.vertex_count();
        let is_sparse =
            vertices <= MOST_VERTICES_OF_SMALL_GRAPH && 2 * skeleton.links().len() <= 3 * vertices;
        let is_near =
            bracket.fallback.as_ref().is_some_and(|fallback| fallback.misfit_count() <= FEW_MISFITS);
        let has_drawing = view.limit.is_none() && bracket.best.is_some();
        let is_promising =
            (is_near || is_sparse) && !(restarts + self.turns_ahead).is_multiple_of(LENIENT_TURN);
        if has_drawing || is_promising { Strictness::Strict } else { Strictness::Lenient }
    }

    /// Returns the height for the next attempt.
    fn target(&self, part: usize, view: &View, &PartSearch { restarts, stride, .. }: &PartSearch<'_>) -> u32 {
        let (task, bracket) = (self.parts[part].task, &view.brackets[part]);
        let vertices = task.skeleton.vertex_count() as u32;
        let height = match (bracket.height(), &bracket.fallback) {
            (Some(height), _) if view.limit.is_none() => {
                height
                    - ((height - view.enough) / GAP_PARTS)
                        .min(stride)
                        .checked_shr(restarts)
                        .unwrap_or(0)
                        .max(1)
            }
            (Some(height), _) => height,
            (None, fallback) => {
                let can_melt = vertices as usize <= MOST_VERTICES_FOR_MELTING;
                let sketched = fallback
                    .as_ref()
                    .filter(|_| !can_melt || task.skeleton.has_downward_links() || task.pins.is_some());
                let least = view.lowest(part).max(sketched.map_or(0, |fallback| fallback.height()));
                let room = vertices.isqrt() * SPARE_HALVES[restarts as usize % SPARE_HALVES.len()] / 2;
                if can_melt { (least + room).min(self.parts[part].ceiling().max(least)) } else { least }
            }
        };
        task.pins.and_then(|pins| pins.exact_height()).unwrap_or(height).min(self.run.most_layers())
    }
}

impl Role for SearchRole<'_> {
    fn choose(&self, view: &View) -> Option<usize> {
        let is_worthwhile = |&part: &usize| {
            self.attempts.get(&part).is_none_or(|attempt| {
                attempt.failures < FAILURES && attempt.spent < self.allowance(part, view)
            })
        };
        (self.run.options.engine != Engine::Sat).then(|| view.open_after(self.last).find(is_worthwhile))?
    }

    fn share(&self, situation: &Situation<'_>) -> f64 {
        if !situation.is_first || situation.is_sat_weak() {
            1.0
        } else if situation.has_one_question() || situation.now < SECOND {
            0.0
        } else {
            SEARCH_SHARE_BESIDE_SAT
        }
    }

    fn step(&mut self, part: usize, view: &View, stop: &Stop) -> Option<Finding> {
        self.last = part;
        let (task, bracket, begin) = (self.parts[part].task, &view.brackets[part], stop.now());
        let mut attempt = self.attempts.remove(&part).unwrap_or_default();
        if attempt.height_then != bracket.height() {
            // A target that is too low costs much time in a graph that cannot be melted, so there the steps start small.
            let dropped = attempt.height_then.zip(bracket.height()).map_or(0, |(then, now)| then - now);
            attempt.stride = if task.skeleton.vertex_count() <= MOST_VERTICES_FOR_MELTING {
                u32::MAX
            } else {
                2 * dropped
            };
            (attempt.annealer, attempt.height_then, attempt.restarts) = (None, bracket.height(), 0);
        }
        if attempt.annealer.is_none() {
            let height = self.target(part, view, &attempt);
            let within_limit =
                bracket.fallback.as_ref().filter(|_| view.limit.is_some() && attempt.restarts > 0);
            let start = within_limit
                .or(bracket.best.as_ref())
                .or(bracket.fallback.as_ref())
                .filter(|start| search::can_handle(start));
            let next = Attempt {
                height,
                strictness: self.strictness(part, view, attempt.restarts),
                number: attempt.restarts,
            };
            attempt.annealer = start.and_then(|start| Annealer::new(task, start, next, &mut self.rng, stop));
            attempt.restarts += 1;
            // Pins may fail to fit on one height and fit on another.
            attempt.failures = if attempt.annealer.is_none() { attempt.failures + 1 } else { 0 };
        }
        let slice = slice(stop).max(TICKS_PER_LINK * task.skeleton.links().len() as u64);
        let arrangement =
            attempt.annealer.as_mut().and_then(|annealer| annealer.advance(stop.now() + slice, stop));
        attempt.spent += stop.now() - begin;
        if attempt.annealer.as_ref().is_some_and(Annealer::is_cold)
            || arrangement.as_ref().is_some_and(|arrangement| arrangement.misfit_count() == 0)
        {
            attempt.annealer = None;
        }
        self.attempts.insert(part, attempt);
        arrangement.map(|arrangement| Finding::of(task, arrangement, Method::Search))
    }
}
