//! Which format a file is in.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::error::{Flaw, excerpt};
use super::{dot, graph6};
use crate::model::{ParseError, parse_choice};

/// A format of graph files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz's language.
    Dot,
    /// GraphML.
    GraphMl,
    /// One graph a line, each in graph6, sparse6 or digraph6.
    Graph6,
    /// One edge a line.
    EdgeList,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Dot => "dot",
            Self::GraphMl => "graphml",
            Self::Graph6 => "graph6",
            Self::EdgeList => "edges",
        })
    }
}

impl FromStr for Format {
    type Err = ParseError;

    /// Takes the printed names and the usual file extensions.
    fn from_str(word: &str) -> Result<Self, ParseError> {
        match word.to_ascii_lowercase().as_str() {
            "gv" => Ok(Self::Dot),
            "g6" | "s6" | "d6" | "sparse6" | "digraph6" => Ok(Self::Graph6),
            "edgelist" | "edge-list" | "el" | "txt" => Ok(Self::EdgeList),
            _ => parse_choice("format", word, &[Self::Dot, Self::GraphMl, Self::Graph6, Self::EdgeList]),
        }
    }
}

const SUPPORTED: &str = "the formats are DOT, GraphML, graph6, sparse6, digraph6 and edge lists";

/// The format that the extension names; `None` leaves it to the content.
pub(super) fn from_extension(path: &Path) -> Result<Option<Format>, Flaw> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    match extension.as_str() {
        "txt" => Ok(None),
        // These would pass for edge lists, and give the wrong graph.
        "csv" | "tsv" => Err(Flaw::anywhere(
            "a table may hold edges or a matrix; if each row is an edge, say --from edges",
        )),
        "gml" | "json" | "gr" | "net" | "mtx" | "tgf" | "nwk" | "pc" | "gexf" | "adjlist" => {
            Err(Flaw::anywhere(format!(".{extension} files cannot be read; {SUPPORTED}")))
        }
        _ => Ok(extension.parse().ok()),
    }
}

/// The format of a text whose first line is not a valid graph in the graph6 family.
pub(super) fn from_content(text: &str) -> Result<Format, Flaw> {
    let start = text.trim_start();
    let mut lines =
        (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let is_foreign = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().take(5).collect();
        matches!(words[..], ["graph", "["] | ["node", "["] | ["p", _, _, _, ..] | ["%%MatrixMarket", ..])
            || line.starts_with(">>planar_code")
    };
    if start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<graph") {
        Ok(Format::GraphMl)
    } else if dot::opens_a_graph(text) {
        Ok(Format::Dot)
    } else if let Some((number, line)) = lines
        .clone()
        .take(20)
        .enumerate()
        .find(|&(at, (_, line))| is_foreign(line) || at == 0 && line.starts_with(['{', '[']))
        .map(|(_, found)| found)
    {
        Err(Flaw::at(number, format!("{} belongs to no known format; {SUPPORTED}", excerpt(line))))
    } else if lines.clone().any(|(_, line)| graph6::is_code_like(line))
        && lines.all(|(_, line)| !line.contains([' ', '\t', ',']))
    {
        // A damaged graph6 line must not pass for a graph of one vertex.
        Ok(Format::Graph6)
    } else {
        Ok(Format::EdgeList)
    }
}
