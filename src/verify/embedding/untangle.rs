//! Untangles the given drawing, by code that the solver does not share.
//!
//! Where two edges cross and also meet elsewhere, at a common end or another crossing, they *trade* the parts
//! in between, and then only touch. `docs/methods/embeddings.md` fixes the order of the trades. A *line* is
//! an edge as it was given, and an *arc* is the part of a line between two of its crossings or ends.

use std::collections::BTreeSet;

use super::edges::SimpleEdges;
use super::rotation_system::{ArcSide, EdgeCrossing, RotationSystem};
use crate::model::Vertex;
use crate::verify::fault::Fault;

/// The embedding of the lines as they are given. Two may cross more than once, so each crossing has a number.
#[derive(Default)]
pub(super) struct Tangle {
    pub around: Vec<Vec<usize>>,
    pub crossings: Vec<Vec<(EdgeCrossing, usize)>>,
    pub outer: Vec<ArcSide>,
}

/// The course of each edge after the trades so far.
struct TradedEdges<'a> {
    edges: &'a SimpleEdges<'a>,
    tangle: &'a Tangle,
    /// For each edge, the arcs that it follows. Each is given by its side that lies on the edge's left.
    arcs: Vec<Vec<ArcSide>>,
    /// For each crossing, whether a trade has made the two edges only touch there.
    is_traded: Vec<bool>,
}

/// A point on an edge: the edge, and how many of its arcs lie before the point.
type EdgePosition = (usize, usize);

impl TradedEdges<'_> {
    /// Returns the crossing of lines at which the arc `at` of `edge` begins, with its number.
    fn crossing_at(&self, (edge, at): EdgePosition) -> (EdgeCrossing, usize) {
        let arc = self.arcs[edge][at];
        self.tangle.crossings[arc.edge][arc.after - usize::from(arc.is_left)]
    }

    /// Returns each crossing that has not been traded away, as its position on both of its edges.
    fn crossings(&self) -> impl Iterator<Item = [EdgePosition; 2]> {
        let mut positions = vec![[(0, 0); 2]; self.is_traded.len()];
        for (edge, arcs) in self.arcs.iter().enumerate() {
            for position in (1..arcs.len()).map(|at| (edge, at)) {
                let both = &mut positions[self.crossing_at(position).1];
                *both = [both[1], position];
            }
        }
        positions
            .into_iter()
            .zip(&self.is_traded)
            .filter(|(_, is_traded)| !**is_traded)
            .map(|(positions, _)| positions)
    }

    /// Plays one round, in which each edge trades at most once, and returns whether any did. If none did
    /// although two edges are still tangled, the error has those two.
    fn trade(&mut self) -> Result<bool, [usize; 2]> {
        let ends = &self.edges.ends;
        let name = |edge: usize| [ends[edge][0].min(ends[edge][1]), ends[edge][0].max(ends[edge][1])];
        let mut meetings: Vec<([[Vertex; 2]; 2], [EdgePosition; 2])> = Vec::new();
        for mut positions in self.crossings() {
            positions.sort_unstable_by_key(|&(edge, _)| name(edge));
            meetings.push((positions.map(|(edge, _)| name(edge)), positions));
        }
        meetings.sort_unstable();
        let (mut traders, mut stuck) = (BTreeSet::new(), None);
        for own in meetings.chunk_by(|a, b| a.0 == b.0) {
            let pair = own[0].1.map(|(edge, _)| edge);
            let common = ends[pair[0]].into_iter().find(|end| ends[pair[1]].contains(end));
            if common.is_none() && own.len() == 1 || pair.iter().any(|edge| traders.contains(edge)) {
                continue;
            }
            // The two edges trade between the first two of their meetings that are consecutive on both.
            let mut stops: Vec<[usize; 2]> =
                own.iter().map(|(_, positions)| positions.map(|(_, at)| at)).collect();
            stops
                .extend(common.map(|end| {
                    pair.map(|edge| if ends[edge][0] == end { 0 } else { self.arcs[edge].len() })
                }));
            stops.sort_unstable();
            if ends[pair[0]] != name(pair[0]) {
                stops.reverse();
            }
            let mut along_second: Vec<usize> = stops.iter().map(|stop| stop[1]).collect();
            along_second.sort_unstable();
            let rank = |stop: [usize; 2]| along_second.partition_point(|&at| at < stop[1]);
            match stops.windows(2).find(|two| rank(two[0]).abs_diff(rank(two[1])) == 1) {
                Some(two) => {
                    self.swap(pair, two[0].min(two[1]), two[0].max(two[1]));
                    traders.extend(pair);
                }
                None => stuck = Some(pair),
            }
        }
        stuck.filter(|_| traders.is_empty()).map_or(Ok(!traders.is_empty()), Err)
    }

    /// Trades the parts of two edges between the meetings `from` and `to`, in that order on edge `one`.
    fn swap(&mut self, [one, other]: [usize; 2], from: [usize; 2], to: [usize; 2]) {
        for at in [from[0], to[0]] {
            if (1..self.arcs[one].len()).contains(&at) {
                let (_, number) = self.crossing_at((one, at));
                self.is_traded[number] = true;
            }
        }
        let turned = |mut part: Vec<ArcSide>| {
            if from[1] > to[1] {
                part.reverse();
                part.iter_mut().for_each(|arc| arc.is_left = !arc.is_left);
            }
            part
        };
        let own = turned(self.arcs[one][from[0]..to[0]].to_vec());
        let others = turned(self.arcs[other].splice(from[1].min(to[1])..from[1].max(to[1]), own).collect());
        self.arcs[one].splice(from[0]..to[0], others);
    }
}

