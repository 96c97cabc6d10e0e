//! Graphs for experiments and benchmarks.

mod error;
mod tight_tree;
mod two_layer;

pub use error::FamilyError;
pub use tight_tree::tight_tree;
pub use two_layer::{Shape, TwoLayer};
