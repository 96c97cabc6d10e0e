//! Every theorem that rules out a height, a file each, and the one ceiling. `docs/methods/bounds.md` gives the sources.

mod bound;
mod cause;
pub(crate) mod ceiling;
mod cycles;
mod density;
mod directed_path;
pub(crate) mod embedded;
pub(crate) mod pathwidth;
pub(crate) mod pins;
mod planarity;
mod quick;
mod second_layer;
#[cfg(test)]
mod tests;

pub(crate) use bound::{Bound, Floor};
pub(crate) use cause::Cause;
pub(crate) use quick::quick;
