//! Contracts a graph to small, dense minors. No minor has a greater pathwidth than the graph, and no
//! graph has a pathwidth below its least degree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashSet;

use super::search::{Set, Small};
use crate::model::Skeleton;

/// The numbers of vertices at which a minor is kept for the exact search.
pub(super) const SIZES: [usize; 4] = [16, 24, 36, 54];
/// Shared neighbours are counted only up to this degree, since that takes its square in time.
const CAREFUL_DEGREE: usize = 16;

/// The greatest least degree of the minors on the way, and the small ones among them from the smallest up.
pub(super) fn contract(skeleton: &Skeleton) -> (usize, Vec<Small>) {
    let mut neighbours: Vec<HashSet<u32>> =
        skeleton.vertices().map(|vertex| skeleton.neighbours(vertex).map(|v| v as u32).collect()).collect();
    let mut queue: BinaryHeap<_> =
        skeleton.vertices().map(|vertex| Reverse((skeleton.degree(vertex), vertex as u32))).collect();
    let (mut bound, mut minors, mut left) = (0, Vec::new(), skeleton.vertex_count());
    while let Some(Reverse((degree, vertex))) = queue.pop() {
        if degree != neighbours[vertex as usize].len() {
            continue;
        }
        let own = std::mem::take(&mut neighbours[vertex as usize]);
        let loss = |&other: &u32| {
            let theirs = &neighbours[other as usize];
            let shared = if degree <= CAREFUL_DEGREE { own.intersection(theirs).count() } else { 0 };
            (shared, theirs.len(), other)
        };
        let Some(heir) = own.iter().copied().min_by_key(loss) else { continue };
        bound = bound.max(degree);
        for &other in &own {
            neighbours[other as usize].remove(&vertex);
            if other != heir {
                neighbours[other as usize].insert(heir);
                neighbours[heir as usize].insert(other);
            }
        }
        queue.extend(own.iter().map(|&other| Reverse((neighbours[other as usize].len(), other))));
        left -= 1;
        if SIZES.contains(&left) {
            minors.insert(0, snapshot(&neighbours));
        }
    }
    (bound, minors)
}

fn snapshot(neighbours: &[HashSet<u32>]) -> Small {
    let kept: Vec<u32> = (0..).zip(neighbours).filter(|(_, set)| !set.is_empty()).map(|(v, _)| v).collect();
    let bit = |vertex: &u32| -> Set { 1 << kept.partition_point(|other| other < vertex) };
    Small(kept.iter().map(|&vertex| neighbours[vertex as usize].iter().map(bit).sum()).collect())
}
