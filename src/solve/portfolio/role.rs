//! A *role* is one engine or bound, as a worker runs it: in short steps, between those of its other roles.

use super::open_part::OpenPart;
use super::view::View;
use crate::instance::{SECOND, Stop};
use crate::solve::bracket::Finding;
use crate::tuning::shares::WEAK_SAT_DELAY;
use crate::tuning::sizes::MOST_FREE_LINKS_FOR_STRONG_SAT;

/// To judge a situation, a worker looks at no more open parts than this.
const PARTS_SEEN: usize = 8;

pub(super) trait Role {
    /// Returns a part on which it has work to do.
    fn choose(&self, view: &View) -> Option<usize>;

    /// Returns its share of the worker's time, relative to the shares of the other roles that have work. With a share
    /// of 0, it works only when no other role can.
    fn share(&self, situation: &Situation<'_>) -> f64;

    /// Returns how far it lets the other roles get ahead before its next step, in ticks divided by shares. A role whose
    /// first step is long uses this to wait until its share has paid for that step.
    fn delay(&self, _: &Situation<'_>) -> f64 {
        0.0
    }

    /// Works on that part for a while.
    fn step(&mut self, part: usize, view: &View, stop: &Stop) -> Option<Finding>;
}

/// Returns the ticks for one step. Steps are short at first, so that one role cannot hold up an easy graph.
pub(super) fn slice(stop: &Stop) -> u64 {
    (stop.now() / 4).clamp(SECOND / 10_000, SECOND / 50)
}

/// What a worker knows when it chooses a role.
pub(super) struct Situation<'a> {
    /// The first worker mostly rules heights out, and the others mostly draw.
    pub is_first: bool,
    pub view: &'a View,
    pub parts: &'a [OpenPart<'a>],
    pub now: u64,
    /// When the worker last found a drawing without misfits.
    pub last_success: u64,
}

impl Situation<'_> {
    fn all_open(&self, holds: impl Fn(usize) -> bool) -> bool {
        self.view.open.iter().take(PARTS_SEEN).copied().all(holds)
    }

    /// Whether the open parts are of a kind that the SAT engine seldom decides, and the other roles still have a chance.
    pub fn is_sat_weak(&self) -> bool {
        let is_hard = |part: usize| {
            let task = self.parts[part].task;
            task.skeleton.links().len() > MOST_FREE_LINKS_FOR_STRONG_SAT
                && task.style.allows_long()
                && !task.skeleton.has_downward_links()
                && task.pins.is_none()
        };
        self.view.enough >= 3 && self.now < WEAK_SAT_DELAY && self.all_open(is_hard)
    }

    /// Whether only one height is in question, so that one answer settles each open part.
    pub fn has_one_question(&self) -> bool {
        self.view.limit.is_some()
            || self.all_open(|part| self.view.brackets[part].fits(self.view.enough.saturating_add(1)))
    }

    /// Whether the worker has found a drawing so lately that it is likely to find a lower one.
    pub fn is_gaining(&self) -> bool {
        self.now < 4 * self.last_success + SECOND / 10
    }
}
