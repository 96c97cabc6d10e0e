//! The figures of arrowheads.

use super::mark::{Figure, Mark, Paint, Pen};
use crate::look::{ArrowPart, Dash, Glyph};
use crate::place::geometry::{Xy, xy};

/// An arrowhead with its place.
#[derive(Clone, Copy)]
pub(crate) struct Arrow<'a> {
    pub tip: Xy,
    /// Along the line, away from the vertex, with the length of one unit of the pieces.
    pub back: Xy,
    pub pieces: &'a [ArrowPart],
}

/// The length and half the width. A hollow piece is larger, so that its hole can be seen.
fn size(piece: ArrowPart) -> Xy {
    let filled = match piece.glyph {
        Glyph::Normal | Glyph::Inverted => xy(9.0, 3.3),
        Glyph::Vee => xy(10.0, 4.3),
        Glyph::Crow => xy(10.0, 5.5),
        Glyph::Tee => xy(6.0, 5.5),
        Glyph::Box | Glyph::Dot => xy(7.0, 3.5),
        Glyph::Diamond => xy(13.0, 4.0),
        Glyph::Curve | Glyph::InvertedCurve => xy(6.0, 5.0),
        Glyph::Gap => xy(5.0, 0.0),
    };
    let is_triangle = matches!(piece.glyph, Glyph::Normal | Glyph::Inverted);
    if piece.is_hollow && is_triangle { xy(11.0, 5.0) } else { filled }
}

/// Returns the length of an arrowhead, as a multiple of its unit of size.
pub(super) fn length(pieces: &[ArrowPart]) -> f64 {
    pieces.iter().map(|&piece| size(piece).x).sum()
}

impl Arrow<'_> {
    pub fn marks<'a>(&self, pen: Pen, marks: &mut Vec<Mark<'a>>) {
        let (pen, unit, mut start) = (pen.with_dash(Dash::Solid), self.back.length(), self.tip);
        for &piece in self.pieces {
            let (size, [left, right]) = (size(piece), piece.halves.map(f64::from));
            // A point is given as shares of the length and of the half width, which is positive on the left.
            let at = |&(along, across): &(f64, f64)| {
                let across = across * if across > 0.0 { left } else { right };
                start + self.back * (along * size.x) + self.back.turn_90() * (across * size.y)
            };
            let paint = if piece.is_hollow { Paint::stroked(pen) } else { Paint::filled(pen.colour) };
            let polygon = |corners: &[(f64, f64)]| {
                Mark::Shape(Figure::Polygon(corners.iter().map(at).collect()), paint)
            };
            let stroke = |points: &[(f64, f64)]| Mark::line(&points.iter().map(at).collect::<Vec<_>>(), pen);
            let bow = |from: f64, to: f64| {
                let shape = [
                    (1.0, 1.0),
                    (0.5, 0.87),
                    (0.13, 0.5),
                    (0.0, 0.0),
                    (0.13, -0.5),
                    (0.5, -0.87),
                    (1.0, -1.0),
                ];
                stroke(&shape.map(|(share, across)| (from + (to - from) * share, across)))
            };
            let shaft = || stroke(&[(0.0, 0.0), (1.0, 0.0)]);
            match piece.glyph {
                Glyph::Normal => marks.push(polygon(&[(0.0, 0.0), (1.0, 1.0), (1.0, -1.0)])),
                Glyph::Inverted => marks.push(polygon(&[(1.0, 0.0), (0.0, 1.0), (0.0, -1.0)])),
                Glyph::Box => marks.push(polygon(&[(0.0, 1.0), (1.0, 1.0), (1.0, -1.0), (0.0, -1.0)])),
                Glyph::Diamond => marks.push(polygon(&[(0.0, 0.0), (0.5, 1.0), (1.0, 0.0), (0.5, -1.0)])),
                Glyph::Dot => {
                    let half = xy(size.y, size.y) * unit;
                    marks.push(Mark::Shape(Figure::Ellipse { centre: at(&(0.5, 0.0)), half }, paint));
                }
                Glyph::Vee => marks.extend([
                    polygon(&[(0.0, 0.0), (1.0, 1.0), (0.55, 0.0), (1.0, -1.0)]),
                    stroke(&[(0.5, 0.0), (1.0, 0.0)]),
                ]),
                Glyph::Crow => marks.extend([stroke(&[(0.0, 1.0), (1.0, 0.0), (0.0, -1.0)]), shaft()]),
                Glyph::Tee => {
                    marks.extend([polygon(&[(0.5, 1.0), (0.85, 1.0), (0.85, -1.0), (0.5, -1.0)]), shaft()])
                }
                Glyph::Curve => marks.extend([bow(0.1, 0.9), shaft()]),
                Glyph::InvertedCurve => marks.extend([bow(0.9, 0.1), shaft()]),
                Glyph::Gap => marks.push(shaft()),
            }
            start = at(&(1.0, 0.0));
        }
    }
}
