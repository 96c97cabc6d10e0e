//! Graphs and shortcuts that several tests use.

use std::path::{Path, PathBuf};

use fanplanar::read::{ReadError, ReadOptions, Reader};
use fanplanar::{Class, Engine, Flow, Graph, Options, Problem, Solution, Status, Style, solve};
use fastrand::Rng;

pub const STYLES: [Style; 4] = [Style::Proper, Style::Short, Style::Upright, Style::Unconstrained];
pub const CLASSES: [Class; 4] = [Class::PLANAR, Class::KPlanar(1), Class::KPlanar(2), Class::FanPlanar];

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The rows of a table under `tests/data`.
pub fn table(name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(in_repository("tests/data").join(name)).unwrap();
    let rows: Vec<_> = text.lines().map(|line| line.split('\t').map(str::to_owned).collect()).collect();
    assert!(!rows.is_empty());
    rows
}

pub fn try_parse(bytes: impl AsRef<[u8]>) -> Result<Vec<Graph>, ReadError> {
    Reader::new(bytes.as_ref(), "input", &ReadOptions::new())?.collect()
}

pub fn parse(bytes: impl AsRef<[u8]>) -> Graph {
    try_parse(bytes).unwrap().remove(0)
}

/// From words such as "a-b" or, for a directed graph, "a>b".
pub fn graph(edges: &str) -> Graph {
    let mut graph = if edges.contains('>') { Graph::directed() } else { Graph::undirected() };
    for word in edges.split_whitespace() {
        match word.split_once(['-', '>']) {
            Some((source, target)) => graph.add_edge(source, target),
            None => _ = graph.add_vertex(word),
        }
    }
    graph
}

/// The inverse of `graph`, without the lone vertices.
pub fn edges_of(graph: &Graph) -> String {
    let word = |edge: &fanplanar::Edge| {
        format!("{}{}{}", graph.id(edge.source), if edge.directed { '>' } else { '-' }, graph.id(edge.target))
    };
    graph.edges().iter().map(word).collect::<Vec<_>>().join(" ")
}

pub fn numbered(count: usize, edges: impl IntoIterator<Item = (usize, usize)>, directed: bool) -> Graph {
    let mut graph = if directed { Graph::directed() } else { Graph::undirected() };
    (0..count).for_each(|vertex| _ = graph.add_vertex(&vertex.to_string()));
    graph.add_edges(edges.into_iter().map(|(source, target)| (source.to_string(), target.to_string())));
    graph
}

pub fn complete(count: usize) -> Graph {
    numbered(count, (0..count).flat_map(|a| (0..a).map(move |b| (b, a))), false)
}

/// It may be disconnected, and have loops and parallel edges.
pub fn random_graph(rng: &mut Rng, vertices: usize, edges: usize, directed: bool) -> Graph {
    numbered(vertices, (0..edges).map(|_| (rng.usize(..vertices), rng.usize(..vertices))), directed)
}

/// A random tree with `extra` more edges.
pub fn random_connected(rng: &mut Rng, vertices: usize, extra: usize, directed: bool) -> Graph {
    let mut edges: Vec<_> = (1..vertices).map(|vertex| (rng.usize(..vertex), vertex)).collect();
    edges.extend((0..extra).map(|_| (rng.usize(..vertices), rng.usize(..vertices))));
    numbered(vertices, edges, directed)
}

pub fn random_problem(rng: &mut Rng, graph: &Graph) -> Problem {
    let flow = if graph.is_directed() { Flow::Down } else { Flow::Free };
    Problem::new(CLASSES[rng.usize(..4)], STYLES[rng.usize(..4)], flow)
}

pub fn free(class: Class, style: Style) -> Problem {
    Problem::new(class, style, Flow::Free)
}

pub fn solved(graph: &Graph, problem: &Problem) -> Solution {
    solve(graph, problem, &Options::new().with_misfits(true)).unwrap()
}

/// The least height, or `None` if there is proved to be no drawing.
pub fn least_height(graph: &Graph, problem: &Problem, engine: Engine) -> Option<u32> {
    let solution = solve(graph, problem, &Options::new().with_engine(engine).with_tidying(false)).unwrap();
    assert!(matches!(solution.status(), Status::Optimal | Status::Infeasible));
    solution.height()
}

pub fn fits(graph: &Graph, problem: &Problem, layers: u32, engine: Engine) -> bool {
    let options = Options::new().with_engine(engine).with_tidying(false);
    let status = solve(graph, &problem.clone().with_max_layers(layers), &options).unwrap().status();
    assert_ne!(status, Status::Unknown);
    status.is_drawn()
}
