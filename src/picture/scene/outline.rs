//! The shapes of vertices: their size around a text, and their inside.

use super::font::LINE_HEIGHT;
use super::mark::Figure;
use crate::look::Shape;
use crate::picture::geometry::{self, Xy, xy};

/// It is also half the height of a rounded box with one line of text, so a short label gets a circle.
const CORNER_RADIUS: f64 = 14.0;
/// How far the top of a hexagon is set in, as a share of half its height.
const HEXAGON_INSET: f64 = 0.6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline<'a> {
    pub centre: Xy,
    /// Half the width and half the height.
    pub half: Xy,
    pub shape: Shape,
    /// Of a rounded box.
    pub radius: f64,
    /// If there are any, as seen from the centre, they outrank the shape.
    pub corners: &'a [Xy],
}

impl Outline<'_> {
    pub fn new(centre: Xy, half: Xy, shape: Shape) -> Self {
        Self { centre, half, shape, radius: CORNER_RADIUS, corners: &[] }
    }

    /// Half the size of an outline that holds a label, of which `inner` is half the size.
    pub fn half_around(inner: Xy, shape: Shape) -> Xy {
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

    /// The centre of a label, of which `inner` is half the size.
    pub fn text_centre(&self, inner: Xy) -> Xy {
        match self.shape {
            Shape::Triangle => self.centre + xy(0.0, self.half.y - inner.y - 2.0),
            _ => self.centre,
        }
    }

    fn radius(&self) -> f64 {
        if self.shape == Shape::RoundedBox { self.radius.min(self.half.x).min(self.half.y) } else { 0.0 }
    }

    pub fn figure(&self) -> Figure {
        let Self { centre, half: half @ Xy { x, y }, shape, corners, .. } = *self;
        if !corners.is_empty() {
            return Figure::Polygon(corners.iter().map(|&corner| centre + corner).collect());
        }
        let polygon = |corners: &[(f64, f64)]| {
            Figure::Polygon(corners.iter().map(|&(x, y)| centre + xy(x, y)).collect())
        };
        let top = (x - HEXAGON_INSET * y).max(0.0);
        match shape {
            Shape::Box | Shape::RoundedBox | Shape::Plain => {
                Figure::Rectangle { centre, half, radius: self.radius() }
            }
            Shape::Ellipse | Shape::Circle | Shape::DoubleCircle | Shape::Point => {
                Figure::Ellipse { centre, half }
            }
            Shape::Diamond => polygon(&[(0.0, -y), (x, 0.0), (0.0, y), (-x, 0.0)]),
            Shape::Triangle => polygon(&[(0.0, -y), (x, y), (-x, y)]),
            Shape::Hexagon => polygon(&[(-top, -y), (top, -y), (x, 0.0), (top, y), (-top, y), (-x, 0.0)]),
        }
    }

    pub fn contains(&self, point: Xy) -> bool {
        let (offset, half) = (point - self.centre, self.half);
        let (x, y) = (offset.x.abs(), offset.y.abs());
        if x > half.x || y > half.y {
            return false;
        }
        if let Some(&last) = self.corners.last() {
            let sides = self.corners.iter().scan(last, |from, &to| Some((std::mem::replace(from, to), to)));
            let is_passed = |&(from, to): &(Xy, Xy)| {
                (from.y > offset.y) != (to.y > offset.y)
                    && offset.x < from.towards(to, (offset.y - from.y) / (to.y - from.y)).x
            };
            return sides.filter(is_passed).count() % 2 == 1;
        }
        match self.shape {
            Shape::Box | Shape::RoundedBox | Shape::Plain => {
                let radius = self.radius();
                xy((x - half.x + radius).max(0.0), (y - half.y + radius).max(0.0)).length() <= radius
            }
            Shape::Ellipse | Shape::Circle | Shape::DoubleCircle | Shape::Point => {
                xy(x / half.x, y / half.y).length() <= 1.0
            }
            Shape::Diamond => x / half.x + y / half.y <= 1.0,
            Shape::Triangle => 2.0 * x / half.x <= 1.0 + offset.y / half.y,
            Shape::Hexagon => x + HEXAGON_INSET * y <= half.x,
        }
    }

    /// Cuts off the end of a polyline where it enters the outline for the last time.
    pub fn clip_end(&self, points: &mut Vec<Xy>) {
        geometry::clip_end(points, 2.0 * self.half.length(), |point| self.contains(point));
    }
}
