//! Finds the rotations and crossings that a graph's coordinates give. It is the sweep of Bentley and Ottmann,
//! in exact fractions: a vertical line moves from left to right, and stops at each vertex, bend and crossing.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::active::ActiveSegments;
use super::edges::SimpleEdges;
use super::point::{ExactPoint, ExactScale};
use super::rotation_system::{ArcSide, EdgeCrossing};
use super::untangle::Tangle;
use crate::verify::fault::Fault;

/// A straight part of an edge. In a list, the segments of one edge follow each other in the edge's direction.
struct EdgeSegment {
    /// The numbers of its two points. The one that the sweep reaches first comes first.
    ends: [usize; 2],
    edge: usize,
    /// Whether the edge runs from the first of `ends` to the second.
    is_forward: bool,
}

/// The given drawing. `points` has the vertices and then the bends.
struct ExactLines {
    scale: ExactScale,
    points: Vec<ExactPoint>,
    segments: Vec<EdgeSegment>,
}

impl ExactLines {
    /// Takes the coordinates from the graph. Of parallel edges, the first gives the bends.
    fn of(edges: &SimpleEdges<'_>) -> Result<Self, Fault> {
        let graph = edges.graph;
        let positions = graph.vertices().map(|vertex| {
            let missing = || edges.flaw(&[], &format!("the vertex {} has no coordinates", graph.id(vertex)));
            graph.position(vertex).ok_or_else(missing)
        });
        let positions: Vec<[f64; 2]> = positions.collect::<Result<_, _>>()?;
        let mut bends = vec![None; edges.ends.len()];
        for (index, edge) in graph.edges().iter().enumerate() {
            if let Some((edge, is_forward)) = edges.find([edge.source, edge.target]) {
                bends[edge].get_or_insert((
                    graph.extras().bends.get(&index).map_or(&[][..], Vec::as_slice),
                    is_forward,
                ));
            }
        }
        let all = positions.iter().chain(bends.iter().flatten().flat_map(|&(bends, _)| bends));
        let scale = ExactScale::of(all.flatten().copied())
            .ok_or_else(|| edges.flaw(&[], "a coordinate is not finite"))?;
        let mut points: Vec<ExactPoint> =
            positions.into_iter().map(|position| scale.point(position)).collect();
        let mut segments = Vec::new();
        for (edge, (bends, is_forward)) in bends.into_iter().flatten().enumerate() {
            let first_bend = points.len();
            points.extend(bends.iter().map(|&bend| scale.point(bend)));
            if !is_forward {
                points[first_bend..].reverse();
            }
            let [mut from, end] = edges.ends[edge].map(|end| end.index());
            for to in (first_bend..points.len()).chain([end]) {
                match points[from].cmp(&points[to]) {
                    Ordering::Less => segments.push(EdgeSegment { ends: [from, to], edge, is_forward: true }),
                    Ordering::Greater => {
                        segments.push(EdgeSegment { ends: [to, from], edge, is_forward: false })
                    }
                    Ordering::Equal => {}
                }
                from = to;
            }
        }
        Ok(Self { scale, points, segments })
    }

    fn line(&self, segment: usize) -> [&ExactPoint; 2] {
        self.segments[segment].ends.map(|end| &self.points[end])
    }

    /// Returns where two neighbours on the sweep line will cross, if that lies inside both segments.
    fn crossing(&self, lower: usize, upper: usize) -> Option<ExactPoint> {
        let (lower, upper) = (self.line(lower), self.line(upper));
        let will_swap = lower[1].side_of(upper).is_gt() && upper[1].side_of(lower).is_lt();
        will_swap.then(|| self.scale.crossing(lower, upper))
    }

    /// Returns the position on `segment` that the sweep reaches at `moment`.
    fn position(&self, segment: usize, moment: i64) -> SweepPosition {
        (segment, if self.segments[segment].is_forward { moment } else { -moment })
    }
}

/// A segment and a signed moment of the sweep. These pairs sort by edge, and along each edge.
type SweepPosition = (usize, i64);

/// A segment that touches a point, and whether its edge runs away from the point along it.
type EdgeRay = (usize, bool);

struct CrossingSweep<'a> {
    edges: &'a SimpleEdges<'a>,
    lines: &'a ExactLines,
    active: ActiveSegments,
    /// The crossings that are known to lie ahead, each with two segments through it.
    ahead: BTreeMap<ExactPoint, [usize; 2]>,
    /// A counter that grows by two at each stop, so that an odd moment lies between two stops.
    moment: i64,
    /// For each vertex, its edges clockwise.
    around: Vec<Vec<usize>>,
    /// Each crossing is listed once for each of its edges, with a number that both entries share.
    crossings: Vec<(SweepPosition, EdgeCrossing, usize)>,
    /// For each point that no segment reaches from the left, the start of the highest segment that leaves it.
    /// The first of these in a component has the outer region above it.
    left_extremes: Vec<SweepPosition>,
}

