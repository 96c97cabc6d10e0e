//! Is this drawing what it claims to be? Integer arithmetic only, and no code but that of `model`.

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
mod meetings;
mod pins;
mod shape;
mod subject;
mod twice;

pub(crate) use claims::check_claims;
pub use drawing::{Report, verify};
pub(crate) use embedding::check_rotations;
pub use fault::{Fault, Rule};
