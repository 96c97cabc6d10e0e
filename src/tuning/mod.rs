//! The numbers that steer a solve, each with its reason. None of them can make an answer wrong: they only decide
//! what is tried, and for how long.

pub(crate) mod capacity;
pub(crate) mod shares;
pub(crate) mod sizes;
