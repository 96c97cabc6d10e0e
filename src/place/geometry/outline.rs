//! The outline of a vertex, at which its edges end.

use super::point::{Axes, Xy, xy};
use super::polyline;

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// Half the width and half the height.
    pub half: Xy,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// The radius of the corners is at most half of either side.
    Rectangle {
        radius: f64,
    },
    Ellipse,
    /// The corners, relative to the centre.
    Polygon(Box<[Xy]>),
}

impl Outline {
    /// Whether the point at `offset` from the centre lies inside.
    pub fn contains(&self, offset: Xy) -> bool {
        let (Xy { x, y }, half) = (offset.abs(), self.half);
        if x > half.x || y > half.y {
            return false;
        }
        match self.form {
            Form::Rectangle { radius } => {
                xy(x - half.x + radius, y - half.y + radius).max(Xy::ZERO).length() <= radius
            }
            Form::Ellipse => xy(x / half.x, y / half.y).length() <= 1.0,
            Form::Polygon(ref corners) => {
                // A ray from a point inside passes an odd number of sides.
                let sides = corners.iter().cycle().skip(corners.len().saturating_sub(1)).zip(corners);
                let is_passed = |&(from, to): &(&Xy, &Xy)| {
                    (from.y > offset.y) != (to.y > offset.y)
                        && offset.x < from.lerp(*to, (offset.y - from.y) / (to.y - from.y)).x
                };
                sides.filter(is_passed).count() % 2 == 1
            }
        }
    }

    /// Cuts off the end of a polyline where it enters the outline, which lies at `centre`, for the last time.
    pub fn clip_end(&self, centre: Xy, points: &mut Vec<Xy>) {
        polyline::clip_end(points, 2.0 * self.half.length(), |point| self.contains(point - centre));
    }

    /// Returns where a ray from `offset` to the centre meets the outline.
    pub fn border_towards(&self, offset: Xy) -> Xy {
        let mut ray = vec![offset * 1.1, Xy::ZERO];
        self.clip_end(Xy::ZERO, &mut ray);
        ray[ray.len() - 1]
    }
}