/// Sweeps the graph's coordinates. Returns `None` if `gives_up` returns true on the way.
pub(super) fn tangle(edges: &SimpleEdges<'_>, gives_up: &dyn Fn() -> bool) -> Result<Option<Tangle>, Fault> {
    let (lines, vertex_count) = (&ExactLines::of(edges)?, edges.graph.vertex_count());
    let mut starting = vec![Vec::new(); lines.points.len()];
    lines.segments.iter().enumerate().for_each(|(index, segment)| starting[segment.ends[0]].push(index));
    let mut order: Vec<usize> = (0..lines.points.len()).collect();
    order.sort_by_key(|&point| &lines.points[point]);
    let (active, ahead, crossings, left_extremes) = Default::default();
    let around = vec![Vec::new(); vertex_count];
    let mut sweep =
        CrossingSweep { edges, lines, active, ahead, moment: 0, around, crossings, left_extremes };
    for group in order.chunk_by(|&a, &b| lines.points[a] == lines.points[b]) {
        if group.get(1).is_some_and(|&second| second < vertex_count) {
            return Err(edges.flaw(&[], "two vertices lie on one point"));
        }
        let point = &lines.points[group[0]];
        while let Some(first) = sweep.ahead.first_entry().filter(|first| first.key() <= point && !gives_up())
        {
            let (crossing, through) = first.remove_entry();
            if crossing < *point {
                sweep.visit(&crossing, &through, Vec::new(), None)?;
            }
        }
        if gives_up() {
            return Ok(None);
        }
        let leaving = group.iter().flat_map(|&point| &starting[point]).copied().collect();
        sweep.visit(point, &[], leaving, Some(group[0]).filter(|&vertex| vertex < vertex_count))?;
    }
    Ok(Some(sweep.finish()))
}

impl CrossingSweep<'_> {
    /// Moves the line over `point`, at which `vertex` may lie. `through` holds segments that are known to
    /// pass through the point, and `leaving` those that start at it.
    fn visit(
        &mut self,
        point: &ExactPoint,
        through: &[usize],
        mut leaving: Vec<usize>,
        vertex: Option<usize>,
    ) -> Result<(), Fault> {
        let (lines, mut arriving) = (self.lines, Vec::new());
        let side = |segment| {
            if through.contains(&segment) { Ordering::Equal } else { point.side_of(lines.line(segment)) }
        };
        let slope = |&a: &usize, &b: &usize| lines.line(a)[1].side_of(lines.line(b));
        let [below, above] = self.active.replace(side, |met| {
            arriving.extend(met);
            leaving.extend(met.iter().filter(|&&segment| lines.line(segment)[1] != point));
            leaving.sort_unstable_by(slope);
            leaving.clone()
        });
        if let Some(two) = leaving.windows(2).find(|two| slope(&two[0], &two[1]).is_eq()) {
            return Err(self.flaw(two.iter().copied(), "they overlap"));
        }
        for pair in [(below, leaving.first().copied().or(above)), (leaving.last().copied(), above)] {
            if let (Some(lower), Some(upper)) = pair {
                self.ahead.extend(lines.crossing(lower, upper).map(|crossing| (crossing, [lower, upper])));
            }
        }
        self.moment += 2;
        if arriving.is_empty() {
            self.left_extremes
                .extend(leaving.last().map(|&highest| lines.position(highest, self.moment + 1)));
        }
        let is_forward = |segment: usize| lines.segments[segment].is_forward;
        let leaving = leaving.iter().rev().map(|&segment| (segment, is_forward(segment)));
        let clockwise: Vec<EdgeRay> =
            leaving.chain(arriving.iter().map(|&segment| (segment, !is_forward(segment)))).collect();
        match vertex {
            Some(vertex) => self.at_vertex(vertex, &clockwise),
            None => self.between_vertices(&clockwise),
        }
    }

    /// Records the rotation at `vertex` from `rays`, which are clockwise.
    fn at_vertex(&mut self, vertex: usize, rays: &[EdgeRay]) -> Result<(), Fault> {
        let mut ring: Vec<usize> =
            rays.iter().map(|&(segment, _)| self.lines.segments[segment].edge).collect();
        self.around[vertex].clone_from(&ring);
        ring.sort_unstable();
        match ring.windows(2).find(|two| two[0] == two[1]) {
            Some(two) => Err(self.edges.flaw(&two[..1], "it passes through a vertex")),
            None => Ok(()),
        }
    }

    /// Handles a point that is no vertex. One edge may bend there, or two may cross.
    fn between_vertices(&mut self, rays: &[EdgeRay]) -> Result<(), Fault> {
        let edge = |at: usize| self.lines.segments[rays[at % 4].0].edge;
        if rays.len() <= 2 {
            return Ok(());
        } else if rays.len() > 4 || edge(0) != edge(2) || edge(0) == edge(1) {
            return Err(self.flaw(rays.iter().map(|ray| ray.0), "they meet, and not in a plain crossing"));
        }
        let number = self.crossings.len() / 2;
        for at in (0..4).filter(|&at| rays[at].1) {
            let crossing = EdgeCrossing { other: edge(at + 1), is_rightward: rays[(at + 1) % 4].1 };
            self.crossings.push((self.lines.position(rays[at].0, self.moment), crossing, number));
        }
        Ok(())
    }

    fn flaw(&self, segments: impl Iterator<Item = usize>, cause: &str) -> Fault {
        let mut edges: Vec<usize> = segments.map(|segment| self.lines.segments[segment].edge).collect();
        edges.sort_unstable();
        edges.dedup();
        self.edges.flaw(&edges, cause)
    }

    fn finish(mut self) -> Tangle {
        let segments = &self.lines.segments;
        self.crossings.sort_unstable_by_key(|&(position, ..)| position);
        let outer = self.left_extremes.iter().map(|&position| {
            let EdgeSegment { edge, is_forward, .. } = segments[position.0];
            let first = self.crossings.partition_point(|other| segments[other.0.0].edge < edge);
            let after = self.crossings[first..].partition_point(|other| other.0 < position);
            ArcSide { edge, after, is_left: is_forward }
        });
        let mut crossings = vec![Vec::new(); self.edges.ends.len()];
        for &((segment, _), crossing, number) in &self.crossings {
            crossings[segments[segment].edge].push((crossing, number));
        }
        Tangle { outer: outer.collect(), around: self.around, crossings }
    }
}
