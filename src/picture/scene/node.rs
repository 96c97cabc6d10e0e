//! The picture of a vertex.

use super::contour;
use super::font::measure;
use super::label::{Label, runs};
use super::mark::{Figure, Mark, Paint, Pen};
use super::palette::Palette;
use super::shapes::{self, CORNER_RADIUS, half_around};
use super::standing::Standing;
use super::typeset::{PANEL_RADIUS, Typesetter};
use crate::look::{Blank, Colour, Content, Hyperlink, Length, Shape, VertexDetail};
use crate::place::geometry::{Axes, Form, Outline, Rect, Xy, xy};

const RING_GAP: f64 = 4.0;
/// The margin that Graphviz gives a label, for which our shapes have room already.
const USUAL_MARGIN: Xy = Xy { x: 8.0, y: 4.0 };
/// Half the size that Graphviz gives a vertex.
const USUAL_HALF: Xy = Xy { x: 27.0, y: 18.0 };

pub(crate) struct Node<'a> {
    pub id: &'a str,
    pub text: &'a str,
    pub centre: Xy,
    /// Half the width and half the height, with all rings.
    pub half: Xy,
    pub shape: Shape,
    pub fill: Colour,
    pub pen: Pen,
    pub text_colour: Colour,
    pub standing: Standing,
    /// Apart, since most nodes of a large picture have none.
    extra: Option<Box<Extra<'a>>>,
}

struct Extra<'a> {
    detail: &'a VertexDetail,
    /// Its place is as seen from the centre of the node.
    label: Label<'a>,
    /// How far the label needs to reach from the centre, even if the fields of a record are squeezed.
    label_reach: Xy,
    ring_gap: Xy,
    outside_label: Option<Label<'a>>,
}

impl<'a> Node<'a> {
    pub fn new(id: &'a str, text: &'a str, shape: Shape, palette: &Palette) -> Self {
        Self {
            id,
            text,
            centre: Xy::ZERO,
            half: half_around(measure(text) * 0.5, shape),
            shape,
            fill: palette.fill,
            pen: Pen::solid(palette.outline),
            text_colour: palette.text,
            standing: Standing::Regular,
            extra: None,
        }
    }

    /// Sets the label, and fits the outline round it. `outside` is the typesetter for the ground round the node.
    pub fn add_detail(&mut self, detail: &'a VertexDetail, inside: Typesetter<'_>, outside: Typesetter<'_>) {
        let plain = || inside.plain(self.text);
        let inner =
            detail.content.as_ref().map_or_else(|| plain().half, |content| inside.size(content) * 0.5);
        let (half, label_centre) = self.fitted(detail, inner);
        let mut label = match &detail.content {
            Some(content @ Content::Fields(_)) => inside.label(content, half),
            Some(content) => inside.label(content, inner),
            None => plain(),
        };
        label.centre = label_centre;
        let label_reach = match &detail.content {
            Some(Content::Fields(_) | Content::Table(_)) => inner,
            _ if self.text.is_empty() => Xy::ZERO,
            _ => inner + xy(2.0, 0.0),
        } + label_centre.abs();
        // Slanted sides move out by less than their corners do.
        let slant = half * (half.length() / (half.x * half.y));
        let is_slanted = matches!(self.shape, Shape::Diamond | Shape::Triangle);
        let ring_gap = if is_slanted { slant } else { xy(1.0, 1.0) } * RING_GAP;
        let counted = 1 + u8::from(self.shape == Shape::DoubleCircle);
        // A fixed size is that of the outermost ring.
        let further_rings =
            if detail.is_fixed { 0 } else { detail.rings.unwrap_or(0).saturating_sub(counted) };
        self.half = half + ring_gap * f64::from(further_rings);
        let outside_label = detail.outside_label.as_ref().filter(|_| !detail.invisible);
        let outside_label = outside_label.map(|caption| outside.caption(caption));
        self.extra = Some(Box::new(Extra { detail, label, label_reach, ring_gap, outside_label }));
    }

    /// Half the size of the innermost outline, and the centre of the label as seen from that of the node.
    fn fitted(&self, detail: &VertexDetail, inner: Xy) -> (Xy, Xy) {
        let shape = self.shape;
        let margin = detail.margin.map(|[x, y]| xy(x.get(), y.get()));
        let padded = inner + margin.map_or(Xy::ZERO, |margin| (margin - USUAL_MARGIN).max(Xy::ZERO));
        let (mut half, mut centre) = match (&detail.content, detail.contour, margin, shape) {
            (_, _, _, Shape::Point) => (half_around(inner, shape), Xy::ZERO),
            (Some(Content::Fields(_)), ..) => (padded, Xy::ZERO),
            (Some(Content::Table(_)), None, _, Shape::Plain) => (inner, Xy::ZERO),
            (_, Some(contour), ..) => contour::around(contour, shape, padded),
            (_, _, Some(margin), Shape::Box | Shape::Plain) => (inner + margin, Xy::ZERO),
            _ => (half_around(padded, shape), Xy::ZERO),
        };
        let is_regular = detail.is_regular || shape.is_regular(detail.contour);
        let [width, height] = detail.size.map(|side| side.map(Length::get).map(|side| side / 2.0));
        let [width, height] = if is_regular { [width.or(height), height.or(width)] } else { [width, height] };
        let stated = |usual: Xy| xy(width.unwrap_or(usual.x), height.unwrap_or(usual.y));
        if shape == Shape::Point {
            half = stated(half);
        } else if detail.is_fixed {
            let usual = if is_regular { xy(USUAL_HALF.y, USUAL_HALF.y) } else { USUAL_HALF };
            (half, centre) = (stated(usual), Xy::ZERO);
        } else {
            half = half.max(stated(half));
        }
        let half = half.max(if is_regular { xy(half.y, half.x) } else { half });
        let least = |side: f64| if detail.is_fixed && side > 0.0 { side } else { side.max(0.5) };
        let half = xy(least(half.x), least(half.y));
        (
            half,
            if detail.contour.is_some() { centre } else { centre + shapes::text_offset(shape, half, inner) },
        )
    }

