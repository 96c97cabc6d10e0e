//! Polylines: lists of points that straight segments join.

use super::point::{Axes, Xy, xy};

pub(crate) fn segments(points: &[Xy]) -> impl Iterator<Item = [Xy; 2]> {
    points.windows(2).map(|two| [two[0], two[1]])
}

pub(crate) fn length(points: &[Xy]) -> f64 {
    segments(points).map(|[from, to]| (to - from).length()).sum()
}

/// Whether two segments pass through each other. To touch or to run together is not enough.
pub(crate) fn cross(first: [Xy; 2], second: [Xy; 2]) -> bool {
    let separates = |[from, to]: [Xy; 2], ends: [Xy; 2]| {
        let [a, b] = ends.map(|end| (to - from).unit().cross(end - from));
        a.min(b) < -0.01 && a.max(b) > 0.01
    };
    separates(first, second) && separates(second, first)
}

/// Returns the point at `distance` along a polyline, and the direction there.
pub(crate) fn along(points: &[Xy], mut distance: f64) -> (Xy, Xy) {
    let mut found = (points.first().copied().unwrap_or_default(), xy(0.0, 1.0));
    for [from, to] in segments(points) {
        let leg = to - from;
        found = (from + leg.unit() * distance.min(leg.length()), leg.unit());
        distance -= leg.length();
        if distance <= 0.0 {
            break;
        }
    }
    found
}

/// Drops the points at which a polyline does not turn.
pub(crate) fn straighten(points: &mut Vec<Xy>) {
    let mut kept = 0;
    for at in 1..points.len() {
        let (from, here) = (points[kept], points[at]);
        let is_on_the_way = |&next: &Xy| {
            (next - from).unit().cross(here - from).abs() < 0.3 && (here - from).dot(next - here) >= 0.0
        };
        if !points.get(at + 1).is_some_and(is_on_the_way) {
            kept += 1;
            points[kept] = here;
        }
    }
    points.truncate(kept + 1);
}
