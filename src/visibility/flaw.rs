//! What the verifiers of bars and bags report.

/// Why bars or bags are not what they claim to be. The strings are ids of vertices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// A bar, a line of sight or a bag belongs to a larger graph.
    #[error("there is a vertex that the graph lacks")]
    ForeignVertex,
    /// A vertex has no bar, or one that ends before it starts, or is in no bag.
    #[error("the vertex {0} is missing")]
    MissingVertex(String),
    /// An edge has no line of sight, or no bag holds both of its ends.
    #[error("the edge {0}-{1} is missing")]
    MissingEdge(String, String),
    /// A line of sight stands for no edge, or for one that has another.
    #[error("the line of sight {0}-{1} is one too many")]
    SpareSight(String, String),
    /// Two bars have a point in common.
    #[error("the bars of {0} and {1} meet")]
    BarsMeet(String, String),
    /// A line of sight runs beside the bar of one of its ends.
    #[error("the line of sight {0}-{1} misses the bar of an end")]
    LooseSight(String, String),
    /// A line of sight shares more than a point with another.
    #[error("the line of sight {0}-{1} overlaps another")]
    SightsOverlap(String, String),
    /// A line of sight passes two bars or more.
    #[error("the line of sight {0}-{1} passes more than one bar")]
    BlockedSight(String, String),
    /// The bags of a vertex are not consecutive, or one of them holds it twice.
    #[error("the vertex {0} is not once in each of some consecutive bags")]
    Scattered(String),
    /// A bag or a vertical line has more vertices than a theorem or a search has promised.
    #[error("{found} vertices are open at once, but only {most} should be")]
    TooWide {
        /// How many there are.
        found: usize,
        /// How many were promised.
        most: usize,
    },
    /// A decomposition is narrower than the lower bound that comes with it.
    #[error("a decomposition of width {width} contradicts the lower bound {bound}")]
    BelowBound {
        /// The width of the decomposition.
        width: usize,
        /// The lower bound.
        bound: usize,
    },
}
