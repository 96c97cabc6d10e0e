//! Points, rectangles, lines and shapes. Lengths are in points, and y grows downward.

pub(crate) mod isotonic;
mod orientation;
mod outline;
pub(crate) mod path;
mod point;
pub(crate) mod polyline;
mod rect;

pub(crate) use orientation::Orientation;
pub(crate) use outline::{Form, Outline};
pub(crate) use path::PathStep;
pub(crate) use point::{Axes, Xy, along_axis, sign, slope, xy};
pub(crate) use rect::Rect;
