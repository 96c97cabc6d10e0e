//! Tells the format of a text from its content.

use super::error::{Flaw, excerpt};
use super::format::{Format, SUPPORTED};
use super::text::after_comments;
use super::{dimacs, dot, gml, graph6, newick, planar_code};

/// The format of a stream that starts with this line, if it is one.
pub(super) fn from_first_line(line: &[u8]) -> Option<Format> {
    let code = graph6::code_on(line);
    let has_header = code.len() < line.trim_ascii().len() && line.starts_with(b">>");
    if has_header || graph6::is_well_formed(code) {
        Some(Format::Graph6)
    } else {
        planar_code::is_ascii_code(code).then_some(Format::PlanarAscii)
    }
}

/// The format of a text whose first line starts no stream.
pub(super) fn from_content(text: &str) -> Result<Format, Flaw> {
    let start = text.trim_start();
    let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let is_foreign = |line: &str| {
        let first = line.split_whitespace().next().unwrap_or("");
        ["%%MatrixMarket", "*Vertices", "#NEXUS"].iter().any(|mark| first.eq_ignore_ascii_case(mark))
    };
    if ["<?xml", "<!", "<graph"].iter().any(|mark| start.starts_with(mark)) {
        Ok(Format::GraphMl)
    } else if opens_json(text) {
        Ok(Format::Json)
    } else if dot::opens_a_graph(text) {
        Ok(Format::Dot)
    } else if gml::opens_a_graph(text) {
        Ok(Format::Gml)
    } else if dimacs::opens_a_graph(text) {
        Ok(Format::Dimacs)
    } else if newick::opens_a_tree(text) {
        Ok(Format::Newick)
    } else if let Some((number, line)) = lines.clone().take(20).find(|(_, line)| is_foreign(line)) {
        Err(Flaw::at(number, format!("{} belongs to no known format; {SUPPORTED}", excerpt(line))))
    } else if lines
        .clone()
        .all(|(_, line)| line.starts_with('#') || !line.contains([' ', '\t', ',']) && !is_row(line))
        && lines.any(|(_, line)| !line.starts_with('#') && graph6::is_code_like(line))
    {
        // A damaged graph6 line must not pass for a graph of one vertex.
        Ok(Format::Graph6)
    } else {
        Ok(Format::Table)
    }
}

/// sparse6 has a semicolon only at the start of a line.
fn is_row(line: &str) -> bool {
    line.rfind(';').is_some_and(|at| at > 0)
}

fn opens_json(text: &str) -> bool {
    let mut start = after_comments(text);
    while start.starts_with("//") {
        start = start.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
    }
    start.starts_with('{')
        || start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']))
}
