//! Decides whether a small graph has a drawing on three layers. It builds all drawings from left to right, and keeps
//! of each only its *front*. `docs/methods/three-layers.md` gives the argument.

mod fan;
mod front;
mod generation;
mod lookahead;
mod moves;
mod scan;
#[cfg(test)]
mod tests;

pub(crate) use scan::{Breadth, Scan};
