//! The picture of an edge.

use super::geometry::rounded;
use super::{Form, Ink, Mark, Palette, Pen, Standing, Step, Text, Xy, xy};

const HEAD_LENGTH: f64 = 9.0;
const HEAD_HALF_WIDTH: f64 = 3.3;
/// Less than the margin around a label, so that a rounded corner cannot reach one.
const CORNER_CUT: f64 = 5.0;

pub(crate) struct Line<'a> {
    /// The source and the target, as indices of nodes.
    pub ends: [usize; 2],
    /// From the outline of the source to that of the target. The corners are shown rounded.
    pub points: Vec<Xy>,
    pub pen: Pen,
    pub directed: bool,
    /// Whether there is an arrowhead at each end.
    pub heads: [bool; 2],
    pub label: Option<Box<Text<'a>>>,
    pub standing: Standing,
}

impl<'a> Line<'a> {
    pub fn new(ends: [usize; 2], points: Vec<Xy>, directed: bool, palette: &Palette) -> Self {
        let (pen, heads) = (Pen::solid(palette.edge), [false, directed]);
        Self { ends, points, pen, directed, heads, label: None, standing: Standing::Regular }
    }

    /// The path without the arrowheads, and those as triangles that start with their tips.
    pub fn parts(&self) -> (Vec<Step>, [Option<[Xy; 3]>; 2]) {
        let mut points = self.points.clone();
        let size = if self.pen.bold { 1.25 } else { 1.0 };
        let heads = self.heads.map(|has_head| {
            points.reverse();
            has_head.then(|| shorten_for_head(&mut points, size))
        });
        (rounded(&points, CORNER_CUT), heads)
    }

    pub fn marks(&self) -> Vec<Mark<'a>> {
        let (shaft, heads) = self.parts();
        let head =
            |corners: [Xy; 3]| Mark::Shape(Form::Polygon(corners.into()), Ink::filled(self.pen.colour));
        std::iter::once(Mark::Shape(Form::Path(shaft), Ink::stroked(self.pen)))
            .chain(heads.into_iter().flatten().map(head))
            .chain(self.label.as_deref().cloned().map(Mark::Text))
            .collect()
    }
}

/// Ends the polyline at the base of an arrowhead, which it returns.
fn shorten_for_head(points: &mut Vec<Xy>, size: f64) -> [Xy; 3] {
    let (tip, length) = (points.pop().unwrap_or_default(), HEAD_LENGTH * size);
    while points.len() > 1 && (points[points.len() - 1] - tip).length() < length + 1.0 {
        points.pop();
    }
    let back = points.last().map_or(xy(0.0, -1.0), |&before| (before - tip).unit());
    let (base, across) = (tip + back * length, back.turned() * (HEAD_HALF_WIDTH * size));
    points.push(tip + back * (length - 1.0));
    [tip, base + across, base - across]
}
