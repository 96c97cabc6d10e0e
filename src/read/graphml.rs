//! GraphML. Nested graphs are flattened; nothing outside the file is ever loaded.

use roxmltree::{Document, Error, Node, ParsingOptions};

use super::error::{Flaw, excerpt};
use super::text::line_at;
use crate::model::Graph;

pub(super) fn parse(text: &str) -> Result<Vec<Graph>, Flaw> {
    // XML forbids blank lines before its declaration, but they harm nothing.
    let xml = text.trim_start();
    let source = Source { text, skipped: text.len() - xml.len() };
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(xml, options).map_err(|error| source.malformed(&error))?;
    let root = document.root_element();
    if !is(root, "graphml") {
        return Err(
            source.flaw(root, format!("the root element is <{}>, not <graphml>", root.tag_name().name()))
        );
    }
    let label_keys = label_keys(root);
    let graphs =
        root.children().filter(|&node| is(node, "graph")).map(|graph| source.graph(graph, &label_keys));
    match graphs.collect::<Result<Vec<_>, _>>()? {
        graphs if graphs.is_empty() => Err(source.flaw(root, "there is no <graph> element".into())),
        graphs => Ok(graphs),
    }
}

fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.is_element() && node.tag_name().name() == name
}

/// The ids of the keys that name a vertex, the best first.
fn label_keys<'a>(root: Node<'a, '_>) -> Vec<&'a str> {
    let named = |name: &'static str| {
        root.children().filter(move |&key| {
            is(key, "key")
                && matches!(key.attribute("for"), None | Some("node" | "all"))
                && key.attribute("attr.name").is_some_and(|found| found.eq_ignore_ascii_case(name))
        })
    };
    named("label").chain(named("name")).filter_map(|key| key.attribute("id")).collect()
}

fn label<'a>(node: Node<'a, '_>, keys: &[&str]) -> Option<&'a str> {
    let data = || node.children().filter(|&child| is(child, "data"));
    let keyed = keys.iter().filter_map(|&key| data().find(|data| data.attribute("key") == Some(key)));
    let from_yed = data().flat_map(|data| data.descendants()).filter(|&inner| is(inner, "NodeLabel"));
    keyed.chain(from_yed).filter_map(|holder| holder.text()).map(str::trim).find(|text| !text.is_empty())
}

struct Source<'a> {
    text: &'a str,
    skipped: usize,
}

impl Source<'_> {
    fn flaw(&self, node: Node<'_, '_>, cause: String) -> Flaw {
        Flaw::at(line_at(self.text.as_bytes(), self.skipped + node.range().start), cause)
    }

    fn malformed(&self, error: &Error) -> Flaw {
        let line = match error {
            Error::UnexpectedEndOfStream | Error::UnclosedRootNode | Error::NoRootNode => {
                self.text.lines().count().max(1)
            }
            _ => line_at(self.text.as_bytes(), self.skipped) + error.pos().row as usize - 1,
        };
        let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
        Flaw::at(line, format!("malformed XML: {cause}"))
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

    fn graph(&self, top: Node<'_, '_>, label_keys: &[&str]) -> Result<Graph, Flaw> {
        let default = |graph| self.choice(graph, "edgedefault", ["directed", "undirected"]);
        let directed = default(top)?.unwrap_or(true);
        let mut graph = Graph::new(directed);
        // An edge may come before its ends, so edges wait until all vertices are known.
        let mut edges = Vec::new();
        let mut stack = vec![(top.children(), directed)];
        while let Some((children, directed)) = stack.last_mut() {
            let directed = *directed;
            let Some(element) = children.find(Node::is_element) else {
                stack.pop();
                continue;
            };
            match element.tag_name().name() {
                "graph" => {
                    stack.push((element.children(), default(element)?.unwrap_or(directed)));
                    continue;
                }
                "node" => {
                    let id = self.attribute(element, "id")?;
                    if graph.vertex(id).is_some() {
                        return Err(self.flaw(element, format!("a second node has the id {}", excerpt(id))));
                    }
                    graph.set_label(id, label(element, label_keys).unwrap_or(id));
                }
                "edge" => edges.push((
                    element,
                    self.choice(element, "directed", ["true", "false"])?.unwrap_or(directed),
                )),
                "hyperedge" => return Err(self.flaw(element, "hyperedges cannot be drawn".into())),
                _ => continue,
            }
            stack.push((element.children(), directed));
        }
        for (edge, directed) in edges {
            let end = |name| {
                let id = self.attribute(edge, name)?;
                graph.vertex(id).ok_or_else(|| {
                    self.flaw(edge, format!("the edge's {name} {} is not a node", excerpt(id)))
                })
            };
            graph.join(end("source")?, end("target")?, directed);
        }
        Ok(graph)
    }
}
