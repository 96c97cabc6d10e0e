//! The bounds that need no search.

use super::bound::Bound;
use super::cause::Cause;
use super::{cycles, density, directed_path, pathwidth, planarity, second_layer};
use crate::instance::Task;

/// The best of them for a connected graph. It stops once one exceeds `limit`. Pins are not looked at.
pub(crate) fn quick(task: Task<'_>, limit: Option<u32>) -> Bound {
    let mut best = Bound::at_least(1, Cause::Vertex, task.rules());
    if task.skeleton.links().is_empty() {
        return best;
    }
    let theorems = [
        cycles::odd,
        second_layer::bound,
        directed_path::bound,
        cycles::uneven,
        density::bound,
        planarity::bound,
    ];
    for theorem in theorems {
        best = theorem(task).into_iter().fold(best, Bound::or_better);
        if best.exceeds(limit) {
            return best;
        }
    }
    best.floor.layers().and_then(|known| pathwidth::quick(task, known, limit)).unwrap_or(best)
}
