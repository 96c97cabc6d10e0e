//! From the nodes of a tree to a graph: names are translated, and the copies of a hybrid become one vertex.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::scanner::{NodeLabel, TreeEvent, TreeScanner};
use crate::model::{Graph, Vertex};
use crate::read::base::error::ReadFlaw;
use crate::read::shared::details::fresh_ids;
use crate::read::shared::geometry::number;

/// What Nexus puts in the place of a node's name: the taxon, and whether that was in quotes.
pub(super) type Translation = HashMap<String, (String, bool)>;

/// About what is held for each node while its graph is built.
pub(super) const NODE_BYTES: usize = 200;

#[derive(Default)]
struct TreeNode<'a> {
    parent: Option<u32>,
    label: NodeLabel<'a>,
}

/// The nodes with one tag, such as the H1 of `x#H1`, are one vertex.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct HybridTag {
    kind: &'static str,
    number: u32,
}

struct Tagged {
    node: usize,
    /// The length of the name before the tag.
    length: usize,
    /// Whether it is spelled so that it can be nothing else.
    is_sure: bool,
}

/// As in "95" or "0.9/87" after a closing bracket.
pub(super) fn is_support(label: &NodeLabel<'_>) -> bool {
    label.is_inner && !label.is_quoted && label.name.split('/').all(|value| number(value).is_some())
}

pub(super) fn read(
    scanner: &mut TreeScanner<'_>,
    size: usize,
    translation: &Translation,
) -> Result<Graph, ReadFlaw> {
    let (mut nodes, mut open) = (Vec::<TreeNode<'_>>::with_capacity(size), None);
    scanner.tree(|event| {
        match (event, open) {
            (TreeEvent::Open, parent) => {
                open = Some(nodes.len() as u32);
                nodes.push(TreeNode { parent, ..TreeNode::default() });
            }
            (TreeEvent::Close(label), Some(node)) => {
                let node = &mut nodes[node as usize];
                open = node.parent;
                node.label = if is_support(&label) { NodeLabel { name: "".into(), ..label } } else { label };
            }
            (TreeEvent::Close(_), None) => {}
        }
        Ok(())
    })?;
    let originals = join_hybrids(&mut nodes);
    for TreeNode { label, .. } in &mut nodes {
        if let Some((taxon, is_quoted)) = translation.get(&*label.name) {
            (label.name, label.is_quoted) = (Cow::Owned(taxon.clone()), *is_quoted);
        }
    }
    Ok(graph_of(&nodes, &originals))
}

fn tag_of(node: usize, label: &NodeLabel<'_>) -> Option<(HybridTag, Tagged)> {
    let (name, tag) = label.name.rsplit_once('#')?;
    let (letters, digits) = tag.split_at(tag.find(|c: char| c.is_ascii_digit())?);
    let kinds = ["H", "LGT", "R"];
    let kind = if letters.is_empty() {
        "H"
    } else {
        kinds.into_iter().find(|kind| kind.eq_ignore_ascii_case(letters))?
    };
    let is_sure = !label.is_quoted && letters == kind;
    // Dendroscope doubles the sign. After a space, it starts a branch label of PAML, or is part of a name.
    let length = name.strip_suffix('#').unwrap_or(name).len();
    (is_sure || !name.ends_with(' '))
        .then_some((HybridTag { kind, number: digits.parse().ok()? }, Tagged { node, length, is_sure }))
}

/// Takes the tags off the names, and gives the first copy of each hybrid its name. Returns that copy for the others.
fn join_hybrids(nodes: &mut [TreeNode<'_>]) -> HashMap<usize, usize> {
    let mut groups: HashMap<HybridTag, Vec<Tagged>> = HashMap::new();
    for (tag, copy) in nodes.iter().enumerate().filter_map(|(at, node)| tag_of(at, &node.label)) {
        groups.entry(tag).or_default().push(copy);
    }
    let mut originals = HashMap::new();
    for mut copies in groups.into_values() {
        let name = |copy: &Tagged| &nodes[copy.node].label.name[..copy.length];
        // Otherwise the sign is part of a name, as in "clone#1" and "isolate#1".
        let names: HashSet<&str> = copies.iter().map(name).filter(|name| !name.is_empty()).collect();
        let parents = copies.iter().filter(|copy| nodes[copy.node].label.is_inner).count();
        if copies.len() < 2 || names.len() > 1 || parents > 1 {
            copies.retain(|copy| copy.is_sure);
        }
        drop(names);
        let Some(first) = copies.first() else { continue };
        let named = copies.iter().rfind(|copy| copy.length > 0).unwrap_or(first);
        let (name, is_quoted) = (name(named).to_owned().into(), nodes[named.node].label.is_quoted);
        nodes[first.node].label = NodeLabel { name, is_quoted, ..NodeLabel::default() };
        originals.extend(copies[1..].iter().map(|copy| (copy.node, first.node)));
    }
    originals
}

/// Parents come before their children.
fn graph_of(nodes: &[TreeNode<'_>], originals: &HashMap<usize, usize>) -> Graph {
    let mut fresh_ids = fresh_ids(nodes.iter().map(|node| &node.label.name));
    let mut graph = Graph::directed();
    let mut vertices: Vec<Vertex> = Vec::with_capacity(nodes.len());
    for (at, TreeNode { parent, label: NodeLabel { name, is_quoted, .. } }) in nodes.iter().enumerate() {
        let vertex = originals.get(&at).map(|&original| vertices[original]).unwrap_or_else(|| {
            let is_free = !name.is_empty() && graph.vertex(name).is_none();
            let id = if is_free { name.to_string() } else { fresh_ids.next().unwrap_or_default() };
            graph.set_label(&id, if *is_quoted { name.to_string() } else { name.replace('_', " ") });
            graph.add_vertex(&id)
        });
        vertices.push(vertex);
        if let Some(parent) = *parent {
            graph.join(vertices[parent as usize], vertex, true);
        }
    }
    graph
}
