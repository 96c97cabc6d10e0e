//! Checks that the clusters can have boxes.
//!
//! Call the clusters and vertices that lie directly in one cluster, or in none, *siblings*. Two vertices that
//! are next to each other on a layer put one sibling left of another. Boxes exist exactly if these demands
//! form no cycle.

use std::cmp::Reverse;

use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use super::fault::{Fault, Rule};
use super::under_test::DrawingUnderTest;
use crate::model::{Pin, Vertex};

/// A message names at most this many of the siblings in a cycle.
const NAMED: usize = 6;

/// Checks the clusters. The pins must have been checked, so that each of their ids is that of a vertex.
pub(super) fn check_clusters(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let graph = tested.graph;
    let mut clusters: Vec<(&String, Vec<Vertex>)> = Vec::new();
    for pin in tested.problem.pins() {
        if let Pin::Cluster(name, ids) = pin {
            let mut members: Vec<Vertex> = ids.iter().filter_map(|id| graph.vertex(id)).collect();
            members.sort_unstable();
            members.dedup();
            clusters.push((name, members));
        }
    }
    if clusters.is_empty() {
        return Ok(());
    }
    clusters.sort_by_key(|(_, members)| Reverse(members.len()));
    // For each vertex, its clusters from the outside in, and then itself. Vertices are numbered last.
    let mut paths: Vec<Vec<usize>> = vec![Vec::new(); graph.vertex_count()];
    for (number, (name, members)) in clusters.iter().enumerate() {
        if members.windows(2).any(|two| paths[two[0].index()].last() != paths[two[1].index()].last()) {
            return Err(Fault::new(
                Rule::Cluster,
                format!("the cluster {name} overlaps another, and neither holds the other"),
            ));
        }
        members.iter().for_each(|member| paths[member.index()].push(number));
    }
    paths.iter_mut().zip(clusters.len()..).for_each(|(path, own)| path.push(own));

    let mut sorted: Vec<Vertex> = graph.vertices().collect();
    sorted.sort_unstable_by_key(|&vertex| tested.point(vertex));
    let neighbours = sorted.windows(2).filter(|two| tested.point(two[0]).layer == tested.point(two[1]).layer);
    let arcs = neighbours.filter_map(|two| {
        let mut levels = paths[two[0].index()].iter().zip(&paths[two[1].index()]);
        levels.find(|(left, right)| left != right).map(|(&left, &right)| (left as u32, right as u32))
    });
    let Some(mut cycle) =
        kosaraju_scc(&DiGraph::<(), ()>::from_edges(arcs)).into_iter().find(|siblings| siblings.len() > 1)
    else {
        return Ok(());
    };
    cycle.sort_unstable();
    let name = |sibling: usize| match sibling.checked_sub(clusters.len()) {
        Some(vertex) => format!("the vertex {}", graph.id(Vertex::at(vertex))),
        None => format!("the cluster {}", clusters[sibling].0),
    };
    let names: Vec<String> = cycle.iter().take(NAMED).map(|sibling| name(sibling.index())).collect();
    let more = if cycle.len() > NAMED { " and others" } else { "" };
    Err(Fault::new(
        Rule::Cluster,
        format!("no box for {} can keep clear of {}{more}", names[0], names[1..].join(" and ")),
    ))
}
