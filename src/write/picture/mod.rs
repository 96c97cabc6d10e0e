//! Writes a scene, with a file for each format.

mod dot;
mod graphml;
mod html;
mod ipe;
#[cfg(feature = "raster")]
mod raster;
mod svg;
mod tex;
mod tikz;

use std::io::{self, BufWriter, Write};

use super::Format;
use super::scene::{Dash, Line, Node, Scene};
use crate::model::{EdgeLook, VertexLook};

pub(super) fn write_scene(out: impl Write, scene: &Scene<'_>, format: Format) -> io::Result<()> {
    let out = &mut BufWriter::with_capacity(1 << 16, out);
    match format {
        Format::Svg => svg::write(out, scene),
        #[cfg(feature = "raster")]
        Format::Png => raster::png(out, scene),
        #[cfg(feature = "raster")]
        Format::Pdf => raster::pdf(out, scene),
        #[cfg(not(feature = "raster"))]
        Format::Png | Format::Pdf => Err(io::Error::other(format!(
            "{format} needs fanplanar's cargo feature \"raster\", which is off"
        ))),
        Format::Tikz => tikz::write(out, scene),
        Format::Ipe => ipe::write(out, scene),
        Format::Html => html::write(out, scene),
        Format::Dot => dot::write(out, scene),
        Format::GraphMl => graphml::write(out, scene),
        _ => Err(io::Error::other(format!("{format} cannot hold a picture"))),
    }?;
    out.flush()
}

/// For the formats that hold a graph with looks, rather than marks.
fn vertex_look(node: &Node<'_>) -> VertexLook {
    VertexLook {
        shape: Some(node.outline.shape),
        fill: Some(node.fill),
        outline: Some(node.pen.colour),
        text: Some(node.text_colour),
    }
}

fn edge_look(line: &Line<'_>) -> EdgeLook {
    EdgeLook {
        label: line.label.as_ref().map(|label| label.content.to_string()),
        colour: Some(line.pen.colour),
        bold: line.pen.bold,
        dotted: line.pen.dash == Dash::Dotted,
        arrows: Some(line.heads),
    }
}
