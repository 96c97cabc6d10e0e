//! From a problem to a verified solution. `pipeline.rs` is the way in.

mod blame;
mod bracket;
mod cluster_parts;
mod conclusion;
mod crossings;
mod error;
mod finish;
mod first;
mod kept;
mod large;
mod method;
mod options;
pub(crate) mod parts;
mod pipeline;
mod portfolio;
mod remedy;
mod run;
mod two_layers;

pub use error::SolveError;
pub(crate) use error::check_flow;
pub use options::{Aim, Engine, Options, Progress};
pub use pipeline::solve;
pub(crate) use pipeline::solve_in;
pub(crate) use run::Run;
