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
mod format;
mod gml;
mod graph6;
mod graphml;
mod graphviz;
mod json;
mod layout_json;
mod lone;
mod losses;
mod nested;
mod node_link;
mod pace;
mod placed_looks;
mod reduction;
mod scene;

use std::io::{self, BufWriter, Write};

pub use bags::pathwidth;
pub use bars::{bars, bars_without_bags};
pub use format::Format;
pub use graphviz::{GraphvizFormat, graphviz, layout_for_graphviz};
pub use json::json;
pub use losses::losses;
pub use reduction::reduction;

use crate::model::{Graph, Solution};
pub use crate::picture::options::{PictureOptions, Theme};
use crate::picture::{self, paint};
use crate::place::Layout;

/// Writes a solution as a picture or a layout, or in [`Format::Json`] as a result, on which the options have no effect.
///
/// Each call places the drawing anew. For several formats, make one [`Layout`] and pass it to [`layout`].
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
        _ => layout(out, &picture::layout(solution, options)?, format, options),
    }
}

/// Paints a layout as a picture, or writes its geometry in [`Format::Layout`].
///
/// # Errors
/// If the format is neither, or the picture is too large for it, or `out` fails. Also if the options ask for a
/// direction or for layer lines that the layout was not made with.
pub fn layout(out: impl Write, layout: &Layout, format: Format, options: &PictureOptions) -> io::Result<()> {
    match format {
        Format::Layout => {
            paint::check_options(layout, options).and_then(|()| layout_json::write(out, layout))
        }
        _ => scene::write(out, &paint::scene(layout, options, format == Format::Html)?, format),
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
    let layout = picture::layout(solution, options).ok()?;
    Some(layout.vertices().filter(|vertex| !vertex.added).map(|vertex| [vertex.x, vertex.y]).collect())
}

/// The [notes](Layout::notes) of the solution's layout. If you write a picture too, make the layout once instead.
pub fn picture_notes(solution: &Solution, options: &PictureOptions) -> Vec<String> {
    let has_ports = solution.graph().has_ports();
    let layout = has_ports.then(|| picture::layout(solution, options).ok()).flatten();
    layout.map_or(Vec::new(), |layout| layout.notes().to_vec())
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
        Format::Svg
        | Format::Png
        | Format::Pdf
        | Format::Tikz
        | Format::Ipe
        | Format::Html
        | Format::Layout => {
            Err(io::Error::other(format!("{format} is for pictures, and this graph is not drawn yet")))
        }
    }?;
    out.flush()
}
