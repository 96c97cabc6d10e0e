//! From the `pos` of a DOT edge to the bends of a polyline.

use crate::read::geometry::{self, Position, between, distance};

const STEPS_PER_PIECE: u32 = 6;
/// The polyline starts this far into the curve: edges that share a port start at one point, and
/// would overlap from there to the centre of their vertex.
const MARGIN: f64 = 1.0 / 64.0;

/// The points from `source` to `target`. `None` if `pos` is not one whole spline.
pub(super) fn bends(pos: &str, source: Position, target: Position) -> Option<Vec<Position>> {
    let is_arrow_tip = |word: &&str| word.starts_with("e,") || word.starts_with("s,");
    let controls: Vec<Position> = pos
        .split_whitespace()
        .filter(|word| !is_arrow_tip(word))
        .map(geometry::point)
        .collect::<Option<_>>()?;
    if controls.len() < 4 || controls.len() % 3 != 1 {
        return None;
    }
    let (first, last) = (controls[0], controls[controls.len() - 1]);
    let is_centre = |point: Position| point == source || point == target;
    let mut points = vec![if is_centre(first) { first } else { on_curve(&controls[..4], MARGIN) }];
    for piece in controls.windows(4).step_by(3) {
        let is_straight = piece[0] == piece[1] && piece[2] == piece[3];
        let steps = if is_straight { 1 } else { STEPS_PER_PIECE };
        points.extend((1..steps).map(|step| on_curve(piece, f64::from(step) / f64::from(steps))));
        points.push(piece[3]);
    }
    if !is_centre(last) {
        *points.last_mut()? = on_curve(&controls[controls.len() - 4..], 1.0 - MARGIN);
    }
    // dot gives some edges from head to tail.
    if distance(first, target) + distance(last, source) < distance(first, source) + distance(last, target) {
        points.reverse();
    }
    Some(points)
}

/// De Casteljau's construction on four control points.
fn on_curve(piece: &[Position], share: f64) -> Position {
    let [a, b, c] = [0, 1, 2].map(|at| between(piece[at], piece[at + 1], share));
    between(between(a, b, share), between(b, c, share), share)
}
