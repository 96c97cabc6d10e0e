//! The picture of an edge.

use std::borrow::Cow;

use super::arrow::{self, Arrow};
use super::label::Label;
use super::mark::{Figure, Mark, Paint, Pen};
use super::palette::Palette;
use super::standing::Standing;
use crate::look::{ArrowPart, Arrowhead, Blank, EdgeDetail};
use crate::place::geometry::path::{self, HeadSize};
use crate::place::geometry::{PathStep, Xy};
use crate::place::sizes::USUAL_HEAD;

/// How much an arrowhead grows for each doubling of the pen's width.
const HEAD_GROWTH: f64 = 0.25;

pub(crate) struct Line<'a> {
    /// Its index among the edges of the graph.
    pub edge: u32,
    /// The source and the target, as indices of nodes.
    pub ends: [usize; 2],
    /// From the outline of the source to that of the target. The corners are shown rounded.
    pub points: Cow<'a, [Xy]>,
    pub pen: Pen,
    pub directed: bool,
    /// Whether there is an arrowhead at each end.
    pub heads: [bool; 2],
    /// It has room of its own. An edge that has only an outside label gets that here.
    pub label: Option<Box<Label<'a>>>,
    pub standing: Standing,
    /// Apart, since most lines of a large picture have none.
    pub extra: Option<Box<LineExtra<'a>>>,
}

pub(crate) struct LineExtra<'a> {
    pub detail: &'a EdgeDetail,
    /// At the source, at the target, and the outside label. They go wherever there is room.
    pub labels: [Option<Label<'a>>; 3],
}

impl<'a> Line<'a> {
    pub fn new(edge: usize, ends: [usize; 2], directed: bool, palette: &Palette) -> Self {
        let (points, pen, heads) = (Cow::default(), Pen::solid(palette.edge), [false, directed]);
        Self {
            edge: edge as u32,
            ends,
            points,
            pen,
            directed,
            heads,
            label: None,
            standing: Standing::Regular,
            extra: None,
        }
    }

    pub fn detail(&self) -> &'a EdgeDetail {
        self.extra.as_ref().map_or(EdgeDetail::blank(), |extra| extra.detail)
    }

    pub fn is_visible(&self) -> bool {
        !self.detail().invisible
    }

    /// At the source and at the target.
    pub fn end_labels(&self) -> [Option<&Label<'a>>; 2] {
        [0, 1].map(|end| self.extra.as_ref()?.labels[end].as_ref())
    }

    /// The label proper, and Graphviz's `xlabel`.
    pub fn middle_labels(&self) -> [Option<&Label<'a>>; 2] {
        let outside = self.extra.as_ref().and_then(|extra| extra.labels[2].as_ref());
        let has_moved_in = outside.is_none() && self.detail().outside_label.is_some();
        if has_moved_in { [None, self.label.as_deref()] } else { [self.label.as_deref(), outside] }
    }

    /// In the order of [`LineLabel`](crate::place::sizes::LineLabel).
    pub fn label_slots(&self) -> [Option<&Label<'a>>; 4] {
        let [source, target, outside] = [0, 1, 2].map(|slot| self.extra.as_ref()?.labels[slot].as_ref());
        [source, target, outside, self.label.as_deref()]
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label<'a>> {
        self.label.as_deref().into_iter().chain(self.extra.iter().flat_map(|extra| &extra.labels).flatten())
    }

    pub(super) fn labels_mut(&mut self) -> impl Iterator<Item = &mut Label<'a>> {
        let others = self.extra.iter_mut().flat_map(|extra| &mut extra.labels).flatten();
        self.label.as_deref_mut().into_iter().chain(others)
    }

    fn pieces(&self, end: usize) -> &'a [ArrowPart] {
        self.detail().ends[end].arrowhead.as_ref().map_or(&[ArrowPart::NORMAL], Arrowhead::pieces)
    }

    fn head_scale(&self) -> f64 {
        let for_pen = 1.0 + HEAD_GROWTH * (self.pen.width() / Pen::WIDTH - 1.0).max(0.0);
        for_pen * self.detail().arrow_scale.map_or(1.0, |scale| scale.get())
    }

    /// Returns the size that an arrowhead has, or would have, at this end.
    pub fn head_size(&self, end: usize) -> HeadSize {
        let (pieces, scale) = (self.pieces(end), self.head_scale());
        HeadSize {
            length: arrow::length(pieces) * scale,
            half_width: USUAL_HEAD.half_width * scale,
            overlap: f64::from(pieces.last().is_some_and(|piece| !piece.is_hollow)),
        }
    }

    /// Returns the path without the arrowheads, and the arrowhead at each end.
    pub fn parts(&self) -> (Vec<PathStep>, [Option<Arrow<'a>>; 2]) {
        let (shaft, heads) =
            path::shaft(&self.points, [0, 1].map(|end| self.heads[end].then(|| self.head_size(end))));
        let arrow = |end: usize| {
            heads[end].map(|head| Arrow {
                tip: head.tip,
                back: head.back * self.head_scale(),
                pieces: self.pieces(end),
            })
        };
        (shaft, [0, 1].map(arrow))
    }

    /// Returns what is painted for it, starting with the path.
    pub fn marks(&self) -> Vec<Mark<'a>> {
        if !self.is_visible() {
            return Vec::new();
        }
        let (shaft, heads) = self.parts();
        let mut marks = Vec::with_capacity(2);
        marks.push(Mark::Shape(Figure::Path(shaft), Paint { fill: None, pen: self.pen.if_visible() }));
        heads.iter().flatten().for_each(|head| head.marks(self.pen, &mut marks));
        marks.extend(self.labels().flat_map(Label::marks));
        marks
    }
}
