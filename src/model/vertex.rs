//! The vertices and edges of a graph.

/// A vertex of a [`Graph`](crate::Graph). It means nothing in another graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(pub(super) u32);

impl Vertex {
    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its position in the order in which the vertices were added, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An edge of a [`Graph`](crate::Graph); it may be a loop, or parallel to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// The end that was named first.
    pub source: Vertex,
    /// The end that was named second.
    pub target: Vertex,
    /// Whether it points from `source` to `target`. A GraphML file may mix both kinds.
    pub directed: bool,
}
