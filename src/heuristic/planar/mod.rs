//! Finds an arrangement with no crossing and no flat link, for a planar skeleton of any size. It is low, but not the
//! lowest.
//!
//! It sweeps a few embeddings from a few starts and keeps the best. Downward links make the question NP-hard, so with
//! them it may miss an arrangement. If all links are downward, its first tries suit any tree, and any graph that stays
//! planar with a vertex above all sources, one below all sinks, and a link between these two.

mod embeddings;
mod sweep;
#[cfg(test)]
mod tests;
mod upward;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use crate::embedding::Plane;
use crate::instance::{Arrangement, Link, Skeleton, Task};
use embeddings::AugmentedGraph;
use sweep::{SweepSources, SweptLayers};
use upward::Upward;

/// `None` if the graph is not planar, the task forbids long links or has pins or restrictions, the arrangement would
/// have millions of bends, or none was found that obeys the downward links.
pub(crate) fn arrangement(task: Task<'_>) -> Option<Arrangement> {
    let skeleton = task.skeleton;
    if !task.style.allows_long() || task.is_constrained() {
        return None;
    }
    if skeleton.links().is_empty() {
        return Some(Arrangement::on_layers(skeleton, vec![0; skeleton.vertex_count()]));
    }
    let best = PlanarSearch { skeleton, rng: Rng::with_seed(0), work: 0, best: None }.run()?;
    Some(best.into_arrangement(skeleton))
}

struct PlanarSearch<'a> {
    skeleton: &'a Skeleton,
    rng: Rng,
    /// Counts steps, not time, so that the outcome is the same on every machine.
    work: usize,
    best: Option<SweptLayers>,
}

impl PlanarSearch<'_> {
    fn run(mut self) -> Option<SweptLayers> {
        let plain = AugmentedGraph::plain(self.skeleton);
        let is_free = |link: &Link| !link.downward;
        loop {
            let plane = plain.embed(&mut self.rng, &mut self.work)?;
            if self.skeleton.links().iter().any(is_free) {
                self.sweep_freely(&plane);
            }
            if self.skeleton.has_downward_links() {
                self.sweep_directed();
            }
            if self.is_spent() {
                return self.best;
            }
        }
    }

    /// The work that may be spent in all. Finding a first arrangement is worth more work than finding a better one.
    fn budget(&self) -> usize {
        let links = self.skeleton.links().len();
        match self.best {
            Some(_) => (100 * links).min(15_000 + 25 * links),
            None => (2000 * links).min(200_000 + 200 * links),
        }
    }

    fn is_spent(&self) -> bool {
        self.work > self.budget()
    }

    fn sweep(&mut self, skeleton: &Skeleton, plane: &Plane, starts: &SweepSources) {
        let to_beat = self.best.as_ref().map_or((u32::MAX, 0), SweptLayers::cost);
        if let Some(swept) = sweep::run(skeleton, plane, starts, to_beat, &mut self.work) {
            self.best = Some(swept);
        }
    }

    /// Tries sweeps in which all sources lie on the top layer: a vertex near the middle of the graph, or a stretch of a
    /// face.
    fn sweep_freely(&mut self, plane: &Plane) {
        let skeleton = self.skeleton;
        let across =
            skeleton.breadth_first(skeleton.breadth_first(self.rng.usize(skeleton.vertices())).farthest());
        let back = skeleton.breadth_first(across.farthest());
        let remoteness =
            |&corner: &usize| across.depth[plane.tail(corner)].max(back.depth[plane.tail(corner)]);
        let longest = (0..plane.face_count()).max_by_key(|&face| plane.boundary(face).count()).unwrap_or(0);
        let any = plane.face(self.rng.usize(plane.darts()));
        self.work += 2 * plane.darts().len();
        for face in [longest, any] {
            let mut ring: Vec<usize> = plane.boundary(face).collect();
            let middle = ring
                .iter()
                .copied()
                .filter(|&corner| self.may_start(plane.tail(corner)))
                .min_by_key(remoteness);
            self.sweep(
                skeleton,
                plane,
                &SweepSources { top: middle.into_iter().collect(), ..SweepSources::default() },
            );
            let start = self.rng.usize(..ring.len());
            ring.rotate_left(start);
            for length in [ring.len() / 2, ring.len()] {
                if self.is_spent() {
                    return;
                }
                self.sweep(skeleton, plane, &self.spread(plane, &ring[..length]));
            }
        }
    }

    /// Whether `vertex` may lie on the top layer, which it may if no downward link leads to it.
    fn may_start(&self, vertex: usize) -> bool {
        self.skeleton.incident(vertex).all(|(_, link)| self.skeleton.links()[link].pull(vertex) >= 0)
    }

    /// Starts from as many of these `corners` as can share the top layer.
    fn spread(&self, plane: &Plane, corners: &[usize]) -> SweepSources {
        let mut is_barred = vec![false; self.skeleton.vertex_count()];
        let top = corners.iter().copied().filter(|&corner| {
            let vertex = plane.tail(corner);
            let is_taken = !std::mem::replace(&mut is_barred[vertex], true) && self.may_start(vertex);
            if is_taken {
                self.skeleton.neighbours(vertex).for_each(|other| is_barred[other] = true);
            }
            is_taken
        });
        SweepSources { top: top.collect(), ..SweepSources::default() }
    }

    /// Gives the free links directions too, and looks for embeddings that suit them all.
    fn sweep_directed(&mut self) {
        let directed = self.directed();
        for joined in [[true, true], [true, false], [false, true], [false, false]] {
            let augmented = AugmentedGraph::directed(&directed, joined);
            let Some(plane) = augmented.embed(&mut self.rng, &mut self.work) else { continue };
            let limit = self.work + self.budget();
            let Some((upward, faces)) = Upward::new(&plane, &mut self.work, limit) else {
                continue;
            };
            for face in faces {
                if let Some(starts) = upward.starts(face, &mut self.work) {
                    self.sweep(&directed, &plane, &starts);
                    break;
                } else if self.work > limit {
                    break;
                }
            }
            if self.is_spent() {
                return;
            }
        }
    }

    /// The skeleton with every link downward, along an order of the vertices that spreads from a random one.
    fn directed(&mut self) -> Skeleton {
        let skeleton = self.skeleton;
        let distance = skeleton.breadth_first(self.rng.usize(skeleton.vertices())).depth;
        let mut awaited = vec![0u32; skeleton.vertex_count()];
        skeleton.links().iter().filter(|link| link.downward).for_each(|link| awaited[link.ends()[1]] += 1);
        let keyed = |vertex: usize| Reverse((distance[vertex], vertex));
        let mut ready: BinaryHeap<_> =
            skeleton.vertices().filter(|&vertex| awaited[vertex] == 0).map(keyed).collect();
        let mut rank = vec![0; skeleton.vertex_count()];
        for next in skeleton.vertices() {
            let Some(Reverse((_, vertex))) = ready.pop() else { break };
            rank[vertex] = next;
            for successor in skeleton.successors(vertex) {
                awaited[successor] -= 1;
                ready.extend((awaited[successor] == 0).then(|| keyed(successor)));
            }
        }
        let turned = |[a, b]: [usize; 2]| {
            if rank[a] < rank[b] { Link::new(a, b, true) } else { Link::new(b, a, true) }
        };
        Skeleton::new(rank.len(), skeleton.links().iter().map(|link| turned(link.ends())).collect())
    }
}
