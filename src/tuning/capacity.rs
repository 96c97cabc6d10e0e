//! The most that each engine takes on, so that its memory and its longest step stay bounded.

/// No SAT model with more clauses is built, since it would take gigabytes.
pub(crate) const CLAUSE_LIMIT: u64 = 20_000_000;
/// The three-layer engine gives up with more fronts than this in one generation. They take about 400 MB.
pub(crate) const THREE_LAYER_FRONT_LIMIT: usize = 5_000_000;
/// The pathwidth search gives up with this many dead ends. They take about 300 MB.
pub(crate) const PATHWIDTH_DEAD_END_LIMIT: usize = 14_000_000;
/// A proof of a pathwidth with more lines would take over 200 MB.
pub(crate) const PROOF_LINE_LIMIT: usize = 3_000_000;

// The decomposition of a kept embedding. These three come to about 2 GB.

/// The cells of all tables that are remembered.
pub(crate) const TABLE_CELL_LIMIT: usize = 100_000_000;
/// The rows of one table.
pub(crate) const TABLE_ROW_LIMIT: usize = 5_000_000;
/// The rows whose parents are kept for tracing a drawing back.
pub(crate) const TABLE_PARENT_LIMIT: usize = 120_000_000;

// The heuristics.

/// A drawing that follows the given coordinates is too large to write down if its links span more layers in all.
pub(crate) const KEPT_SPAN_LIMIT: u64 = 10_000_000;
/// A planar sweep gives up with more bends than this, for the same reason.
pub(crate) const PLANAR_BEND_LIMIT: usize = 4_000_000;
/// After this many crossings, the greedy drawing admits only uncrossed links, which keeps its time near linear.
pub(crate) const GREEDY_CROSSING_LIMIT: usize = 2_000_000;
/// The local search loads no drawing with more crossings, since its record of them would take gigabytes.
pub(crate) const SEARCH_CROSSING_LIMIT: u64 = 20_000_000;
