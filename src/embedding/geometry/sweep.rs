//! Finds the rotations and crossings of polylines by sweeping a vertical line from left to right. That takes
//! O((n + k) log n) time for n segments and k crossings.
//!
//! The line stops only at *events*, which are the vertices and the ends of segments. Two segments that cross
//! are swapped just before the first event after their crossing, so no crossing point is ever computed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::exact::{Position, crossing_before, side};
use super::segment::{LinkSegment, SegmentCrossing};
use super::sweep_line::SweepLine;
use crate::embedding::error::{EmbeddingError, MessageNames};
use crate::instance::{Skeleton, Stop};

/// A drawing with more crossings is far outside every class, and would fill the memory.
const CROSSING_LIMIT: usize = 10_000_000;
/// The clock is read once in this many events or crossings, so a small drawing is always read to its end.
pub(super) const STEPS_BETWEEN_LOOKS: usize = 4096;

/// An event that no segment reaches from the left. The leftmost point of each component is one of these.
pub(super) struct LeftExtreme {
    pub vertex: Option<usize>,
    /// The highest segment that starts at the event.
    pub highest: Option<usize>,
    /// The segment right below the event, and how many crossings that segment has had so far.
    pub below: Option<(usize, usize)>,
}

/// The state of the sweep. Its public fields are the results.
pub(super) struct SegmentSweep<'a> {
    segments: &'a [LinkSegment],
    skeleton: &'a Skeleton,
    names: MessageNames<'a>,
    events: Vec<Position>,
    sweep_line: SweepLine,
    /// The crossings ahead: each has the event before which it lies, the lower segment and the upper segment.
    swaps: BinaryHeap<Reverse<(usize, usize, usize)>>,
    /// For each segment, how many crossings inside it the line has passed.
    passed: Vec<u32>,
    /// For each vertex, its links counterclockwise.
    pub around: Vec<Vec<u32>>,
    crossing_count: usize,
    /// For each segment, its crossings.
    pub crossings: Vec<Vec<SegmentCrossing>>,
    pub left_extremes: Vec<LeftExtreme>,
}

/// A segment that touches an event, and whether its link runs away from the event along it.
type LinkRay = (usize, bool);

impl<'a> SegmentSweep<'a> {
    /// Sweeps the whole drawing. Returns `None` once `stop` is due.
    pub fn run(
        positions: &[Position],
        segments: &'a [LinkSegment],
        skeleton: &'a Skeleton,
        names: MessageNames<'a>,
        stop: &Stop,
    ) -> Result<Option<Self>, EmbeddingError> {
        // Each point is marked with a number. The vertices come first, then the left ends of the segments,
        // and last their right ends, which only make sure that there is an event.
        let starts = positions.iter().copied().chain(segments.iter().map(|segment| segment.ends[0]));
        let mut marks: Vec<(Position, usize)> =
            starts.chain(segments.iter().map(|segment| segment.ends[1])).zip(0..).collect();
        marks.sort_unstable_by(|a, b| {
            a.0[0].total_cmp(&b.0[0]).then(a.0[1].total_cmp(&b.0[1])).then(a.1.cmp(&b.1))
        });
        let groups = || marks.chunk_by(|a, b| a.0 == b.0);
        let count = positions.len();
        if let Some([(_, one), (_, other), ..]) =
            groups().find(|group| group.get(1).is_some_and(|mark| mark.1 < count))
        {
            return Err(EmbeddingError(format!(
                "the vertices {} and {} lie on one point",
                names.vertex(*one),
                names.vertex(*other)
            )));
        }
        let mut sweep = Self {
            segments,
            skeleton,
            names,
            events: groups().map(|group| group[0].0).collect(),
            sweep_line: SweepLine::new(segments.len()),
            swaps: BinaryHeap::new(),
            passed: vec![0; segments.len()],
            around: vec![Vec::new(); count],
            crossing_count: 0,
            crossings: vec![Vec::new(); segments.len()],
            left_extremes: Vec::new(),
        };
        let is_late = |steps: usize| steps.is_multiple_of(STEPS_BETWEEN_LOOKS) && stop.is_due();
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for (event, group) in groups().enumerate() {
            while sweep.swap_before(event)? {
                if is_late(sweep.crossing_count) {
                    return Ok(None);
                }
            }
            if is_late(event + 1) {
                return Ok(None);
            }
            after.clear();
            after.extend(
                group
                    .iter()
                    .filter_map(|mark| mark.1.checked_sub(count))
                    .filter(|&segment| segment < segments.len()),
            );
            sweep.visit(event, Some(group[0].1).filter(|&vertex| vertex < count), &mut before, &mut after)?;
        }
        Ok(Some(sweep))
    }

