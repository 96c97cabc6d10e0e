//! What a graph may carry besides vertices and edges: coordinates, an embedding, looks and pins.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::look::{EdgeLook, VertexLook};
use super::{Graph, Pin, Vertex};

#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    pub labels: BTreeMap<Vertex, String>,
    /// By vertex; it may be shorter than the graph.
    pub positions: Vec<Option<[f64; 2]>>,
    /// This and `edge_looks` go by the index of the edge.
    pub bends: BTreeMap<usize, Vec<[f64; 2]>>,
    /// It outranks the coordinates.
    pub rotations: Option<Rotations>,
    pub vertex_looks: BTreeMap<Vertex, VertexLook>,
    pub edge_looks: BTreeMap<usize, EdgeLook>,
    /// Whether the file asks for layers as columns.
    pub left_to_right: bool,
    pub pins: Vec<Pin>,
}

/// An embedding as a file states it. Nothing here says that it is consistent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rotations {
    /// For each vertex, its neighbours in clockwise order.
    pub around: Vec<Vec<Vertex>>,
    /// An edge, and the edges that cross it as it is followed from its first end. Each of those is
    /// written from its end on the left to its end on the right.
    pub crossings: Vec<([Vertex; 2], Vec<[Vertex; 2]>)>,
    /// An edge and a number of crossings along it, after which the outer region lies on its left.
    /// A component that has no entry may take any outer region.
    pub outer: Vec<([Vertex; 2], usize)>,
}

impl Graph {
    pub(crate) fn extras(&self) -> &Extras {
        static NONE: std::sync::LazyLock<Extras> = std::sync::LazyLock::new(Extras::default);
        self.extras.as_deref().unwrap_or(&NONE)
    }

    pub(crate) fn extras_mut(&mut self) -> &mut Extras {
        Arc::make_mut(self.extras.get_or_insert_default())
    }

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

    /// The pins that the graph's file states, such as DOT's `rank=same`.
    pub fn pins(&self) -> &[Pin] {
        &self.extras().pins
    }
}
