//! Decides in linear time whether a graph has a fan-planar proper drawing on two layers, and builds it.
//!
//! A drawing is a row of uncrossed *rungs*, each with one end on each layer. Between two rungs lies a *cell*, with two
//! *rails* that cross, and *joints*: vertices of degree 2 between its two upper or its two lower vertices.
//! `docs/methods/two-layers.md` gives the argument.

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

/// Returns a drawing, or the reason why there is none. The skeleton may be disconnected.
pub(crate) fn draw(skeleton: &Skeleton) -> Result<Ladder, Obstacle> {
    let trimmed = Trimmed::new(skeleton)?;
    let cells = sweep::cells(&trimmed, &|vertex, size| nearby::is_undrawable(skeleton, vertex, size))?;
    Ok(Ladder::new(&trimmed, cells))
}
