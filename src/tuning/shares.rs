//! How the time limit is shared among the steps of a solve.

/// Parallel work is planned as if for this many threads, so that the outcome is the same on any number of them.
pub(crate) const PLANNED_THREADS: u64 = 2;

// The sweep from end to end.

/// One in this many of its ticks goes to removing crossings, once the height is settled.
pub(crate) const LENGTHWISE_TIDYING_DIVISOR: u64 = 10;
/// While misfits are left, it may overrun its ticks by one part in this many, since misfits matter more than layers.
pub(crate) const LENGTHWISE_OVERRUN_DIVISOR: u64 = 2;
/// One sweep may spend this share of its ticks and misfits before it has placed anything, so that an early obstacle
/// does not make it hurry.
pub(crate) const SWEEP_HEAD_START: f64 = 0.3;

// Work that cannot be interrupted is taken on only in proportion to the time limit. These are the amounts for each
// second of the limit.

/// Each bend of a first drawing is ordered, fitted, verified and measured.
pub(crate) const BENDS_PER_SECOND: u64 = 300_000;
/// To load a drawing, the search compares all pairs of pieces in each strip.
pub(crate) const LOADED_PAIRS_PER_SECOND: u64 = 300_000_000;
/// It also records each crossing.
pub(crate) const LOADED_CROSSINGS_PER_SECOND: u64 = 2_000_000;
