//! Reads the embedding of a graph from its stated rotations, or else from its coordinates.

use super::error::{EmbeddingError, MessageNames};
use super::planarization::Embedding;
use super::{geometry, rotations};
use crate::instance::{Skeleton, Stop};
use crate::model::Graph;

impl Embedding {
    /// Returns the embedding that `graph` gives to `skeleton`, however long that takes.
    pub fn of_graph(graph: &Graph, skeleton: Skeleton) -> Result<Self, EmbeddingError> {
        Self::of_graph_until(graph, skeleton, &Stop::default())?
            .ok_or_else(|| EmbeddingError("reading the embedding was interrupted".into()))
    }

    /// Like `of_graph`, but returns `None` once `stop` is due. Even a few lines can have very many crossings.
    pub fn of_graph_until(
        graph: &Graph,
        skeleton: Skeleton,
        stop: &Stop,
    ) -> Result<Option<Self>, EmbeddingError> {
        let names = MessageNames { graph };
        match &graph.extras().rotations {
            Some(rotations) => rotations::embed(rotations, skeleton, names).map(Some),
            None => geometry::embed(skeleton, names, stop),
        }
    }
}
