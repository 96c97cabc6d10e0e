//! A graph with its looks and coordinates.

use std::io::{self, Write};

use super::elements::{CLOSING, EdgeElement, NodeElement, write_opening};
use crate::look::Length;
use crate::model::Graph;
use crate::picture::scene::Pattern;

pub(crate) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let extras = graph.extras();
    write_opening(out, graph.is_directed())?;
    for vertex in graph.vertices() {
        let look = &extras.vertex_looks.get(&vertex).cloned().unwrap_or_default();
        let (id, label, centre) = (graph.id(vertex), graph.label(vertex), graph.position(vertex));
        NodeElement { id, label, look, detail: &look.detail, centre, size: None, outside_label_at: None }
            .write(out)?;
    }
    for (index, edge) in graph.edges().iter().enumerate() {
        let look = &extras.edge_looks.get(&index).cloned().unwrap_or_default();
        let element = EdgeElement {
            ends: [graph.id(edge.source), graph.id(edge.target)],
            directed: edge.directed,
            look,
            detail: &look.detail,
            pattern: Pattern::Asked(look.dash()),
            width: look.detail.pen_width.map_or(1.0 + f64::from(look.bold), Length::get),
            text_colour: look.detail.font.colour,
            ports: Default::default(),
            bends: extras.bends.get(&index).cloned().unwrap_or_default(),
        };
        element.write(out, graph.is_directed())?;
    }
    writeln!(out, "{CLOSING}")
}
