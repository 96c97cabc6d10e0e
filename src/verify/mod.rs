//! Checks that a drawing is what it claims to be. `drawing` runs the checks in order.
//!
//! The verifier uses integer arithmetic only, and no code of this crate but `model`, so that a fault of the
//! solver cannot hide itself. It works on the public `Drawing`, in which a *route* is the line of one edge.

mod blame;
mod claims;
mod class;
mod clusters;
mod crossers;
mod drawing;
mod edge_order;
mod embedding;
mod fault;
mod flow;
mod inversions;
mod pins;
mod shape;
mod sites;
mod twice;
mod under_test;

pub(crate) use claims::check_claims;
pub use drawing::{Report, verify};
pub(crate) use embedding::check_rotations;
pub use fault::{Fault, Rule};
