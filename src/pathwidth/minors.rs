//! Contracts a graph to small, dense minors. No minor has a greater pathwidth than the graph, and no
//! graph has a pathwidth below its least degree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashSet;

use super::small::{Set, Small, members};
use crate::instance::Skeleton;

/// A minor is kept at these numbers of vertices. Each takes several times as long to search as the last.
const SIZES: [usize; 9] = [12, 16, 21, 27, 35, 45, 60, 85, Small::MOST_VERTICES];
/// Shared neighbours are counted only up to this degree, since that takes its square in time.
const MOST_COUNTED_DEGREE: usize = 16;

#[derive(Clone)]
pub(crate) struct Minor {
    pub graph: Small,
    /// For each vertex of the minor, the connected set of the graph's vertices that was contracted to it.
    pub branches: Vec<Vec<u32>>,
}

impl Minor {
    /// Returns the graph as a minor of itself, or `None` if it has too many vertices.
    pub fn whole(skeleton: &Skeleton) -> Option<Self> {
        Some(Self {
            graph: Small::of(skeleton)?,
            branches: skeleton.vertices().map(|vertex| vec![vertex as u32]).collect(),
        })
    }

    /// Returns this minor with the vertex `gone` merged into its neighbour `into`.
    pub fn contracted(&self, gone: usize, into: usize) -> Self {
        let number = |vertex: usize| {
            let kept = if vertex == gone { into } else { vertex };
            kept - usize::from(kept > gone)
        };
        let count = self.branches.len() - 1;
        let mut minor = Self { graph: Small(vec![0; count]), branches: vec![Vec::new(); count] };
        for (old, (&neighbours, branch)) in self.graph.0.iter().zip(&self.branches).enumerate() {
            let renumbered = members(neighbours).fold(0, |set: Set, other| set | 1 << number(other));
            minor.graph.0[number(old)] |= renumbered & !(1 << number(old));
            minor.branches[number(old)].extend(branch);
        }
        minor
    }
}

/// A graph of any size while it is being contracted. A vertex that is gone has an empty branch.
struct ShrinkingGraph {
    neighbours: Vec<HashSet<u32>>,
    branches: Vec<Vec<u32>>,
}

impl ShrinkingGraph {
    /// Returns the key by which vertices are contracted, the least first. It is the degree, and whether
    /// `vertex` has degree 2 and lies on a triangle. Contracting such a vertex loses a link, so the others of
    /// degree 2 go first.
    fn priority(&self, vertex: u32) -> (usize, bool) {
        let own = &self.neighbours[vertex as usize];
        (
            own.len(),
            own.len() == 2
                && own
                    .iter()
                    .any(|&other| own.iter().any(|third| self.neighbours[other as usize].contains(third))),
        )
    }

    /// Merges `vertex` into the neighbour with which it shares the fewest neighbours, so that the fewest
    /// links are lost. Returns the neighbours that it had.
    fn remove(&mut self, vertex: u32) -> HashSet<u32> {
        let (own, mut branch) = (
            std::mem::take(&mut self.neighbours[vertex as usize]),
            std::mem::take(&mut self.branches[vertex as usize]),
        );
        let loss = |&other: &u32| {
            let theirs = &self.neighbours[other as usize];
            let shared = if own.len() <= MOST_COUNTED_DEGREE { own.intersection(theirs).count() } else { 0 };
            (shared, theirs.len(), other)
        };
        let Some(into) = own.iter().copied().min_by_key(loss) else { return own };
        for &other in &own {
            self.neighbours[other as usize].remove(&vertex);
            if other != into {
                self.neighbours[other as usize].insert(into);
                self.neighbours[into as usize].insert(other);
            }
        }
        if own.len() > 1 {
            let theirs = &mut self.branches[into as usize];
            if theirs.len() < branch.len() {
                std::mem::swap(theirs, &mut branch);
            }
            theirs.extend(branch);
        }
        own
    }

    /// Returns the current graph, which must have at most `Small::MOST_VERTICES` vertices left.
    fn minor(&self) -> Minor {
        let kept: Vec<usize> =
            (0..self.branches.len()).filter(|&vertex| !self.branches[vertex].is_empty()).collect();
        let bit = |&vertex: &u32| -> Set { 1 << kept.partition_point(|&other| other < vertex as usize) };
        let graph = Small(kept.iter().map(|&vertex| self.neighbours[vertex].iter().map(bit).sum()).collect());
        Minor { graph, branches: kept.iter().map(|&vertex| self.branches[vertex].clone()).collect() }
    }
}

/// Contracts `skeleton` until nothing is left. Returns the greatest minimum degree of the minors on the way,
/// and some of the small minors, from the smallest up.
pub(super) fn contract(skeleton: &Skeleton) -> (usize, Vec<Minor>) {
    let mut graph = ShrinkingGraph {
        neighbours: skeleton
            .vertices()
            .map(|vertex| skeleton.neighbours(vertex).map(|v| v as u32).collect())
            .collect(),
        branches: skeleton.vertices().map(|vertex| vec![vertex as u32]).collect(),
    };
    let mut queue: BinaryHeap<_> =
        (0..skeleton.vertex_count() as u32).map(|vertex| Reverse((graph.priority(vertex), vertex))).collect();
    let (mut bound, mut minors, mut left) = (0, Vec::new(), skeleton.vertex_count());
    while let Some(Reverse((priority, vertex))) = queue.pop() {
        if graph.branches[vertex as usize].is_empty() {
            continue;
        } else if priority != graph.priority(vertex) {
            queue.extend(
                (priority.0 == graph.priority(vertex).0).then(|| Reverse((graph.priority(vertex), vertex))),
            );
            continue;
        }
        // No minor is kept before the trees that hang off the graph are gone. They slow the search a
        // hundredfold, and seldom matter.
        let is_two_core = bound < 2 && priority.0 >= 2 && (SIZES[0]..=Small::MOST_VERTICES).contains(&left);
        if (is_two_core || bound >= 2 && SIZES.contains(&left)) && left < skeleton.vertex_count() {
            minors.insert(0, graph.minor());
        }
        (bound, left) = (bound.max(priority.0), left - 1);
        let neighbours = graph.remove(vertex);
        queue.extend(neighbours.into_iter().map(|other| Reverse((graph.priority(other), other))));
    }
    (bound, minors)
}
