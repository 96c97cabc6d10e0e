//! Embeddings of a skeleton, which added links steer towards ones that suit its directions.

use fastrand::Rng;

use crate::embedding::{Plane, left_right, twin};
use crate::instance::Skeleton;

/// The skeleton with some vertices split in two and some links added. Its own darts come first.
pub(super) struct Scaffold<'a> {
    skeleton: &'a Skeleton,
    node_count: usize,
    tails: Vec<u32>,
    /// The darts from the skeleton's last up to here join the halves of a vertex.
    splits_end: usize,
}

fn tails(skeleton: &Skeleton) -> Vec<u32> {
    skeleton.links().iter().flat_map(|link| link.ends().map(|end| end as u32)).collect()
}

impl<'a> Scaffold<'a> {
    pub fn plain(skeleton: &'a Skeleton) -> Self {
        let tails = tails(skeleton);
        Self { skeleton, node_count: skeleton.vertex_count(), splits_end: tails.len(), tails }
    }

    /// For a skeleton with downward links only: keeps those that leave a vertex side by side. The two flags ask
    /// for a face that holds all sources, and for one that holds all sinks; with both, it is the same face.
    pub fn directed(skeleton: &'a Skeleton, joined: [bool; 2]) -> Self {
        let mut scaffold = Self::plain(skeleton);
        let mut ends = [Vec::new(), Vec::new()];
        for vertex in skeleton.vertices() {
            let leaving =
                skeleton.incident(vertex).filter(|&(_, link)| skeleton.links()[link].pull(vertex) > 0);
            let down = leaving.map(|(_, link)| 2 * link);
            match down.clone().count() {
                0 => ends[1].push(vertex),
                count if count == skeleton.degree(vertex) => ends[0].push(vertex),
                count if count > 1 && count + 1 < skeleton.degree(vertex) => {
                    let half = scaffold.add_node(&[vertex]);
                    down.for_each(|dart| scaffold.tails[dart] = half as u32);
                }
                _ => {}
            }
        }
        scaffold.splits_end = scaffold.tails.len();
        let [sources, mut sinks] = ends;
        if joined[0] {
            sinks.push(scaffold.add_node(&sources));
        }
        if joined[1] {
            scaffold.add_node(&sinks);
        }
        scaffold
    }

    fn add_node(&mut self, neighbours: &[usize]) -> usize {
        let node = self.node_count;
        self.node_count += 1;
        self.tails.extend(neighbours.iter().flat_map(|&other| [node as u32, other as u32]));
        node
    }

    /// A random embedding of the skeleton alone, or `None` if the scaffold is not planar.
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
