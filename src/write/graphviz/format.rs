//! The formats of Graphviz that can be written.

use std::fmt;
use std::str::FromStr;

use crate::model::{ParseError, parse_choice};

/// A format as Graphviz's `dot -T` writes it. It prints and parses as Graphviz's name for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GraphvizFormat {
    /// The picture, with its size in points.
    Svg,
    /// The picture at the graph's `dpi`. It needs the cargo feature `raster`.
    Png,
    /// The picture on one page. It needs the cargo feature `raster`.
    Pdf,
    /// The input with the place of everything.
    Dot,
    /// A line for each node and edge.
    Plain,
    /// The same, with ports.
    PlainExt,
    /// What `Json0` has, and drawing operations.
    Json,
    /// What `Dot` has, as JSON.
    Json0,
    /// An HTML image map for the PNG.
    Cmapx,
}

const NAMES: [(GraphvizFormat, &str); 9] = [
    (GraphvizFormat::Svg, "svg"),
    (GraphvizFormat::Png, "png"),
    (GraphvizFormat::Pdf, "pdf"),
    (GraphvizFormat::Dot, "dot"),
    (GraphvizFormat::Plain, "plain"),
    (GraphvizFormat::PlainExt, "plain-ext"),
    (GraphvizFormat::Json, "json"),
    (GraphvizFormat::Json0, "json0"),
    (GraphvizFormat::Cmapx, "cmapx"),
];

impl fmt::Display for GraphvizFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NAMES.iter().filter(|(format, _)| format == self).try_for_each(|(_, name)| f.write_str(name))
    }
}

impl FromStr for GraphvizFormat {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("format", if word == "gv" { "dot" } else { word }, &NAMES.map(|(format, _)| format))
    }
}
