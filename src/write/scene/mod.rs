//! A picture as shapes, paths and text, from which every picture format is written.
//!
//! Lengths are in pixels, and y grows downward. Things may lie anywhere: the page is fitted around them.

mod font;
mod geometry;
mod highlight;
mod line;
mod mark;
mod node;
mod outline;
mod page;
mod palette;

#[cfg(feature = "raster")]
pub(super) use font::has_glyphs;
pub(super) use font::{FONT_NAME, FONT_SIZE};
pub(super) use geometry::{Step, Xy, flattened, straighten, xy};
pub(super) use line::Line;
pub(super) use mark::{Dash, Form, Ink, Mark, Pen, Text};
pub(super) use node::Node;
pub(super) use outline::Outline;
pub(super) use page::Page;
pub(super) use palette::{Palette, blend};

use super::PictureOptions;

/// It is painted in the order backdrop, lines, nodes.
pub(super) struct Scene<'a> {
    pub title: &'a str,
    pub palette: &'static Palette,
    pub png_scale: Option<f64>,
    /// Marks that stand for no vertex or edge, such as layer lines.
    pub backdrop: Vec<Mark<'a>>,
    pub lines: Vec<Line<'a>>,
    pub nodes: Vec<Node<'a>>,
    /// The pairs of lines that cross, by index. HTML lights them up.
    pub crossings: Vec<[u32; 2]>,
}

/// What a vertex or an edge is to the drawing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Regular,
    Misfit,
    /// A part of a stegosaurus that the given graph lacks.
    Added,
}

impl<'a> Scene<'a> {
    pub fn new(title: &'a str, options: &PictureOptions) -> Self {
        Self {
            title,
            palette: Palette::of(options.theme),
            png_scale: options.scale,
            backdrop: Vec::new(),
            lines: Vec::new(),
            nodes: Vec::new(),
            crossings: Vec::new(),
        }
    }

    /// All marks in the order of painting, in a group for each line and node. They are made on demand,
    /// since they take several times the memory of the scene.
    pub fn groups(&self) -> impl Iterator<Item = Vec<Mark<'a>>> {
        std::iter::once(self.backdrop.clone())
            .chain(self.lines.iter().map(Line::marks))
            .chain(self.nodes.iter().map(Node::marks))
    }

    pub fn is_directed(&self) -> bool {
        self.lines.iter().any(|line| line.directed)
    }
}
