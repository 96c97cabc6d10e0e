//! Fan-planar proper drawings on two layers, for any graph, in linear time.
//! `docs/two-layers.md` gives the argument.

mod core;
mod ladder;
mod moves;
mod nearby;
mod starts;
mod sweep;

pub(crate) use ladder::Ladder;

use self::core::Core;
use crate::model::Skeleton;

/// The end of a rung at which the graph has no vertex.
const NOBODY: u32 = u32::MAX;

/// Why there is no drawing, with the vertices to blame.
#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    OddCycle,
    /// The sources of two downward links that cannot both lie on the upper layer.
    Opposed([usize; 2]),
    /// More neighbours that are neither leaves nor twins than fit around a vertex.
    Crowded(usize),
    /// The rung at which the sweep that came farthest got stuck.
    Stuck(Vec<usize>),
}

/// The skeleton may be disconnected.
pub(crate) fn draw(skeleton: &Skeleton) -> Result<Ladder, Obstacle> {
    let core = Core::new(skeleton)?;
    Ok(Ladder::new(
        &core,
        sweep::cells(&core, &|vertex, size| nearby::is_undrawable(skeleton, vertex, size))?,
    ))
}
