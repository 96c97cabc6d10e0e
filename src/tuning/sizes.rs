//! The sizes of graph at which a solve changes its method.

// The first drawings.

/// A first drawing with pins gets three pairs of barycentre passes up to this many items, and one pair beyond.
pub(crate) const MOST_ITEMS_FOR_REPEATED_PASSES: usize = 100_000;
/// The greedy drawing leaves its longest links without bends, as misfits, to stay within this many bends. More would
/// be too slow to write, and too tall to read.
pub(crate) const MOST_GREEDY_BENDS: u64 = 4_000_000;
/// A planar sweep, or a split of layers for clusters, spends layers to avoid misfits. Its drawing is dropped if it has
/// more bends than this, for the same reason.
pub(crate) const MOST_BENDS_TO_AVOID_MISFITS: usize = 1_500_000;
/// The drawing of a planar subgraph has misfits anyway, so it is dropped sooner: beyond this many items.
pub(crate) const MOST_ITEMS_OF_PLANAR_SUBGRAPH: usize = 1_000_000;

// The sweep from end to end.

/// The most vertices that may wait for a neighbour at one time, on average. In a broader graph the beam is too narrow
/// for all that can go wrong.
pub(crate) const MOST_LENGTHWISE_BREADTH: f32 = 26.0;

// The local search.

/// Up to this many vertices, the search heats a drawing until it forgets its start. A larger graph would not cool down
/// in good time, so the search only mends its drawing, and the first drawing matters much more.
pub(crate) const MOST_VERTICES_FOR_MELTING: usize = 400;
/// A move takes time in proportion to the items, so the search does not start on more than this many.
pub(crate) const MOST_ITEMS_FOR_SEARCH: usize = 300_000;
/// Up to this many items and links, the search loads a drawing without asking whether the time limit allows that.
/// It takes next to no time, however tangled the drawing is.
pub(crate) const MOST_SIZE_FOR_UNTIMED_LOADING: usize = 2000;
