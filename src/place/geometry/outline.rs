//! The outline of a vertex, at which its edges end.

use super::point::{Axes, Xy, xy};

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
                xy(x - half.x + radius, y - half.y + radius).max(Xy::ZERO).length_squared() <= radius * radius
            }
            Form::Ellipse => xy(x / half.x, y / half.y).length() <= 1.0,
            Form::Polygon(ref corners) => {
                // A ray from a point inside passes an odd number of sides.
                let is_passed = |&(from, to): &(Xy, Xy)| {
                    (from.y > offset.y) != (to.y > offset.y)
                        && offset.x < from.lerp(to, (offset.y - from.y) / (to.y - from.y)).x
                };
                sides(corners).filter(is_passed).count() % 2 == 1
            }
        }
    }

    /// Cuts off the end of a polyline where it enters the outline, which lies at `centre`, for the last time.
    pub fn clip_end(&self, centre: Xy, points: &mut Vec<Xy>) {
        let Some(last) = points.iter().rposition(|&point| !self.contains(point - centre)) else { return };
        points.truncate(last + 2);
        if let [outside, inside] = &mut points[last..] {
            let outward = *outside - *inside;
            // An outline without area gives no number.
            let share = Some(self.exit(*inside - centre, outward)).filter(|share| share.is_finite());
            *inside += outward * share.unwrap_or(0.0).clamp(0.0, 1.0);
        }
    }

    /// Returns the multiple of `way` at which a ray from the inner point `start` first leaves the outline.
    fn exit(&self, start: Xy, way: Xy) -> f64 {
        let half = self.half;
        match self.form {
            Form::Rectangle { radius } => {
                let to_side =
                    |axis| (half.on(axis) - start.on(axis) * way.on(axis).signum()) / way.on(axis).abs();
                let to_box = to_side(0).min(to_side(1));
                let (end, inner) = (start + way * to_box, half - xy(radius, radius));
                if radius == 0.0 || end.x.abs() <= inner.x || end.y.abs() <= inner.y {
                    return to_box;
                }
                let corner = xy(inner.x.copysign(end.x), inner.y.copysign(end.y));
                circle_exit((start - corner) / radius, way / radius)
            }
            Form::Ellipse => {
                let scale = xy(1.0 / half.x, 1.0 / half.y);
                circle_exit(start.times(scale), way.times(scale))
            }
            Form::Polygon(ref corners) => {
                let meetings = sides(corners).filter_map(|(from, to)| {
                    let [before, after] = [from, to].map(|corner| way.cross(corner - start));
                    let meets = before * after <= 0.0 && before != after;
                    meets.then(|| (from.lerp(to, before / (before - after)) - start).dot(way) / way.dot(way))
                });
                meetings.filter(|&multiple| multiple >= 0.0).reduce(f64::min).unwrap_or(0.0)
            }
        }
    }

    /// Returns where a ray from `offset` to the centre meets the outline.
    pub fn border_towards(&self, offset: Xy) -> Xy {
        let mut ray = vec![offset * 1.1, Xy::ZERO];
        self.clip_end(Xy::ZERO, &mut ray);
        ray[ray.len() - 1]
    }
}

fn sides(corners: &[Xy]) -> impl Iterator<Item = (Xy, Xy)> {
    corners.last().into_iter().chain(corners).copied().zip(corners.iter().copied())
}

/// Returns the multiple of `way` at which a ray from `start` leaves the unit circle.
fn circle_exit(start: Xy, way: Xy) -> f64 {
    let (along, square) = (start.dot(way), way.dot(way));
    ((along * along - square * (start.dot(start) - 1.0)).max(0.0).sqrt() - along) / square
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_just_where_it_enters_for_the_last_time() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..6000 {
            let half = xy(1.0 + 50.0 * rng.f64(), 1.0 + 50.0 * rng.f64());
            let dented = [xy(-1.0, -1.0), xy(0.0, -0.4), xy(1.0, -1.0), xy(1.0, 1.0), xy(-1.0, 1.0)];
            let form = match round % 3 {
                0 => Form::Rectangle { radius: half.x.min(half.y) * f64::from(rng.u8(..3)) / 2.0 },
                1 => Form::Ellipse,
                _ => Form::Polygon(dented.map(|corner| corner.times(half)).into()),
            };
            let outline = Outline { half, form };
            let [outside, inside] =
                [4.0, 2.0].map(|size| xy(rng.f64() - 0.5, rng.f64() - 0.5).times(half) * size);
            let outside = if round % 5 == 0 { xy(inside.x, outside.y) } else { outside };
            if outline.contains(inside) && !outline.contains(outside) {
                let mut points = vec![outside, inside];
                outline.clip_end(Xy::ZERO, &mut points);
                assert!(!outline.contains(points[1].lerp(outside, 1e-6)), "{outline:?} {points:?}");
                assert!(
                    (1..=50).all(|step| outline.contains(points[1].lerp(inside, f64::from(step) / 50.0)))
                );
            }
        }
    }
}
