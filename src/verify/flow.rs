//! The downward rule.

use hashbrown::HashSet;
use rustworkx_core::petgraph::{algo::kosaraju_scc, graph::DiGraph};

use super::{Fault, Rule, Subject};
use crate::model::{Edge, Route};

pub(super) fn check_downward(subject: Subject<'_>) -> Result<(), Fault> {
    let exempt: HashSet<_> = (subject.drawing.routes().iter().filter(|route| route.misfit))
        .flat_map(|route| [(route.source, route.target), (route.target, route.source)])
        .collect();
    let points_up = |edge: &&Edge| {
        edge.directed
            && subject.point(edge.source).layer > subject.point(edge.target).layer
            && !exempt.contains(&(edge.source, edge.target))
    };
    let mut rising = subject.graph.edges().iter().filter(points_up).peekable();
    if rising.peek().is_none() {
        return Ok(());
    }

    let arcs = subject.graph.edges().iter().flat_map(|edge| {
        let (from, to) = (edge.source.index() as u32, edge.target.index() as u32);
        [Some((from, to)), (!edge.directed).then_some((to, from))].into_iter().flatten()
    });
    let mut component = vec![0; subject.graph.vertex_count()];
    for (number, members) in kosaraju_scc(&DiGraph::<(), ()>::from_edges(arcs)).iter().enumerate() {
        for member in members {
            component[member.index()] = number;
        }
    }
    match rising.find(|edge| component[edge.source.index()] != component[edge.target.index()]) {
        Some(edge) => {
            let route = Route::new(edge.source, edge.target, Vec::new());
            let detail = format!("the edge {} points up and lies on no directed cycle", subject.name(&route));
            Err(subject.fault(Rule::Flow, &[&route], detail))
        }
        None => Ok(()),
    }
}
