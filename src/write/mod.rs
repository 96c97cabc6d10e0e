//! Writes solutions and graphs.

mod dot;
mod edge_list;
mod escape;
mod format;
mod graph6;
mod graphml;
mod json;
mod node_link;
mod reduction;
mod scene;
mod svg;

use std::io::{self, BufWriter, Write};

pub use format::Format;
use hashbrown::HashMap;
pub use json::json;
pub use reduction::reduction;
pub use svg::svg;

use crate::model::{Drawing, Graph};

/// Writes a graph without a drawing.
///
/// # Errors
/// If the format is one for pictures, or cannot hold this graph's edges, or `out` fails.
pub fn graph(out: impl Write, graph: &Graph, format: Format) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    match format {
        Format::Json => node_link::write(&mut out, graph),
        Format::Dot => dot::write(&mut out, graph),
        Format::GraphMl => graphml::write(&mut out, graph),
        Format::Graph6 => graph6::dense(&mut out, graph),
        Format::Sparse6 => graph6::sparse(&mut out, graph),
        Format::EdgeList => edge_list::write(&mut out, graph),
        Format::Svg => {
            Err(io::Error::other(format!("{format} is for pictures, and this graph is not drawn yet")))
        }
    }?;
    out.flush()
}

/// The indices of the edges of a graph, sorted by the route that shows them.
struct Bundles {
    /// For each route, the first edge between its ends.
    firsts: Vec<usize>,
    /// The other edges between different vertices, each with its route.
    copies: Vec<(usize, usize)>,
    loops: Vec<usize>,
}

impl Bundles {
    /// The drawing must have passed the verifier with this graph.
    fn new(graph: &Graph, drawing: &Drawing) -> Self {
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
                    let both_ways = |(index, route): (usize, &crate::model::Route)| {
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
