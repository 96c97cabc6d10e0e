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
    /// A vector picture.
    Svg,
    /// A picture in pixels. It needs the cargo feature `raster`.
    Png,
    /// A picture on one page. It needs the cargo feature `raster`.
    Pdf,
    /// A LaTeX document with one TikZ picture.
    Tikz,
    /// A picture for the Ipe editor.
    Ipe,
    /// A web page with pan, zoom and search, which needs no network.
    Html,
    /// Graphviz's language; a drawing has positions for `neato -n2`.
    Dot,
    /// GraphML; a drawing has geometry for yEd.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// graph6, or digraph6 for a directed graph.
    Graph6,
    /// sparse6.
    Sparse6,
    /// One edge a line.
    EdgeList,
    /// One edge a row, below a header.
    Csv,
    /// The `.gr` format of the PACE challenges.
    Pace,
    /// The `.td` format of the PACE challenges, for path decompositions.
    Td,
    /// The geometry of a picture, as JSON: the fields of a [`Layout`](crate::Layout).
    Layout,
}

const NAMES: [(Format, &str); 17] = [
    (Format::Json, "json"),
    (Format::Svg, "svg"),
    (Format::Png, "png"),
    (Format::Pdf, "pdf"),
    (Format::Tikz, "tikz"),
    (Format::Ipe, "ipe"),
    (Format::Html, "html"),
    (Format::Dot, "dot"),
    (Format::GraphMl, "graphml"),
    (Format::Gml, "gml"),
    (Format::Graph6, "graph6"),
    (Format::Sparse6, "sparse6"),
    (Format::EdgeList, "edges"),
    (Format::Csv, "csv"),
    (Format::Pace, "gr"),
    (Format::Td, "td"),
    (Format::Layout, "layout"),
];

impl Format {
    /// The formats that show a drawing.
    pub const PICTURES: &[Self] =
        &[Self::Svg, Self::Png, Self::Pdf, Self::Tikz, Self::Ipe, Self::Html, Self::Dot, Self::GraphMl];

    /// Whether it is one of [`PICTURES`](Self::PICTURES).
    pub fn is_picture(self) -> bool {
        Self::PICTURES.contains(&self)
    }

    /// Whether it is written from a [`Layout`](crate::Layout): it is a picture, or the layout itself.
    pub fn needs_layout(self) -> bool {
        self.is_picture() || self == Self::Layout
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NAMES.iter().filter(|(format, _)| format == self).try_for_each(|(_, name)| f.write_str(name))
    }
}

impl FromStr for Format {
    type Err = ParseError;

    /// Takes the printed names and the usual file extensions.
    fn from_str(word: &str) -> Result<Self, ParseError> {
        match word.to_ascii_lowercase().as_str() {
            "tex" => Ok(Self::Tikz),
            "htm" => Ok(Self::Html),
            "gv" => Ok(Self::Dot),
            "g6" | "d6" | "digraph6" => Ok(Self::Graph6),
            "s6" => Ok(Self::Sparse6),
            "edgelist" | "edge-list" | "el" | "txt" => Ok(Self::EdgeList),
            "pace" => Ok(Self::Pace),
            _ => parse_choice("format", word, &NAMES.map(|(format, _)| format)),
        }
    }
}
