//! How pictures look.

use std::fmt;
use std::str::FromStr;

use crate::model::{ParseError, Vertex, parse_choice};

/// The colours of a picture, where the graph brings none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theme {
    /// Dark on white.
    #[default]
    Light,
    /// Light on dark blue.
    Dark,
}

impl fmt::Display for Theme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Light => "light",
            Self::Dark => "dark",
        })
    }
}

impl FromStr for Theme {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("theme", word, &[Self::Light, Self::Dark])
    }
}

/// How pictures look. None of it changes the order in a layer, or a crossing.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct PictureOptions {
    pub(crate) left_to_right: Option<bool>,
    pub(crate) layer_lines: bool,
    pub(crate) fans: bool,
    pub(crate) theme: Theme,
    pub(crate) scale: Option<f64>,
    pub(crate) highlight: Option<Vec<[Vertex; 2]>>,
    pub(crate) threads: usize,
}

impl PictureOptions {
    /// The light theme, with no layer lines and no fan colours, in the direction that the graph's file asks for.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether layers are columns or rows, whatever the graph's file asks for.
    pub fn with_left_to_right(self, left_to_right: bool) -> Self {
        Self { left_to_right: Some(left_to_right), ..self }
    }

    /// Draws a numbered line along each layer. GraphML cannot hold these.
    pub fn with_layer_lines(self, layer_lines: bool) -> Self {
        Self { layer_lines, ..self }
    }

    /// Gives each fan and its centre a colour, in place of the colours that the edges bring.
    pub fn with_fans(self, fans: bool) -> Self {
        Self { fans, ..self }
    }

    /// Makes these edges and their ends stand out, and the rest faint. A pair stands for all edges between
    /// its vertices, in either direction. Writing a picture fails if a pair has no edge.
    pub fn with_highlight(self, edges: impl IntoIterator<Item = impl Into<[Vertex; 2]>>) -> Self {
        Self { highlight: Some(edges.into_iter().map(Into::into).collect()), ..self }
    }

    /// Uses at most this many threads for a huge picture, the caller's included. The default, 0, means one for each core.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets the colours.
    pub fn with_theme(self, theme: Theme) -> Self {
        Self { theme, ..self }
    }

    /// Sets how many pixels of a PNG stand for one of the SVG. A PNG that would be too large is then an
    /// error. By default the scale is 2, or as much less as the size demands.
    pub fn with_scale(self, scale: f64) -> Self {
        Self { scale: Some(scale), ..self }
    }
}
