//! Arranges a plane graph from the top down, one layer at a time.
//!
//! The *front* holds the links that have one end placed, from left to right. A vertex can be placed once its links lie
//! side by side there; its other links then take their place, in the order of its rotation. So the front is always the
//! rotation at one vertex of a planar minor, into which all that is placed is contracted. In it the links to two
//! vertices never alternate, so without downward links the sweep cannot get stuck.

use std::cmp::Reverse;

use crate::embedding::{Plane, twin};
use crate::instance::{Arrangement, Skeleton};
use crate::tuning::capacity::PLANAR_BEND_LIMIT;

/// Where the *sources* come in: the vertices with no neighbour above them. Each is given by its corner that faces up.
#[derive(Default)]
pub(super) struct SweepSources {
    /// Those of the top layer, from left to right. No two are adjacent.
    pub top: Vec<usize>,
    /// The others, each as (the corner below which it comes in, its own). They are sorted by the first, then from the
    /// left.
    pub later: Vec<(usize, usize)>,
}

/// The layers, and then the bends.
pub(super) type SweepCost = (u32, usize);

/// What a sweep has placed. It is cheaper to build than an arrangement, and most are thrown away.
pub(super) struct SweptLayers {
    layer: Vec<u32>,
    x: Vec<u32>,
    /// (link, x), from the top down.
    bends: Vec<(u32, u32)>,
    height: u32,
}

impl SweptLayers {
    pub fn cost(&self) -> SweepCost {
        (self.height, self.bends.len())
    }

    pub fn into_arrangement(self, skeleton: &Skeleton) -> Arrangement {
        let mut arrangement = Arrangement { x: self.x, ..Arrangement::on_layers(skeleton, self.layer) };
        self.bends.into_iter().for_each(|(link, x)| arrangement.bends[link as usize].push(x));
        arrangement
    }
}

const UNPLACED: u32 = u32::MAX;

/// Sweeps `plane` once, and adds its steps to `work`. Returns `None` if it gets stuck, or costs no less than `to_beat`.
pub(super) fn run(
    skeleton: &Skeleton,
    plane: &Plane,
    starts: &SweepSources,
    to_beat: SweepCost,
    work: &mut usize,
) -> Option<SweptLayers> {
    let count = skeleton.vertex_count();
    let mut swept =
        SweptLayers { layer: vec![UNPLACED; count], x: vec![0; count], bends: Vec::new(), height: 0 };
    // For each vertex, its darts in the front, and the downward links that it still waits for.
    let (mut arrived, mut awaited) = (vec![0; count], vec![0u32; count]);
    skeleton.links().iter().filter(|link| link.downward).for_each(|link| awaited[link.ends()[1]] += 1);
    // A dart in the front leaves the end that is not placed. A source stands there as its corner.
    let mut front = starts.top.clone();
    front.iter().for_each(|&corner| arrived[plane.tail(corner)] = 1);
    let (mut below, mut ready, mut placed) = (Vec::new(), Vec::new(), 0);
    let is_one_vertex = |a: &usize, b: &usize| plane.tail(*a) == plane.tail(*b);
    *work += plane.darts().len();

    while placed < count {
        let layer = swept.height;
        swept.height += 1;
        *work += front.len();
        let bundles = front.chunk_by(is_one_vertex).map(|darts| (plane.tail(darts[0]), darts.len()));
        ready.extend(bundles.filter(|&(v, size)| size == arrived[v] && awaited[v] == 0).map(|(v, _)| v));
        if ready.is_empty() || swept.cost() >= to_beat || swept.bends.len() > PLANAR_BEND_LIMIT {
            return None;
        }
        // Of two neighbours one must wait. The one with more links would hold up more.
        ready.sort_by_key(|&vertex| Reverse(skeleton.degree(vertex)));
        for vertex in ready.drain(..) {
            if skeleton.neighbours(vertex).all(|other| swept.layer[other] != layer) {
                swept.layer[vertex] = layer;
                placed += 1;
            }
        }

        let mut x = 0;
        for darts in front.chunk_by(is_one_vertex) {
            let vertex = plane.tail(darts[0]);
            if swept.layer[vertex] == UNPLACED {
                swept.bends.extend(darts.iter().map(|&dart| dart as u32 / 2).zip(x..));
                x += darts.len() as u32;
                below.extend_from_slice(darts);
                continue;
            }
            swept.x[vertex] = x;
            x += 1;
            skeleton.successors(vertex).for_each(|successor| awaited[successor] -= 1);
            let (mut dart, start) = (darts[0], below.len());
            for _ in 0..skeleton.degree(vertex) {
                dart = plane.next(dart);
                if swept.layer[plane.head(dart)] == UNPLACED {
                    below.push(twin(dart));
                    let later = &starts.later[starts.later.partition_point(|start| start.0 < dart)..];
                    below.extend(later.iter().take_while(|start| start.0 == dart).map(|start| start.1));
                }
            }
            below[start..].iter().for_each(|&dart| arrived[plane.tail(dart)] += 1);
        }
        std::mem::swap(&mut front, &mut below);
        below.clear();
    }
    Some(swept).filter(|swept| swept.cost() < to_beat)
}
