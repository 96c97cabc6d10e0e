//! Vertices and edges as files list them one by one, and how they enter a graph.

use hashbrown::HashSet;

use super::colour;
use super::geometry::{self, Position};
use crate::look::{Colour, EdgeLook, Shape, VertexLook};
use crate::model::{Graph, Vertex};
use crate::read::base::error::excerpt;

/// A line is bold from twice the usual width on.
pub(crate) const BOLD_WIDTH: f64 = 2.0;

#[derive(Default)]
pub(crate) struct VertexDetails {
    pub label: Option<String>,
    pub position: Option<Position>,
    pub look: VertexLook,
}

impl VertexDetails {
    /// Fails if the id is taken.
    pub fn add_to(self, graph: &mut Graph, id: &str) -> Result<Vertex, String> {
        let count = graph.vertex_count();
        let vertex = graph.add_vertex(id);
        if vertex.index() < count {
            return Err(format!("a second node has the id {}", excerpt(id)));
        }
        self.give_to(graph, vertex, id);
        Ok(vertex)
    }

    pub fn give_to(self, graph: &mut Graph, vertex: Vertex, id: &str) {
        if let Some(label) = self.label {
            graph.set_label(id, label);
        }
        if let Some(position) = self.position.filter(|[x, y]| x.is_finite() && y.is_finite()) {
            graph.set_position(id, position);
        }
        if self.look != VertexLook::default() {
            graph.extras_mut().vertex_looks.insert(vertex, self.look);
        }
    }
}

#[derive(Default, PartialEq)]
pub(crate) struct EdgeDetails {
    pub bends: Vec<Position>,
    pub look: EdgeLook,
}

impl EdgeDetails {
    pub fn add_to(self, graph: &mut Graph, [source, target]: [Vertex; 2], directed: bool) {
        graph.join(source, target, directed);
        self.give_to(graph, graph.edges().len() - 1);
    }

    pub fn give_to(self, graph: &mut Graph, edge: usize) {
        geometry::set_bends(graph, edge, self.bends);
        if self.look != EdgeLook::default() {
            graph.extras_mut().edge_looks.insert(edge, self.look);
        }
    }
}

/// The vertex at an edge's `end`, which is "source" or "target".
pub(crate) fn end_of_edge(graph: &Graph, end: &str, id: &str) -> Result<Vertex, String> {
    graph.vertex(id).ok_or_else(|| format!("the edge's {end} {} is not a node", excerpt(id)))
}

/// Some programs put every vertex at the origin until there is a layout.
pub(crate) fn drop_blank_positions(graph: &mut Graph) {
    let positions = &graph.extras().positions;
    if positions.len() > 1 && positions.iter().flatten().all(|&position| position == [0.0; 2]) {
        graph.extras_mut().positions.clear();
    }
}

/// The nearest of our shapes to one that Graphviz, yEd or OGDF names.
pub(crate) fn shape(name: &str) -> Option<Shape> {
    Some(match name.to_ascii_lowercase().as_str() {
        "box" | "rect" | "rectangle" | "square" | "record" | "msquare" | "box3d" | "rectangle3d" | "note"
        | "tab" | "folder" | "component" | "cylinder" | "polygon" | "parallelogram" | "trapezium"
        | "invtrapezium" | "trapezoid" => Shape::Box,
        "mrecord" | "roundrectangle" | "roundedrect" => Shape::RoundedBox,
        "ellipse" | "oval" | "egg" => Shape::Ellipse,
        "circle" | "mcircle" | "disc" => Shape::Circle,
        "doublecircle" => Shape::DoubleCircle,
        "diamond" | "mdiamond" | "rhomb" => Shape::Diamond,
        "triangle" | "invtriangle" => Shape::Triangle,
        "hexagon" | "pentagon" | "septagon" | "octagon" | "doubleoctagon" | "tripleoctagon" | "house"
        | "invhouse" => Shape::Hexagon,
        "point" => Shape::Point,
        "plain" | "plaintext" | "none" | "underline" => Shape::Plain,
        _ => return None,
    })
}

/// Black is what editors write when nothing was chosen, and would vanish in a dark theme.
pub(crate) fn chosen_colour(text: &str) -> Option<Colour> {
    colour::parse(text).filter(|&colour| colour != [0; 3])
}

/// Returns the ids `_1`, `_2`, ... for vertices without a name of their own. It skips those among `names`.
pub(crate) fn fresh_ids(names: impl Iterator<Item = impl AsRef<str>>) -> impl Iterator<Item = String> {
    let taken: HashSet<String> =
        names.filter_map(|name| name.as_ref().strip_prefix('_').map(str::to_owned)).collect();
    (1u64..).map(|number| number.to_string()).filter(move |id| !taken.contains(id)).map(|id| format!("_{id}"))
}

pub(crate) fn is_bold(width: Option<f64>) -> bool {
    width.is_some_and(|width| width >= BOLD_WIDTH)
}
