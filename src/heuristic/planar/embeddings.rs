//! Random embeddings of a skeleton. Added vertices and links steer them towards ones that suit its directions.

use fastrand::Rng;

use crate::embedding::{Plane, left_right, twin};
use crate::instance::Skeleton;

/// The skeleton with some vertices split in two and some links added. Its own darts come first.
pub(super) struct AugmentedGraph<'a> {
    skeleton: &'a Skeleton,
    node_count: usize,
    tails: Vec<u32>,
    /// The darts after the skeleton's own, up to this one, join the two halves of a split vertex.
    splits_end: usize,
}

fn tails(skeleton: &Skeleton) -> Vec<u32> {
    skeleton.links().iter().flat_map(|link| link.ends().map(|end| end as u32)).collect()
}

impl<'a> AugmentedGraph<'a> {
    pub fn plain(skeleton: &'a Skeleton) -> Self {
        let tails = tails(skeleton);
        Self { skeleton, node_count: skeleton.vertex_count(), splits_end: tails.len(), tails }
    }

    /// Keeps the links that leave each vertex side by side. All links of the skeleton must be downward. `joined` asks
    /// for a face that holds all sources, and for one that holds all sinks; with both, it is the same face.
    pub fn directed(skeleton: &'a Skeleton, joined: [bool; 2]) -> Self {
        let mut augmented = Self::plain(skeleton);
        let mut ends = [Vec::new(), Vec::new()];
        for vertex in skeleton.vertices() {
            let down = skeleton.leaving(vertex).map(|(_, link)| 2 * link);
            match down.clone().count() {
                0 => ends[1].push(vertex),
                count if count == skeleton.degree(vertex) => ends[0].push(vertex),
                count if count > 1 && count + 1 < skeleton.degree(vertex) => {
                    let half = augmented.add_node(&[vertex]);
                    down.for_each(|dart| augmented.tails[dart] = half as u32);
                }
                _ => {}
            }
        }
        augmented.splits_end = augmented.tails.len();
        let [sources, mut sinks] = ends;
        if joined[0] {
            sinks.push(augmented.add_node(&sources));
        }
        if joined[1] {
            augmented.add_node(&sinks);
        }
        augmented
    }

    fn add_node(&mut self, neighbours: &[usize]) -> usize {
        let node = self.node_count;
        self.node_count += 1;
        self.tails.extend(neighbours.iter().flat_map(|&other| [node as u32, other as u32]));
        node
    }

    /// Returns a random embedding of the skeleton alone, or `None` if the augmented graph is not planar.
    pub fn embed(&self, rng: &mut Rng, work: &mut usize) -> Option<Plane> {
        let mut order: Vec<u32> = (0..self.tails.len() as u32).collect();
        rng.shuffle(&mut order);
        *work += 4 * order.len();
        let next = left_right::embed(self.node_count, &self.tails, &order)?;
        let own = 2 * self.skeleton.links().len();
        let next_own = |mut dart: usize| loop {
            dart = next[dart] as usize;
            if dart < own {
                return dart as u32;
            } else if dart < self.splits_end {
                dart = twin(dart);
            }
        };
        Some(Plane::new(self.skeleton.vertex_count(), tails(self.skeleton), (0..own).map(next_own).collect()))
    }
}
