//! Fan-planar proper drawings on two layers, for any graph, in linear time.
//! `docs/methods/two-layers.md` gives the argument, and explains the words.

mod adjacency;
mod ladder;
mod moves;
mod nearby;
mod obstacle;
mod starts;
mod sweep;
#[cfg(test)]
mod tests;
mod trimmed;

pub(crate) use ladder::Ladder;
pub(crate) use obstacle::Obstacle;

use crate::instance::Skeleton;
use trimmed::Trimmed;

/// The skeleton may be disconnected.
pub(crate) fn draw(skeleton: &Skeleton) -> Result<Ladder, Obstacle> {
    let trimmed = Trimmed::new(skeleton)?;
    let cells = sweep::cells(&trimmed, &|vertex, size| nearby::is_undrawable(skeleton, vertex, size))?;
    Ok(Ladder::new(&trimmed, cells))
}
