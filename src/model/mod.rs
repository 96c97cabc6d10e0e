//! The data that all other modules share. It depends on none of them.

mod drawing;
mod extras;
mod graph;
mod layout;
mod look;
mod names;
#[cfg(feature = "petgraph")]
mod petgraph;
mod pin;
mod pinning;
mod problem;
mod reason;
mod restriction;
mod rooted;
mod skeleton;
mod solution;
mod stegosaurus;
mod stop;

pub use drawing::{Drawing, Point, Route};
pub(crate) use extras::Rotations;
pub use graph::{Edge, Graph, Vertex};
pub(crate) use layout::{Layout, close_gaps};
pub(crate) use look::{Colour, EdgeLook, Shape, VertexLook};
pub use pin::Pin;
pub(crate) use pinning::{Group, Pinning};
pub(crate) use problem::parse_choice;
pub use problem::{Class, Flow, ParseError, Problem, Style};
pub use reason::{Reason, ReasonKind};
pub(crate) use restriction::Restriction;
pub(crate) use rooted::Rooted;
pub(crate) use skeleton::{Link, Skeleton, Tree};
pub use solution::{Solution, Status};
pub use stegosaurus::{Snake, Stegosaurus};
pub(crate) use stop::{Clock, Stop};

/// A few bytes of input can claim more than any memory holds.
pub(crate) const VERTEX_LIMIT: usize = 20_000_000;
pub(crate) const EDGE_LIMIT: usize = 50_000_000;
