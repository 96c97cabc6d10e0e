//! What the user may say about an input.

use std::fmt;
use std::str::FromStr;

use super::format::Format;
use crate::model::{ParseError, parse_choice};

/// How to read. By default all is detected, and directions are those that the file gives.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) format: Option<Format>,
    pub(crate) directed: bool,
    pub(crate) header: Option<bool>,
    pub(crate) separator: Option<char>,
    pub(crate) columns: Option<[String; 2]>,
    pub(crate) encoding: Option<String>,
    pub(crate) y_axis: Option<YAxis>,
    pub(crate) outer_face: Option<[String; 2]>,
    pub(crate) presets: Option<Presets>,
}

/// The names and values of Graphviz's `-G`, `-N` and `-E`.
pub(crate) type Presets = [Vec<(String, String)>; 3];

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads DOT as Graphviz's `dot` does, and keeps every attribute for [`write::graphviz`](crate::write::graphviz()).
    ///
    /// The lists hold the names and values of its flags `-G`, `-N` and `-E`. They outrank the file's top-level
    /// statements. Reading fails if the attribute `layout` names another engine.
    pub fn for_graphviz(
        graph: Vec<(String, String)>,
        node: Vec<(String, String)>,
        edge: Vec<(String, String)>,
    ) -> Self {
        Self { format: Some(Format::Dot), presets: Some([graph, node, edge]), ..Self::default() }
    }

    /// Reads this format, whatever the extension and the content suggest.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Whether every edge points from the end that is named first to the other.
    #[must_use]
    pub fn with_directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// Whether the first row of a table names its columns.
    #[must_use]
    pub fn with_header(self, header: bool) -> Self {
        Self { header: Some(header), ..self }
    }

    /// The mark between the columns of a table; a space stands for any run of white space. Reading
    /// fails if it is a quote or a line end.
    #[must_use]
    pub fn with_separator(self, separator: char) -> Self {
        Self { separator: Some(separator), ..self }
    }

    /// The columns of an edge list that hold the ends, each by its name in the header or its number from 1.
    #[must_use]
    pub fn with_columns(self, source: impl Into<String>, target: impl Into<String>) -> Self {
        Self { columns: Some([source.into(), target.into()]), ..self }
    }

    /// The encoding of text that has no byte-order mark, such as `windows-1251` or `shift_jis`.
    /// Reading fails if the name is unknown.
    #[must_use]
    pub fn with_encoding(self, name: impl Into<String>) -> Self {
        Self { encoding: Some(name.into()), ..self }
    }

    /// Which way y grows in the file's coordinates, whatever is usual for its format.
    #[must_use]
    pub fn with_y_axis(self, y_axis: YAxis) -> Self {
        Self { y_axis: Some(y_axis), ..self }
    }

    /// Makes the face on the left of the edge from `source` to `target` the outer one, in the place of any
    /// that the file names. Reading fails if a graph has no such edge, or is not given by rotations, as
    /// planar_code is.
    #[must_use]
    pub fn with_outer_face(self, source: impl Into<String>, target: impl Into<String>) -> Self {
        Self { outer_face: Some([source.into(), target.into()]), ..self }
    }
}

/// The way in which y grows in a file. In a [`Graph`](crate::Graph) it always grows downward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum YAxis {
    /// As in Graphviz and Gephi.
    Up,
    /// As in yEd and on screens.
    #[default]
    Down,
}

impl fmt::Display for YAxis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Up => "up",
            Self::Down => "down",
        })
    }
}

impl FromStr for YAxis {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("direction", word, &[Self::Up, Self::Down])
    }
}
