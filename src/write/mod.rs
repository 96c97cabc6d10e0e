//! Writes solutions, as results or as pictures, and graphs.
//!
//! ```
//! use fanplanar::write::{self, Format, PictureOptions, Theme};
//! use fanplanar::{Graph, Options, Problem, solve};
//!
//! let mut graph = Graph::directed();
//! graph.add_edges([("a", "b"), ("a", "c")]);
//! let solution = solve(&graph, &Problem::for_graph(&graph), &Options::new())?;
//!
//! let options = PictureOptions::new().with_theme(Theme::Dark).with_left_to_right(true);
//! let mut page = Vec::new();
//! write::solution(&mut page, &solution, Format::Html, &options)?;
//!
//! let centres = write::positions(&solution, &options).unwrap();
//! assert!(centres[0][0] < centres[1][0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bags;
mod bars;
mod csv;
mod dot;
mod edge_list;
mod escape;
mod format;
mod gml;
mod graph6;
mod graphml;
mod json;
mod layered;
mod losses;
mod node_link;
mod options;
mod pace;
mod picture;
mod reduction;
mod scene;

use std::io::{self, BufWriter, Write};

pub use bags::pathwidth;
pub use bars::{bars, bars_without_bags};
pub use format::Format;
use hashbrown::HashMap;
pub use json::json;
pub use losses::losses;
pub use options::{PictureOptions, Theme};
pub use reduction::reduction;

use crate::model::{Drawing, Graph, Solution, Vertex};

/// Writes a solution as a picture, or in [`Format::Json`] as a result, on which the options have no effect.
///
/// # Errors
/// If the format is one for graphs alone, or a picture has no drawing to show or is too large for its
/// format, or `out` fails.
pub fn solution(
    out: impl Write,
    solution: &Solution,
    format: Format,
    options: &PictureOptions,
) -> io::Result<()> {
    match format {
        Format::Json => json(out, solution),
        _ => picture::write_scene(out, &layered::scene(solution, options, format == Format::Html)?, format),
    }
}

/// Writes the solution's drawing as SVG, with the default options.
///
/// # Errors
/// If the solution has no drawing, or `out` fails.
pub fn svg(out: impl Write, solution: &Solution) -> io::Result<()> {
    self::solution(out, solution, Format::Svg, &PictureOptions::new())
}

/// The centre of each vertex in the SVG, by [`Vertex::index`](crate::Vertex::index): x and y in pixels
/// from the upper left corner. `None` if there is no picture.
pub fn positions(solution: &Solution, options: &PictureOptions) -> Option<Vec<[f64; 2]>> {
    let scene = layered::scene(solution, &options.clone().with_fans(false), false).ok()?;
    let (page, given) = (scene.page(), scene.nodes.iter().take(solution.graph().vertex_count()));
    Some(given.map(|node| page.at(node.outline.centre)).map(|centre| [centre.x, centre.y]).collect())
}

/// Writes a graph without a drawing, with as much of its labels, coordinates, looks and pins as the format holds.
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
        Format::Gml => gml::write(&mut out, graph),
        Format::Csv => csv::write(&mut out, graph),
        Format::Pace => pace::write(&mut out, graph),
        Format::Td => Err(io::Error::other("td is for path decompositions; gr is its format for graphs")),
        Format::Svg | Format::Png | Format::Pdf | Format::Tikz | Format::Ipe | Format::Html => {
            Err(io::Error::other(format!("{format} is for pictures, and this graph is not drawn yet")))
        }
    }?;
    out.flush()
}

/// The vertices that no edge meets.
fn lone_vertices(graph: &Graph) -> impl Iterator<Item = Vertex> {
    let mut is_alone = vec![true; graph.vertex_count()];
    for edge in graph.edges() {
        (is_alone[edge.source.index()], is_alone[edge.target.index()]) = (false, false);
    }
    graph.vertices().filter(move |vertex| is_alone[vertex.index()])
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
