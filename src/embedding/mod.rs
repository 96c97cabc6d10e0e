//! Embeddings: which links cross in which order, the rotation at each vertex, and the outer region.
//!
//! `source` reads an embedding from stated `rotations` or from `geometry`, and `planarization` stores it. A
//! `plan` gives it levels, `words` says whether those can be drawn, and `realize` turns them into an
//! arrangement. `left_right` finds an embedding for a planar graph that has none.
//! `docs/methods/embeddings.md` explains the terms and the methods.

mod class;
mod error;
mod geometry;
pub(crate) mod left_right;
mod link_orders;
mod parts;
mod patches;
mod plan;
mod planarization;
mod plane;
mod realize;
mod rotations;
mod source;
pub(crate) mod words;

pub(crate) use class::Breach;
pub use error::EmbeddingError;
pub(crate) use link_orders::Weave;
pub(crate) use parts::Component;
pub(crate) use patches::Patches;
pub(crate) use plan::{DOWN, EAST, Plan, UP, WEST};
pub(crate) use planarization::Embedding;
pub(crate) use plane::{Plane, twin};
pub(crate) use realize::Realizer;
