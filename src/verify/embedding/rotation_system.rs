//! The verifier's own form of an embedding, and the regions and components that follow from it.
//!
//! The crossings of an edge cut it into *arcs*.

use hashbrown::HashMap;
use petgraph::unionfind::UnionFind;

use super::edges::SimpleEdges;
use crate::verify::fault::Fault;

/// A crossing, as one of its two edges lists it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct EdgeCrossing {
    pub other: usize,
    /// Whether the other edge runs from the left of this one to its right.
    pub is_rightward: bool,
}

/// The left or right side of one arc of `edge`: the arc that follows its first `after` crossings.
#[derive(Clone, Copy)]
pub(super) struct ArcSide {
    pub edge: usize,
    pub after: usize,
    pub is_left: bool,
}

pub(super) struct RotationSystem {
    /// For each vertex, its edges clockwise.
    pub around: Vec<Vec<usize>>,
    /// For each edge, its crossings in the edge's direction.
    pub crossings: Vec<Vec<EdgeCrossing>>,
    /// Sides that fix the outer regions. Only the first in each component counts, and it faces that region.
    pub outer: Vec<ArcSide>,
}

/// Which sides face the same region, and which edges are connected through vertices and crossings.
pub(super) struct TracedRegions {
    /// For each edge the number of its first arc, and then the number of all arcs.
    first_arc: Vec<usize>,
    sides: UnionFind<usize>,
    components: UnionFind<usize>,
}

impl TracedRegions {
    /// Traces the regions. It fails unless both edges of each crossing list it once, and in the same way.
    pub fn of(edges: &SimpleEdges<'_>, system: &RotationSystem) -> Result<Self, Fault> {
        let mut first_arc = vec![0];
        for (edge, crossings) in system.crossings.iter().enumerate() {
            first_arc.push(first_arc[edge] + crossings.len() + 1);
        }
        let (sides, components) =
            (UnionFind::new(2 * first_arc[edges.ends.len()]), UnionFind::new(edges.ends.len()));
        let mut regions = Self { first_arc, sides, components };
        for (vertex, ring) in system.around.iter().enumerate() {
            let leaving = ring.iter().map(|&edge| {
                let is_left = edges.ends[edge][0].index() == vertex;
                ArcSide { edge, after: if is_left { 0 } else { system.crossings[edge].len() }, is_left }
            });
            regions.close_corners(leaving);
        }
        // The crossings that only one of their edges has listed so far.
        let mut half_met = HashMap::new();
        for (edge, crossings) in system.crossings.iter().enumerate() {
            for (at, &EdgeCrossing { other, is_rightward }) in crossings.iter().enumerate() {
                let Some((other_at, other_is_rightward)) = half_met.remove(&(other, edge)) else {
                    if half_met.insert((edge, other), (at, is_rightward)).is_some() {
                        return Err(edges.flaw(&[edge, other], "they cross twice"));
                    }
                    continue;
                };
                if is_rightward == other_is_rightward {
                    return Err(edges.flaw(&[edge, other], "they disagree on how they cross"));
                }
                let ray = |edge, at, is_onward| ArcSide {
                    edge,
                    after: at + usize::from(is_onward),
                    is_left: is_onward,
                };
                let [right, left] =
                    [is_rightward, !is_rightward].map(|is_onward| ray(other, other_at, is_onward));
                regions.close_corners([ray(edge, at, true), right, ray(edge, at, false), left].into_iter());
            }
        }
        match half_met.into_keys().min() {
            Some((edge, other)) => Err(edges.flaw(&[edge, other], "only one of them lists their crossing")),
            None => Ok(regions),
        }
    }

    /// Unites the two sides of each corner at a vertex or crossing. `rays` has the arcs that leave that
    /// point, clockwise, each given by the side that is on the left when looking away from the point.
    fn close_corners(&mut self, rays: impl Iterator<Item = ArcSide> + Clone) {
        for (ray, next) in rays.clone().zip(rays.cycle().skip(1)) {
            self.sides.union(self.number(ArcSide { is_left: !ray.is_left, ..ray }), self.number(next));
            self.components.union(ray.edge, next.edge);
        }
    }

    fn number(&self, side: ArcSide) -> usize {
        2 * (self.first_arc[side.edge] + side.after) + usize::from(side.is_left)
    }

    pub fn sides_of(&self, edge: usize) -> impl Iterator<Item = ArcSide> + use<> {
        let arcs = 0..self.first_arc[edge + 1] - self.first_arc[edge];
        arcs.flat_map(move |after| [true, false].map(|is_left| ArcSide { edge, after, is_left }))
    }

    /// Unites the regions on the two sides of an edge.
    pub fn erase(&mut self, edge: usize) {
        for arc in self.first_arc[edge]..self.first_arc[edge + 1] {
            self.sides.union(2 * arc, 2 * arc + 1);
        }
    }

    pub fn region(&self, side: ArcSide) -> usize {
        self.sides.find(self.number(side))
    }

    pub fn component(&self, edge: usize) -> usize {
        self.components.find(edge)
    }

    /// Returns the outer region of each component that has one, indexed by the numbers from `component`.
    pub fn outer(&self, system: &RotationSystem) -> Vec<Option<usize>> {
        let mut outer = vec![None; system.crossings.len()];
        for &side in &system.outer {
            outer[self.component(side.edge)].get_or_insert_with(|| self.region(side));
        }
        outer
    }
}
