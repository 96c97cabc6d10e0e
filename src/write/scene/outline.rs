//! The shapes of vertices: their size around a text, and their inside.

use super::font::{LINE_HEIGHT, measure};
use super::{Form, Xy, xy};
use crate::model::Shape;

/// It is also half the height of a rounded box with one line of text, so a short label gets a circle.
const CORNER_RADIUS: f64 = 14.0;
/// How far the top of a hexagon is set in, as a share of half its height.
const HEXAGON_INSET: f64 = 0.6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub centre: Xy,
    /// Half the width and half the height.
    pub half: Xy,
    pub shape: Shape,
}

impl Outline {
    /// An outline at the origin that holds the text.
    pub fn around(text: &str, shape: Shape) -> Self {
        let inner @ Xy { x, y } = measure(text) * 0.5;
        let round = |margin: f64| xy(1.0, 1.0) * (inner.length().max(11.0) + margin);
        let half = match shape {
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
        };
        Self { centre: Xy::default(), half, shape }
    }

    pub fn text_centre(&self, text: &str) -> Xy {
        match self.shape {
            Shape::Triangle => self.centre + xy(0.0, self.half.y - measure(text).y / 2.0 - 2.0),
            _ => self.centre,
        }
    }

    fn radius(&self) -> f64 {
        if self.shape == Shape::RoundedBox { CORNER_RADIUS.min(self.half.x).min(self.half.y) } else { 0.0 }
    }

    pub fn form(&self) -> Form {
        let Self { centre, half: half @ Xy { x, y }, shape } = *self;
        let polygon =
            |corners: &[(f64, f64)]| Form::Polygon(corners.iter().map(|&(x, y)| centre + xy(x, y)).collect());
        let top = x - HEXAGON_INSET * y;
        match shape {
            Shape::Box | Shape::RoundedBox | Shape::Plain => {
                Form::Rectangle { centre, half, radius: self.radius() }
            }
            Shape::Ellipse | Shape::Circle | Shape::DoubleCircle | Shape::Point => {
                Form::Ellipse { centre, half }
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
        let Some(last_outside) = points.iter().rposition(|&point| !self.contains(point)) else { return };
        points.truncate(last_outside + 2);
        if let Some(&(mut inside)) = points.get(last_outside + 1) {
            let way = points[last_outside] - inside;
            let mut outside = inside + way.unit() * way.length().min(2.0 * self.half.length());
            for _ in 0..12 {
                let middle = outside.towards(inside, 0.5);
                *if self.contains(middle) { &mut inside } else { &mut outside } = middle;
            }
            points[last_outside + 1] = inside;
        }
    }
}
