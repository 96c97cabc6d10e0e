//! The shape of the largest graphs that have a fan-planar proper drawing on two layers.

use super::{Drawing, Graph, Vertex};

/// A chain of snakes that contains a given graph, as defined by Binucci et al.
///
/// Consecutive snakes share one vertex. Such a vertex, and one at each end of the chain, may have
/// leaves, which are called stumps. All vertices are those of [`graph`](Self::graph).
#[derive(Clone, Debug)]
pub struct Stegosaurus {
    pub(crate) graph: Graph,
    pub(crate) drawing: Drawing,
    pub(crate) snakes: Vec<Snake>,
    pub(crate) stumps: Vec<(Vertex, Vertex)>,
}

/// A ladder with joints in its cells. Each vertex of a rung is adjacent to the other, and to the
/// vertex on the other layer in the next rung.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snake {
    /// The ladder vertices from left to right: the upper and the lower end of each rung.
    pub rungs: Vec<[Vertex; 2]>,
    /// For each cell between two rungs, the vertices of degree 2 that join its two upper or lower vertices.
    pub joints: Vec<Vec<Vertex>>,
}

impl Stegosaurus {
    /// The whole stegosaurus: first the vertices and edges of the given graph, then the added ones.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Its verified drawing, in which the given graph has the same order as in its own.
    pub fn drawing(&self) -> &Drawing {
        &self.drawing
    }

    /// The snakes, from left to right.
    pub fn snakes(&self) -> &[Snake] {
        &self.snakes
    }

    /// Each stump, and the vertex that it hangs on.
    pub fn stumps(&self) -> &[(Vertex, Vertex)] {
        &self.stumps
    }

    /// Adds to `graph`, whose drawing is `given`, the edges that the snakes and stumps imply.
    pub(crate) fn assemble(
        mut graph: Graph,
        given: &Drawing,
        points: Vec<super::Point>,
        snakes: Vec<Snake>,
        stumps: Vec<(Vertex, Vertex)>,
    ) -> Self {
        let mut routes = given.routes().to_vec();
        let pair = |a: Vertex, b: Vertex| (a.min(b), a.max(b));
        let present: hashbrown::HashSet<_> =
            routes.iter().map(|route| pair(route.source, route.target)).collect();
        let mut join = |a: Vertex, b: Vertex| {
            if !present.contains(&pair(a, b)) {
                graph.join(a, b, false);
                routes.push(super::Route::new(a, b, Vec::new()));
            }
        };
        for snake in &snakes {
            snake.rungs.iter().for_each(|&[upper, lower]| join(upper, lower));
            for (two, joints) in snake.rungs.windows(2).zip(&snake.joints) {
                (0..2).for_each(|layer| join(two[0][layer], two[1][1 - layer]));
                for &joint in joints {
                    two.iter()
                        .for_each(|rung| join(rung[usize::from(points[joint.index()].layer == 1)], joint));
                }
            }
        }
        stumps.iter().for_each(|&(stump, hub)| join(hub, stump));
        let height = if points.is_empty() { 0 } else { 2 };
        Self { graph, drawing: Drawing::new(height, points, routes), snakes, stumps }
    }
}
