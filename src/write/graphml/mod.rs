//! GraphML, for a graph and for a picture.

mod elements;
mod graph;
mod placed;

pub(super) use elements::yed_shape;
pub(super) use graph::write;
pub(super) use placed::write as write_placed;