/// Trades until no tangle is left, and returns the embedding that results.
pub(super) fn embedding(edges: &SimpleEdges<'_>, tangle: &Tangle) -> Result<RotationSystem, Fault> {
    let whole = |edge: usize| {
        (0..=tangle.crossings[edge].len()).map(|after| ArcSide { edge, after, is_left: true }).collect()
    };
    let is_traded = vec![false; tangle.crossings.iter().map(Vec::len).sum::<usize>() / 2];
    let mut traded =
        TradedEdges { edges, tangle, arcs: (0..edges.ends.len()).map(whole).collect(), is_traded };
    while traded.trade().map_err(|pair| edges.flaw(&pair, "they are tangled"))? {}

    let mut met: Vec<Vec<Option<EdgeCrossing>>> =
        traded.arcs.iter().map(|arcs| vec![None; arcs.len()]).collect();
    for [(edge, at), (other, other_at)] in traded.crossings() {
        let are_alike = traded.arcs[edge][at].is_left == traded.arcs[other][other_at].is_left;
        let is_rightward = traded.crossing_at((edge, at)).0.is_rightward == are_alike;
        met[edge][at] = Some(EdgeCrossing { other, is_rightward });
        met[other][other_at] = Some(EdgeCrossing { other: edge, is_rightward: !is_rightward });
    }
    // For each arc of a line: the side of an edge that the arc's left side has become.
    let mut fates: Vec<Vec<ArcSide>> = (0..edges.ends.len()).map(whole).collect();
    for (edge, arcs) in traded.arcs.iter().enumerate() {
        let mut after = 0;
        for (arc, crossing) in arcs.iter().zip(&met[edge]) {
            after += usize::from(crossing.is_some());
            fates[arc.edge][arc.after] = ArcSide { edge, after, is_left: arc.is_left };
        }
    }
    let around = tangle.around.iter().enumerate().map(|(vertex, ring)| {
        let arc = |line: usize| {
            if edges.ends[line][0].index() == vertex { 0 } else { tangle.crossings[line].len() }
        };
        ring.iter().map(|&line| fates[line][arc(line)].edge).collect()
    });
    let outer = tangle.outer.iter().map(|side| {
        let fate = fates[side.edge][side.after];
        ArcSide { is_left: fate.is_left == side.is_left, ..fate }
    });
    let crossings = met.into_iter().map(|met| met.into_iter().flatten().collect()).collect();
    Ok(RotationSystem { around: around.collect(), outer: outer.collect(), crossings })
}
