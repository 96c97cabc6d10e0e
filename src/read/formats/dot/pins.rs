//! The pins that DOT states besides ranks: clusters, `ordering`, the direction of flat edges and `constraint=false`.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;

use crate::model::{Graph, Pin, Vertex, clashes, cycles};
use crate::read::base::findings::Findings;

/// Which edges of a vertex keep the file's order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OrderedEdges {
    Out,
    In,
}

impl OrderedEdges {
    pub fn new(word: &str) -> Option<Self> {
        [("out", Self::Out), ("in", Self::In)]
            .into_iter()
            .find_map(|(name, ordered)| word.trim().eq_ignore_ascii_case(name).then_some(ordered))
    }
}

/// As in Graphviz, an unknown word is false.
pub(super) fn is_true(word: &str) -> bool {
    let word = word.trim();
    word.eq_ignore_ascii_case("true")
        || word.eq_ignore_ascii_case("yes")
        || word.parse().is_ok_and(|n: i64| n != 0)
}

/// What a subgraph, or the whole graph, says of itself.
#[derive(Clone, Default)]
pub(super) struct PinSettings<'a> {
    name: Option<Cow<'a, str>>,
    has_cluster_attribute: bool,
    ordered: Option<OrderedEdges>,
}

impl<'a> PinSettings<'a> {
    /// Those of a new subgraph of this one.
    pub fn inner(&self, name: Option<Cow<'a, str>>) -> Self {
        // Braces with no name only gather vertices, for a rank or an edge.
        Self { has_cluster_attribute: self.has_cluster_attribute && name.is_some(), name, ordered: None }
    }

    pub fn set(&mut self, attribute: &str, value: &str) {
        if attribute.eq_ignore_ascii_case("cluster") {
            self.has_cluster_attribute = is_true(value);
        } else if attribute.eq_ignore_ascii_case("ordering") {
            self.ordered = OrderedEdges::new(value);
        }
    }

    pub fn is_cluster(&self) -> bool {
        let start = self.name.as_ref().and_then(|name| name.get(..7));
        self.has_cluster_attribute || start.is_some_and(|start| start.eq_ignore_ascii_case("cluster"))
    }

    /// Whether its members matter.
    pub fn gives_pins(&self) -> bool {
        self.is_cluster() || self.ordered.is_some()
    }
}

/// A subgraph that binds, with its number and that of the innermost cluster round it.
pub(super) struct PinSubgraph<'s, 'a> {
    pub number: usize,
    pub settings: &'s PinSettings<'a>,
    pub outer_cluster: Option<usize>,
    pub members: Vec<Vertex>,
}

/// Adds a pin for each cluster with a vertex, and returns their subgraphs' numbers and their ids.
/// Outer subgraphs must come first. The number 0 is the whole graph.
pub(super) fn add_clusters(
    graph: &mut Graph,
    stated: &[PinSubgraph<'_, '_>],
    findings: &mut Findings,
) -> Vec<(usize, String)> {
    let clusters = || stated.iter().filter(|subgraph| subgraph.number > 0 && subgraph.settings.is_cluster());
    let names: HashSet<&str> = clusters().filter_map(|cluster| cluster.settings.name.as_deref()).collect();
    let (mut innermost, mut used) = (HashMap::new(), HashSet::new());
    let (mut ids, mut in_two_clusters) = (Vec::new(), None);
    for cluster in clusters() {
        let mut members = Vec::new();
        for &vertex in &cluster.members {
            if innermost.get(&vertex).copied() == cluster.outer_cluster {
                innermost.insert(vertex, cluster.number);
                members.push(graph.id(vertex).to_owned());
            } else {
                in_two_clusters.get_or_insert(vertex);
            }
        }
        if members.is_empty() {
            continue;
        }
        let name = cluster.settings.name.as_deref();
        let mut id = name.unwrap_or("cluster").to_owned();
        if name.is_none_or(|name| !used.insert(name)) {
            id = format!("{id}_{}", cluster.number);
            while names.contains(&*id) {
                id.push('_');
            }
        }
        graph.extras_mut().pins.push(Pin::Cluster(id.clone(), members));
        ids.push((cluster.number, id));
    }
    if let Some(vertex) = in_two_clusters {
        let id = graph.id(vertex);
        findings.note(format!("a vertex in clusters that do not nest, such as {id}, stays in the first"));
    }
    ids
}

