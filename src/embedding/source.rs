//! Where the embedding of a graph comes from.

use super::error::{EmbeddingError, Names};
use super::planarization::Embedding;
use super::{geometry, rotations};
use crate::instance::{Skeleton, Stop};
use crate::model::Graph;

impl Embedding {
    /// The embedding that the graph's rotations, or else its coordinates, give to its skeleton.
    pub fn of_graph(graph: &Graph, skeleton: Skeleton) -> Result<Self, EmbeddingError> {
        Self::of_graph_until(graph, skeleton, &Stop::default())?
            .ok_or_else(|| EmbeddingError("reading the embedding was interrupted".into()))
    }

    /// The same, or `None` if time runs out: a few lines can have very many crossings.
    pub fn of_graph_until(
        graph: &Graph,
        skeleton: Skeleton,
        stop: &Stop,
    ) -> Result<Option<Self>, EmbeddingError> {
        let names = Names { graph };
        match &graph.extras().rotations {
            Some(rotations) => rotations::embed(rotations, skeleton, names).map(Some),
            None => geometry::embed(skeleton, names, stop),
        }
    }
}
