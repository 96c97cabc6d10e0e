//! The coordinates of a graph, from which an embedding can be kept.

use super::graph::Graph;
use super::vertex::Vertex;

impl Graph {
    /// Says where the vertex lies in the drawing whose embedding is to be kept; y grows downward.
    /// Adds the vertex if it is new.
    pub fn set_position(&mut self, id: &str, position: [f64; 2]) {
        let index = self.add_vertex(id).index();
        let positions = &mut self.extras_mut().positions;
        positions.resize(positions.len().max(index + 1), None);
        positions[index] = Some(position);
    }

    /// The position that a reader or [`set_position`](Self::set_position) gave the vertex.
    pub fn position(&self, vertex: Vertex) -> Option<[f64; 2]> {
        self.extras().positions.get(vertex.index()).copied().flatten()
    }

    /// Adds an edge that passes these points, from source to target, in the drawing whose embedding is to be kept.
    pub fn add_edge_with_bends(&mut self, source: &str, target: &str, bends: Vec<[f64; 2]>) {
        let index = self.edges().len();
        self.add_edge(source, target);
        self.extras_mut().bends.insert(index, bends);
    }
}
