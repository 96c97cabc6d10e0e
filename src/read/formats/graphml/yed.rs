//! The graphics that yEd keeps inside the `<data>` of nodes and edges.

use roxmltree::Node;

use crate::look::{EdgeLook, VertexLook};
use crate::read::shared::colour;
use crate::read::shared::details::{self, chosen_colour, is_bold};
use crate::read::shared::geometry::{Position, VertexBox, bends_between, number};
use crate::read::shared::html;
use crate::read::shared::xml::{child, children, is, pair, text_in};

/// An element such as `<y:ShapeNode>` or `<y:PolyLineEdge>`.
#[derive(Clone, Copy)]
pub(super) struct Graphics<'a, 'i>(Node<'a, 'i>);

pub(super) fn is_group(node: Node<'_, '_>) -> bool {
    node.has_attribute("yfiles.foldertype")
}

impl<'a, 'i> Graphics<'a, 'i> {
    /// From `<data>` or `<default>` elements.
    pub fn in_one_of(data: impl Iterator<Item = Node<'a, 'i>>) -> Option<Self> {
        let holders = data.flat_map(|data| data.children());
        let mut shown = holders.filter_map(|holder| {
            // A group has one look when it is open and another when it is closed.
            let Some(choices) = child(holder, "Realizers") else { return Some(holder) };
            let active = choices.attribute("active").and_then(|index| index.parse().ok()).unwrap_or(0);
            choices.children().filter(Node::is_element).nth(active)
        });
        let parts = ["Geometry", "NodeLabel", "Path", "EdgeLabel", "LineStyle", "Fill", "Shape", "Arrows"];
        shown.find(|&holder| parts.iter().any(|part| child(holder, part).is_some())).map(Self)
    }

    fn attribute(self, part: &str, name: &str) -> Option<&'a str> {
        child(self.0, part)?.attribute(name)
    }

    pub fn label(self) -> Option<String> {
        self.0
            .children()
            .filter(|&part| is(part, "NodeLabel") || is(part, "EdgeLabel"))
            .find_map(|label| html::yed_label(text_in(label)?))
    }

    pub fn vertex_box(self) -> Option<VertexBox> {
        let geometry = child(self.0, "Geometry")?;
        let (corner, size) =
            (pair(geometry, ["x", "y"])?, pair(geometry, ["width", "height"]).unwrap_or_default());
        Some(VertexBox { centre: [0, 1].map(|axis| corner[axis] + size[axis] / 2.0), size })
    }

    pub fn vertex_look(self) -> VertexLook {
        let is_transparent = self.attribute("Fill", "transparent") == Some("true");
        VertexLook {
            shape: self.attribute("Shape", "type").and_then(details::shape),
            fill: self.attribute("Fill", "color").filter(|_| !is_transparent).and_then(colour::parse),
            outline: self.attribute("BorderStyle", "color").and_then(chosen_colour),
            text: self.attribute("NodeLabel", "textColor").and_then(chosen_colour),
            ..VertexLook::default()
        }
    }

    pub fn edge_look(self, directed: bool) -> EdgeLook {
        let arrow = |end| self.attribute("Arrows", end).map(|kind| kind != "none");
        EdgeLook {
            colour: self.attribute("LineStyle", "color").and_then(chosen_colour),
            bold: is_bold(self.attribute("LineStyle", "width").and_then(number)),
            dotted: self.attribute("LineStyle", "type").is_some_and(|kind| kind != "line"),
            arrows: arrow("source")
                .zip(arrow("target"))
                .map(Into::into)
                .filter(|arrows| *arrows != [false, directed]),
            ..EdgeLook::default()
        }
    }

    pub fn bends(self, ends: [VertexBox; 2]) -> Option<Vec<Position>> {
        let path = child(self.0, "Path")?;
        let port = |end: VertexBox, names| {
            let offset = pair(path, names).unwrap_or_default();
            [0, 1].map(|axis| end.centre[axis] + offset[axis])
        };
        let mut points = vec![port(ends[0], ["sx", "sy"])];
        for point in children(path, "Point") {
            points.push(pair(point, ["x", "y"])?);
        }
        points.push(port(ends[1], ["tx", "ty"]));
        Some(bends_between(ends, points))
    }
}
