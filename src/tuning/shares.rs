//! How the time limit is shared among the steps of a solve.

use std::time::Duration;

/// The ticks in a second, as they are planned. A *tick* is a count of work that takes about a nanosecond.
pub(crate) const SECOND: u64 = 1_000_000_000;

// The whole solve.

/// Without a time limit, the stages that need one are planned for this many seconds.
pub(crate) const USUAL_SECONDS: f64 = 10.0;
/// A tick may take longer than a nanosecond, so only this share of the time limit is planned for.
pub(crate) const PLANNED_SHARE: f64 = 0.6;
/// The search closes a tenth of the limit early, but by no more than this, so that its drawing can be tidied.
pub(crate) const TIDYING_RESERVE: Duration = Duration::from_millis(250);
/// Parallel work is planned as if for this many threads, so that the outcome is the same on any number of them.
pub(crate) const PLANNED_THREADS: u64 = 2;

// The sweep from end to end.

/// Its share of the planned time. The portfolio seldom does better on a large graph, and gets the rest.
pub(crate) const LENGTHWISE_SHARE: f64 = 0.9;
/// More work than this seldom saves a layer.
pub(crate) const MOST_LENGTHWISE_TICKS_PER_VERTEX: u64 = 3_000_000;
/// One in this many of its ticks goes to removing crossings, once the height is settled.
pub(crate) const LENGTHWISE_TIDYING_DIVISOR: u64 = 10;
/// While misfits are left, it may overrun its ticks by one part in this many, since misfits matter more than layers.
pub(crate) const LENGTHWISE_OVERRUN_DIVISOR: u64 = 2;
/// One run of the beam may spend this share of its ticks and misfits before it has placed anything, so that an early dead end
/// does not make it hurry.
pub(crate) const BEAM_HEAD_START: f64 = 0.3;

// The roles of a worker in the portfolio. Each share is relative to that of the worker's main role, which is 1: the SAT
// engine for the first worker, and the local search for the others.

/// These two get much, since they come to an end, and most often soon.
pub(crate) const PATHWIDTH_SHARE: f64 = 2.0;
pub(crate) const THREE_LAYER_SHARE: f64 = 12.0;
/// While several heights are open, drawings come cheaper than proofs, so each worker leans towards the search.
pub(crate) const SAT_SHARE_BESIDE_SEARCH: f64 = 0.2;
pub(crate) const SEARCH_SHARE_BESIDE_SAT: f64 = 0.7;
/// On graphs that it seldom decides, the SAT engine gets only this share, until the other roles have had this long.
pub(crate) const WEAK_SAT_SHARE: f64 = 0.03;
pub(crate) const WEAK_SAT_DELAY: u64 = 10 * SECOND;
/// A window whose pathwidth raises no bound in this time makes way for the next.
pub(crate) const TICKS_PER_PATHWIDTH_WINDOW: u64 = SECOND / 8;

// The local search, where no proof can come to end it.

/// It gets these ticks for each pair of vertices and links.
pub(crate) const SEARCH_TICKS_PER_PAIR: u64 = SECOND / 10_000;
/// Without a time limit, it gets no more than this in all.
pub(crate) const MOST_UNTIMED_SEARCH_TICKS: u64 = 5 * SECOND;
/// A time limit says that the user will wait, so then it gets this many times more.
pub(crate) const TIMED_SEARCH_FACTOR: u64 = 20;
/// On a drawing that takes time to verify and to write, it gets this percentage of the limit instead.
pub(crate) const SHORTENED_SEARCH_PERCENT: u64 = 45;

// Finishing a drawing whose height is settled.

/// What one round of polishing may take: ticks for each pair of vertices and links, and at most.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    pub per_pair: u64,
    pub most: u64,
}

/// Nobody asked for tidying, so it must go unnoticed.
pub(crate) const TIDYING: Effort = Effort { per_pair: 20_000, most: SECOND / 4 };
/// Fewer crossings, where they are the aim, and fewer misfits are worth a wait.
pub(crate) const UNTANGLING: Effort = Effort { per_pair: 100_000, most: SECOND / 2 };
pub(crate) const MENDING: Effort = Effort { per_pair: 50_000, most: SECOND };
/// Under a time limit of fewer seconds, these efforts shrink in proportion.
pub(crate) const AMPLE_SECONDS: f64 = 5.0;

// The aim of fewest crossings. It solves twice, and the shares leave time for finishing.

/// First it looks for the lowest planar drawing.
pub(crate) const CROSSINGS_PLANAR_SHARE: f64 = 0.5;
/// If it finds one, it then needs only the bound of the class that was asked for.
pub(crate) const CROSSINGS_BOUND_SHARE: f64 = 0.2;
/// If not, it needs a drawing in that class.
pub(crate) const CROSSINGS_DRAWING_SHARE: f64 = 0.3;

// After a "no". The answer is known by then, so nothing may take long.

/// The parts that are not refuted are searched for this share of the time, and for no more than these ticks.
pub(crate) const SHARE_AFTER_REFUTATION: f64 = 0.3;
pub(crate) const MOST_TICKS_AFTER_REFUTATION: u64 = SECOND;
/// The work on one set of pins that may be to blame. A set that stays undecided only makes the list of pins longer.
pub(crate) const TICKS_PER_SET_OF_PINS: u64 = SECOND / 4;
/// The work on one piece of advice. About ten of them must fit in the grace that a time limit has.
pub(crate) const TICKS_PER_REMEDY: u64 = SECOND / 100;
/// If a picture is wanted too, the search for a minimal subgraph closes at this share of the time limit.
pub(crate) const EXPLAINING_SHARE: f64 = 0.85;
/// That picture gets no more time than a drawing usually does.
pub(crate) const EXPLAINING_PICTURE_TIME: Duration = Duration::from_secs(10);

// A kept embedding.

/// While there is no drawing, the search ends at this share of the limit, and leaves the rest to a picture with misfits.
pub(crate) const KEPT_SEARCH_SHARE: f64 = 0.75;
/// Freeing the models, and putting together and verifying the drawing, take about this long for each dart.
pub(crate) const KEPT_CLOSING_PER_DART: Duration = Duration::from_micros(5);

// Work that cannot be interrupted is taken on only in proportion to the time limit. These are the amounts for each
// second of the limit.

/// A SAT model is built only if that takes a small part of the limit.
pub(crate) const CLAUSES_PER_SECOND: u64 = 500_000;
/// Each bend of a first drawing is ordered, fitted, verified and measured.
pub(crate) const BENDS_PER_SECOND: u64 = 300_000;
/// To load a drawing, the search compares all pairs of pieces in each strip.
pub(crate) const LOADED_PAIRS_PER_SECOND: u64 = 300_000_000;
/// It also records each crossing.
pub(crate) const LOADED_CROSSINGS_PER_SECOND: u64 = 2_000_000;
