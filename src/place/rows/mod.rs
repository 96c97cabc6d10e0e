//! The first step: sorts the vertices and bends into rows, and adds rows for labels and the sides of boxes.

mod crossings;
mod from_drawing;
mod label_rows;
mod misfit_bends;
mod table;
mod unsorted;
mod walls;

pub(super) use table::{LineEnd, Rows, Wall};
