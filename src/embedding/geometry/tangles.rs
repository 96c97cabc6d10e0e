//! Decides whether the *tangles* of a drawing are slight enough to be untangled. A tangle is a crossing of
//! two links that share an end, or a second crossing of two links. No exact answer rests on these
//! floating-point measures.

use hashbrown::HashMap;

use super::exact::Position;
use super::segment::{LinkSegment, SegmentCrossing};
use crate::embedding::error::{EmbeddingError, MessageNames};
use crate::instance::Skeleton;

/// A crossing of adjacent links is slight if its distance from their common end is at most this share of the
/// longer link's length.
const NEAR: f64 = 1.0 / 4.0;
/// It is also slight if the links run side by side up to it, as they often do in dot's drawings. The area
/// between them must then be at most this share of the product of their lengths.
const THIN: f64 = 1.0 / 32.0;
/// Two crossings of links with no common end are slight if the area between them is at most this share of the
/// product of the links' lengths. Such a sliver looks like a touch.
const SLIVER: f64 = 1.0 / 500.0;

pub(super) fn common_end(skeleton: &Skeleton, [one, other]: [usize; 2]) -> Option<usize> {
    skeleton.links()[one].ends().into_iter().find(|&end| skeleton.links()[other].has(end))
}

/// Returns the error for the tangled links `pair`.
pub(super) fn refusal(skeleton: &Skeleton, names: MessageNames<'_>, pair: [usize; 2]) -> EmbeddingError {
    let complaint =
        if common_end(skeleton, pair).is_some() { "are adjacent, and cross" } else { "cross more than once" };
    EmbeddingError(format!("the edges {} {complaint}", names.links(skeleton, &pair)))
}

/// Checks that every tangle is slight. `crossings` must be sorted by link, and along each link. The error
/// names the pair of links that is furthest beyond the limits, since the user can see that one best.
pub(super) fn check_slight(
    segments: &[LinkSegment],
    crossings: &[SegmentCrossing],
    skeleton: &Skeleton,
    names: MessageNames<'_>,
) -> Result<(), EmbeddingError> {
    let (measures, mut worst) = (SweptAreas::of(segments), (1.0, None));
    for own in
        crossings.chunk_by(|a, b| segments[a.segment as usize].link == segments[b.segment as usize].link)
    {
        let mut last_with = HashMap::new();
        for crossing in own.iter().filter(|crossing| crossing.segment < crossing.other) {
            let pair = [crossing.segment, crossing.other].map(|segment| segment as usize);
            let (links, point) =
                (pair.map(|segment| segments[segment].link), crossing_point(crossing, segments));
            let (end, [length_of_one, length_of_other]) =
                (common_end(skeleton, links), links.map(|link| measures.lengths[link]));
            let swept = pair.map(|segment| {
                let is_from_start =
                    end.is_none_or(|end| skeleton.links()[segments[segment].link].ends()[0] == end);
                measures.swept(segments, segment, is_from_start, point)
            });
            let share = |[one, other]: [f64; 2]| (one - other).abs() / (length_of_one * length_of_other);
            let excess = if end.is_some() {
                let distance = length(way(swept[0].0, point)) / length_of_one.max(length_of_other);
                (distance / NEAR).min(share(swept.map(|(_, area)| area)) / THIN)
            } else if let Some((before, swept_before)) = last_with.insert(links[1], (point, swept)) {
                share([0, 1].map(|at| swept[at].1 - swept_before[at].1 - area(swept[at].0, [before, point])))
                    / SLIVER
            } else {
                continue;
            };
            if excess > worst.0 {
                worst = (excess, Some(links));
            }
        }
    }
    worst.1.map_or(Ok(()), |links| Err(refusal(skeleton, names, links)))
}

fn way(from: Position, to: Position) -> Position {
    [to[0] - from[0], to[1] - from[1]]
}

fn length([x, y]: Position) -> f64 {
    (x * x + y * y).sqrt()
}

fn cross(one: Position, other: Position) -> f64 {
    one[0] * other[1] - one[1] * other[0]
}

/// Returns the signed area of a triangle.
fn area(apex: Position, [from, to]: [Position; 2]) -> f64 {
    cross(way(apex, from), way(apex, to)) / 2.0
}

/// Returns the point of a crossing, up to rounding.
fn crossing_point(crossing: &SegmentCrossing, segments: &[LinkSegment]) -> Position {
    let [[a, b], [c, d]] =
        [crossing.segment, crossing.other].map(|segment| segments[segment as usize].directed());
    let share = cross(way(a, c), way(c, d)) / cross(way(a, b), way(c, d));
    let share = if crossing.is_inside && share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 };
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

/// Lengths and running sums of areas, from which the area between two lines follows in constant time.
struct SweptAreas {
    /// For each link, the length of its line.
    lengths: Vec<f64>,
    /// For each segment and each end of its link: the point of that end, and the signed area that a ray from
    /// it sweeps while the ray's tip follows the line up to the segment.
    approaches: Vec<[(Position, f64); 2]>,
}

impl SweptAreas {
    fn of(segments: &[LinkSegment]) -> Self {
        let (mut lengths, mut approaches) = (Vec::new(), Vec::new());
        for own in segments.chunk_by(|a, b| a.link == b.link) {
            let (start, end) = (own[0].directed()[0], own[own.len() - 1].directed()[1]);
            let (mut ahead, mut behind) =
                (0.0, -own.iter().map(|segment| area(end, segment.directed())).sum::<f64>());
            for segment in own {
                behind += area(end, segment.directed());
                approaches.push([(start, ahead), (end, behind)]);
                ahead += area(start, segment.directed());
            }
            lengths.push(own.iter().map(|segment| length(way(segment.ends[0], segment.ends[1]))).sum());
        }
        Self { lengths, approaches }
    }

    /// Returns the start or the end of the link of `segment`, and the signed area that a ray from there
    /// sweeps while its tip follows the line to `point` on that segment.
    fn swept(
        &self,
        segments: &[LinkSegment],
        segment: usize,
        is_from_start: bool,
        point: Position,
    ) -> (Position, f64) {
        let side = usize::from(!is_from_start);
        let (apex, before) = self.approaches[segment][side];
        (apex, before + area(apex, [segments[segment].directed()[side], point]))
    }
}
