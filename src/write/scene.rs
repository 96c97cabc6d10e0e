//! Writes a scene in the chosen format.

use std::io::{self, BufWriter, Write};

use super::format::Format;
use super::{dot, graphml};
#[cfg(feature = "raster")]
use crate::picture::formats::raster;
use crate::picture::formats::{html, ipe, svg, tikz};
use crate::picture::scene::Scene;

pub(super) fn write(out: impl Write, scene: &Scene<'_>, format: Format) -> io::Result<()> {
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
        Format::Dot => dot::write_placed(out, scene),
        Format::GraphMl => graphml::write_placed(out, scene),
        _ => Err(io::Error::other(format!("{format} cannot hold a picture"))),
    }?;
    out.flush()
}
