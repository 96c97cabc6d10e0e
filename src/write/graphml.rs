//! GraphML. Labels and coordinates go into plain keys, and once more with the looks into yEd's graphics.

use std::io::{self, Write};

use super::escape::{Hex, Xml};
use super::scene::{FONT_NAME, FONT_SIZE, Outline};
use crate::model::{Colour, EdgeLook, Graph, Shape, VertexLook};

const KEYS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
<key id="edge-label" for="edge" attr.name="label" attr.type="string"/>
<key id="node-graphics" for="node" yfiles.type="nodegraphics"/>
<key id="edge-graphics" for="edge" yfiles.type="edgegraphics"/>"#;

pub(super) struct NodeElement<'a> {
    pub id: &'a str,
    pub label: &'a str,
    pub look: VertexLook,
    pub centre: Option<[f64; 2]>,
    /// `None` fits the label.
    pub size: Option<[f64; 2]>,
}

pub(super) struct EdgeElement<'a> {
    pub ends: [&'a str; 2],
    pub directed: bool,
    pub look: EdgeLook,
    pub dashed: bool,
    pub text_colour: Option<Colour>,
    /// Where it meets its ends, as seen from their centres.
    pub ports: [[f64; 2]; 2],
    pub bends: Vec<[f64; 2]>,
}

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let extras = graph.extras();
    let nodes = graph.vertices().map(|vertex| NodeElement {
        id: graph.id(vertex),
        label: graph.label(vertex),
        look: extras.vertex_looks.get(&vertex).cloned().unwrap_or_default(),
        centre: graph.position(vertex),
        size: None,
    });
    let edges = graph.edges().iter().enumerate().map(|(index, edge)| EdgeElement {
        ends: [graph.id(edge.source), graph.id(edge.target)],
        directed: edge.directed,
        look: extras.edge_looks.get(&index).cloned().unwrap_or_default(),
        dashed: false,
        text_colour: None,
        ports: Default::default(),
        bends: extras.bends.get(&index).cloned().unwrap_or_default(),
    });
    write_elements(out, graph.is_directed(), nodes, edges)
}

pub(super) fn write_elements<'a>(
    out: &mut impl Write,
    directed: bool,
    mut nodes: impl Iterator<Item = NodeElement<'a>>,
    mut edges: impl Iterator<Item = EdgeElement<'a>>,
) -> io::Result<()> {
    writeln!(out, "{KEYS}\n<graph edgedefault=\"{}directed\">", if directed { "" } else { "un" })?;
    nodes.try_for_each(|node| write_node(out, &node))?;
    edges.try_for_each(|edge| write_edge(out, &edge, directed))?;
    writeln!(out, "</graph>\n</graphml>")
}

fn write_node(out: &mut impl Write, node: &NodeElement<'_>) -> io::Result<()> {
    let NodeElement { id, label, ref look, centre, size } = *node;
    write!(out, r#"<node id="{}">"#, Xml(id))?;
    if label != id {
        write!(out, r#"<data key="label">{}</data>"#, Xml(label))?;
    }
    if let Some([x, y]) = centre {
        write!(out, r#"<data key="x">{x}</data><data key="y">{y}</data>"#)?;
    }
    if centre.is_none() && *look == VertexLook::default() {
        return writeln!(out, "</node>");
    }
    let shape = look.shape.unwrap_or(Shape::RoundedBox);
    let [width, height] = size.unwrap_or_else(|| {
        let half = Outline::around(label, shape).half;
        [2.0 * half.x.ceil(), 2.0 * half.y.ceil()]
    });
    write!(out, r#"<data key="node-graphics"><y:ShapeNode><y:Geometry width="{width}" height="{height}""#)?;
    if let Some([x, y]) = centre {
        write!(out, r#" x="{}" y="{}""#, x - width / 2.0, y - height / 2.0)?;
    }
    write!(out, "/>")?;
    if let Some(fill) = look.fill {
        write!(out, r##"<y:Fill color="#{}" transparent="false"/>"##, Hex(fill))?;
    }
    if shape == Shape::Plain {
        write!(out, r#"<y:BorderStyle hasColor="false"/>"#)?;
    } else if let Some(outline) = look.outline {
        write!(out, r##"<y:BorderStyle color="#{}" type="line" width="1.0"/>"##, Hex(outline))?;
    }
    write_label(out, "NodeLabel", label, look.text, shape != Shape::Point)?;
    writeln!(out, r#"<y:Shape type="{}"/></y:ShapeNode></data></node>"#, yed_shape(shape))
}

fn write_edge(out: &mut impl Write, edge: &EdgeElement<'_>, by_default: bool) -> io::Result<()> {
    let EdgeElement {
        ends: [source, target], directed, ref look, dashed, ports: [[sx, sy], [tx, ty]], ..
    } = *edge;
    let undirected = if directed == by_default { "" } else { r#" directed="false""# };
    write!(out, r#"<edge source="{}" target="{}"{undirected}"#, Xml(source), Xml(target))?;
    if edge.bends.is_empty() && *look == EdgeLook::default() {
        return writeln!(out, "/>");
    }
    write!(out, ">")?;
    if let Some(label) = &look.label {
        write!(out, r#"<data key="edge-label">{}</data>"#, Xml(label))?;
    }
    write!(
        out,
        r#"<data key="edge-graphics"><y:PolyLineEdge><y:Path sx="{sx}" sy="{sy}" tx="{tx}" ty="{ty}">"#
    )?;
    edge.bends.iter().try_for_each(|[x, y]| write!(out, r#"<y:Point x="{x}" y="{y}"/>"#))?;
    let kind = if dashed { "dashed" } else { ["line", "dotted"][usize::from(look.dotted)] };
    let (colour, width) = (Hex(look.colour.unwrap_or_default()), 1 + u8::from(look.bold));
    write!(out, r##"</y:Path><y:LineStyle color="#{colour}" type="{kind}" width="{width}.0"/>"##)?;
    let [first, last] =
        look.arrows.unwrap_or([false, directed]).map(|head| if head { "standard" } else { "none" });
    write!(out, r#"<y:Arrows source="{first}" target="{last}"/>"#)?;
    look.label.iter().try_for_each(|label| write_label(out, "EdgeLabel", label, edge.text_colour, true))?;
    writeln!(out, "</y:PolyLineEdge></data></edge>")
}

fn write_label(
    out: &mut impl Write,
    tag: &str,
    text: &str,
    colour: Option<Colour>,
    visible: bool,
) -> io::Result<()> {
    write!(out, r#"<y:{tag} fontFamily="{FONT_NAME}" fontSize="{FONT_SIZE}" visible="{visible}""#)?;
    if let Some(colour) = colour {
        write!(out, r##" textColor="#{}""##, Hex(colour))?;
    }
    write!(out, ">{}</y:{tag}>", Xml(text))
}

pub(super) fn yed_shape(shape: Shape) -> &'static str {
    match shape {
        Shape::Box | Shape::Plain => "rectangle",
        Shape::RoundedBox => "roundrectangle",
        Shape::Ellipse | Shape::Circle | Shape::DoubleCircle | Shape::Point => "ellipse",
        Shape::Diamond => "diamond",
        Shape::Triangle => "triangle",
        Shape::Hexagon => "hexagon",
    }
}
