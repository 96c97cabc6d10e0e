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

    pub fn max(self, other: Self) -> Self {
        xy(self.x.max(other.x), self.y.max(other.y))
    }

    pub fn min(self, other: Self) -> Self {
        xy(self.x.min(other.x), self.y.min(other.y))
    }

    pub fn times(self, other: Self) -> Self {
        xy(self.x * other.x, self.y * other.y)
    }

    /// The axis 0 is x, and 1 is y.
    pub fn on(self, axis: usize) -> f64 {
        [self.x, self.y][axis]
    }

    /// The point with `along` on this axis and `across` on the other.
    pub fn with(axis: usize, along: f64, across: f64) -> Self {
        if axis == 0 { xy(along, across) } else { xy(across, along) }
    }
}

/// An upright rectangle. `half` is the way from the centre to the lower right corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub centre: Xy,
    pub half: Xy,
}

impl Rect {
    pub fn at_origin(half: Xy) -> Self {
        Self { centre: Xy::default(), half }
    }

    pub fn between(least: Xy, most: Xy) -> Self {
        Self { centre: (least + most) * 0.5, half: (most - least) * 0.5 }
    }

    pub fn least(self) -> Xy {
        self.centre - self.half
    }

    pub fn most(self) -> Xy {
        self.centre + self.half
    }

    /// Clockwise from the lower left, so that the sides between them are left, top, right and bottom.
    pub fn corners(self) -> [Xy; 4] {
        [xy(-1.0, 1.0), xy(-1.0, -1.0), xy(1.0, -1.0), xy(1.0, 1.0)]
            .map(|way| self.centre + self.half.times(way))
    }

    pub fn grown(self, by: f64) -> Self {
        Self { half: self.half + xy(by, by), ..self }
    }

    pub fn shifted(self, by: Xy) -> Self {
        Self { centre: self.centre + by, ..self }
    }

    pub fn contains(self, point: Xy) -> bool {
        (0..2).all(|axis| (point - self.centre).on(axis).abs() <= self.half.on(axis))
    }

    pub fn meets(self, other: Self) -> bool {
        Self { half: self.half + other.half, ..self }.contains(other.centre)
    }

    pub fn is_hit_by(self, [from, to]: [Xy; 2]) -> bool {
        let normal = (to - from).turned();
        let reach = self.half.dot(xy(normal.x.abs(), normal.y.abs()));
        self.meets(Self::between(from.min(to), from.max(to))) && normal.dot(self.centre - from).abs() <= reach
    }
}

/// Whether two segments pass through each other. To touch or to run together is not enough.
pub(crate) fn cross(first: [Xy; 2], second: [Xy; 2]) -> bool {
    let parts = |[from, to]: [Xy; 2], ends: [Xy; 2]| {
        let [a, b] = ends.map(|end| (to - from).unit().turned().dot(end - from));
        a.min(b) < -0.01 && a.max(b) > 0.01
    };
    parts(first, second) && parts(second, first)
}

/// Cuts off the end of a polyline where it enters a region for the last time. No point inside the region is
/// further than `diameter` from its border.
pub(crate) fn clip_end(points: &mut Vec<Xy>, diameter: f64, contains: impl Fn(Xy) -> bool) {
    let Some(last_outside) = points.iter().rposition(|&point| !contains(point)) else { return };
    points.truncate(last_outside + 2);
    if let Some(&(mut inside)) = points.get(last_outside + 1) {
        let way = points[last_outside] - inside;
        let mut outside = inside + way.unit() * way.length().min(diameter);
        for _ in 0..12 {
            let middle = outside.towards(inside, 0.5);
            *if contains(middle) { &mut inside } else { &mut outside } = middle;
        }
        points[last_outside + 1] = inside;
    }
}

/// The point at a distance along a polyline, and the direction there.
pub(crate) fn along(points: &[Xy], mut distance: f64) -> (Xy, Xy) {
    let mut found = (points.first().copied().unwrap_or_default(), xy(0.0, 1.0));
    for two in points.windows(2) {
        let leg = two[1] - two[0];
        found = (two[0] + leg.unit() * distance.min(leg.length()), leg.unit());
        distance -= leg.length();
        if distance <= 0.0 {
            break;
        }
    }
    found
}

pub(crate) fn length(points: &[Xy]) -> f64 {
    points.windows(2).map(|two| (two[1] - two[0]).length()).sum()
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
