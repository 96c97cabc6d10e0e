//! The basic shapes of vertices: their size round a text, and their outlines.

use super::font::LINE_HEIGHT;
use crate::look::Shape;
use crate::place::geometry::{Form, Xy, xy};

/// It is also half the height of a rounded box with one line of text, so a short label gets a circle.
pub(super) const CORNER_RADIUS: f64 = 14.0;
/// How far the top of a hexagon is set in, as a share of half its height.
const HEXAGON_INSET: f64 = 0.6;

/// Returns half the size of a shape that holds a label, of which `inner` is half the size.
pub(crate) fn half_around(inner: Xy, shape: Shape) -> Xy {
    let Xy { x, y } = inner;
    let round = |margin: f64| xy(1.0, 1.0) * (inner.length().max(11.0) + margin);
    match shape {
        Shape::RoundedBox if x < 9.0 && 2.0 * y <= LINE_HEIGHT => xy(CORNER_RADIUS, CORNER_RADIUS),
        Shape::RoundedBox => xy((x + 9.0).max(CORNER_RADIUS), y + 6.0),
        Shape::Box => xy((x + 8.0).max(14.0), y + 6.0),
        Shape::Plain => xy(x + 5.0, y + 3.0),
        Shape::Ellipse => xy((1.2 * x + 8.0).max(18.0), 1.7 * y + 2.0),
        Shape::Circle => round(3.0),
        Shape::DoubleCircle => round(7.0),
        Shape::Diamond => xy(1.6 * x + 10.0, 2.6 * y),
        Shape::Triangle => xy(1.7 * x + 9.0, 2.0 * y + 4.0),
        Shape::Hexagon => xy(x + 4.0 + HEXAGON_INSET * (y + 7.0), y + 7.0),
        Shape::Point => xy(3.5, 3.5),
    }
}

/// Returns the centre of a label as seen from that of its shape. `half` and `inner` are half the sizes of the two.
pub(super) fn text_offset(shape: Shape, half: Xy, inner: Xy) -> Xy {
    if shape == Shape::Triangle { xy(0.0, half.y - inner.y - 2.0) } else { Xy::ZERO }
}

/// `radius` is that of the corners, if the shape is a rounded box.
pub(super) fn form(shape: Shape, half: Xy, radius: f64) -> Form {
    let (Xy { x, y }, top) = (half, (half.x - HEXAGON_INSET * half.y).max(0.0));
    let polygon = |corners: &[(f64, f64)]| Form::Polygon(corners.iter().map(|&(x, y)| xy(x, y)).collect());
    match shape {
        Shape::RoundedBox => Form::Rectangle { radius: radius.min(x).min(y) },
        Shape::Box | Shape::Plain => Form::Rectangle { radius: 0.0 },
        Shape::Ellipse | Shape::Circle | Shape::DoubleCircle | Shape::Point => Form::Ellipse,
        Shape::Diamond => polygon(&[(0.0, -y), (x, 0.0), (0.0, y), (-x, 0.0)]),
        Shape::Triangle => polygon(&[(0.0, -y), (x, y), (-x, y)]),
        Shape::Hexagon => polygon(&[(-top, -y), (top, -y), (x, 0.0), (top, y), (-top, y), (-x, 0.0)]),
    }
}
