//! Which route shows which edges.

use hashbrown::HashMap;

use crate::model::{Drawing, Graph, Route};

/// The indices of the edges of a graph, sorted by the route that shows them.
pub(crate) struct Bundles {
    /// For each route, the first edge between its ends.
    pub firsts: Vec<usize>,
    /// The other edges between different vertices, each with its route.
    pub copies: Vec<(usize, usize)>,
    pub loops: Vec<usize>,
}

impl Bundles {
    /// The drawing must have passed the verifier with this graph.
    pub fn new(graph: &Graph, drawing: &Drawing) -> Self {
        let (edges, routes) = (graph.edges(), drawing.routes());
        let mut bundles =
            Self { firsts: Vec::with_capacity(routes.len()), copies: Vec::new(), loops: Vec::new() };
        // Routes follow the order of their first edges, both when solved and when read back.
        let mut route_of = None;
        for (index, edge) in edges.iter().enumerate() {
            let next = routes.get(bundles.firsts.len());
            if edge.source == edge.target {
                bundles.loops.push(index);
            } else if next.is_some_and(|route| (route.source, route.target) == (edge.source, edge.target)) {
                bundles.firsts.push(index);
            } else {
                let route_of: &HashMap<_, usize> = route_of.get_or_insert_with(|| {
                    let both_ways = |(index, route): (usize, &Route)| {
                        [((route.source, route.target), index), ((route.target, route.source), index)]
                    };
                    routes.iter().enumerate().flat_map(both_ways).collect()
                });
                bundles.copies.extend(route_of.get(&(edge.source, edge.target)).map(|&route| (route, index)));
            }
        }
        bundles
    }
}
