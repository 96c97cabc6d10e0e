//! The plain looks of what a scene shows, for the formats that hold a graph and not marks.

use crate::look::{Dash, EdgeLook, VertexLook};
use crate::picture::scene::{Line, Node, Pattern};

pub(super) fn vertex_look(node: &Node<'_>) -> VertexLook {
    VertexLook {
        shape: Some(node.shape),
        fill: Some(node.fill),
        outline: Some(node.pen.colour),
        text: Some(node.text_colour),
        ..VertexLook::default()
    }
}

pub(super) fn edge_look(line: &Line<'_>) -> EdgeLook {
    EdgeLook {
        label: line.middle_labels()[0].map(|label| label.text.to_string()),
        colour: Some(line.pen.colour),
        dotted: line.pen.pattern == Pattern::Asked(Dash::Dotted),
        arrows: Some(line.heads),
        ..EdgeLook::default()
    }
}
