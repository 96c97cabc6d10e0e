//! The definition, run by brute force: every layering, and every order of every layer.

use std::collections::BTreeSet;

use fanplanar::{Drawing, Graph, Point, Problem, Route, Rule, Vertex, verify};

/// Whether the verifier accepts any drawing on this many layers.
pub fn has_drawing(graph: &Graph, problem: &Problem, height: u32) -> bool {
    let pairs = graph.edges().iter().map(|edge| (edge.source.min(edge.target), edge.source.max(edge.target)));
    let pairs: BTreeSet<(Vertex, Vertex)> = pairs.filter(|(a, b)| a != b).collect();
    let count = graph.vertex_count() as u32;
    (0..height.pow(count)).any(|code| {
        let layers: Vec<u32> = (0..count).map(|vertex| code / height.pow(vertex) % height + 1).collect();
        has_order(graph, problem, height, &pairs, &layers)
    })
}

fn has_order(
    graph: &Graph,
    problem: &Problem,
    height: u32,
    pairs: &BTreeSet<(Vertex, Vertex)>,
    layers: &[u32],
) -> bool {
    let passed = |&(a, b): &(Vertex, Vertex)| -> Vec<u32> {
        let (from, to) = (layers[a.index()], layers[b.index()]);
        if from < to { (from + 1..to).collect() } else { (to + 1..from).rev().collect() }
    };
    let mut rows: Vec<Vec<i64>> = vec![Vec::new(); height as usize + 1];
    for layer in layers.iter().copied().chain(pairs.iter().flat_map(passed)) {
        let row = &mut rows[layer as usize];
        row.push(row.len() as i64);
    }
    loop {
        let mut xs: Vec<_> = rows.iter().map(|row| row.iter()).collect();
        let mut point = |layer: u32| Point::new(layer, *xs[layer as usize].next().unwrap());
        let points = layers.iter().map(|&layer| point(layer)).collect();
        let routes = pairs
            .iter()
            .map(|pair| Route::new(pair.0, pair.1, passed(pair).into_iter().map(&mut point).collect()));
        match verify(graph, problem, &Drawing::new(height, points, routes.collect()))
            .map_err(|fault| fault.rule())
        {
            Ok(_) => return true,
            // No order mends these.
            Err(Rule::FlatEdge | Rule::LongEdge | Rule::Flow) => return false,
            Err(_) if rows.iter_mut().any(|row| next_permutation(row)) => {}
            Err(_) => return false,
        }
    }
}

/// After the last permutation it goes back to the first, and returns false.
fn next_permutation(row: &mut [i64]) -> bool {
    let Some(pivot) = row.windows(2).rposition(|two| two[0] < two[1]) else {
        row.reverse();
        return false;
    };
    let successor = row.iter().rposition(|&x| x > row[pivot]).unwrap();
    row.swap(pivot, successor);
    row[pivot + 1..].reverse();
    true
}
