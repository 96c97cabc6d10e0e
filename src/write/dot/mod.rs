//! Graphviz's language, for a graph and for a picture.

mod attributes;
mod graph;
mod label;
mod pins;
mod placed;
mod syntax;

pub(super) use graph::write;
pub(super) use pins::can_state_pins;
pub(super) use placed::write as write_placed;
pub(super) use syntax::{corners, edge_pos, figure_spline, words};
