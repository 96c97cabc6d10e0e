//! What the engine says with a "no".

/// Why there is no drawing, with the vertices to blame.
#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    OddCycle,
    /// The sources of two downward links that cannot both lie on the upper layer.
    Opposed([usize; 2]),
    /// This vertex has more neighbours, leaves and twins aside, than fit around it.
    Crowded(usize),
    /// The rung at which the sweep that came farthest got stuck.
    Stuck(Vec<usize>),
}
