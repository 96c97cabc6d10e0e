//! Output as Graphviz's `dot` writes it. A pixel of the scene is one of Graphviz's points.

mod cmapx;
mod dot;
mod format;
mod json;
mod operations;
mod placed;
mod plain;
mod source;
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
use crate::place::Layout;

/// Writes a drawing as Graphviz's `dot -T` does. The graph's `size` and `dpi` take the place of the options' scale.
///
/// A graph that was read [for Graphviz](crate::read::ReadOptions::for_graphviz) keeps all the attributes of its file.
///
/// # Errors
/// As for [`solution`](super::solution()).
pub fn graphviz(
    out: impl Write,
    solution: &Solution,
    format: GraphvizFormat,
    options: &PictureOptions,
) -> io::Result<()> {
    layout_for_graphviz(out, &picture::layout(solution, options)?, format, options)
}

/// Does the same as [`graphviz`] with a layout that is made already.
///
/// # Errors
/// As for [`layout`](super::layout()).
pub fn layout_for_graphviz(
    out: impl Write,
    layout: &Layout,
    format: GraphvizFormat,
    options: &PictureOptions,
) -> io::Result<()> {
    let source = &*source::of(layout)?;
    let mut scene = paint::scene(layout, options, false)?;
    let zoom = Zoom::new(&source.subgraphs[0].attributes, &scene);
    (scene.png_scale, scene.print_scale) = match format {
        GraphvizFormat::Svg => (None, Some(zoom.svg)),
        GraphvizFormat::Pdf => (None, Some(zoom.to_size)),
        _ => (Some(zoom.png), None),
    };
    let placed = || Placed::new(source, &scene, layout.graphs.given.is_directed());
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
