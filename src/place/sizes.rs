//! What goes into placement besides the drawing: the size of everything that takes up room.
//!
//! Sizes are as they are on the page. A `half` is half a width and half a height.

use super::geometry::path::HeadSize;
use super::geometry::{Orientation, Outline, Rect, Xy};
use crate::model::Nesting;

#[derive(Clone, Debug)]
pub(crate) struct Sizes {
    pub orientation: Orientation,
    pub vertices: Vec<VertexSize>,
    /// A *line* shows one edge. First comes a line for each route of the drawing, then those of further parallel
    /// edges, and last the loops.
    pub lines: Vec<LineSize>,
    /// The clusters that get boxes, and in `clusters` their sizes, in the same order.
    pub nesting: Nesting,
    pub clusters: Vec<ClusterSize>,
    /// The labels that lie outside their vertices: each vertex, in rising order, with its label's half.
    pub outside_labels: Vec<(usize, Xy)>,
    pub title: Option<TitleSize>,
    /// The least room that is asked for between neighbours in a layer, and between layers.
    pub gaps: [Option<f64>; 2],
    /// The half of a digit, if each layer is to get a numbered line.
    pub layer_digit: Option<Xy>,
}

#[derive(Clone, Debug)]
pub(crate) struct VertexSize {
    pub outline: Outline,
    /// The room that the vertex takes. It exceeds the outline if a label sticks out of a fixed size.
    pub half: Xy,
    pub is_fixed: bool,
    pub is_visible: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct LineSize {
    /// The index of its edge in the graph.
    pub edge: u32,
    /// The index of the route that it follows. A loop has none.
    pub route: Option<u32>,
    /// The source and the target. An *end* is 0 for the one and 1 for the other.
    pub ends: [usize; 2],
    pub has_head: [bool; 2],
    pub is_misfit: bool,
    pub is_visible: bool,
    /// `None` for a line with no label, no port and the usual arrowheads, as most in a large picture are.
    pub details: Option<Box<LineDetails>>,
}

#[derive(Clone, Debug)]
pub(crate) struct LineDetails {
    /// The half of each label that the line has, by [`LineLabel`].
    pub labels: [Option<Xy>; 4],
    /// Whether the size of the main label was given, and not measured.
    pub has_fixed_label: bool,
    /// `None` if both ends are plain, and need no more room than there always is.
    pub ends: Option<[EndSize; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LineLabel {
    AtSource,
    AtTarget,
    /// A second label near the middle, which goes wherever there is room.
    Outside,
    /// The label in the middle, which gets room of its own.
    Main,
}

#[derive(Clone, Debug)]
pub(crate) struct EndSize {
    /// It counts only if the end has an arrowhead.
    pub head: HeadSize,
    pub port: Option<PortPlace>,
    /// The cluster on whose box the line is to end.
    pub cluster: Option<usize>,
}

/// Where on its vertex a line must end, relative to the vertex's centre.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PortPlace {
    /// Any side of `field`, which is a part of the record or table `whole`.
    Field { field: Rect, whole: Rect },
    /// The point `at`. The line leaves it in the direction `compass`, whose x and y are -1, 0 or 1.
    Point { at: Xy, compass: Xy },
}

#[derive(Clone, Debug)]
pub(crate) struct ClusterSize {
    /// The room that is asked for between the box and what it holds.
    pub margin: Option<f64>,
    pub title: Option<TitleSize>,
    pub is_visible: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TitleSize {
    pub half: Xy,
    pub is_at_bottom: bool,
    /// -1 for the left, 0 for the middle and 1 for the right.
    pub align: f64,
}

/// A filled triangle on a line of the usual width.
pub(crate) const USUAL_HEAD: HeadSize = HeadSize { length: 9.0, half_width: 4.0, overlap: 1.0 };

impl Sizes {
    /// The half of a vertex along its layer and across it.
    pub fn upright_half(&self, vertex: usize) -> Xy {
        self.orientation.extent(self.vertices[vertex].half)
    }
}

impl LineLabel {
    pub const ALL: [Self; 4] = [Self::AtSource, Self::AtTarget, Self::Outside, Self::Main];
}

impl LineSize {
    pub fn label(&self, which: LineLabel) -> Option<Xy> {
        self.details.as_ref()?.labels[which as usize]
    }

    pub fn end(&self, end: usize) -> Option<&EndSize> {
        Some(&self.details.as_ref()?.ends.as_ref()?[end])
    }

    pub fn has_port(&self) -> bool {
        (0..2).filter_map(|end| self.end(end)).any(|end| end.port.is_some())
    }

    /// Whether an end names a cluster on whose box the line is to end.
    pub fn ends_on_box(&self) -> bool {
        (0..2).filter_map(|end| self.end(end)).any(|end| end.cluster.is_some())
    }

    pub fn heads(&self) -> [Option<HeadSize>; 2] {
        [0, 1].map(|end| self.has_head[end].then(|| self.end(end).map_or(USUAL_HEAD, |end| end.head)))
    }

    /// It is 0 if the end has no arrowhead.
    pub fn head_length(&self, end: usize) -> f64 {
        self.heads()[end].map_or(0.0, |head| head.length)
    }
}
