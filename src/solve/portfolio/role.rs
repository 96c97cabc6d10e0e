//! One of the things that a worker does in turn.

use super::view::View;
use crate::instance::{SECOND, Stop};
use crate::solve::bracket::Finding;

pub(super) trait Role {
    /// A part on which it has work to do.
    fn choose(&self, view: &View) -> Option<usize>;

    /// Works on that part for a while.
    fn step(&mut self, part: usize, view: &View, stop: &Stop) -> Option<Finding>;
}

/// The ticks for one step. Steps are short at first, so that an easy graph is not held up by one role.
pub(super) fn slice(stop: &Stop) -> u64 {
    (stop.now() / 4).clamp(SECOND / 10_000, SECOND / 50)
}
