//! The error for a request that no graph of a family can meet.

/// A request for a graph that does not exist, or that would be too large.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct FamilyError(pub(super) String);

pub(super) fn check_size(vertices: u64) -> Result<(), FamilyError> {
    let limit = crate::model::VERTEX_LIMIT;
    if vertices > limit as u64 {
        return Err(FamilyError(format!("the graph would have more vertices than the limit of {limit}")));
    }
    Ok(())
}