/// A subgraph's `ordering` outranks that of its vertices, which `own` gives, and that of the subgraphs in it.
pub(super) fn add_edge_orders(
    graph: &mut Graph,
    stated: &[PinSubgraph<'_, '_>],
    own: impl Fn(Vertex) -> Option<OrderedEdges>,
) {
    let mut ordered: Vec<Option<OrderedEdges>> = graph.vertices().map(own).collect();
    for subgraph in stated.iter().rev().filter(|subgraph| subgraph.settings.ordered.is_some()) {
        subgraph.members.iter().for_each(|member| ordered[member.index()] = subgraph.settings.ordered);
    }
    let (mut ends, mut seen) = (Vec::new(), HashSet::new());
    for edge in graph.edges().iter().filter(|edge| edge.source != edge.target) {
        for (hub, other, side) in
            [(edge.source, edge.target, OrderedEdges::Out), (edge.target, edge.source, OrderedEdges::In)]
        {
            if ordered[hub.index()] == Some(side) && seen.insert((hub, other)) {
                ends.push((hub, other));
            }
        }
    }
    ends.sort_by_key(|&(hub, _)| hub);
    for fan in ends.chunk_by(|a, b| a.0 == b.0).filter(|fan| fan.len() > 1) {
        let vertices = [fan[0].0].into_iter().chain(fan.iter().map(|&(_, other)| other));
        let pin = Pin::EdgeOrder(vertices.map(|vertex| graph.id(vertex).to_owned()).collect());
        graph.extras_mut().pins.push(pin);
    }
}

/// An edge that says `constraint=false` is still bound if a parallel one does not.
pub(super) fn add_loose_edges(graph: &mut Graph, says_so: impl Fn(usize) -> bool) {
    let edges = graph.edges().iter().map(|edge| [edge.source, edge.target]).enumerate();
    let candidates = edges.clone().filter(|&(index, [a, b])| a != b && says_so(index)).map(|(_, ends)| ends);
    let mut loose: HashSet<[Vertex; 2]> = candidates.clone().collect();
    if loose.is_empty() || !graph.is_directed() {
        return;
    }
    edges.filter(|&(index, _)| !says_so(index)).for_each(|(_, ends)| _ = loose.remove(&ends));
    let pin = |ends: [Vertex; 2]| Pin::Loose(ends.map(|end| graph.id(end).to_owned()));
    let pins: Vec<Pin> = candidates.filter(|ends| loose.remove(ends)).map(pin).collect();
    graph.extras_mut().pins.extend(pins);
}

/// Makes the edges inside `rank=same` groups point right. The ranks and the loose edges must be pins already.
pub(super) fn add_flat_directions(graph: &mut Graph) {
    let rows = || graph.pins().iter().filter(|pin| matches!(pin, Pin::Same(_)));
    if !graph.is_directed() || rows().next().is_none() {
        return;
    }
    let mut tied = UnionFind::new(graph.vertex_count());
    for row in rows() {
        let members: Vec<Vertex> = row.ids().iter().filter_map(|id| graph.vertex(id)).collect();
        members.windows(2).for_each(|two| _ = tied.union(two[0].index(), two[1].index()));
    }
    let (mut seen, mut pins) = (HashSet::new(), Vec::new());
    for (edge, is_acyclic) in graph.edges().iter().zip(cycles::on_no_cycle(graph, graph.pins())) {
        let ends = [edge.source, edge.target];
        if is_acyclic && tied.equiv(edge.source.index(), edge.target.index()) && seen.insert(ends) {
            pins.push(Pin::Order(ends.map(|end| graph.id(end).to_owned()).into()));
        }
    }
    graph.extras_mut().pins.extend(pins);
}

/// Done here as well as before solving, so that commands which print no result still say what gave way.
pub(super) fn resolve_clashes(graph: &mut Graph, findings: &mut Findings) {
    let mut pins = graph.pins().to_vec();
    let notes = clashes::resolve(graph, &mut pins, false);
    if !notes.is_empty() {
        graph.extras_mut().pins = pins;
        notes.into_iter().for_each(|note| findings.note(note));
    }
}
