//! Tells the format of an input from its name or its content.

pub(super) mod foreign;

use std::path::Path;

use super::base::error::ReadFlaw;
use super::base::format::Format;
use super::formats::dot::preamble;
use super::formats::{dimacs, gml, graph6, mermaid, newick, pajek, planar_code};
use super::shared::xml;
use super::text::slices::after_comments;

/// The format that the extension names, before any `.gz`; `None` leaves it to the content.
pub(super) fn from_extension(path: &Path) -> Result<Option<Format>, ReadFlaw> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let extension = name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.').map_or("", |(_, last)| last);
    foreign::check_extension(extension)?;
    Ok(extension.parse().ok().filter(|_| extension != "txt"))
}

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
pub(super) fn from_content(text: &str) -> Result<Format, ReadFlaw> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    Ok(if let Some(format) = from_marks(text)? {
        format
    } else if lines.clone().all(|line| !line.contains([' ', '\t', ',']) && !is_row(line))
        && lines.any(graph6::is_code_like)
    {
        // A damaged graph6 line must not pass for a graph of one vertex.
        Format::Graph6
    } else {
        Format::Table
    })
}

/// The format, if the text has the marks of one. Fails for one that is known but not read.
pub(super) fn from_marks(text: &str) -> Result<Option<Format>, ReadFlaw> {
    foreign::check_text(text)?;
    let root = xml::root_name(text);
    let has_root = |name: &str| root.is_some_and(|root| root.eq_ignore_ascii_case(name));
    Ok(Some(if has_root("graphml") {
        Format::GraphMl
    } else if has_root("gexf") {
        Format::Gexf
    } else if opens_json(text) {
        Format::Json
    } else if preamble::opens_a_graph(text) {
        Format::Dot
    } else if gml::opens_a_graph(text) {
        Format::Gml
    } else if mermaid::holds_a_diagram(text) {
        // Markdown may start with a tag.
        Format::Mermaid
    } else if let Some(root) = root {
        return Err(foreign::other_xml(text, root));
    } else if newick::is_nexus(text) {
        Format::Nexus
    } else if pajek::opens_a_network(text) {
        Format::Pajek
    } else if dimacs::opens_a_graph(text) {
        Format::Dimacs
    } else if preamble::start_of_dot(text).is_some() {
        Format::Dot
    } else if newick::opens_a_tree(text) {
        Format::Newick
    } else {
        return Ok(None);
    }))
}

/// A failed download leaves a web page under the name of a table, which would read as one.
pub(super) fn check_table(text: &str) -> Result<(), ReadFlaw> {
    match xml::root_name(text).map(|_| from_marks(text)).transpose()?.flatten() {
        Some(format) => Err(ReadFlaw::anywhere(format!("this is no table; say --from {format}"))),
        None => Ok(()),
    }
}

/// Adds to the flaw of a text that was read as `tried` what the text seems to be.
pub(super) fn with_format_advice(text: &str, tried: Format, flaw: ReadFlaw) -> ReadFlaw {
    match from_marks(text) {
        Err(foreign) if !tried.is_table() => foreign,
        Ok(Some(format)) if format != tried && (format, tried) != (Format::Nexus, Format::Newick) => {
            flaw.with_advice(&format!("the content suggests --from {format}"))
        }
        _ => flaw,
    }
}

/// sparse6 has a semicolon only at the start of a line.
fn is_row(line: &str) -> bool {
    line.rfind(';').is_some_and(|at| at > 0) || ["->", "--", "="].iter().any(|mark| line.contains(mark))
}

fn opens_json(text: &str) -> bool {
    let mut start = after_comments(text);
    while start.starts_with("//") {
        start = start.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
    }
    start.starts_with('{')
        || start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']))
}
