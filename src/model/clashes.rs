//! Gives up those wishes of a diagram that cannot hold on any layers: clusters, edge orders and the directions of
//! flat edges. Other pins never give way.

use hashbrown::{HashMap, HashSet};
use petgraph::algo::{is_cyclic_directed, kosaraju_scc};
use petgraph::graphmap::DiGraphMap;

use super::graph::Graph;
use super::nesting::Nesting;
use super::pin::Pin;
use super::ties::{Ties, indices};
use super::vertex::Vertex;

/// Each flat edge in a clash is tried by itself, in quadratic time. Beyond so many, the rest give way untried.
const TRIED_FLAT_EDGES: usize = 500;

/// The edges that the graph's own pins turn to the right inside `same` groups, as DOT does.
pub(crate) struct FlatDirections<'a> {
    graph: &'a Graph,
    edges: HashSet<[Vertex; 2]>,
}

impl<'a> FlatDirections<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let mut stated = Self { graph, edges: HashSet::new() };
        let pairs: HashSet<[Vertex; 2]> = graph.pins().iter().filter_map(|pin| stated.pair(pin)).collect();
        if !pairs.is_empty() {
            let rows = graph.pins().iter().filter(|pin| matches!(pin, Pin::Same(_)));
            let in_rows: HashSet<Vertex> =
                rows.flat_map(Pin::ids).filter_map(|id| graph.vertex(id)).collect();
            let edges =
                graph.edges().iter().filter(|edge| edge.directed).map(|edge| [edge.source, edge.target]);
            stated.edges = edges
                .filter(|ends| pairs.contains(ends) && ends.iter().all(|end| in_rows.contains(end)))
                .collect();
        }
        stated
    }

    fn pair(&self, pin: &Pin) -> Option<[Vertex; 2]> {
        let (Pin::Order(_), [left, right]) = (pin, pin.ids()) else { return None };
        Some([self.graph.vertex(left)?, self.graph.vertex(right)?])
    }

    /// The edge whose direction the pin is, if it is one.
    pub fn edge_of(&self, pin: &Pin) -> Option<[Vertex; 2]> {
        self.pair(pin).filter(|ends| self.edges.contains(ends))
    }
}

/// Returns a note for each kind of clash. Pins that name what is no vertex are left for others to refuse.
pub(crate) fn resolve(graph: &Graph, pins: &mut Vec<Pin>, keeps_embedding: bool) -> Vec<String> {
    let may_clash = |pin: &Pin| matches!(pin, Pin::Cluster(..) | Pin::EdgeOrder(_) | Pin::Order(_));
    if !pins.iter().any(may_clash) || pins.iter().flat_map(Pin::ids).any(|id| graph.vertex(id).is_none()) {
        return Vec::new();
    }
    let mut notes = Vec::new();
    let mut give_up = |pins: &mut Vec<Pin>, positions: HashSet<usize>, why: &str| {
        let mut positions = (0..).map(|position| positions.contains(&position));
        let lost: Vec<Pin> = pins.extract_if(.., |_| positions.next() == Some(true)).collect();
        notes.extend((!lost.is_empty()).then(|| format!("{} had to give way {why}", Pin::list(&lost))));
    };
    if keeps_embedding {
        // With these values of `rankdir`, dot mirrors the layers, and the embedding with them.
        let is_mirrored = graph.extras().left_to_right != graph.extras().look.reversed;
        let directions = FlatDirections::new(graph);
        let binds = |pin: &Pin| match pin {
            Pin::Cluster(_, ids) => {
                (2..graph.vertex_count()).contains(&ids.iter().collect::<HashSet<_>>().len())
            }
            Pin::Order(_) => is_mirrored && directions.edge_of(pin).is_some(),
            other => matches!(other, Pin::EdgeOrder(_)),
        };
        give_up(pins, (0..pins.len()).filter(|&at| binds(&pins[at])).collect(), "to the kept embedding");
    }
    let overlapping = Nesting::new(graph, pins).overlapping.into_iter().collect();
    give_up(pins, overlapping, "to clusters that overlap and do not nest");
    let directions = FlatDirections::new(graph);
    loop {
        let split = split_clusters(graph, pins, &directions);
        if split.is_empty() {
            break;
        }
        give_up(pins, split, "to the pinned order of a layer");
    }
    give_up(
        pins,
        backward_flat_edges(graph, pins, &directions),
        "to clusters or the pinned order of a layer",
    );
    let mut hubs = HashSet::new();
    let is_second =
        |&at: &usize| matches!(&pins[at], Pin::EdgeOrder(ids) if !hubs.insert(ids.first().cloned()));
    let seconds = (0..pins.len()).filter(is_second).collect();
    give_up(pins, seconds, "to an earlier order at the same vertex");
    notes.extend(free_flat_edges(graph, pins));
    notes
}

