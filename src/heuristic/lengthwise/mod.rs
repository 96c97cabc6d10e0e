//! Draws a long, thin graph from one end to the other, in any class, style and flow. It proves nothing.
//! `docs/methods/large-graphs.md` explains the method.

mod across;
mod beam;
mod draft;
mod forecast;
mod front;
mod levels;
mod order;
mod placer;
mod plan;
mod potential;
mod rounds;
mod row;
mod squeeze;
mod stream;
mod survey;
mod sweep;
mod trail;
mod weights;

pub(crate) use rounds::{Goal, draw};
