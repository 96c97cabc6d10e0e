//! The shapes, colours and labels of vertices and edges, before they have places.

use crate::model::{Graph, Shape, Vertex};
use crate::write::scene::{Dash, Line, Node, Outline, Palette, Pen, Standing, Text, Xy};

pub(crate) fn node<'a>(graph: &'a Graph, vertex: Vertex, standing: Standing, palette: &Palette) -> Node<'a> {
    let (text, look) = (graph.label(vertex), graph.extras().vertex_looks.get(&vertex));
    let shape = look.and_then(|look| look.shape).unwrap_or(Shape::RoundedBox);
    let mut node =
        Node { standing, ..Node::new(graph.id(vertex), text, Outline::around(text, shape), palette) };
    if let Some(look) = look {
        node.pen.colour = look.outline.map_or(node.pen.colour, |colour| palette.visible(colour));
        node.fill = look.fill.unwrap_or(match shape {
            Shape::Point => node.pen.colour,
            Shape::Plain => palette.paper,
            _ => node.fill,
        });
        node.text_colour = palette.text_on(node.fill, look.text);
    }
    if standing == Standing::Added {
        for colour in [&mut node.fill, &mut node.pen.colour, &mut node.text_colour] {
            *colour = palette.faint(*colour);
        }
    }
    node
}

/// A vertex with no label and no look, such as an inner one of a phylogeny, becomes a dot.
pub(super) fn shrink_if_bare(node: &mut Node<'_>, graph: &Graph, vertex: Vertex) {
    if node.text.is_empty() && !graph.extras().vertex_looks.contains_key(&vertex) {
        (node.outline, node.fill) = (Outline::around("", Shape::Point), node.pen.colour);
    }
}

/// With `fans`, a colour means a fan, so the edge's own is left out.
pub(crate) fn line<'a>(
    graph: &'a Graph,
    index: usize,
    standing: Standing,
    palette: &Palette,
    fans: bool,
) -> Line<'a> {
    let edge = graph.edges()[index];
    let ends = [edge.source.index(), edge.target.index()];
    let mut line = Line { standing, ..Line::new(ends, Vec::new(), edge.directed, palette) };
    if let Some(look) = graph.extras().edge_looks.get(&index) {
        line.pen = Pen {
            colour: look.colour.filter(|_| !fans).map_or(line.pen.colour, |colour| palette.visible(colour)),
            bold: look.bold,
            dash: if look.dotted { Dash::Dotted } else { Dash::Solid },
        };
        line.heads = look.arrows.unwrap_or(line.heads);
        line.label = (look.label.as_deref().filter(|label| !label.trim().is_empty())).map(|label| {
            Box::new(Text { centre: Xy::default(), content: label.into(), colour: palette.text })
        });
    }
    match standing {
        Standing::Regular => {}
        Standing::Misfit => (line.pen.colour, line.pen.dash) = (palette.misfit, Dash::Dashed),
        Standing::Added => line.pen.colour = palette.faint(line.pen.colour),
    }
    line
}
