//! Points, outlines and paths, in pixels with y growing downward.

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

/// A rectangle with rounded corners.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    pub centre: Xy,
    pub half: Xy,
    pub radius: f64,
}

impl Outline {
    pub fn contains(&self, point: Xy) -> bool {
        let offset = point - self.centre;
        let beyond = |offset: f64, half: f64| (offset.abs() - (half - self.radius)).max(0.0);
        xy(beyond(offset.x, self.half.x), beyond(offset.y, self.half.y)).length() <= self.radius
    }

    /// Cuts off the end of a polyline where it enters the outline for the last time.
    pub fn clip_end(&self, points: &mut Vec<Xy>) {
        let Some(last_outside) = points.iter().rposition(|&point| !self.contains(point)) else { return };
        points.truncate(last_outside + 2);
        if let Some(&(mut inside)) = points.get(last_outside + 1) {
            let mut outside = points[last_outside];
            while (outside - inside).length() > 0.05 {
                let middle = outside.towards(inside, 0.5);
                *if self.contains(middle) { &mut inside } else { &mut outside } = middle;
            }
            points[last_outside + 1] = inside;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Move(Xy),
    Line(Xy),
    /// Two control points and the end.
    Curve([Xy; 3]),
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

/// The polyline moved sideways by `distance`.
pub(crate) fn shifted(points: &[Xy], distance: f64) -> Vec<Xy> {
    let last = points.len() - 1;
    let across = |at: usize| (points[(at + 1).min(last)] - points[at.min(last - 1)]).unit().turned();
    (0..=last).map(|at| points[at] + (across(at.saturating_sub(1)) + across(at)).unit() * distance).collect()
}

/// A path along the polyline whose corners are rounded, and cut by at most `cut`.
pub(crate) fn rounded(points: &[Xy], cut: f64) -> Vec<Step> {
    let mut steps = vec![Step::Move(points[0])];
    for three in points.windows(3) {
        let (corner, back, on) = (three[1], three[0] - three[1], three[2] - three[1]);
        let reach = 4.0 * cut / (back.unit() + on.unit()).length().max(1e-3);
        let [start, end] = [back, on].map(|leg| corner + leg.unit() * reach.min(leg.length() / 2.0));
        steps.push(Step::Line(start));
        steps.push(Step::Curve([start.towards(corner, 2.0 / 3.0), end.towards(corner, 2.0 / 3.0), end]));
    }
    steps.push(Step::Line(points[points.len() - 1]));
    steps
}
