//! Checks that no edge points up unless the flow, `down` or `forward`, allows it.

use hashbrown::HashSet;
use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use super::fault::{Fault, Rule};
use super::under_test::DrawingUnderTest;
use crate::model::{Edge, Flow, Pin, Route};

pub(super) fn check_flow(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let DrawingUnderTest { graph, problem, drawing } = tested;
    if problem.flow() == Flow::Free {
        return Ok(());
    }
    let misfits: HashSet<_> = (drawing.routes().iter().filter(|route| route.misfit))
        .flat_map(|route| [(route.source, route.target), (route.target, route.source)])
        .collect();
    let loose = problem.pins().iter().filter(|pin| matches!(pin, Pin::Loose(_)));
    let loose: HashSet<_> =
        loose.filter_map(|pin| graph.vertex(&pin.ids()[0]).zip(graph.vertex(&pin.ids()[1]))).collect();
    let edges = graph.edges().iter().filter(|edge| !loose.contains(&(edge.source, edge.target)));
    let points_up = |edge: &&Edge| {
        edge.directed
            && tested.point(edge.source).layer > tested.point(edge.target).layer
            && !misfits.contains(&(edge.source, edge.target))
    };
    let mut rising = edges.clone().filter(points_up).peekable();
    if rising.peek().is_none() {
        return Ok(());
    }
    let (culprit, complaint) = if problem.flow() == Flow::Down {
        let component = strong_components(graph.vertex_count(), edges);
        let is_bound = |edge: &&Edge| component[edge.source.index()] != component[edge.target.index()];
        (rising.find(is_bound), "lies on no directed cycle")
    } else {
        // An edge closes a cycle exactly if the search leaves its source no later than its target.
        let left_at = finishing_times(graph.vertex_count(), edges);
        (
            rising.find(|edge| left_at[edge.source.index()] > left_at[edge.target.index()]),
            "is no feedback edge",
        )
    };
    culprit.map_or(Ok(()), |edge| {
        let route = Route::new(edge.source, edge.target, Vec::new());
        let detail = format!("the edge {} points up and {complaint}", tested.name(&route));
        Err(tested.fault(Rule::Flow, &[&route], detail))
    })
}

/// Returns the number of each vertex's strongly connected component. An undirected edge leads both ways.
fn strong_components<'a>(vertices: usize, edges: impl Iterator<Item = &'a Edge>) -> Vec<usize> {
    let arcs = edges.flat_map(|edge| {
        let (from, to) = (edge.source.index() as u32, edge.target.index() as u32);
        [Some((from, to)), (!edge.directed).then_some((to, from))].into_iter().flatten()
    });
    let mut component = vec![0; vertices];
    for (number, members) in kosaraju_scc(&DiGraph::<(), ()>::from_edges(arcs)).iter().enumerate() {
        members.iter().for_each(|member| component[member.index()] = number);
    }
    component
}

/// Searches depth-first along the directed `edges`, in their order, and returns when it left each vertex.
fn finishing_times<'a>(vertices: usize, edges: impl Iterator<Item = &'a Edge>) -> Vec<usize> {
    enum DfsEvent {
        Enter(usize),
        Leave(usize),
    }
    let mut targets = vec![Vec::new(); vertices];
    edges
        .filter(|edge| edge.directed)
        .for_each(|edge| targets[edge.source.index()].push(edge.target.index()));
    let (mut times, mut is_entered, mut now) = (vec![0; vertices], vec![false; vertices], 0);
    let mut events: Vec<DfsEvent> = (0..vertices).rev().map(DfsEvent::Enter).collect();
    while let Some(event) = events.pop() {
        match event {
            DfsEvent::Enter(vertex) if !std::mem::replace(&mut is_entered[vertex], true) => {
                events.push(DfsEvent::Leave(vertex));
                events.extend(targets[vertex].iter().rev().map(|&target| DfsEvent::Enter(target)));
            }
            DfsEvent::Enter(_) => {}
            DfsEvent::Leave(vertex) => (times[vertex], now) = (now, now + 1),
        }
    }
    times
}
