//! Points and paths, in pixels with y growing downward.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Xy {
    pub x: f64,
    pub y: f64,
}

pub(crate) fn xy(x: f64, y: f64) -> Xy {
    Xy { x, y }
}

impl Add for Xy {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        xy(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Xy {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        xy(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Xy {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        xy(self.x * factor, self.y * factor)
    }
}

impl Xy {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }

    pub fn turned(self) -> Self {
        xy(-self.y, self.x)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Move(Xy),
    Line(Xy),
    /// Two control points and the end.
    Curve([Xy; 3]),
}

impl Step {
    pub fn points(&self) -> &[Xy] {
        match self {
            Self::Move(point) | Self::Line(point) => std::slice::from_ref(point),
            Self::Curve(points) => points,
        }
    }
}

/// Drops the points at which a polyline does not turn.
pub(crate) fn straighten(points: &mut Vec<Xy>) {
    let mut kept = 0;
    for at in 1..points.len() {
        let (from, here) = (points[kept], points[at]);
        let is_on_the_way = |&next: &Xy| {
            (next - from).unit().turned().dot(here - from).abs() < 0.3
                && (here - from).dot(next - here) >= 0.0
        };
        if !points.get(at + 1).is_some_and(is_on_the_way) {
            kept += 1;
            points[kept] = here;
        }
    }
    points.truncate(kept + 1);
}

/// A path along the polyline whose corners are rounded, and cut by at most `cut`.
pub(crate) fn rounded(points: &[Xy], cut: f64) -> Vec<Step> {
    let [first, .., last] = *points else { return Vec::new() };
    let mut steps = vec![Step::Move(first)];
    for three in points.windows(3) {
        let (corner, back, on) = (three[1], three[0] - three[1], three[2] - three[1]);
        let reach = 4.0 * cut / (back.unit() + on.unit()).length().max(1e-3);
        let [start, end] = [back, on].map(|leg| corner + leg.unit() * reach.min(leg.length() / 2.0));
        if steps.last().and_then(|step| step.points().last()).is_some_and(|&at| (at - start).length() > 0.05)
        {
            steps.push(Step::Line(start));
        }
        steps.push(Step::Curve([start.towards(corner, 2.0 / 3.0), end.towards(corner, 2.0 / 3.0), end]));
    }
    steps.push(Step::Line(last));
    steps
}

/// A polyline along a path.
pub(crate) fn flattened(steps: &[Step]) -> Vec<Xy> {
    let mut points: Vec<Xy> = Vec::new();
    for step in steps {
        match (*step, points.last()) {
            (Step::Curve([first, second, end]), Some(&start)) => points.extend((1..=8).map(|eighths| {
                let between = |from: Xy, to: Xy| from.towards(to, f64::from(eighths) / 8.0);
                let middle = between(first, second);
                between(between(between(start, first), middle), between(middle, between(second, end)))
            })),
            _ => points.extend(step.points().last()),
        }
    }
    points
}