    pub fn detail(&self) -> &'a VertexDetail {
        self.extra.as_ref().map_or(VertexDetail::blank(), |extra| extra.detail)
    }

    pub fn rect(&self) -> Rect {
        Rect { centre: self.centre, half: self.half }
    }

    /// Returns half the size of the room that it takes. A label may stick out of a fixed size, and must meet no other.
    pub fn room(&self) -> Xy {
        let sticks_out = |extra: &&Extra<'_>| extra.detail.is_fixed && self.shape != Shape::Point;
        self.half.max(self.extra.as_deref().filter(sticks_out).map_or(Xy::ZERO, |extra| extra.label_reach))
    }

    /// Returns the outermost ring.
    pub fn outline(&self) -> Outline {
        self.outline_of_size(self.half)
    }

    fn outline_of_size(&self, half: Xy) -> Outline {
        let detail = self.detail();
        let corners = detail.contour.map_or(Vec::new(), |contour| contour::corners(contour, half));
        // The lines of a record would stick out of a wide curve.
        let radius = if detail.content.is_some() { PANEL_RADIUS } else { CORNER_RADIUS };
        let form = if corners.is_empty() {
            shapes::form(self.shape, half, radius)
        } else {
            Form::Polygon(corners.into())
        };
        Outline { half, form }
    }

    pub fn rings(&self) -> u8 {
        let usual =
            [1 + u8::from(self.shape == Shape::DoubleCircle), 0][usize::from(self.shape == Shape::Plain)];
        self.detail().rings.unwrap_or(usual)
    }

    /// The label as seen from the centre, if the node has details.
    pub fn label(&self) -> Option<&Label<'a>> {
        self.extra.as_ref().map(|extra| &extra.label)
    }

    /// The innermost fields of a record, in the order of its text.
    pub fn fields(&self) -> impl Iterator<Item = Rect> {
        self.label().into_iter().flat_map(Label::fields).map(|field| field.shifted(self.centre))
    }

    /// The cells of a table that have an address or a tooltip, outer ones first.
    pub fn cell_links(&self) -> impl Iterator<Item = (Rect, &'a Hyperlink)> {
        self.label().into_iter().flat_map(Label::links).map(|(rect, link)| (rect.shifted(self.centre), link))
    }

    pub fn outside_label(&self) -> Option<&Label<'a>> {
        self.extra.as_ref()?.outside_label.as_ref()
    }

    pub fn outside_label_mut(&mut self) -> Option<&mut Label<'a>> {
        self.extra.as_mut()?.outside_label.as_mut()
    }

    pub(super) fn labels_mut(&mut self) -> impl Iterator<Item = &mut Label<'a>> {
        self.extra.iter_mut().flat_map(|extra| extra.outside_label.iter_mut().chain([&mut extra.label]))
    }

    /// Returns what is painted for it, starting with the outlines.
    pub fn marks(&self) -> Vec<Mark<'a>> {
        let detail = self.detail();
        let figure = |half: Xy| Figure::outline(self.centre, self.outline_of_size(half));
        if detail.invisible {
            return Vec::new();
        }
        let pen = self.pen.if_visible().filter(|_| self.rings() > 0);
        let mut marks = Vec::with_capacity(2);
        marks.push(Mark::Shape(figure(self.half), Paint { fill: Some(self.fill), pen }));
        let (gap, mut half) =
            (self.extra.as_ref().map_or(xy(RING_GAP, RING_GAP), |extra| extra.ring_gap), self.half);
        for pen in (1..self.rings()).filter_map(|_| pen) {
            half = (half - gap).max(Xy::ZERO);
            marks.push(Mark::Shape(figure(half), Paint::stroked(pen)));
        }
        if let Some((contour, pen)) = detail.contour.zip(self.pen.if_visible()) {
            let strokes = contour::strokes(contour, half);
            marks.extend(strokes.map(|stroke| Mark::line(&stroke, pen).shifted(self.centre)));
        }
        match self.label() {
            _ if self.shape == Shape::Point => {}
            Some(label) => marks.extend(label.marks().into_iter().map(|mark| mark.shifted(self.centre))),
            None => {
                let inner = if self.shape == Shape::Triangle { measure(self.text) * 0.5 } else { Xy::ZERO };
                marks.extend(
                    runs(
                        self.text,
                        self.centre + shapes::text_offset(self.shape, self.half, inner),
                        self.text_colour,
                    )
                    .map(Mark::Text),
                );
            }
        }
        marks.extend(self.outside_label().into_iter().flat_map(Label::marks));
        marks
    }
}
