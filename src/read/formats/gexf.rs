//! GEXF 1.1 to 1.3, as Gephi and networkx write it. Nested nodes are flattened.

use roxmltree::Node;

use crate::look::{Colour, Dash, EdgeLook, VertexLook};
use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, gather};
use crate::read::base::options::YAxis;
use crate::read::shared::details::{self, EdgeDetails, VertexDetails, chosen_colour, is_bold};
use crate::read::shared::geometry::number;
use crate::read::shared::xml::{self, child, is, pair};

pub(crate) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, ReadFlaw> {
    findings.y_axis = YAxis::Up;
    let document = xml::parse(text)?;
    let graphs = xml::graphs(text, &document, "gexf")?;
    gather(graphs.map(|graph| read_graph(text, graph, findings)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EdgeType {
    Directed,
    Undirected,
    /// It points both ways, and so binds no flow.
    Mutual,
}

fn edge_type(text: &str, element: Node<'_, '_>, name: &str) -> Result<Option<EdgeType>, ReadFlaw> {
    let Some(value) = xml::optional(element, name) else { return Ok(None) };
    Ok(Some(match &*value.trim().to_ascii_lowercase() {
        "directed" => EdgeType::Directed,
        "undirected" => EdgeType::Undirected,
        "mutual" => EdgeType::Mutual,
        _ => {
            let cause = format!("{name} is {}, but must be directed, undirected or mutual", excerpt(value));
            return Err(xml::flaw(text, element, cause));
        }
    }))
}

fn read_graph(text: &str, top: Node<'_, '_>, findings: &mut Findings) -> Result<Graph, ReadFlaw> {
    let default = edge_type(text, top, "defaultedgetype")?.unwrap_or(EdgeType::Undirected);
    if xml::optional(top, "mode").is_some_and(|mode| mode.eq_ignore_ascii_case("dynamic")) {
        findings.ignore("times");
    }
    let (mut graph, mut memory) = (Graph::new(default == EdgeType::Directed), MemoryCheck::default());
    for node in top.descendants().filter(|&node| is(node, "node")) {
        if node.has_attribute("pid") || child(node, "nodes").or(child(node, "parents")).is_some() {
            findings.ignore("groups");
        }
        let added = vertex_details(node).add_to(&mut graph, xml::attribute(text, node, "id")?);
        added.and_then(|_| memory.check(&graph)).map_err(|cause| xml::flaw(text, node, cause))?;
    }
    let declared = graph.vertex_count();
    for edge in top.descendants().filter(|&edge| is(edge, "edge")) {
        let mut end = |name| xml::attribute(text, edge, name).map(|id| graph.add_vertex(id));
        let ends = [end("source")?, end("target")?];
        if edge.attribute("weight").is_some_and(|weight| number(weight) != Some(1.0)) {
            findings.ignore("weights");
        }
        let kind = edge_type(text, edge, "type")?.unwrap_or(default);
        let details = EdgeDetails { look: edge_look(edge, kind), ..EdgeDetails::default() };
        details.add_to(&mut graph, ends, kind == EdgeType::Directed);
        memory.check(&graph).map_err(|cause| xml::flaw(text, edge, cause))?;
    }
    // Gephi and networkx add them too.
    if let Some(vertex) = graph.vertices().nth(declared) {
        let id = excerpt(graph.id(vertex));
        findings.note(format!("ends of edges that are no <node>, such as {id}, are added as vertices"));
    }
    Ok(graph)
}

/// Dynamic files may have several of each piece; the first counts.
fn value_of<'a>(element: Node<'a, '_>, part: &str) -> Option<&'a str> {
    child(element, part)?.attribute("value")
}

fn label(element: Node<'_, '_>) -> Option<String> {
    xml::optional(element, "label").filter(|label| !label.trim().is_empty()).map(str::to_owned)
}

/// Gephi gives black to all that the user did not colour.
fn colour(element: Node<'_, '_>) -> Option<Colour> {
    let colour = child(element, "color")?;
    let channel = |name| Some(number(colour.attribute(name)?)? as u8);
    let channels = || Some([channel("r")?, channel("g")?, channel("b")?]).filter(|&colour| colour != [0; 3]);
    colour.attribute("hex").and_then(chosen_colour).or_else(channels)
}

fn vertex_details(node: Node<'_, '_>) -> VertexDetails {
    let shape = value_of(node, "shape").and_then(details::shape);
    VertexDetails {
        label: label(node),
        position: child(node, "position").and_then(|position| pair(position, ["x", "y"])),
        look: VertexLook { shape, fill: colour(node), ..VertexLook::default() },
    }
}

fn edge_look(edge: Node<'_, '_>, kind: EdgeType) -> EdgeLook {
    let mut look = EdgeLook {
        label: label(edge),
        colour: colour(edge),
        bold: is_bold(value_of(edge, "thickness").and_then(number)),
        arrows: (kind == EdgeType::Mutual).then_some([true; 2]),
        ..EdgeLook::default()
    };
    look.set_dash(match value_of(edge, "shape") {
        Some("dotted") => Dash::Dotted,
        Some("dashed") => Dash::Dashed,
        _ => Dash::Solid,
    });
    look
}
