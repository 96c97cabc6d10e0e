//! The exact engine: one incremental SAT model of a connected graph, for all heights.
//! `docs/methods/exact-engine.md` explains the encoding and why it is right.

mod class;
mod decode;
mod improve;
pub(crate) mod kept;
mod layers;
mod model;
mod pins;
mod rare_rules;
mod record;
mod relations;
mod restrictions;
mod sides;
mod solver;
mod symmetry;
mod terms;
mod transitivity;

pub(crate) use model::{Model, clause_estimate, ticks_to_build};
pub(crate) use record::Record;
pub(crate) use terms::{Edges, Height};
