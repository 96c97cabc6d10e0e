//! Candidate assignments of vertices to layers.

use crate::instance::{BreadthFirstTree, Task, close_gaps, restore_flow};

#[derive(Clone, Copy)]
pub(super) enum Layering {
    /// All on one layer: right for a path.
    Row,
    /// Two layers in turn along the longest way through the graph: right for caterpillars and even cycles.
    Zigzag,
    /// By distance from a central vertex: right for a tree.
    Rings,
    /// Like `Rings`, but with vertices pushed down until no link is flat.
    SlantedRings,
    /// By the longest downward path that leads to each vertex.
    Downward,
}

pub(super) struct Layerings<'a> {
    task: Task<'a>,
    /// Grown from a vertex that lies far out.
    lengthwise: BreadthFirstTree,
}

impl<'a> Layerings<'a> {
    pub fn new(task: Task<'a>) -> Self {
        let end = task.skeleton.breadth_first(0).farthest();
        Self { task, lengthwise: task.skeleton.breadth_first(end) }
    }

    /// The kinds worth trying, the surest first. There is at least one.
    pub fn kinds(&self) -> Vec<Layering> {
        let Task { skeleton, style, .. } = self.task;
        let is_path = self.lengthwise.depth[self.lengthwise.farthest()] as usize == skeleton.links().len();
        if is_path && style.allows_flat() {
            vec![Layering::Row]
        } else if skeleton.has_downward_links() {
            vec![Layering::Downward]
        } else if style.allows_long() {
            vec![Layering::Rings, Layering::Zigzag, Layering::SlantedRings]
        } else {
            vec![Layering::Rings, Layering::Zigzag]
        }
    }

    /// For each vertex its layer, and a rank by which to order the layers at first.
    pub fn layering(&self, kind: Layering, limit: Option<u32>) -> (Vec<u32>, Vec<u32>) {
        let (skeleton, lengthwise) = (self.task.skeleton, &self.lengthwise);
        let rings = || {
            let longest = lengthwise.path(lengthwise.order[0], lengthwise.farthest());
            skeleton.breadth_first(longest[longest.len() / 2])
        };
        let (mut layer, order) = match kind {
            Layering::Row => (vec![0; skeleton.vertex_count()], lengthwise.order.clone()),
            Layering::Zigzag => {
                let mut order = lengthwise.order.clone();
                order.sort_by_key(|&v| (lengthwise.depth[v], skeleton.degree(v) > 1));
                (lengthwise.depth.iter().map(|depth| depth % 2).collect(), order)
            }
            Layering::Rings => {
                let tree = rings();
                (tree.depth, tree.order)
            }
            Layering::SlantedRings => {
                let tree = rings();
                (self.slanted(&tree), tree.order)
            }
            Layering::Downward => (self.downward(), lengthwise.order.clone()),
        };
        if let Some(limit) = limit {
            self.squeeze(&mut layer, limit);
            if skeleton.has_downward_links() {
                restore_flow(self.task, &mut layer, limit);
            }
        }
        close_gaps(&mut layer);
        let mut rank = vec![0; order.len()];
        (0..).zip(order).for_each(|(position, vertex)| rank[vertex] = position);
        (layer, rank)
    }

    /// The first layer from `start` down on which no placed neighbour of the vertex lies.
    fn first_free(&self, vertex: usize, start: u32, layer: &[u32]) -> u32 {
        let mut taken: Vec<u32> = self.task.skeleton.neighbours(vertex).map(|v| layer[v]).collect();
        taken.sort_unstable();
        taken.into_iter().fold(start, |free, taken| free + u32::from(taken == free))
    }

    fn slanted(&self, tree: &BreadthFirstTree) -> Vec<u32> {
        let mut layer = vec![u32::MAX; tree.order.len()];
        layer[tree.order[0]] = 0;
        for &vertex in &tree.order[1..] {
            layer[vertex] = self.first_free(vertex, layer[tree.parent[vertex] as usize] + 1, &layer);
        }
        layer
    }

    fn downward(&self) -> Vec<u32> {
        let skeleton = self.task.skeleton;
        let order = skeleton.topological_order();
        let mut earliest = vec![0; order.len()];
        let mut layer = vec![u32::MAX; order.len()];
        for &vertex in &order {
            layer[vertex] = self.first_free(vertex, earliest[vertex], &layer);
            for successor in skeleton.successors(vertex) {
                earliest[successor] = earliest[successor].max(layer[vertex] + 1);
            }
        }
        // A vertex with more links out than in shortens them by moving down.
        for &vertex in order.iter().rev() {
            let pulls =
                skeleton.incident(vertex).map(|(_, link)| i64::from(skeleton.links()[link].pull(vertex)));
            if pulls.clone().all(|pull| pull != 0) && pulls.sum::<i64>() > 0 {
                layer[vertex] =
                    skeleton.successors(vertex).map(|v| layer[v] - 1).min().unwrap_or(layer[vertex]);
            }
        }
        layer
    }

    /// Merges neighbouring layers where directions bind, and otherwise folds them in a zigzag.
    fn squeeze(&self, layers: &mut [u32], limit: u32) {
        let height = layers.iter().max().map_or(0, |lowest| lowest + 1);
        if height <= limit {
            return;
        }
        let merge = limit == 1 || self.task.skeleton.has_downward_links();
        for layer in layers {
            *layer = if merge {
                (u64::from(*layer) * u64::from(limit) / u64::from(height)) as u32
            } else {
                (*layer % (2 * limit - 2)).min(2 * limit - 2 - *layer % (2 * limit - 2))
            };
        }
    }
}
