//! What comes out of placement: the place of everything on the page. The origin is arbitrary.

use std::collections::BTreeMap;

use super::geometry::{Rect, Xy, xy};
use super::sizes::{LineLabel, Sizes};

const MARGIN: Xy = xy(12.0, 12.0);

/// The lists follow those of [`Sizes`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    /// The centre of each vertex.
    pub centres: Vec<Xy>,
    /// The polyline of each line, from the outline of its source to that of its target. Corners are shown rounded.
    pub lines: Vec<Box<[Xy]>>,
    pub boxes: Vec<Rect>,
    pub labels: BTreeMap<LabelOf, Rect>,
    pub layer_lines: Vec<LayerLine>,
}

/// Names a label by what it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LabelOf {
    Line(usize, LineLabel),
    /// The label outside a vertex. The one inside is a part of the vertex.
    Vertex(usize),
    Cluster(usize),
    Graph,
}

#[derive(Clone, Debug)]
pub(crate) struct LayerLine {
    pub ends: [Xy; 2],
    /// The number of the layer, and where it is written.
    pub number: (u64, Rect),
}

/// Returns the upper left corner and the size of the page that has these corners inside its margin.
pub(crate) fn page_round((least, most): (Xy, Xy)) -> (Xy, Xy) {
    let size = most - least + MARGIN * 2.0;
    (least - MARGIN, xy(size.x.ceil(), size.y.ceil()))
}

impl Places {
    pub fn vertex_rect(&self, sizes: &Sizes, vertex: usize) -> Rect {
        Rect { centre: self.centres[vertex], half: sizes.vertices[vertex].half }
    }

    /// The upper left and the lower right corner of the least rectangle round all that is placed so far.
    pub fn bounds(&self, sizes: &Sizes) -> (Xy, Xy) {
        let vertices = (0..self.centres.len()).map(|vertex| self.vertex_rect(sizes, vertex));
        let points = self.lines.iter().flatten().chain(self.layer_lines.iter().flat_map(|line| &line.ends));
        let numbers = self.layer_lines.iter().map(|line| &line.number.1);
        let rects = self.boxes.iter().chain(self.labels.values()).chain(numbers);
        Rect::bounds(vertices.chain(points.copied().map(Rect::at_point)).chain(rects.copied()))
    }
}
