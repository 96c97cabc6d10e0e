//! From the `pos` of a DOT edge to the bends of a polyline.

use fastrand::Rng;

use crate::read::shared::geometry::{self, Position, VertexBox, bends_between, between, distance};

/// How far, in points, the polyline may stray from the curve. Graphviz rounds its coordinates about as much.
const TOLERANCE: f64 = 0.02;
/// It bounds the memory that a few characters of input can take.
const MOST_STEPS: f64 = 32.0;
/// dot leads whole bundles of curves through one point, where they touch. Moving each point of a curve by up to this
/// much, far less than anyone can see, parts them or makes plain crossings that can be untangled.
const JITTER: f64 = 1e-5;

/// The points from the source to the target. `None` if `pos` is not one whole spline.
pub(super) fn bends(pos: &str, ends: [VertexBox; 2]) -> Option<Vec<Position>> {
    // The curve stops short of an arrowhead, whose tip is given apart.
    let tip = |mark| pos.split_whitespace().find_map(|word| geometry::point(word.strip_prefix(mark)?));
    let controls = pos.split_whitespace().filter(|word| !word.starts_with(['s', 'e']));
    let controls: Vec<Position> = controls.map(geometry::point).collect::<Option<_>>()?;
    if controls.len() < 4 || controls.len() % 3 != 1 {
        return None;
    }
    let mut points: Vec<Position> = tip("s,").into_iter().chain([controls[0]]).collect();
    let mut is_curved = false;
    for cubic in controls.windows(4).step_by(3) {
        let steps = steps(cubic);
        is_curved |= steps > 1;
        points.extend((1..steps).map(|step| on_curve(cubic, f64::from(step) / f64::from(steps))));
        points.push(cubic[3]);
    }
    points.extend(tip("e,"));
    points.dedup();
    // dot gives some edges from head to tail.
    let ([source, target], first, last) = (ends.map(|end| end.centre), points[0], points[points.len() - 1]);
    if distance(first, target) + distance(last, source) < distance(first, source) + distance(last, target) {
        points.reverse();
    }
    let mut bends = bends_between(ends, points);
    if is_curved {
        let mut rng =
            Rng::with_seed(pos.bytes().fold(0, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into())));
        let free = bends.iter_mut().filter(|bend| ![source, target].contains(bend));
        free.flatten().for_each(|value| *value += JITTER * (rng.f64() - 0.5));
    }
    Some(bends)
}

/// The straight steps that stand for one piece of a curve, by Wang's bound.
fn steps(cubic: &[Position]) -> u32 {
    let polygon: f64 = cubic.windows(2).map(|side| distance(side[0], side[1])).sum();
    let chord = distance(cubic[0], cubic[3]);
    // The control points lie in an ellipse around the chord, and this is half its width.
    let bulge = (polygon * polygon - chord * chord).max(0.0).sqrt() / 2.0;
    // A drawing in units much larger than points needs the same care for its size.
    let tolerance = TOLERANCE.min(polygon / (MOST_STEPS * MOST_STEPS));
    if bulge <= tolerance {
        return 1;
    }
    let bend = |three: &[Position]| 2.0 * distance(between(three[0], three[2], 0.5), three[1]);
    let sharpest = cubic.windows(3).map(bend).fold(0.0, f64::max);
    (0.75 * sharpest / tolerance).sqrt().ceil().clamp(2.0, MOST_STEPS) as u32
}

/// De Casteljau's construction on four control points.
fn on_curve(cubic: &[Position], share: f64) -> Position {
    let [a, b, c] = [0, 1, 2].map(|at| between(cubic[at], cubic[at + 1], share));
    between(between(a, b, share), between(b, c, share), share)
}
