//! A picture as shapes, paths and text, from which every picture format is written.
//!
//! Lengths are in points, and y grows downward. Things may lie anywhere: the page is fitted around them.

mod arrow;
mod cluster;
mod contour;
mod font;
mod highlight;
mod label;
mod line;
mod mark;
mod node;
mod page;
mod palette;
mod shapes;
mod standing;
mod typeset;
mod whole;

pub(crate) use cluster::Cluster;
pub(crate) use font::{FONT_NAME, FONT_SIZE, font_name, measure, size_of as font_size, width as text_width};
#[cfg(feature = "raster")]
pub(crate) use font::{font_data, has_glyphs};
pub(crate) use label::Label;
pub(crate) use line::{Line, LineExtra};
pub(crate) use mark::{Figure, Mark, Paint, Pattern, Pen, TextRun};
pub(crate) use node::Node;
pub(crate) use page::Page;
pub(crate) use palette::{Palette, blend};
pub(crate) use shapes::half_around;
pub(crate) use standing::Standing;
pub(crate) use typeset::Typesetter;
pub(crate) use whole::Scene;

pub(crate) use crate::place::geometry::{PathStep, Rect, Xy, xy};
