//! What can be wrong with a question.

use crate::model::{Flow, Graph, Problem};
use crate::verify::Fault;

/// Why [`solve`](crate::solve()) gave no solution. Running out of time is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// A downward flow was asked of a graph that has no directions.
    #[error("the flow makes edges point down, but the graph is undirected")]
    FlowWithoutDirections,
    /// The embedding is to be kept, but the graph has none.
    #[error(transparent)]
    Embedding(#[from] crate::EmbeddingError),
    /// The pins contradict each other or the limit on width, or name what is not there.
    #[error("{0}")]
    Pins(String),
    /// An option does not apply to this problem.
    #[error("{0}")]
    Unsupported(String),
    /// The verifier rejected an engine's drawing. This is a bug in this library.
    #[error("internal error, please report it with the input: a drawing broke the {0}")]
    Unverified(Fault),
}

pub(crate) fn check_flow(graph: &Graph, problem: &Problem) -> Result<(), SolveError> {
    if problem.flow() != Flow::Free && !graph.is_directed() {
        Err(SolveError::FlowWithoutDirections)
    } else {
        Ok(())
    }
}
