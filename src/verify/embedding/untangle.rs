//! Untangles the given drawing, by code that the solver does not share.
//!
//! Where two edges cross and also meet elsewhere, at a common end or another crossing, they *trade* the parts in
//! between, and then only touch. `docs/methods/embeddings.md` fixes the order of the trades. A *line* is an edge as
//! it was given, and an *arc* is the part of a line between two of its crossings or ends.

use std::collections::BTreeSet;

use super::edges::Edges;
use super::sketch::{Crossing, Side, Sketch};
use crate::model::Vertex;
use crate::verify::fault::Fault;

/// The embedding of the lines as they are given. Two may cross more than once, so each crossing has a number.
#[derive(Default)]
pub(super) struct Tangle {
    pub around: Vec<Vec<usize>>,
    pub crossings: Vec<Vec<(Crossing, usize)>>,
    pub outer: Vec<Side>,
}

/// The course of each edge after the trades so far.
struct Threads<'a> {
    edges: &'a Edges<'a>,
    tangle: &'a Tangle,
    /// For each edge, the arcs that it follows. Each is given by its side that lies on the edge's left.
    pieces: Vec<Vec<Side>>,
    /// For each crossing, whether a trade has made the two edges only touch there.
    is_traded: Vec<bool>,
}

/// A point on an edge: the edge, and how many of its arcs lie before the point.
type Place = (usize, usize);

impl Threads<'_> {
    /// Returns the crossing of lines at which the arc `at` of `edge` begins, with its number.
    fn crossing_at(&self, (edge, at): Place) -> (Crossing, usize) {
        let piece = self.pieces[edge][at];
        self.tangle.crossings[piece.edge][piece.after - usize::from(piece.is_left)]
    }

    /// Returns each crossing that has not been traded away, as its position on both of its edges.
    fn crossings(&self) -> impl Iterator<Item = [Place; 2]> {
        let mut places = vec![[(0, 0); 2]; self.is_traded.len()];
        for (edge, pieces) in self.pieces.iter().enumerate() {
            for place in (1..pieces.len()).map(|at| (edge, at)) {
                let both = &mut places[self.crossing_at(place).1];
                *both = [both[1], place];
            }
        }
        places
            .into_iter()
            .zip(&self.is_traded)
            .filter(|(_, is_traded)| !**is_traded)
            .map(|(places, _)| places)
    }

    /// Plays one round, in which each edge trades at most once, and returns whether any did. If none did although two
    /// edges are still tangled, the error has those two.
    fn trade(&mut self) -> Result<bool, [usize; 2]> {
        let ends = &self.edges.ends;
        let name = |edge: usize| [ends[edge][0].min(ends[edge][1]), ends[edge][0].max(ends[edge][1])];
        let mut meetings: Vec<([[Vertex; 2]; 2], [Place; 2])> = Vec::new();
        for mut places in self.crossings() {
            places.sort_unstable_by_key(|&(edge, _)| name(edge));
            meetings.push((places.map(|(edge, _)| name(edge)), places));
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
            let mut stops: Vec<[usize; 2]> = own.iter().map(|(_, places)| places.map(|(_, at)| at)).collect();
            stops.extend(
                common.map(|end| {
                    pair.map(|edge| if ends[edge][0] == end { 0 } else { self.pieces[edge].len() })
                }),
            );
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

    /// Trades the parts of two edges between the meetings `from` and `to`, which are in that order on the first edge.
    fn swap(&mut self, [one, other]: [usize; 2], from: [usize; 2], to: [usize; 2]) {
        for at in [from[0], to[0]] {
            if (1..self.pieces[one].len()).contains(&at) {
                let (_, number) = self.crossing_at((one, at));
                self.is_traded[number] = true;
            }
        }
        let turned = |mut part: Vec<Side>| {
            if from[1] > to[1] {
                part.reverse();
                part.iter_mut().for_each(|piece| piece.is_left = !piece.is_left);
            }
            part
        };
        let own = turned(self.pieces[one][from[0]..to[0]].to_vec());
        let others = turned(self.pieces[other].splice(from[1].min(to[1])..from[1].max(to[1]), own).collect());
        self.pieces[one].splice(from[0]..to[0], others);
    }
}

/// Trades until no tangle is left, and returns the embedding that results.
pub(super) fn sketch(edges: &Edges<'_>, tangle: &Tangle) -> Result<Sketch, Fault> {
    let whole = |edge: usize| {
        (0..=tangle.crossings[edge].len()).map(|after| Side { edge, after, is_left: true }).collect()
    };
    let is_traded = vec![false; tangle.crossings.iter().map(Vec::len).sum::<usize>() / 2];
    let mut threads =
        Threads { edges, tangle, pieces: (0..edges.ends.len()).map(whole).collect(), is_traded };
    while threads.trade().map_err(|pair| edges.flaw(&pair, "they are tangled"))? {}

    let mut met: Vec<Vec<Option<Crossing>>> =
        threads.pieces.iter().map(|pieces| vec![None; pieces.len()]).collect();
    for [(edge, at), (other, other_at)] in threads.crossings() {
        let are_alike = threads.pieces[edge][at].is_left == threads.pieces[other][other_at].is_left;
        let is_rightward = threads.crossing_at((edge, at)).0.is_rightward == are_alike;
        met[edge][at] = Some(Crossing { other, is_rightward });
        met[other][other_at] = Some(Crossing { other: edge, is_rightward: !is_rightward });
    }
    // For each arc of a line: the side of an edge that the arc's left side has become.
    let mut fates: Vec<Vec<Side>> = (0..edges.ends.len()).map(whole).collect();
    for (edge, pieces) in threads.pieces.iter().enumerate() {
        let mut after = 0;
        for (piece, crossing) in pieces.iter().zip(&met[edge]) {
            after += usize::from(crossing.is_some());
            fates[piece.edge][piece.after] = Side { edge, after, is_left: piece.is_left };
        }
    }
    let around = tangle.around.iter().enumerate().map(|(vertex, ring)| {
        let piece = |line: usize| {
            if edges.ends[line][0].index() == vertex { 0 } else { tangle.crossings[line].len() }
        };
        ring.iter().map(|&line| fates[line][piece(line)].edge).collect()
    });
    let outer = tangle.outer.iter().map(|side| {
        let fate = fates[side.edge][side.after];
        Side { is_left: fate.is_left == side.is_left, ..fate }
    });
    let crossings = met.into_iter().map(|met| met.into_iter().flatten().collect()).collect();
    Ok(Sketch { around: around.collect(), outer: outer.collect(), crossings })
}
