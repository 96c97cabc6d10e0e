//! Graphs for experiments and benchmarks.

mod tight_tree;
mod two_layer;

pub use tight_tree::tight_tree;
pub use two_layer::{Shape, TwoLayer};

/// A request for a graph that does not exist, or that would be too large.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FamilyError(String);

fn check_size(vertices: u64) -> Result<(), FamilyError> {
    let limit = crate::model::VERTEX_LIMIT;
    if vertices > limit as u64 {
        return Err(FamilyError(format!("the graph would have more vertices than the limit of {limit}")));
    }
    Ok(())
}
