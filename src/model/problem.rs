//! The rules that a drawing must obey.

use std::fmt;
use std::str::FromStr;

use super::{Graph, Pin};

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
    /// No edge points up, except those that close a cycle in a depth-first search. The search takes vertices and
    /// edges in the order in which they were added.
    Forward,
}

impl fmt::Display for Flow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Free => "free",
            Self::Down => "down",
            Self::Forward => "forward",
        })
    }
}

impl FromStr for Flow {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("flow", word, &[Self::Free, Self::Down, Self::Forward])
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
    pins: Vec<Pin>,
    max_width: Option<u32>,
    flat_edges: FlatEdges,
}

/// How pins bear on flat edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FlatEdges {
    /// The style alone decides.
    ByStyle,
    /// Nobody named the style, so it gives way if both ends of an edge are pinned to one layer.
    IfPinned,
    /// It gave way, for those edges only.
    OnlyPinned,
}

impl Problem {
    /// A drawing of least height under these rules.
    pub fn new(class: Class, style: Style, flow: Flow) -> Self {
        Self {
            class,
            style,
            flow,
            max_layers: None,
            keeps_embedding: false,
            pins: Vec::new(),
            max_width: None,
            flat_edges: FlatEdges::ByStyle,
        }
    }

    /// The defaults: fan-planar; upright and downward if the graph is directed, else unconstrained;
    /// with the [pins of the graph's file](Graph::pins). Until a style is named, an edge between vertices that are
    /// pinned to one layer may be flat.
    pub fn for_graph(graph: &Graph) -> Self {
        let problem = if graph.is_directed() {
            Self {
                flat_edges: FlatEdges::IfPinned,
                ..Self::new(Class::FanPlanar, Style::Upright, Flow::Down)
            }
        } else {
            Self::new(Class::FanPlanar, Style::Unconstrained, Flow::Free)
        };
        problem.with_pins(graph.pins().iter().cloned())
    }

    /// The same problem in another class.
    #[must_use]
    pub fn with_class(self, class: Class) -> Self {
        Self { class, ..self }
    }

    /// The same problem in another style.
    #[must_use]
    pub fn with_style(self, style: Style) -> Self {
        Self { style, flat_edges: FlatEdges::ByStyle, ..self }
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

    pub(crate) fn without_max_layers(self) -> Self {
        Self { max_layers: None, ..self }
    }

    pub(crate) fn without_max_width(self) -> Self {
        Self { max_width: None, ..self }
    }

    /// Whether to keep the embedding that the graph's coordinates or rotations give: its crossings in their
    /// order, the rotation at each vertex, and the outer region of each component.
    #[must_use]
    pub fn with_kept_embedding(self, keeps_embedding: bool) -> Self {
        Self { keeps_embedding, ..self }
    }

    /// The same problem with these pins in place of its own.
    #[must_use]
    pub fn with_pins(self, pins: impl IntoIterator<Item = Pin>) -> Self {
        Self { pins: pins.into_iter().collect(), ..self }
    }

    /// Allows at most this many vertices on a layer. Edges that pass it do not count.
    #[must_use]
    pub fn with_max_width(self, vertices: u32) -> Self {
        Self { max_width: Some(vertices), ..self }
    }

    /// The hard constraints on the places of vertices.
    pub fn pins(&self) -> &[Pin] {
        &self.pins
    }

    /// The most vertices allowed on a layer.
    pub fn max_width(&self) -> Option<u32> {
        self.max_width
    }

    pub(crate) fn lets_pins_flatten(&self) -> bool {
        self.flat_edges == FlatEdges::IfPinned
    }

    /// Whether the style is upright, but for edges whose ends are pinned to one layer. Only the problem of a
    /// [`Solution`](crate::Solution) can be so, and its [`style`](Self::style) is then the unconstrained one.
    pub fn has_only_pinned_flat_edges(&self) -> bool {
        self.flat_edges == FlatEdges::OnlyPinned
    }

    /// The style to name to a user: upright if [only pinned edges are flat](Self::has_only_pinned_flat_edges), and
    /// otherwise [`style`](Self::style).
    pub fn nominal_style(&self) -> Style {
        if self.has_only_pinned_flat_edges() { Style::Upright } else { self.style() }
    }

    /// The upright style, with an exception for edges whose ends are pinned to one layer.
    pub(crate) fn with_only_pinned_flat_edges(self) -> Self {
        Self { style: Style::Unconstrained, flat_edges: FlatEdges::OnlyPinned, ..self }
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
