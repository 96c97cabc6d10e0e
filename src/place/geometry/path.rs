//! Paths of straight and curved steps, and the path that shows an edge's polyline.

use kurbo::{CubicBez, ParamCurve, QuadBez};

use super::point::{Axes, Xy, xy};

/// The most that rounding cuts off a corner. It is less than the margin round a label, so that no curve reaches one.
const CORNER_CUT: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PathStep {
    Move(Xy),
    Line(Xy),
    /// A cubic Bézier curve: two control points and the end.
    Curve([Xy; 3]),
}

impl PathStep {
    pub fn points(&self) -> &[Xy] {
        match self {
            Self::Move(point) | Self::Line(point) => std::slice::from_ref(point),
            Self::Curve(points) => points,
        }
    }
}

/// The room that an arrowhead takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct HeadSize {
    pub length: f64,
    pub half_width: f64,
    /// How far the line reaches into the head. Without that, a seam would show behind a filled one.
    pub overlap: f64,
}

/// Where an arrowhead lies.
#[derive(Clone, Copy)]
pub(crate) struct HeadPlace {
    pub tip: Xy,
    /// The unit vector from the tip towards the line.
    pub back: Xy,
}

/// Returns the path that shows a polyline, with rounded corners, and the place of the arrowhead at each end that has
/// one. The path stops at the bases of the arrowheads.
pub(crate) fn shaft(points: &[Xy], heads: [Option<HeadSize>; 2]) -> (Vec<PathStep>, [Option<HeadPlace>; 2]) {
    let mut points = points.to_vec();
    let heads = heads.map(|head| {
        points.reverse();
        head.map(|head| shorten_for_head(&mut points, head))
    });
    (rounded(&points), heads)
}

/// Returns the same path as [`shaft`], but it runs on to the tips of the arrowheads.
pub(crate) fn to_tips(points: &[Xy], heads: [Option<HeadSize>; 2]) -> Vec<PathStep> {
    let (mut steps, [source, target]) = shaft(points, heads);
    // Next to an arrowhead the path points at the tip, so a straight step there only gets longer.
    if let (Some(head), Some(last)) = (target, steps.last_mut()) {
        *last = PathStep::Line(head.tip);
    }
    if let (Some(head), &[PathStep::Move(base), next, ..]) = (source, &steps[..]) {
        let lead = matches!(next, PathStep::Curve(_)).then_some(PathStep::Line(base));
        steps.splice(..1, [PathStep::Move(head.tip)].into_iter().chain(lead));
    }
    steps
}

fn shorten_for_head(points: &mut Vec<Xy>, head: HeadSize) -> HeadPlace {
    let tip = points.pop().unwrap_or_default();
    while points.len() > 1 && (points[points.len() - 1] - tip).length() < head.length + 1.0 {
        points.pop();
    }
    let back = points.last().map_or(xy(0.0, -1.0), |&before| (before - tip).unit());
    points.push(tip + back * (head.length - head.overlap));
    HeadPlace { tip, back }
}

fn rounded(points: &[Xy]) -> Vec<PathStep> {
    let [first, .., last] = *points else { return Vec::new() };
    let mut steps = vec![PathStep::Move(first)];
    for three in points.windows(3) {
        let (corner, back, on) = (three[1], three[0] - three[1], three[2] - three[1]);
        let reach = 4.0 * CORNER_CUT / (back.unit() + on.unit()).length().max(1e-3);
        let [start, end] = [back, on].map(|leg| corner + leg.unit() * reach.min(leg.length() / 2.0));
        if steps.last().and_then(|step| step.points().last()).is_some_and(|&at| (at - start).length() > 0.05)
        {
            steps.push(PathStep::Line(start));
        }
        let curve = QuadBez::new(start.to_point(), corner.to_point(), end.to_point()).raise();
        steps.push(PathStep::Curve([curve.p1.to_vec2(), curve.p2.to_vec2(), end]));
    }
    steps.push(PathStep::Line(last));
    steps
}

/// Returns a polyline along the path.
pub(crate) fn flattened(steps: &[PathStep]) -> Vec<Xy> {
    let mut points: Vec<Xy> = Vec::new();
    for step in steps {
        match (*step, points.last()) {
            (PathStep::Curve([first, second, end]), Some(start)) => {
                let curve =
                    CubicBez::new(start.to_point(), first.to_point(), second.to_point(), end.to_point());
                points.extend((1..=8).map(|eighths| curve.eval(f64::from(eighths) / 8.0).to_vec2()));
            }
            _ => points.extend(step.points().last()),
        }
    }
    points
}

/// Returns the path as cubic Bézier pieces: its start, and three points for each further step.
pub(crate) fn controls(steps: &[PathStep]) -> Vec<Xy> {
    let mut points: Vec<Xy> = Vec::new();
    for step in steps {
        match (*step, points.last().copied()) {
            (PathStep::Line(end), Some(start)) => {
                points.extend([start.lerp(end, 1.0 / 3.0), start.lerp(end, 2.0 / 3.0), end])
            }
            _ => points.extend(step.points()),
        }
    }
    points
}
