//! Which route shows which edges.

use hashbrown::HashMap;

use super::drawing::{Drawing, Route};
use super::graph::Graph;

/// The indices of the edges of a graph, sorted by the route that shows them.
pub(crate) struct EdgesByRoute {
    /// For each route, the first edge between its ends.
    pub firsts: Vec<usize>,
    /// The further edges between different vertices, as pairs of a route and an edge.
    pub copies: Vec<(usize, usize)>,
    pub loops: Vec<usize>,
}

impl EdgesByRoute {
    /// The drawing must have passed the verifier with this graph.
    pub fn new(graph: &Graph, drawing: &Drawing) -> Self {
        let (edges, routes) = (graph.edges(), drawing.routes());
        let mut sorted =
            Self { firsts: Vec::with_capacity(routes.len()), copies: Vec::new(), loops: Vec::new() };
        // Routes follow the order of their first edges, both when solved and when read back.
        let mut route_of = None;
        for (index, edge) in edges.iter().enumerate() {
            let next = routes.get(sorted.firsts.len());
            if edge.source == edge.target {
                sorted.loops.push(index);
            } else if next.is_some_and(|route| (route.source, route.target) == (edge.source, edge.target)) {
                sorted.firsts.push(index);
            } else {
                let route_of: &HashMap<_, usize> = route_of.get_or_insert_with(|| {
                    let both_ways = |(index, route): (usize, &Route)| {
                        [((route.source, route.target), index), ((route.target, route.source), index)]
                    };
                    routes.iter().enumerate().flat_map(both_ways).collect()
                });
                sorted.copies.extend(route_of.get(&(edge.source, edge.target)).map(|&route| (route, index)));
            }
        }
        sorted
    }
}
