//! Bar-1-visibility representations, as JSON, as a path decomposition or as a picture.

mod scene;

use std::io::{self, BufWriter, Write};

use serde::Serialize;

use super::json::write_list;
use super::{Format, PictureOptions, bags, picture};
use crate::visibility::Bars;

/// Writes bars as a picture or in [`Format::Json`], or their path decomposition in [`Format::Td`].
///
/// # Errors
/// If the format is one for graphs alone, or the picture is too large for its format, or `out` fails.
pub fn bars(out: impl Write, bars: &Bars, format: Format, options: &PictureOptions) -> io::Result<()> {
    match format {
        Format::Json => json(out, bars, true),
        Format::Td => bags::td(out, bars.graph(), bars.decomposition()),
        _ => picture::write_scene(out, &scene::scene(bars, options)?, format),
    }
}

/// Writes bars as JSON without the bags, which on h layers can hold 2h times as many ids as there are vertices.
///
/// # Errors
/// If `out` fails.
pub fn bars_without_bags(out: impl Write, bars: &Bars) -> io::Result<()> {
    json(out, bars, false)
}

#[derive(Serialize)]
struct BarRow<'a> {
    id: &'a str,
    y: u32,
    x1: u32,
    x2: u32,
}

#[derive(Serialize)]
struct SightRow<'a> {
    source: &'a str,
    target: &'a str,
    x: u32,
}

fn json(out: impl Write, bars: &Bars, with_bags: bool) -> io::Result<()> {
    let (mut out, graph) = (BufWriter::with_capacity(1 << 16, out), bars.graph());
    writeln!(out, "{{\n    \"format\": \"fanplanar-bars\",\n    \"version\": 1,")?;
    writeln!(out, "    \"depth\": {},\n    \"width\": {},", bars.depth(), bars.decomposition().width())?;
    let rows = graph.vertices().zip(bars.bars());
    let rows = rows.map(|(vertex, bar)| BarRow { id: graph.id(vertex), y: bar.y, x1: bar.x1, x2: bar.x2 });
    write_list(&mut out, "bars", rows, ",")?;
    let rows = bars.sights().iter().map(|sight| SightRow {
        source: graph.id(sight.source),
        target: graph.id(sight.target),
        x: sight.x,
    });
    write_list(&mut out, "edges", rows, if with_bags { "," } else { "" })?;
    if with_bags {
        bags::json_field(&mut out, graph, bars.decomposition())?;
    }
    writeln!(out, "}}")?;
    out.flush()
}
