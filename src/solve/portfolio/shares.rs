//! How the workers divide their time. A share is relative to those of the other roles that have work.

use super::open_part::OpenPart;
use super::view::View;
use crate::instance::SECOND;

/// With more links, all of them free to be long and to point anywhere, the SAT engine seldom decides three layers or more.
const SAT_LINKS: usize = 40;
/// On such graphs it gets this share, until the other roles have had their chance.
pub(super) const WEAK_SAT_SHARE: f64 = 0.03;
const SAT_DELAY: u64 = 10 * SECOND;
/// Only so many open parts are looked at.
const PARTS_SEEN: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Pathwidth,
    ThreeLayer,
    Sat,
    Search,
}

/// What a worker knows when it chooses a role.
pub(super) struct WorkerState<'a> {
    /// The first worker mostly rules heights out, and the others mostly draw.
    pub is_first: bool,
    pub view: &'a View,
    pub parts: &'a [OpenPart<'a>],
    pub now: u64,
    /// When it last found a drawing without misfits.
    pub last_success: u64,
}

impl WorkerState<'_> {
    fn all_open(&self, holds: impl Fn(usize) -> bool) -> bool {
        self.view.open.iter().take(PARTS_SEEN).copied().all(holds)
    }

    pub fn is_sat_weak(&self) -> bool {
        let is_hard = |part: usize| {
            let task = self.parts[part].task;
            task.skeleton.links().len() > SAT_LINKS
                && task.style.allows_long()
                && !task.skeleton.has_downward_links()
                && task.pins.is_none()
        };
        self.view.enough >= 3 && self.now < SAT_DELAY && self.all_open(is_hard)
    }

    /// A role whose share is 0 works only when no other can.
    pub fn share(&self, kind: Kind) -> f64 {
        let is_one_off = || {
            self.view.limit.is_some()
                || self.all_open(|part| self.view.brackets[part].fits(self.view.enough.saturating_add(1)))
        };
        let is_on_a_run = self.now < 4 * self.last_success + SECOND / 10;
        match kind {
            // Both come to an end, and most often soon.
            Kind::Pathwidth => 2.0,
            Kind::ThreeLayer => 12.0,
            Kind::Sat if !self.is_first && is_on_a_run => 0.0,
            Kind::Sat if self.is_sat_weak() => WEAK_SAT_SHARE,
            Kind::Sat if self.is_first || is_one_off() => 1.0,
            Kind::Sat => 0.2,
            Kind::Search if !self.is_first || self.is_sat_weak() => 1.0,
            Kind::Search if is_one_off() || self.now < SECOND => 0.0,
            Kind::Search => 0.7,
        }
    }
}
