//! What the verifier reports.

use std::fmt;

/// A rule that a drawing or a result can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Every vertex has one point, and every pair of adjacent vertices one route.
    Coverage,
    /// Vertices lie on the layers from 1 to the height, and the height is within the problem's limit.
    Layers,
    /// No two vertices or bends share a point.
    SharedPoint,
    /// A route has one bend on each layer that it passes, in order.
    Bends,
    /// The style forbids flat edges.
    FlatEdge,
    /// The style forbids long edges.
    LongEdge,
    /// A flat edge has no vertex between its ends.
    ThroughVertex,
    /// No edge points up, except those that the flow leaves free.
    Flow,
    /// Edges with a common end do not cross.
    AdjacentCrossing,
    /// Two edges cross at most once.
    DoubleCrossing,
    /// An edge of a planar or k-planar drawing has at most k crossings.
    TooManyCrossings,
    /// The edges that cross an edge share an end.
    Fan,
    /// The edges that cross an edge reach it from the same side, coming from their shared end.
    SameSide,
    /// A kept embedding has the same crossings, rotations and outer regions.
    Embedding,
    /// Every pin holds.
    Pin,
    /// No layer has more vertices than the problem allows.
    Width,
    /// A result's status, bounds and counts agree with its drawing.
    Claim,
    /// Each cluster can have a box that holds its vertices and no others.
    Cluster,
    /// Edges leave a vertex in their pinned order.
    EdgeOrder,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Coverage => "coverage",
            Self::Layers => "layers",
            Self::SharedPoint => "shared-point",
            Self::Bends => "bends",
            Self::FlatEdge => "flat-edge",
            Self::LongEdge => "long-edge",
            Self::ThroughVertex => "through-vertex",
            Self::Flow => "flow",
            Self::AdjacentCrossing => "adjacent-crossing",
            Self::DoubleCrossing => "double-crossing",
            Self::TooManyCrossings => "too-many-crossings",
            Self::Fan => "fan",
            Self::SameSide => "same-side",
            Self::Embedding => "embedding",
            Self::Pin => "pin",
            Self::Width => "width",
            Self::Claim => "claim",
            Self::Cluster => "cluster",
            Self::EdgeOrder => "edge-order",
        })
    }
}

/// A breach of a [`Rule`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{rule} rule: {detail}")]
pub struct Fault {
    pub(super) rule: Rule,
    pub(super) edges: Vec<(String, String)>,
    pub(super) detail: String,
}

impl Fault {
    /// Makes a fault that no edge is to blame for.
    pub(crate) fn new(rule: Rule, detail: String) -> Self {
        Self { rule, edges: Vec::new(), detail }
    }

    /// Returns the rule that was broken.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Returns the ids of the ends of the edges at fault. For a rule of the class, the crossed edge is first.
    pub fn edges(&self) -> &[(String, String)] {
        &self.edges
    }
}
