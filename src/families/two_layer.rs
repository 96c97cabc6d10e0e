//! Random graphs that have a fan-planar proper drawing on two layers.
//!
//! A *rung* is an uncrossed edge between the layers, and a *cell* is two rungs with both diagonals between
//! them. A *joint* is a further vertex in a cell, which is adjacent to the two rungs' ends on one layer. A
//! *stump* is a leaf at a vertex where two snakes meet.

use fastrand::Rng;
use petgraph::unionfind::UnionFind;

use super::error::{FamilyError, check_size};
use crate::model::{Graph, Vertex};

/// Stumps and joints come in groups of at most this size. A larger group would test nothing new.
const LARGEST_GROUP: u32 = 3;
/// The mean length of a stegosaurus's snakes. It is small, so that even a small stegosaurus has several.
const CELLS_PER_SNAKE: usize = 3;

/// The kinds of maximal graph on two layers; see [`Stegosaurus`](crate::Stegosaurus).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// A chain of cells, in which each shares a rung with the next.
    Ladder,
    /// A ladder with joints in its cells.
    Snake,
    /// A chain of snakes, in which each shares one vertex with the next. That vertex may have stumps.
    Stegosaurus,
}

/// A recipe for a connected graph whose ids and edges are shuffled.
///
/// ```
/// use fanplanar::families::{Shape, TwoLayer};
///
/// let tree = TwoLayer::new(Shape::Stegosaurus, 100).with_kept_share(0.0).with_seed(7).graph()?;
/// assert_eq!(tree.edges().len(), 99);
/// # Ok::<(), fanplanar::families::FamilyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TwoLayer {
    shape: Shape,
    vertices: usize,
    kept_share: f64,
    seed: u64,
}

impl TwoLayer {
    /// Starts a recipe for the whole shape, with exactly this many vertices.
    pub fn new(shape: Shape, vertices: usize) -> Self {
        Self { shape, vertices, kept_share: 1.0, seed: 0 }
    }

    /// Keeps a random spanning tree, and each other edge with this probability.
    #[must_use]
    pub fn with_kept_share(self, kept_share: f64) -> Self {
        Self { kept_share, ..self }
    }

    /// Sets the seed. The same seed gives the same graph.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes the graph.
    ///
    /// # Errors
    /// If no such graph exists, or it has more than 20 million vertices.
    pub fn graph(&self) -> Result<Graph, FamilyError> {
        check_size(self.vertices as u64)?;
        let refuse = |why: &str| Err(FamilyError(why.to_owned()));
        if self.vertices < 4 {
            return refuse("one cell already has 4 vertices");
        } else if self.shape == Shape::Ladder && self.vertices % 2 == 1 {
            return refuse("a ladder has an even number of vertices");
        } else if !(0.0..=1.0).contains(&self.kept_share) {
            return refuse("the share of edges to keep must lie between 0 and 1");
        }
        let mut rng = Rng::with_seed(self.seed);
        let mut edges = self.edges(&mut rng);
        let mut names: Vec<u32> = (0..self.vertices as u32).collect();
        rng.shuffle(&mut edges);
        rng.shuffle(&mut names);
        let (mut graph, mut joined) = (Graph::numbered(self.vertices, false), UnionFind::new(self.vertices));
        for mut ends in edges {
            if joined.union(ends[0], ends[1]) || rng.f64() < self.kept_share {
                rng.shuffle(&mut ends);
                let [source, target] = ends.map(|end| Vertex::at(names[end as usize] as usize));
                graph.join(source, target, false);
            }
        }
        Ok(graph)
    }

    /// Returns the edges of the whole shape, built cell by cell from the left.
    fn edges(&self, rng: &mut Rng) -> Vec<[u32; 2]> {
        let total = self.vertices as u32;
        let (mut edges, mut rung, mut count) = (vec![[0, 1]], [0, 1], 2);
        // The layer whose two vertices the joints of the current cell are adjacent to.
        let mut diagonal = rng.usize(..2);
        while count < total {
            if self.shape == Shape::Stegosaurus
                && count > 2
                && total - count >= 3
                && rng.usize(..CELLS_PER_SNAKE) == 0
            {
                // The rung's end on the other layer gets new neighbours. The last makes the next snake's
                // first rung with it, and the others stay stumps.
                for _ in 0..rng.u32(1..=LARGEST_GROUP).min(total - count - 2) {
                    edges.push([rung[1 - diagonal], count]);
                    (rung[diagonal], count) = (count, count + 1);
                }
            } else {
                diagonal = rng.usize(..2);
            }
            let next = [count, count + 1];
            edges.extend([next, [rung[0], next[1]], [rung[1], next[0]]]);
            count += 2;
            let wanted = if self.shape == Shape::Ladder || rng.bool() {
                0
            } else {
                rng.u32(1..=LARGEST_GROUP).min(total - count)
            };
            // A single vertex that is left over cannot make a cell, so it becomes one more joint.
            for _ in 0..wanted + u32::from(total - count - wanted == 1) {
                edges.extend([[rung[diagonal], count], [next[diagonal], count]]);
                count += 1;
            }
            rung = next;
        }
        edges
    }
}
