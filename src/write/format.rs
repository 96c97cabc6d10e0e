//! The formats that can be written.

use std::fmt;
use std::str::FromStr;

use crate::model::{ParseError, parse_choice};

/// A format of output files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A result, or node-link JSON for a graph alone.
    Json,
    /// A picture.
    Svg,
    /// Graphviz's language.
    Dot,
    /// GraphML.
    GraphMl,
    /// graph6, or digraph6 for a directed graph.
    Graph6,
    /// sparse6.
    Sparse6,
    /// One edge a line.
    EdgeList,
}

impl Format {
    const ALL: [Self; 7] =
        [Self::Json, Self::Svg, Self::Dot, Self::GraphMl, Self::Graph6, Self::Sparse6, Self::EdgeList];
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Json => "json",
            Self::Svg => "svg",
            Self::Dot => "dot",
            Self::GraphMl => "graphml",
            Self::Graph6 => "graph6",
            Self::Sparse6 => "sparse6",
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
            "g6" | "d6" | "digraph6" => Ok(Self::Graph6),
            "s6" => Ok(Self::Sparse6),
            "edgelist" | "edge-list" | "el" | "txt" => Ok(Self::EdgeList),
            _ => parse_choice("format", word, &Self::ALL),
        }
    }
}
