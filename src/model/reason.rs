//! Why there is no drawing, or no lower one.

use std::fmt;

/// The argument behind a lower bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReasonKind {
    /// A vertex needs one layer, and most graphs with an edge need two.
    Trivial,
    /// An odd cycle needs a flat or a long edge.
    OddCycle,
    /// Some vertices have more edges among them than the class allows.
    Density,
    /// The graph is not planar.
    NotPlanar,
    /// Each vertex of a directed path needs a layer of its own.
    DirectedPath,
    /// A cycle has more edges pointing one way round it than the other, so they cannot all join neighbouring layers.
    UnevenCycle,
    /// The pathwidth is more than fewer layers allow.
    Pathwidth,
    /// The two-layer engine found a place that does not fit on two layers.
    TwoLayers,
    /// The crossings of an edge in the kept embedding break the rule of the class.
    OutsideClass,
    /// A crossing patch of the kept embedding does not fit between two layers.
    Patch,
    /// The kept embedding has a vertex or crossing inside many faces.
    Depth,
    /// Pins, or the limit on width, need so many layers or cannot hold.
    Pins,
    /// An exact engine ruled out every drawing.
    Exhaustive,
}

impl ReasonKind {
    pub(crate) const ALL: &[Self] = &[
        Self::Trivial,
        Self::OddCycle,
        Self::Density,
        Self::NotPlanar,
        Self::DirectedPath,
        Self::UnevenCycle,
        Self::Pathwidth,
        Self::TwoLayers,
        Self::OutsideClass,
        Self::Patch,
        Self::Depth,
        Self::Pins,
        Self::Exhaustive,
    ];
}

impl fmt::Display for ReasonKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Trivial => "trivial",
            Self::OddCycle => "odd-cycle",
            Self::Density => "density",
            Self::NotPlanar => "not-planar",
            Self::DirectedPath => "directed-path",
            Self::UnevenCycle => "uneven-cycle",
            Self::Pathwidth => "pathwidth",
            Self::TwoLayers => "two-layers",
            Self::OutsideClass => "outside-class",
            Self::Patch => "patch",
            Self::Depth => "depth",
            Self::Pins => "pins",
            Self::Exhaustive => "exhaustive",
        })
    }
}

/// Why a lower bound holds. It prints as a clause, such as "the cycle a-b-c is odd".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    pub(crate) kind: ReasonKind,
    pub(crate) text: String,
    pub(crate) vertices: Vec<String>,
}

impl Reason {
    /// The kind of argument.
    pub fn kind(&self) -> ReasonKind {
        self.kind
    }

    /// The ids of the vertices that the argument points to, such as those of a cycle; there may be none.
    pub fn vertices(&self) -> &[String] {
        &self.vertices
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
