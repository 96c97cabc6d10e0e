//! The numbers that steer a solve, each with its reason. None of them can make an answer wrong: they only decide
//! what is tried, and for how long.
//!
//! A number that belongs to one method alone, such as a price in the local search, stays beside that method.
//! `docs/reference/benchmarks.md` says on which graphs the numbers were tuned, and gives figures on others.

pub(crate) mod capacity;
pub(crate) mod shares;
pub(crate) mod sizes;
