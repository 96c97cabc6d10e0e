//! Output as Graphviz's `dot` writes it. A pixel of the scene is one of Graphviz's points.

mod cmapx;
mod dot;
mod format;
mod json;
mod operations;
mod placed;
mod plain;
mod zoom;

use std::io::{self, BufWriter, Write};

pub use format::GraphvizFormat;
use placed::Placed;
use zoom::Zoom;

use super::format::Format;
use super::scene;
use crate::model::Solution;
use crate::picture::options::PictureOptions;
use crate::picture::{self, paint};

/// Writes a drawing as Graphviz's `dot -T` does. The graph's `size` and `dpi` take the place of the options' scale.
///
/// # Errors
/// If the graph was not read [for Graphviz](crate::read::ReadOptions::for_graphviz), or as for
/// [`solution`](super::solution()).
pub fn graphviz(
    out: impl Write,
    solution: &Solution,
    format: GraphvizFormat,
    options: &PictureOptions,
) -> io::Result<()> {
    let source = solution.graph().extras().dot_source.as_deref().filter(|source| {
        let graph = solution.stegosaurus().map_or(solution.graph(), |around| around.graph());
        (source.vertices.len(), source.edges.len()) == (graph.vertex_count(), graph.edges().len())
    });
    let source = source.ok_or_else(|| io::Error::other("this is not a graph as it was read for Graphviz"))?;
    let layout = picture::layout(solution, options)?;
    let mut scene = paint::scene(&layout, options, false)?;
    let zoom = Zoom::new(&source.subgraphs[0].attributes, &scene);
    (scene.png_scale, scene.print_scale) = match format {
        GraphvizFormat::Svg => (None, Some(zoom.svg)),
        GraphvizFormat::Pdf => (None, Some(zoom.to_size)),
        _ => (Some(zoom.png), None),
    };
    let placed = || Placed::new(source, &scene, solution.graph().is_directed());
    let out = &mut BufWriter::new(out);
    match format {
        GraphvizFormat::Svg => scene::write(&mut *out, &scene, Format::Svg),
        GraphvizFormat::Png => scene::write(&mut *out, &scene, Format::Png),
        GraphvizFormat::Pdf => scene::write(&mut *out, &scene, Format::Pdf),
        GraphvizFormat::Dot => dot::write(out, &placed()),
        GraphvizFormat::Plain => plain::write(out, &placed(), zoom.to_size, false),
        GraphvizFormat::PlainExt => plain::write(out, &placed(), zoom.to_size, true),
        GraphvizFormat::Json => json::write(out, &placed(), true),
        GraphvizFormat::Json0 => json::write(out, &placed(), false),
        GraphvizFormat::Cmapx => cmapx::write(out, &placed(), zoom.png),
    }?;
    out.flush()
}
