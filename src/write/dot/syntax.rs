//! What a graph and a picture in DOT both need.

use crate::picture::scene::{Step, Xy};

/// The keyword of a graph, and the mark between the ends of its edges.
pub(crate) fn words(directed: bool) -> (&'static str, &'static str) {
    if directed { ("digraph", "->") } else { ("graph", "--") }
}

/// A path as Graphviz wants it: the start, and three points for each further step.
pub(crate) fn spline(steps: &[Step]) -> Vec<Xy> {
    let mut points: Vec<Xy> = Vec::new();
    for step in steps {
        match (*step, points.last().copied()) {
            (Step::Line(end), Some(start)) => {
                points.extend([start.towards(end, 1.0 / 3.0), start.towards(end, 2.0 / 3.0), end])
            }
            _ => points.extend(step.points()),
        }
    }
    points
}
