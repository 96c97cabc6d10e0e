//! Draws a long, thin graph from one end to the other, in any class, style and flow. It proves nothing.
//! `docs/methods/large-graphs.md` explains the method.

mod across;
mod analysis;
mod beam;
mod beam_run;
mod depths;
mod draft;
mod extend;
mod forecast;
mod front;
mod history;
mod levels;
mod order;
mod plan;
mod potential;
mod rounds;
mod row;
mod squeeze;
mod weights;

pub(crate) use rounds::{LengthwiseGoal, draw};