    /// Returns an error that names the links of `segments`.
    fn complain<T>(&self, segments: &[usize], complaint: &str) -> Result<T, EmbeddingError> {
        let mut links: Vec<usize> = segments.iter().map(|&segment| self.segments[segment].link).collect();
        links.sort_unstable();
        links.dedup();
        let names = self.names.links(self.skeleton, &links[..links.len().min(3)]);
        Err(EmbeddingError(if links.len() == 1 {
            format!("the edge {names} meets itself")
        } else {
            format!("the edges {names} {complaint}")
        }))
    }

    /// Passes one crossing that lies before `event`. Returns whether there was one.
    fn swap_before(&mut self, event: usize) -> Result<bool, EmbeddingError> {
        while let Some(&Reverse((due, lower, upper))) = self.swaps.peek()
            && due <= event
        {
            self.swaps.pop();
            if self.sweep_line.beside(lower, 1) == Some(upper) {
                self.sweep_line.swap(lower, upper);
                let is_rightward = self.segments[lower].is_forward == self.segments[upper].is_forward;
                self.record([(lower, true), (upper, true)], is_rightward)?;
                self.watch(self.sweep_line.beside(upper, 0), Some(upper), event);
                self.watch(Some(lower), self.sweep_line.beside(lower, 1), event);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Records the crossing of two segments. Each comes with its value for `SegmentCrossing::is_inside`, and
    /// `is_rightward` says whether the second runs from the left of the first to its right.
    fn record(&mut self, [one, other]: [(usize, bool); 2], is_rightward: bool) -> Result<(), EmbeddingError> {
        if self.segments[one.0].link == self.segments[other.0].link {
            return self.complain(&[one.0], "cross");
        } else if self.crossing_count == CROSSING_LIMIT {
            return Err(EmbeddingError(format!(
                "the drawing has more crossings than the limit of {CROSSING_LIMIT}"
            )));
        }
        for ((segment, is_inside), (other, _), is_rightward) in
            [(one, other, is_rightward), (other, one, !is_rightward)]
        {
            self.passed[segment] += u32::from(is_inside);
            self.crossings[segment].push(SegmentCrossing {
                segment: segment as u32,
                is_inside,
                other: other as u32,
                is_rightward,
                number: self.crossing_count as u32,
            });
        }
        self.crossing_count += 1;
        Ok(())
    }

    /// Schedules the swap of two segments that have become neighbours, if they are still to cross.
    fn watch(&mut self, lower: Option<usize>, upper: Option<usize>, event: usize) {
        let (Some(lower), Some(upper)) = (lower, upper) else { return };
        let ([a, b], [c, d]) = (self.segments[lower].ends, self.segments[upper].ends);
        if if b <= d { side(c, d, b).is_gt() } else { side(a, b, d).is_lt() } {
            let is_before = crossing_before([a, b], [c, d]);
            // The crossing is usually near, so the search for the event after it doubles its range from here.
            let ahead = &self.events[event..];
            let reach = (0..)
                .map(|step| 1 << step)
                .find(|&at: &usize| ahead.get(at).is_none_or(|&point| is_before(point)));
            let wait =
                ahead[..reach.unwrap_or(0).min(ahead.len())].partition_point(|&point| !is_before(point));
            self.swaps.push(Reverse((event + wait, lower, upper)));
        }
    }

    /// Moves the line over `event`, at which `vertex` may lie. `after` must hold the segments that start
    /// there. The segments that arrive from the left are put in `before`, and those that go on to the right
    /// are added to `after`.
    fn visit(
        &mut self,
        event: usize,
        vertex: Option<usize>,
        before: &mut Vec<usize>,
        after: &mut Vec<usize>,
    ) -> Result<(), EmbeddingError> {
        let (point, segments) = (self.events[event], self.segments);
        let seen_from = |segment: usize| side(segments[segment].ends[0], segments[segment].ends[1], point);
        self.sweep_line.cut(
            |segment| seen_from(segment).is_gt(),
            |segment| seen_from(segment).is_lt(),
            before,
        );
        after.extend(before.iter().filter(|&&segment| segments[segment].ends[1] != point));
        let slope = |a: &usize, b: &usize| side(point, segments[*b].ends[1], segments[*a].ends[1]);
        after.sort_unstable_by(slope);
        if let Some(two) = after.windows(2).find(|two| slope(&two[0], &two[1]).is_eq()) {
            return self.complain(two, "overlap");
        }
        let [below, above] = self.sweep_line.fill(after);
        self.watch(below, after.first().copied().or(above), event);
        self.watch(after.last().copied(), above, event);
        if before.is_empty() {
            self.left_extremes.push(LeftExtreme {
                vertex,
                highest: after.last().copied(),
                below: below.map(|below| (below, self.passed[below] as usize)),
            });
        }

        let leaving = after.iter().map(|&segment| (segment, segments[segment].is_forward));
        let rays: Vec<LinkRay> = leaving
            .chain(before.iter().rev().map(|&segment| (segment, !segments[segment].is_forward)))
            .collect();
        match vertex {
            Some(vertex) => self.at_vertex(vertex, point, &rays),
            None if rays.len() > 2 => self.at_bend(point, &rays),
            None => Ok(()),
        }
    }

    /// Records the rotation at `vertex` from `rays`, which are counterclockwise. Their links must end here.
    fn at_vertex(&mut self, vertex: usize, point: Position, rays: &[LinkRay]) -> Result<(), EmbeddingError> {
        for &(index, is_outward) in rays {
            let (segment, end) = (&self.segments[index], usize::from(!is_outward));
            let neighbour = if is_outward { index.wrapping_sub(1) } else { index + 1 };
            let is_last = self.segments.get(neighbour).is_none_or(|other| other.link != segment.link);
            if !is_last || segment.directed()[end] != point {
                let (edge, vertex) =
                    (self.names.link(self.skeleton, segment.link), self.names.vertex(vertex));
                return Err(EmbeddingError(format!("the edge {edge} passes through the vertex {vertex}")));
            }
            self.around[vertex].push(segment.link as u32);
        }
        Ok(())
    }

    /// Handles a bend through which more than one line passes. That is allowed only if two links cross there.
    fn at_bend(&mut self, point: Position, rays: &[LinkRay]) -> Result<(), EmbeddingError> {
        let link = |at: usize| self.segments[rays[at].0].link;
        let involved: Vec<usize> = rays.iter().map(|ray| ray.0).collect();
        if rays.len() > 4 {
            return self.complain(&involved, "pass through one point");
        } else if link(0) != link(2) || link(0) == link(1) {
            return self.complain(&involved, "touch without crossing");
        }
        let (own, other) = (if rays[0].1 { 0 } else { 2 }, if rays[1].1 { 1 } else { 3 });
        let places = [own, other].map(|at| (rays[at].0, self.segments[rays[at].0].directed()[0] != point));
        self.record(places, other == (own + 3) % 4)
    }
}
