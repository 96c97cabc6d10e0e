//! Graphs that are written read back the same.

use fanplanar::Graph;
use fanplanar::write::{self, Format};
use fastrand::Rng;

use crate::support::*;

fn round_trip(graph: &Graph, format: Format) -> Graph {
    let mut bytes = Vec::new();
    write::graph(&mut bytes, graph, format).unwrap();
    parse(bytes)
}

fn pairs(graph: &Graph) -> Vec<[&str; 2]> {
    let mut pairs: Vec<_> =
        graph.edges().iter().map(|edge| [graph.id(edge.source), graph.id(edge.target)]).collect();
    pairs.iter_mut().filter(|_| !graph.is_directed()).for_each(|pair| pair.sort_unstable());
    pairs.sort_unstable();
    pairs
}

#[test]
fn sparse6_keeps_every_multigraph() {
    let mut rng = Rng::with_seed(20);
    for _ in 0..3000 {
        let (vertices, edges) = ([1, 2, 3, 4, 8, 16, 17, 70][rng.usize(..8)], rng.usize(..6));
        let graph = random_graph(&mut rng, vertices, edges, false);
        let again = round_trip(&graph, Format::Sparse6);
        assert_eq!((again.vertex_count(), pairs(&again)), (vertices, pairs(&graph)));
    }
}

#[test]
fn graph6_writes_what_it_read_and_refuses_what_it_cannot_hold() {
    for code in ["DQc", "&DI?AO?", "?", "C~"] {
        assert_eq!(round_trip(&parse(code), Format::Graph6).name(), code);
    }
    assert!(write::graph(Vec::new(), &graph("a-b b-a"), Format::Graph6).is_err());
}

#[test]
fn awkward_ids_survive() {
    let mut graph = Graph::undirected();
    graph.add_edges(["a b", "\"", "x\\y", "<&>", "Zürich", "#1", "node", "a,b", "--"].map(|id| (id, "hub")));
    for format in [Format::Dot, Format::GraphMl, Format::EdgeList] {
        let again = round_trip(&graph, format);
        assert_eq!(pairs(&again), pairs(&graph), "{format}");
        assert!(again.vertices().all(|vertex| again.label(vertex) == again.id(vertex)), "{format}");
    }
}
