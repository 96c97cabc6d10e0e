//! Bar-1-visibility representations, as JSON, as a path decomposition or as a picture.

use std::io::{self, BufWriter, Write};

use serde::Serialize;

use super::format::Format;
use super::json::write_rows;
use super::{bags, scene};
use crate::picture;
use crate::picture::options::PictureOptions;
use crate::visibility::Bars;

/// Writes bars as a picture or in [`Format::Json`], or their path decomposition in [`Format::Td`].
///
/// # Errors
/// If the format is one for graphs alone, or the picture is too large for its format, or `out` fails.
pub fn bars(out: impl Write, bars: &Bars, format: Format, options: &PictureOptions) -> io::Result<()> {
    match format {
        Format::Json => json(out, bars, true),
        Format::Td => bags::td(out, bars.graph(), bars.decomposition()),
        _ => scene::write(out, &picture::bars::scene(bars, options)?, format),
    }
}

/// Writes bars as JSON without the bags, which on h layers can hold 2h times as many ids as there are vertices.
///
/// # Errors
/// If `out` fails.
pub fn bars_without_bags(out: impl Write, bars: &Bars) -> io::Result<()> {
    json(out, bars, false)
}

/// A derived `Serialize` would escape the keys anew in each of millions of rows.
fn field(out: &mut impl Write, opening: &str, value: impl Serialize) -> io::Result<()> {
    out.write_all(opening.as_bytes())?;
    Ok(serde_json::to_writer(out, &value)?)
}

fn json(out: impl Write, bars: &Bars, with_bags: bool) -> io::Result<()> {
    let (mut out, graph) = (BufWriter::with_capacity(1 << 16, out), bars.graph());
    writeln!(out, "{{\n    \"format\": \"fanplanar-bars\",\n    \"version\": 1,")?;
    writeln!(out, "    \"depth\": {},\n    \"width\": {},", bars.depth(), bars.decomposition().width())?;
    let rows = graph.vertices().zip(bars.bars());
    write_rows(&mut out, "bars", rows, ",", |out, (vertex, bar)| {
        field(out, "{\"id\":", graph.id(vertex))?;
        field(out, ",\"y\":", bar.y)?;
        field(out, ",\"x1\":", bar.x1)?;
        field(out, ",\"x2\":", bar.x2)?;
        out.write_all(b"}")
    })?;
    let ids = graph.id_pairs(bars.sights().iter().map(|sight| [sight.source, sight.target]));
    write_rows(
        &mut out,
        "edges",
        ids.zip(bars.sights()),
        if with_bags { "," } else { "" },
        |out, (ids, sight)| {
            field(out, "{\"source\":", ids[0])?;
            field(out, ",\"target\":", ids[1])?;
            field(out, ",\"x\":", sight.x)?;
            out.write_all(b"}")
        },
    )?;
    if with_bags {
        bags::json_field(&mut out, graph, bars.decomposition())?;
    }
    writeln!(out, "}}")?;
    out.flush()
}
