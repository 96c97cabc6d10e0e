//! From the `pos` of a DOT edge to the bends of a polyline.

use crate::read::geometry::{self, Bounds, Position, bends_between, between, distance};

const STEPS_PER_PIECE: u32 = 12;

/// The points from the source to the target. `None` if `pos` is not one whole spline.
pub(super) fn bends(pos: &str, ends: [Bounds; 2]) -> Option<Vec<Position>> {
    // The curve stops short of an arrowhead, whose tip is given apart.
    let tip = |mark| pos.split_whitespace().find_map(|word| geometry::point(word.strip_prefix(mark)?));
    let controls = pos.split_whitespace().filter(|word| !word.starts_with(['s', 'e']));
    let controls: Vec<Position> = controls.map(geometry::point).collect::<Option<_>>()?;
    if controls.len() < 4 || controls.len() % 3 != 1 {
        return None;
    }
    let mut points: Vec<Position> = tip("s,").into_iter().chain([controls[0]]).collect();
    for piece in controls.windows(4).step_by(3) {
        let polygon: f64 = piece.windows(2).map(|side| distance(side[0], side[1])).sum();
        let is_straight = polygon <= distance(piece[0], piece[3]) * (1.0 + 1e-12);
        let steps = if is_straight { 1 } else { STEPS_PER_PIECE };
        points.extend((1..steps).map(|step| on_curve(piece, f64::from(step) / f64::from(steps))));
        points.push(piece[3]);
    }
    points.extend(tip("e,"));
    // dot gives some edges from head to tail.
    let ([source, target], first, last) = (ends.map(|end| end.centre), points[0], points[points.len() - 1]);
    if distance(first, target) + distance(last, source) < distance(first, source) + distance(last, target) {
        points.reverse();
    }
    Some(bends_between(ends, points))
}

/// De Casteljau's construction on four control points.
fn on_curve(piece: &[Position], share: f64) -> Position {
    let [a, b, c] = [0, 1, 2].map(|at| between(piece[at], piece[at + 1], share));
    between(between(a, b, share), between(b, c, share), share)
}
