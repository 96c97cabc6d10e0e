//! What a graph may carry besides vertices and edges: coordinates, an embedding, looks and pins.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{DotSource, Pin, Vertex};
use crate::look::{EdgeLook, GraphLook, Shared, VertexLook};

#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    pub labels: BTreeMap<Vertex, String>,
    /// The coordinates that the file gave each vertex. The list may be shorter than the graph.
    pub positions: Vec<Option<[f64; 2]>>,
    /// This and `edge_looks` go by the index of the edge.
    pub bends: BTreeMap<usize, Vec<[f64; 2]>>,
    /// An embedding that the file states. If there is one, the coordinates are not used.
    pub rotations: Option<Rotations>,
    pub vertex_looks: BTreeMap<Vertex, VertexLook>,
    pub edge_looks: BTreeMap<usize, EdgeLook>,
    /// Whether the file asks for layers as columns.
    pub left_to_right: bool,
    pub look: Shared<GraphLook>,
    pub pins: Vec<Pin>,
    /// The attributes of the DOT file, which are kept only if it was read to stand in for Graphviz.
    pub dot_source: Option<Arc<DotSource>>,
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
