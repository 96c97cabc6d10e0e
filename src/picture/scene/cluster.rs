//! The picture of a cluster.

use super::label::Label;
use super::mark::{Figure, Mark, Paint, Pen};
use super::typeset::PANEL_RADIUS;
use crate::look::{ClusterLook, Colour};
use crate::place::geometry::Rect;

pub(crate) struct Cluster<'a> {
    pub id: String,
    /// The cluster round it, which comes earlier in the list.
    pub parent: Option<usize>,
    /// Nodes in rising order, with those of inner clusters.
    pub members: Vec<usize>,
    pub look: &'a ClusterLook,
    pub rect: Rect,
    /// Its fill, or else what shows through it.
    pub ground: Colour,
    pub pen: Pen,
    pub title: Option<Label<'a>>,
}

impl<'a> Cluster<'a> {
    /// Returns what is painted for it: first the box, and then the title.
    pub fn marks(&self) -> Vec<Mark<'a>> {
        if self.look.invisible {
            return Vec::new();
        }
        let figure = Figure::rectangle(self.rect, if self.look.rounded { PANEL_RADIUS } else { 0.0 });
        let paint = Paint { fill: self.look.fill.map(|_| self.ground), pen: self.pen.if_visible() };
        [Mark::Shape(figure, paint)].into_iter().chain(self.title.iter().flat_map(Label::marks)).collect()
    }
}
