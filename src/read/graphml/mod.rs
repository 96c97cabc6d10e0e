//! GraphML. Nested graphs are flattened; nothing outside the file is ever loaded.

mod keys;
mod xml;
mod yed;

use hashbrown::HashSet;
use keys::Keys;
use roxmltree::Node;
use xml::is;
use yed::Graphics;

use super::error::{Flaw, excerpt};
use super::findings::Findings;
use super::geometry::{self, Bounds, number};
use super::options::YAxis;
use super::parts::{EdgeDetails, VertexDetails, end_of_edge};
use super::text::line_at;
use crate::model::Graph;

pub(super) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, Flaw> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    let file = File { text, for_nodes: Keys::new(root, "node"), for_edges: Keys::new(root, "edge") };
    if !is(root, "graphml") {
        return Err(
            file.flaw(root, format!("the root element is <{}>, not <graphml>", root.tag_name().name()))
        );
    }
    if file.for_nodes.are_from_gephi() {
        findings.y_axis = YAxis::Up;
    }
    let graphs = root.children().filter(|&node| is(node, "graph")).map(|graph| file.graph(graph, findings));
    match graphs.collect::<Result<Vec<_>, _>>()? {
        graphs if graphs.is_empty() => Err(file.flaw(root, "there is no <graph> element".into())),
        graphs => Ok(graphs),
    }
}

struct File<'a> {
    text: &'a str,
    for_nodes: Keys<'a>,
    for_edges: Keys<'a>,
}

/// The elements of a graph and of all graphs inside it.
#[derive(Default)]
struct Elements<'a, 'i> {
    nodes: Vec<Node<'a, 'i>>,
    /// Each with whether it is directed.
    edges: Vec<(Node<'a, 'i>, bool)>,
}

impl File<'_> {
    fn flaw(&self, node: Node<'_, '_>, cause: String) -> Flaw {
        let skipped = self.text.len() - node.document().input_text().len();
        Flaw::at(line_at(self.text.as_bytes(), skipped + node.range().start), cause)
    }

    fn attribute<'a>(&self, node: Node<'a, '_>, name: &str) -> Result<&'a str, Flaw> {
        node.attribute(name)
            .ok_or_else(|| self.flaw(node, format!("<{}> has no {name} attribute", node.tag_name().name())))
    }

    /// The value of an attribute that is one of two words, or two digits.
    fn choice(&self, node: Node<'_, '_>, name: &str, [yes, no]: [&str; 2]) -> Result<Option<bool>, Flaw> {
        match node.attribute(name).map(|value| value.trim().to_ascii_lowercase()).as_deref() {
            None => Ok(None),
            Some(value) if value == yes || value == "1" => Ok(Some(true)),
            Some(value) if value == no || value == "0" => Ok(Some(false)),
            Some(value) => {
                Err(self.flaw(node, format!("{name} is {}, but must be {yes} or {no}", excerpt(value))))
            }
        }
    }

    fn edge_default(&self, graph: Node<'_, '_>) -> Result<Option<bool>, Flaw> {
        self.choice(graph, "edgedefault", ["directed", "undirected"])
    }

    fn elements<'a, 'i>(
        &self,
        top: Node<'a, 'i>,
        directed: bool,
        findings: &mut Findings,
    ) -> Result<Elements<'a, 'i>, Flaw> {
        let mut found = Elements::default();
        let mut stack = vec![(top.children(), directed)];
        while let Some((children, directed)) = stack.last_mut() {
            let mut directed = *directed;
            let Some(element) = children.find(Node::is_element) else {
                stack.pop();
                continue;
            };
            if is(element, "node") {
                found.nodes.push(element);
            } else if is(element, "edge") {
                found.edges.push((
                    element,
                    self.choice(element, "directed", ["true", "false"])?.unwrap_or(directed),
                ));
            } else if is(element, "graph") {
                findings.ignore("groups");
                directed = self.edge_default(element)?.unwrap_or(directed);
            } else if is(element, "hyperedge") {
                return Err(self.flaw(element, "hyperedges cannot be drawn".into()));
            } else {
                if is(element, "port") {
                    findings.ignore("ports");
                }
                continue;
            }
            stack.push((element.children(), directed));
        }
        Ok(found)
    }

    fn graph(&self, top: Node<'_, '_>, findings: &mut Findings) -> Result<Graph, Flaw> {
        let directed = self.edge_default(top)?.unwrap_or(true);
        let Elements { mut nodes, edges } = self.elements(top, directed, findings)?;
        // A group of yEd is only a frame, unless an edge ends at it.
        if nodes.iter().any(|&node| yed::is_group(node)) {
            let ends: HashSet<_> = edges
                .iter()
                .flat_map(|(edge, _)| ["source", "target"].map(|end| edge.attribute(end)))
                .collect();
            nodes.retain(|&node| !yed::is_group(node) || ends.contains(&node.attribute("id")));
        }
        let (mut graph, mut bounds) = (Graph::new(directed), Vec::with_capacity(nodes.len()));
        for node in nodes {
            let graphics = Graphics::of(node);
            let stated = self.for_nodes.position(node);
            let own_bounds = graphics.and_then(Graphics::bounds).map(|bounds| bounds.snapped_to(stated));
            let label = self.for_nodes.get(node, &["label", "name"]).or_else(|| graphics?.label());
            let details = VertexDetails {
                label: label.map(str::to_owned),
                position: own_bounds.map(|bounds| bounds.centre).or(stated),
                look: graphics.map(Graphics::vertex_look).unwrap_or_default(),
            };
            details
                .add_to(&mut graph, self.attribute(node, "id")?)
                .map_err(|cause| self.flaw(node, cause))?;
            bounds.push(own_bounds);
        }
        for (edge, directed) in edges {
            let end = |name| {
                end_of_edge(&graph, name, self.attribute(edge, name)?).map_err(|cause| self.flaw(edge, cause))
            };
            let ends = [end("source")?, end("target")?];
            if self.for_edges.get(edge, &["weight"]).is_some_and(|weight| number(weight) != Some(1.0)) {
                findings.ignore("weights");
            }
            self.edge_details(edge, directed, ends.map(|end| bounds[end.index()]))
                .add_to(&mut graph, ends, directed);
        }
        Ok(graph)
    }

    fn edge_details(
        &self,
        edge: Node<'_, '_>,
        directed: bool,
        [source, target]: [Option<Bounds>; 2],
    ) -> EdgeDetails {
        let graphics = Graphics::of(edge);
        let mut look = graphics.map(|graphics| graphics.edge_look(directed)).unwrap_or_default();
        look.label = self.for_edges.get(edge, &["label", "edge label"]).map(str::to_owned).or(look.label);
        let from_yed = || graphics?.bends([source?, target?]);
        let bends = from_yed().or_else(|| geometry::points(self.for_edges.get(edge, &["bends"])?));
        EdgeDetails { bends: bends.unwrap_or_default(), look }
    }
}
