//! What is lost when a graph is written without a drawing.

use super::format::Format;
use crate::look::{EdgeLook, Port};
use crate::model::{Graph, Vertex};

/// What the graph has and [`graph`](super::graph()) cannot write in this format, in words such as "labels".
pub fn losses(graph: &Graph, format: Format) -> Vec<&'static str> {
    let extras = graph.extras();
    let is_numbered = matches!(format, Format::Graph6 | Format::Sparse6 | Format::Pace);
    let is_bare = is_numbered || matches!(format, Format::EdgeList | Format::Csv);
    let is_renamed = |vertex: Vertex| {
        graph.id(vertex) != (vertex.index() + usize::from(format == Format::Pace)).to_string()
    };
    let is_styled = |look: &EdgeLook| EdgeLook { label: None, ..look.clone() } != EdgeLook::default();
    let keeps_pins = || format == Format::Json || format == Format::Dot && super::dot::can_state_pins(graph);
    let is_mixed = || graph.edges().iter().any(|edge| edge.directed != graph.is_directed());
    let has_port = |is_meant: fn(&Port) -> bool| {
        extras.edge_looks.values().flat_map(|look| &look.detail.ends).any(|end| is_meant(&end.port))
    };
    [
        ("ids", is_numbered && graph.vertices().any(is_renamed)),
        ("labels", is_bare && !extras.labels.is_empty()),
        ("directions", is_bare && format != Format::Graph6 && graph.is_directed()),
        (
            "the mix of directed and undirected edges",
            matches!(format, Format::Dot | Format::Gml | Format::Graph6) && is_mixed(),
        ),
        ("coordinates", is_bare && !extras.positions.is_empty()),
        ("rotations", format != Format::Json && extras.rotations.is_some()),
        (
            "colours and shapes",
            is_bare && (!extras.vertex_looks.is_empty() || extras.edge_looks.values().any(is_styled)),
        ),
        (
            "edge labels",
            is_bare && format != Format::Csv && extras.edge_looks.values().any(|look| look.label.is_some()),
        ),
        ("ports", has_port(Port::is_stated) && !matches!(format, Format::Json | Format::Dot)),
        ("the places of ports along a side", format == Format::Dot && has_port(|port| port.at.is_some())),
        (
            "the sizes of edge labels",
            format != Format::Json && extras.edge_looks.values().any(|look| look.detail.label_size.is_some()),
        ),
        ("pins", !extras.pins.is_empty() && !keeps_pins()),
    ]
    .into_iter()
    .filter_map(|(what, is_lost)| is_lost.then_some(what))
    .collect()
}