/// For each pair of neighbours in a pinned order, the position of the pin, and the items that it puts in order.
fn arcs(graph: &Graph, pins: &[Pin], nesting: &Nesting) -> Vec<(usize, [usize; 2])> {
    let mut arcs = Vec::new();
    for (position, pin) in pins.iter().enumerate().filter(|(_, pin)| matches!(pin, Pin::Order(_))) {
        arcs.extend(indices(graph, pin).windows(2).map(|two| (position, nesting.siblings([two[0], two[1]]))));
    }
    arcs
}

fn digraph<'a>(arcs: impl Iterator<Item = &'a (usize, [usize; 2])>) -> DiGraphMap<usize, ()> {
    DiGraphMap::from_edges(arcs.map(|&(_, [left, right])| (left, right)))
}

/// The positions of a cluster from each tangle of clusters and orders that never give way.
fn split_clusters(graph: &Graph, pins: &[Pin], directions: &FlatDirections<'_>) -> HashSet<usize> {
    let nesting = Nesting::new(graph, pins);
    let arcs = arcs(graph, pins, &nesting);
    let firm = digraph(arcs.iter().filter(|&&(position, _)| directions.edge_of(&pins[position]).is_none()));
    let tangles = kosaraju_scc(&firm).into_iter().filter(|items| items.len() > 1);
    let clusters = tangles.filter_map(|items| items.into_iter().max()?.checked_sub(graph.vertex_count()));
    clusters.map(|cluster| nesting.clusters[cluster].pin).collect()
}

/// The positions of the directions of flat edges that would close a cycle of "left of".
fn backward_flat_edges(graph: &Graph, pins: &[Pin], directions: &FlatDirections<'_>) -> HashSet<usize> {
    let mut arcs = arcs(graph, pins, &Nesting::new(graph, pins));
    let tangles = kosaraju_scc(&digraph(arcs.iter())).into_iter().enumerate();
    let tangle: HashMap<usize, usize> =
        tangles.flat_map(|(number, items)| items.into_iter().map(move |item| (item, number))).collect();
    arcs.retain(|(_, [left, right])| tangle[left] == tangle[right]);
    let (soft, firm): (Vec<_>, Vec<_>) =
        arcs.into_iter().partition(|&(position, _)| directions.edge_of(&pins[position]).is_some());
    let (mut kept, mut backward) = (digraph(firm.iter()), HashSet::new());
    for (tries, (position, [left, right])) in soft.into_iter().enumerate() {
        let is_new = kept.add_edge(left, right, ()).is_none();
        if is_new && (tries >= TRIED_FLAT_EDGES || is_cyclic_directed(&kept.clone().into_graph::<u32>())) {
            kept.remove_edge(left, right);
            backward.insert(position);
        }
    }
    backward
}

/// A flat edge is outermost. So one that pins make flat leaves its edge order, unless it comes first and may point
/// left, or last and may point right.
fn free_flat_edges(graph: &Graph, pins: &mut [Pin]) -> Option<String> {
    let Ties { sets: tied, ordered, .. } = Ties::new(graph, pins);
    let ordered: HashSet<[usize; 2]> = ordered.into_iter().collect();
    let mut example = None;
    for pin in pins.iter_mut().filter(|pin| matches!(pin, Pin::EdgeOrder(_)) && pin.ids().len() > 2) {
        let ends = indices(graph, pin);
        let fits = |at: usize| {
            let (hub, end) = (ends[0], ends[at]);
            !tied.equiv(hub, end)
                || hub == end
                || at == 1 && !ordered.contains(&[hub, end])
                || at + 1 == ends.len() && !ordered.contains(&[end, hub])
        };
        if let Some(at) = (1..ends.len()).find(|&at| !fits(at)) {
            example.get_or_insert_with(|| format!("{}-{}", pin.ids()[0], pin.ids()[at]));
            *pin = Pin::EdgeOrder(
                (0..ends.len()).filter(|&at| fits(at)).map(|at| pin.ids()[at].clone()).collect(),
            );
        }
    }
    example.map(|edge| {
        format!("a flat edge such as {edge} cannot keep its place in the order of its vertex's edges")
    })
}
