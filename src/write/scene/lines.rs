//! The line of one edge: its place among parallel ones, its ends, and its arrowhead.

use super::geometry::{Outline, Step, Xy, rounded, shifted, xy};
use crate::model::{Edge, Route};

const ARROW_LENGTH: f64 = 9.0;
const ARROW_HALF_WIDTH: f64 = 3.3;
/// Less than the margin around a label, so that a rounded corner cannot reach one.
const CORNER_CUT: f64 = 5.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
    UpperRight,
}

pub(crate) struct Line {
    pub edge: Edge,
    pub misfit: bool,
    pub steps: Vec<Step>,
    /// A triangle, from its tip.
    pub arrow: Option<[Xy; 3]>,
}

/// The distance between the outermost of some parallel edges. They all fit into the smallest vertex.
pub(super) fn bundle_width(strands: usize) -> f64 {
    (8.0 * (strands - 1) as f64).min(22.0)
}

/// How much farther out a loop reaches than the one inside it.
pub(super) fn loop_growth(nesting: usize) -> f64 {
    if nesting == 0 { 22.0 } else { 8.0 }
}

impl Line {
    /// `polyline` follows the route, and `edge` is strand number `strand.0` of `strand.1` on it.
    pub(super) fn along(
        polyline: &[Xy],
        route: &Route,
        edge: Edge,
        strand: (usize, usize),
        outlines: &[Outline],
    ) -> Self {
        let mut points = match strand {
            (_, 1) => polyline.to_vec(),
            (at, count) => shifted(polyline, bundle_width(count) * (at as f64 / (count - 1) as f64 - 0.5)),
        };
        if edge.source == route.source {
            points.reverse();
        }
        Self::through(
            points,
            edge,
            route.misfit,
            outlines[edge.source.index()],
            outlines[edge.target.index()],
            CORNER_CUT,
        )
    }

    pub(super) fn looping(edge: Edge, outline: &Outline, side: Side, nesting: usize) -> Self {
        let reach = outline.half.x + loop_growth(0) + loop_growth(1) * nesting as f64;
        let spread = 11.0 + (2.0 * nesting as f64).min(6.0);
        let inner = outline.half.x - 12.0;
        let (upper, lower) =
            if side == Side::UpperRight { (-spread - 12.0, -6.0) } else { (-spread, spread) };
        let mirror = if side == Side::Left { -1.0 } else { 1.0 };
        let corners = [(inner, lower * 0.3), (reach, lower), (reach, upper), (inner, upper * 0.3)];
        let points = corners.map(|(x, y)| outline.centre + xy(x * mirror, y));
        Self::through(points.to_vec(), edge, false, *outline, *outline, f64::INFINITY)
    }

    /// `points` lead backward, from inside the target to inside the source.
    fn through(
        mut points: Vec<Xy>,
        edge: Edge,
        misfit: bool,
        source: Outline,
        target: Outline,
        cut: f64,
    ) -> Self {
        source.clip_end(&mut points);
        points.reverse();
        target.clip_end(&mut points);
        let arrow = edge.directed.then(|| shorten_for_arrow(&mut points));
        Self { edge, misfit, steps: rounded(&points, cut), arrow }
    }

    pub(super) fn points(&self) -> impl Iterator<Item = Xy> {
        self.steps
            .iter()
            .flat_map(|step| match step {
                Step::Move(point) | Step::Line(point) => std::slice::from_ref(point),
                Step::Curve(points) => points,
            })
            .copied()
    }
}

/// Ends the polyline at the base of an arrowhead, which it returns.
fn shorten_for_arrow(points: &mut Vec<Xy>) -> [Xy; 3] {
    let tip = points.pop().unwrap_or_default();
    while points.len() > 1 && (points[points.len() - 1] - tip).length() < ARROW_LENGTH + 1.0 {
        points.pop();
    }
    let back = points.last().map_or(xy(0.0, -1.0), |&before| (before - tip).unit());
    let (base, across) = (tip + back * ARROW_LENGTH, back.turned() * ARROW_HALF_WIDTH);
    points.push(tip + back * (ARROW_LENGTH - 1.0));
    [tip, base + across, base - across]
}
