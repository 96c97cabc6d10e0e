//! Draws a graph on the fewest horizontal layers so that the edges that cross any one edge form a
//! fan, and proves that fewer layers cannot do.
//!
//! Build a [`Graph`] or [`read`] one, state a [`Problem`], [`solve`](solve()) it, and [`write`](mod@write) the
//! [`Solution`]. Every drawing has passed [`verify`](verify()) before it is returned. To paint it yourself, get its
//! [`Layout`].
//!
//! ```
//! use fanplanar::{Graph, Options, Problem, Status, solve};
//!
//! let mut graph = Graph::undirected();
//! graph.add_edges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("a", "c"), ("b", "d")]);
//!
//! let solution = solve(&graph, &Problem::for_graph(&graph), &Options::new())?;
//! assert_eq!((solution.status(), solution.height()), (Status::Optimal, Some(2)));
//!
//! let mut picture = Vec::new();
//! fanplanar::write::svg(&mut picture, &solution)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bounds;
mod embedding;
mod evidence;
mod exact;
pub mod families;
mod heuristic;
mod instance;
mod look;
mod model;
pub mod pathwidth;
mod picture;
mod place;
pub mod read;
mod reduce;
mod solve;
pub mod sweep;
mod tuning;
mod verify;
pub mod visibility;
pub mod write;

pub use embedding::EmbeddingError;
pub use evidence::{Explanation, Proof, explain};
pub use look::Port;
pub use model::{
    Class, Drawing, Edge, Flow, Graph, LookError, ParseError, Pin, Point, Problem, Reason, ReasonKind, Route,
    Snake, Solution, Status, Stegosaurus, Style, Vertex,
};
pub use picture::layout;
pub use place::{Layout, LayoutError, PlacedCluster, PlacedEdge, PlacedLabel, PlacedVertex};
pub use reduce::{Reduction, Stage};
pub use solve::{Aim, Engine, Options, Progress, SolveError, solve};
pub use sweep::Verdict;
pub use verify::{Fault, Report, Rule, verify};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
