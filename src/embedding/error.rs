//! The error for a graph that has no embedding, and the names that its messages use.

use crate::instance::Skeleton;
use crate::model::{Graph, Vertex};

/// A graph whose coordinates or rotations give no embedding.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct EmbeddingError(pub(super) String);

/// Looks up the user's ids for vertices and links, to name them in messages.
#[derive(Clone, Copy)]
pub(super) struct MessageNames<'a> {
    pub graph: &'a Graph,
}

impl<'a> MessageNames<'a> {
    pub fn vertex(self, vertex: usize) -> &'a str {
        self.graph.id(Vertex::at(vertex))
    }

    pub fn link(self, skeleton: &Skeleton, link: usize) -> String {
        skeleton.links()[link].ends().map(|end| self.vertex(end)).join("-")
    }

    pub fn links(self, skeleton: &Skeleton, links: &[usize]) -> String {
        links.iter().map(|&link| self.link(skeleton, link)).collect::<Vec<_>>().join(" and ")
    }
}
