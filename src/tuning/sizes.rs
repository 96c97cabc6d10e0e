//! The sizes of graph at which a solve changes its method.

/// Up to this many vertices a set of them fits a machine word, so the exact methods take the graph whole, and the
/// portfolio may prove its height at once. A larger graph is first drawn from end to end, and is bounded by windows.
pub(crate) const MOST_VERTICES_OF_SMALL_GRAPH: usize = u128::BITS as usize;

// The quick bounds.

/// The quick bound takes its minors from a window with at most this many links. Contracting them takes a millisecond.
pub(crate) const MOST_LINKS_FOR_QUICK_MINORS: usize = 5_000;
/// The diameter takes a search from each vertex, which is too slow beyond this many vertices times links.
pub(crate) const MOST_WORK_FOR_DIAMETER: usize = 1_000_000;
/// A two-layer drawing with at least this many links is returned as it is. The general stages tidy a smaller one.
pub(crate) const LEAST_LINKS_OF_UNTIDIED_LADDER: usize = 200;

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

// Drawing from end to end.

/// In a graph that is not small, a part with this many vertices is drawn so too, since the portfolio has little time for it.
pub(crate) const LEAST_VERTICES_OF_LENGTHWISE_PART: usize = 40;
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
/// A drawing with more vertices and links takes time to verify and to write, so its search ends well before the limit.
pub(crate) const MOST_SIZE_FOR_FULL_SEARCH_TIME: u64 = 2000;
/// A fan-planar tree with more vertices is not searched. In trials on random trees, the search took no layer off the
/// tree method's drawing from 800 vertices on.
pub(crate) const MOST_VERTICES_OF_SEARCHED_TREE: usize = 2000;

// The bounds and exact engines of the portfolio.

/// Up to this many vertices, the quick bound has settled the pathwidth already.
pub(crate) const MOST_VERTICES_FOR_QUICK_PATHWIDTH: usize = 12;
/// The links of the windows in which the pathwidth is asked, in turn. Small windows keep the fine structure of a thin
/// graph, and large ones reach round the holes of a sparse one.
pub(crate) const LINKS_OF_PATHWIDTH_WINDOWS: [usize; 4] = [3_000, 200, 30_000, 600];
/// The windows for the exact engines. They seldom refute a smaller one, and seldom finish with a larger one.
pub(crate) const VERTICES_OF_EXACT_WINDOWS: [usize; 3] = [20, 30, 42];
/// With fewer links, the SAT engine decides three layers sooner than the three-layer engine does.
pub(crate) const LEAST_LINKS_FOR_THREE_LAYER_SCAN: usize = 20;
/// With more vertices, the three-layer engine has too many fronts to follow them all, so it only looks for a drawing.
pub(crate) const MOST_VERTICES_FOR_FULL_SCAN: usize = 56;
/// With more links, all free to be long and to point anywhere, the SAT engine seldom decides three layers or more.
pub(crate) const MOST_FREE_LINKS_FOR_STRONG_SAT: usize = 40;
/// A SAT model of up to this size is built under any time limit.
pub(crate) const MOST_CLAUSES_FOR_UNTIMED_MODEL: u64 = 200_000;
/// With more open parts than this, the portfolio starts no extra workers and reports no progress, since each of those
/// looks at every part.
pub(crate) const MANY_PARTS: usize = 100;

// After a "no".

/// Fewer misfits are worth only a SAT model that is quick to build and to search.
pub(crate) const MOST_CLAUSES_FOR_MISFITS: u64 = 400_000;
/// Up to this many vertices and edges, a piece of advice is tested by a brief search besides the quick bounds.
pub(crate) const MOST_SIZE_FOR_SEARCHED_REMEDY: usize = 200;

// A kept embedding.

/// Up to this many clauses, SAT is quicker than the tables of the decomposition.
pub(crate) const MOST_CLAUSES_BEFORE_TABLES: u64 = 1_200_000;
/// On more layers the tables grow too large. Where every node touches one face, they manage one more.
pub(crate) const MOST_LAYERS_FOR_TABLES: u32 = 5;
/// A model of up to this size is nearly always decided in its first round, so no second height is tried beside it.
pub(crate) const MOST_CLAUSES_WITHOUT_SCOUT: u64 = 30_000;
/// An embedding of up to this size gets its first drawing however late it is, which takes a few hundredths of a second.
pub(crate) const MOST_DARTS_FOR_UNTIMED_DRAWING: usize = 50_000;
/// The verifier reads the coordinates a second time unless they have more crossings, at which it is much slower.
pub(crate) const MOST_CROSSINGS_FOR_REREADING: usize = 250_000;
/// From this many darts on, that second reading is worth a thread.
pub(crate) const LEAST_DARTS_FOR_REREADING_THREAD: usize = 10_000;
