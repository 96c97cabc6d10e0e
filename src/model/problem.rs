//! The rules that a drawing must obey.

use std::fmt;
use std::str::FromStr;

use super::Graph;

/// A word that names no class, style, flow, engine or format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown {what} {word:?}; choose {choices}")]
pub struct ParseError {
    what: &'static str,
    word: String,
    choices: String,
}

/// The one of `choices` that prints as `word`.
pub(crate) fn parse_choice<T: Copy + fmt::Display>(
    what: &'static str,
    word: &str,
    choices: &[T],
) -> Result<T, ParseError> {
    let names: Vec<String> = choices.iter().map(T::to_string).collect();
    match names.iter().position(|name| name.eq_ignore_ascii_case(word)) {
        Some(position) => Ok(choices[position]),
        None => Err(ParseError { what, word: word.to_owned(), choices: names.join(", ") }),
    }
}

/// Which crossings an edge may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// At most this many crossings on each edge.
    KPlanar(u32),
    /// The edges that cross any one edge share an end, and reach that edge from the same side.
    FanPlanar,
}

impl Class {
    /// No crossing at all.
    pub const PLANAR: Self = Self::KPlanar(0);
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::KPlanar(0) => f.write_str("planar"),
            Self::KPlanar(most) => write!(f, "{most}-planar"),
            Self::FanPlanar => f.write_str("fan-planar"),
        }
    }
}

impl FromStr for Class {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        if let Some(Ok(most)) = word.to_ascii_lowercase().strip_suffix("-planar").map(str::parse) {
            return Ok(Self::KPlanar(most));
        }
        parse_choice("class", word, &[Self::FanPlanar, Self::PLANAR])
            .map_err(|error| ParseError { choices: error.choices + ", 1-planar, 2-planar, ...", ..error })
    }
}

/// Whether edges may be flat (run along a layer) or long (pass a layer).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// Every edge joins neighbouring layers.
    Proper,
    /// Flat edges, but no long ones.
    Short,
    /// Long edges, but no flat ones.
    Upright,
    /// Flat and long edges.
    Unconstrained,
}

impl Style {
    /// Whether an edge may run along a layer.
    pub fn allows_flat(self) -> bool {
        matches!(self, Self::Short | Self::Unconstrained)
    }

    /// Whether an edge may pass a layer.
    pub fn allows_long(self) -> bool {
        matches!(self, Self::Upright | Self::Unconstrained)
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proper => "proper",
            Self::Short => "short",
            Self::Upright => "upright",
            Self::Unconstrained => "unconstrained",
        })
    }
}

impl FromStr for Style {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("style", word, &[Self::Proper, Self::Short, Self::Upright, Self::Unconstrained])
    }
}

/// Whether the directions of edges bind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Directions do not bind.
    Free,
    /// No edge points up, except inside a strongly connected component.
    Down,
}

impl fmt::Display for Flow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Free => "free",
            Self::Down => "down",
        })
    }
}

impl FromStr for Flow {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("flow", word, &[Self::Free, Self::Down])
    }
}

/// What kind of drawing is wanted.
///
/// ```
/// use fanplanar::{Class, Graph, Problem, Style};
///
/// let problem = Problem::for_graph(&Graph::undirected()).with_style(Style::Proper).with_max_layers(2);
/// assert_eq!((problem.class(), problem.max_layers()), (Class::FanPlanar, Some(2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    class: Class,
    style: Style,
    flow: Flow,
    max_layers: Option<u32>,
    keeps_embedding: bool,
}

impl Problem {
    /// A drawing of least height under these rules.
    pub fn new(class: Class, style: Style, flow: Flow) -> Self {
        Self { class, style, flow, max_layers: None, keeps_embedding: false }
    }

    /// The defaults: fan-planar; upright and downward if the graph is directed, else unconstrained.
    pub fn for_graph(graph: &Graph) -> Self {
        if graph.is_directed() {
            Self::new(Class::FanPlanar, Style::Upright, Flow::Down)
        } else {
            Self::new(Class::FanPlanar, Style::Unconstrained, Flow::Free)
        }
    }

    /// The same problem in another class.
    #[must_use]
    pub fn with_class(self, class: Class) -> Self {
        Self { class, ..self }
    }

    /// The same problem in another style.
    #[must_use]
    pub fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// The same problem with another flow.
    #[must_use]
    pub fn with_flow(self, flow: Flow) -> Self {
        Self { flow, ..self }
    }

    /// Asks for any drawing on at most this many layers, in place of one of least height.
    #[must_use]
    pub fn with_max_layers(self, layers: u32) -> Self {
        Self { max_layers: Some(layers), ..self }
    }

    /// Whether to keep the embedding that the graph's coordinates or rotations give: its crossings in their
    /// order, the rotation at each vertex, and the outer region of each component.
    #[must_use]
    pub fn with_kept_embedding(self, keeps_embedding: bool) -> Self {
        Self { keeps_embedding, ..self }
    }

    /// Whether the embedding is to be kept.
    pub fn keeps_embedding(&self) -> bool {
        self.keeps_embedding
    }

    /// Which crossings are allowed.
    pub fn class(&self) -> Class {
        self.class
    }

    /// Which edge shapes are allowed.
    pub fn style(&self) -> Style {
        self.style
    }

    /// Whether directions bind.
    pub fn flow(&self) -> Flow {
        self.flow
    }

    /// The most layers allowed, or `None` if the least height is wanted.
    pub fn max_layers(&self) -> Option<u32> {
        self.max_layers
    }
}
