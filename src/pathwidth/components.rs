//! Splits a graph into its components, each as a skeleton of its own.

use crate::instance::{Link, Skeleton};
use crate::model::Graph;

/// Calls `visit` with each component, without loops and parallel edges, and with the number that each of its
/// vertices has in `graph`.
pub(super) fn for_each_component(graph: &Graph, mut visit: impl FnMut(&Skeleton, &[u32])) {
    const UNSEEN: u32 = u32::MAX;
    let links = graph.edges().iter().map(|edge| Link::new(edge.source.index(), edge.target.index(), false));
    let whole = Skeleton::new(graph.vertex_count(), links.collect());
    let (mut number, mut members) = (vec![UNSEEN; whole.vertex_count()], Vec::new());
    // For each member, the last earlier member linked to it. That tells parallel edges from new ones.
    let mut linked_to = Vec::new();
    for root in whole.vertices() {
        if number[root] != UNSEEN {
            continue;
        }
        number[root] = 0;
        members.push(root as u32);
        linked_to.push(usize::MAX);
        let (mut links, mut here) = (Vec::new(), 0);
        while let Some(&member) = members.get(here) {
            for neighbour in whole.neighbours(member as usize) {
                if number[neighbour] == UNSEEN {
                    number[neighbour] = members.len() as u32;
                    members.push(neighbour as u32);
                    linked_to.push(usize::MAX);
                }
                let there = number[neighbour] as usize;
                if there > here && std::mem::replace(&mut linked_to[there], here) != here {
                    links.push(Link::new(here, there, false));
                }
            }
            here += 1;
        }
        visit(&Skeleton::new(members.len(), links), &members);
        members.clear();
        linked_to.clear();
    }
}
