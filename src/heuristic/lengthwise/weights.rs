//! The weights in the score of a draft of the drawing. A vertex is *active* while it has links to come, and a *strand*
//! is a path that will run from it along the graph.

use fastrand::Rng;

use crate::model::Style;

/// Only the ratios matter. The usual values were fitted to planted drawings, by the misfits of a narrow beam.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// For the energy of the links to come, taken for springs.
    pub spring: f32,
    /// The strength of the spring from each vertex to its level; that of a link is 1.
    pub tie: f32,
    /// For each link that was drawn: its energy as a spring, its crossings and its bends.
    pub stretch: f32,
    pub crossing: f32,
    pub bend: f32,
    /// For an active vertex with no way out, and for each way that is closed: up or down, along its layer, and
    /// towards the levels of its neighbours to come.
    pub shut: f32,
    pub closed_slant: f32,
    pub closed_flat: f32,
    pub closed_lean: f32,
    /// For the squared distance of the strands from an even spread.
    pub uneven: f32,
    /// For each further draft with the same order of the active vertices.
    pub sameness: f32,
}

/// The weight of a misfit, so high that a draft with fewer nearly always wins.
pub(super) const MISFIT: f32 = 50.0;
/// A strand on the wrong side of another is about as bad as one that is shut in.
pub(super) const DISORDER: f32 = 5.0;

impl Weights {
    /// Without flat links a strand must zigzag, so it needs its ways up and down, and cannot rest where springs would
    /// have it.
    pub fn usual(style: Style) -> Self {
        let (spring, closed_slant) = if style.allows_flat() { (0.6, 0.75) } else { (0.3, 2.5) };
        Self {
            spring,
            tie: 0.07,
            stretch: 0.17,
            crossing: 0.26,
            bend: 0.45,
            shut: 6.0,
            closed_slant,
            closed_flat: 3.0,
            closed_lean: 1.7,
            uneven: 0.07,
            sameness: 1.2,
        }
    }

    /// Returns weights that are each up to twice or half the usual. Other weights get stuck in other places.
    pub fn varied(style: Style, rng: &mut Rng) -> Self {
        let mut shake =
            |weight: f32| if rng.bool() { weight * (1.0 + rng.f32()) } else { weight / (1.0 + rng.f32()) };
        let usual = Self::usual(style);
        Self {
            spring: shake(usual.spring),
            tie: shake(usual.tie),
            stretch: shake(usual.stretch),
            crossing: shake(usual.crossing),
            bend: shake(usual.bend),
            shut: shake(usual.shut),
            closed_slant: shake(usual.closed_slant),
            closed_flat: shake(usual.closed_flat),
            closed_lean: shake(usual.closed_lean),
            uneven: shake(usual.uneven),
            sameness: shake(usual.sameness),
        }
    }
}
