//! What users see: graphs, problems, drawings and solutions.

pub(crate) mod clashes;
mod coordinates;
pub(crate) mod cycles;
mod dot_source;
mod drawing;
mod edges_by_route;
mod extras;
mod graph;
mod looks;
mod memory;
mod names;
mod nesting;
#[cfg(feature = "petgraph")]
mod petgraph;
mod pin;
mod problem;
mod reason;
mod solution;
mod stegosaurus;
mod ties;
mod vertex;

pub(crate) use dot_source::{DotAttributes, DotSource, DotSubgraph, DotValue};
pub use drawing::{Drawing, Point, Route};
pub(crate) use edges_by_route::EdgesByRoute;
pub(crate) use extras::Rotations;
pub use graph::Graph;
pub use looks::LookError;
pub(crate) use memory::has_memory_for;
pub(crate) use nesting::Nesting;
pub use pin::Pin;
pub(crate) use problem::parse_choice;
pub use problem::{Class, Flow, ParseError, Problem, Style};
pub use reason::{Reason, ReasonKind};
pub use solution::{Solution, Status};
pub use stegosaurus::{Snake, Stegosaurus};
pub(crate) use ties::Ties;
pub use vertex::{Edge, Vertex};

/// A few bytes of input can claim more than any memory holds.
pub(crate) const VERTEX_LIMIT: usize = 20_000_000;
pub(crate) const EDGE_LIMIT: usize = 50_000_000;
