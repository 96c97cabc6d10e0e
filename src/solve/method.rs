//! The methods that a result can name as its `engine`.

/// Among those that draw, the stronger comes later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Method {
    Bounds,
    Greedy,
    Forest,
    Planar,
    Coordinates,
    TwoLayer,
    Lengthwise,
    Search,
    ThreeLayer,
    Decomposition,
    Reduction,
    Sat,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Bounds => "bounds",
            Self::Greedy => "greedy",
            Self::Forest => "forest",
            Self::Planar => "planar",
            Self::Coordinates => "coordinates",
            Self::TwoLayer => "two-layer",
            Self::ThreeLayer => "three-layer",
            Self::Lengthwise => "lengthwise",
            Self::Search => "search",
            Self::Decomposition => "decomposition",
            Self::Reduction => "reduction",
            Self::Sat => "sat",
        }
    }
}
