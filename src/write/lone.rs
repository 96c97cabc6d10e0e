//! Vertices that a list of edges would lose.

use crate::model::{Graph, Vertex};

/// The vertices that no edge meets.
pub(super) fn lone_vertices(graph: &Graph) -> impl Iterator<Item = Vertex> {
    let mut is_alone = vec![true; graph.vertex_count()];
    for edge in graph.edges() {
        (is_alone[edge.source.index()], is_alone[edge.target.index()]) = (false, false);
    }
    graph.vertices().filter(move |vertex| is_alone[vertex.index()])
}
