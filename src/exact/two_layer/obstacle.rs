//! What the engine says with a "no".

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
