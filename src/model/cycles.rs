//! Which edges a flow binds. Loose edges are bound by none, and close no cycle.

use hashbrown::HashSet;
use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use super::graph::Graph;
use super::pin::Pin;

/// For each edge, whether a pin makes it loose.
pub(crate) fn loose(graph: &Graph, pins: &[Pin]) -> Vec<bool> {
    let ends = |pin: &Pin| match pin {
        Pin::Loose([source, target]) => graph.vertex(source).zip(graph.vertex(target)),
        _ => None,
    };
    let pairs: HashSet<_> = pins.iter().filter_map(ends).collect();
    graph
        .edges()
        .iter()
        .map(|edge| !pairs.is_empty() && pairs.contains(&(edge.source, edge.target)))
        .collect()
}

/// For each of `count` nodes, the number of its strongly connected component, which is less than `count`.
pub(crate) fn strong_components(count: usize, arcs: impl Iterator<Item = [usize; 2]>) -> Vec<u32> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<_> = (0..count).map(|_| graph.add_node(())).collect();
    arcs.for_each(|[source, target]| _ = graph.add_edge(nodes[source], nodes[target], ()));
    let mut component = vec![0; count];
    for (number, members) in (0..).zip(kosaraju_scc(&graph)) {
        members.iter().for_each(|member| component[member.index()] = number);
    }
    component
}

/// For each edge, whether the flow `down` binds it. An undirected edge of a mixed graph can be followed both ways.
pub(crate) fn on_no_cycle(graph: &Graph, pins: &[Pin]) -> Vec<bool> {
    let edges = graph.edges().iter().zip(loose(graph, pins));
    let arcs = edges.clone().filter(|&(_, is_loose)| !is_loose).flat_map(|(edge, _)| {
        let (source, target) = (edge.source.index(), edge.target.index());
        [[source, target]].into_iter().chain((!edge.directed).then_some([target, source]))
    });
    let component = strong_components(graph.vertex_count(), arcs);
    edges
        .map(|(edge, is_loose)| !is_loose && component[edge.source.index()] != component[edge.target.index()])
        .collect()
}

/// For each edge, whether the flow `forward` binds it. The search follows directed edges only.
pub(crate) fn not_feedback(graph: &Graph, pins: &[Pin]) -> Vec<bool> {
    let edges = graph.edges();
    let mut is_bound: Vec<bool> =
        edges.iter().zip(loose(graph, pins)).map(|(edge, is_loose)| edge.directed && !is_loose).collect();
    // The edges that each vertex has yet to follow, as a list through `later`.
    let (mut next, mut later) = (vec![None; graph.vertex_count()], vec![None; edges.len()]);
    for (index, edge) in edges.iter().enumerate().rev().filter(|&(index, _)| is_bound[index]) {
        later[index] = next[edge.source.index()].replace(index as u32);
    }
    let (mut is_seen, mut is_on_path) = (vec![false; next.len()], vec![false; next.len()]);
    let mut path = Vec::new();
    for root in 0..next.len() {
        path.extend((!is_seen[root]).then_some(root));
        while let Some(&vertex) = path.last() {
            (is_seen[vertex], is_on_path[vertex]) = (true, true);
            let Some(index) = next[vertex].map(|index| index as usize) else {
                is_on_path[vertex] = false;
                path.pop();
                continue;
            };
            let target = edges[index].target.index();
            (next[vertex], is_bound[index]) = (later[index], !is_on_path[target]);
            path.extend((!is_seen[target]).then_some(target));
        }
    }
    is_bound
}
