//! `dot -Tdot`: the input, with the place of everything.

use std::fmt;
use std::io::{self, Write};

use super::placed::{AttributeMap, GEOMETRY, Placed};
use crate::model::DotValue;
use crate::picture::escape::DotId;
use crate::write::dot::words;

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

/// Prints in quotes only where pydot would, since networkx looks a node up by its name as written.
pub(super) struct Word<'a>(pub &'a str);

impl fmt::Display for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0;
        let is_name = text.starts_with(|first: char| !first.is_ascii_digit())
            && text.chars().all(|letter| letter.is_alphanumeric() || letter == '_' && text.is_ascii())
            && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
        let is_number =
            text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') && text.parse::<f64>().is_ok();
        if is_name || is_number { f.write_str(text) } else { DotId(text).fmt(f) }
    }
}

impl fmt::Display for DotValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_html { write!(f, "<{}>", self.text) } else { Word(&self.text).fmt(f) }
    }
}

fn list(attributes: &AttributeMap<'_>) -> String {
    let pairs: Vec<String> =
        attributes.0.iter().map(|(name, value)| format!("{}={value}", Word(name))).collect();
    format!("[{}]", pairs.join(", "))
}

enum PendingWrite {
    Open { subgraph: usize, parent: Option<usize> },
    Close(usize),
}

pub(super) fn write(out: &mut impl Write, placed: &Placed<'_>) -> io::Result<()> {
    let (subgraphs, nodes) = (&placed.source.subgraphs, &placed.scene.nodes);
    let (keyword, mark) = words(placed.is_directed);
    let mut is_written = vec![false; nodes.len()];
    let mut tasks = vec![(PendingWrite::Open { subgraph: 0, parent: None }, 0)];
    while let Some((task, depth)) = tasks.pop() {
        let indent = "\t".repeat(depth);
        match task {
            PendingWrite::Open { subgraph, parent } => {
                let strict = if placed.source.is_strict { "strict " } else { "" };
                let kind = if subgraph == 0 { format!("{strict}{keyword}") } else { "subgraph".into() };
                let name = subgraphs[subgraph].name.as_ref().map(|name| format!("{} ", Word(name)));
                writeln!(out, "{indent}{kind} {}{{", name.unwrap_or_default())?;
                let attributes = own_attributes(placed, subgraph, parent);
                if !attributes.0.is_empty() {
                    writeln!(out, "{indent}\tgraph {};", list(&attributes))?;
                }
                tasks.push((PendingWrite::Close(subgraph), depth));
                let open =
                    |&child| (PendingWrite::Open { subgraph: child, parent: Some(subgraph) }, depth + 1);
                tasks.extend(subgraphs[subgraph].children.iter().rev().map(open));
            }
            PendingWrite::Close(subgraph) => {
                let rest = (0..if subgraph == 0 { nodes.len() } else { 0 }).filter(|&node| !is_written[node]);
                for node in subgraphs[subgraph].vertices.iter().copied().chain(rest).collect::<Vec<_>>() {
                    let is_first = !std::mem::replace(&mut is_written[node], true);
                    let attributes = is_first.then(|| format!(" {}", list(&placed.node(node))));
                    writeln!(out, "{indent}\t{}{};", Word(nodes[node].id), attributes.unwrap_or_default())?;
                }
                for &edge in &subgraphs[subgraph].edges {
                    let [tail, head] = placed.lines[edge].ends.map(|end| Word(nodes[end].id));
                    writeln!(out, "{indent}\t{tail} {mark} {head} {};", list(&placed.edge(edge)))?;
                }
                writeln!(out, "{indent}}}")?;
            }
        }
    }
    Ok(())
}

/// Without those that it inherits, and with an empty value for those that its parent got only after it.
fn own_attributes<'a>(placed: &Placed<'a>, subgraph: usize, parent: Option<usize>) -> AttributeMap<'a> {
    let mut attributes = placed.subgraph(subgraph);
    let inherited = parent.into_iter().flat_map(|parent| placed.subgraph(parent).0);
    for (name, value) in inherited.filter(|(name, _)| !GEOMETRY.contains(name)) {
        if *attributes.0.entry(name).or_insert_with(|| DotValue::plain("")) == value {
            attributes.0.remove(name);
        }
    }
    attributes
}
