//! GraphML. Nested graphs are flattened; nothing outside the file is ever loaded.

mod keys;
mod looks;
mod yed;
mod yfiles;

use hashbrown::HashSet;
use looks::GraphMlLooks;
use roxmltree::Node;
use yed::Graphics;

use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, gather};
use crate::read::base::options::YAxis;
use crate::read::shared::details::{EdgeDetails, VertexDetails, end_of_edge};
use crate::read::shared::geometry::{self, number};
use crate::read::shared::xml::{self, children, is};

pub(crate) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, ReadFlaw> {
    let document = xml::parse(text)?;
    let graphs = xml::graphs(text, &document, "graphml")?;
    let file = GraphMlFile { text, looks: GraphMlLooks::new(document.root_element()) };
    if file.looks.for_nodes.are_from_gephi() {
        findings.y_axis = YAxis::Up;
    }
    gather(graphs.map(|graph| file.graph(graph, findings)))
}

struct GraphMlFile<'a, 'i> {
    text: &'a str,
    looks: GraphMlLooks<'a, 'i>,
}

/// The elements of a graph and of all graphs inside it.
#[derive(Default)]
struct Elements<'a, 'i> {
    nodes: Vec<Node<'a, 'i>>,
    /// Each with whether it is directed.
    edges: Vec<(Node<'a, 'i>, bool)>,
}

impl<'a, 'i> GraphMlFile<'a, 'i> {
    fn flaw(&self, node: Node<'_, '_>, cause: String) -> ReadFlaw {
        xml::flaw(self.text, node, cause)
    }

    /// The value of an attribute that is one of two words, or two digits.
    fn choice(&self, node: Node<'_, '_>, name: &str, [yes, no]: [&str; 2]) -> Result<Option<bool>, ReadFlaw> {
        match xml::optional(node, name).map(|value| value.trim().to_ascii_lowercase()).as_deref() {
            None => Ok(None),
            Some(value) if value == yes || value == "1" => Ok(Some(true)),
            Some(value) if value == no || value == "0" => Ok(Some(false)),
            Some(value) => {
                Err(self.flaw(node, format!("{name} is {}, but must be {yes} or {no}", excerpt(value))))
            }
        }
    }

    fn edge_default(&self, graph: Node<'_, '_>) -> Result<Option<bool>, ReadFlaw> {
        self.choice(graph, "edgedefault", ["directed", "undirected"])
    }

    fn elements(
        &self,
        top: Node<'a, 'i>,
        directed: bool,
        findings: &mut Findings,
    ) -> Result<Elements<'a, 'i>, ReadFlaw> {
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

    fn graph(&self, top: Node<'a, 'i>, findings: &mut Findings) -> Result<Graph, ReadFlaw> {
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
        let (mut graph, mut boxes) = (Graph::new(directed), Vec::with_capacity(nodes.len()));
        let (GraphMlLooks { for_nodes, for_edges, .. }, mut memory) = (&self.looks, MemoryCheck::default());
        for node in nodes {
            let graphics = Graphics::in_one_of(children(node, "data"));
            let stated = for_nodes.position(node);
            let own_box = graphics.and_then(Graphics::vertex_box).map(|own| own.snapped_to(stated));
            let (label, look) = self.looks.of_node(node, graphics);
            let details = VertexDetails { label, position: own_box.map(|own| own.centre).or(stated), look };
            let added = details.add_to(&mut graph, xml::attribute(self.text, node, "id")?);
            added.and_then(|_| memory.check(&graph)).map_err(|cause| self.flaw(node, cause))?;
            boxes.push(own_box);
        }
        for (edge, directed) in edges {
            let end = |name| {
                let id = xml::attribute(self.text, edge, name)?;
                end_of_edge(&graph, name, id).map_err(|cause| self.flaw(edge, cause))
            };
            let ends = [end("source")?, end("target")?];
            if for_edges.get(edge, &["weight"]).is_some_and(|weight| number(weight) != Some(1.0)) {
                findings.ignore("weights");
            }
            let graphics = Graphics::in_one_of(children(edge, "data"));
            let from_yed = || graphics?.bends([boxes[ends[0].index()]?, boxes[ends[1].index()]?]);
            let bends = from_yed().or_else(|| geometry::points(for_edges.own(edge, &["bends"])?));
            let look = self.looks.of_edge(edge, graphics, directed);
            EdgeDetails { bends: bends.unwrap_or_default(), look }.add_to(&mut graph, ends, directed);
            memory.check(&graph).map_err(|cause| self.flaw(edge, cause))?;
        }
        Ok(graph)
    }
}
