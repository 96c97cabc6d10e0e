//! What all graphs of the chain have in common.

use crate::embedding::{Embedding, Weave};
use crate::instance::{Arrangement, Link, Restriction, Skeleton};

/// One graph of the chain. The vertices of the graph before it come first, in their order.
pub(crate) struct ChainStage {
    pub embedding: Embedding,
    pub layers: u32,
    pub restrictions: Vec<Restriction>,
    /// Layer i of the graph before becomes layer `scale * i + offset`.
    pub(super) scale: u32,
    pub(super) offset: u32,
    /// For each link of the graph before, the one or two links that stand for it.
    pub(super) paths: Vec<Vec<usize>>,
}

impl ChainStage {
    /// Returns the restrictions of `before`, stretched to the new layers, and those that keep its vertices on such
    /// layers.
    pub(super) fn inherited(before: &Self, scale: u32, offset: u32) -> Vec<Restriction> {
        let mut restrictions: Vec<_> =
            before.restrictions.iter().map(|restriction| restriction.stretched(scale, offset)).collect();
        restrictions.extend(before.embedding.skeleton.vertices().map(|vertex| Restriction::OnLayers {
            vertex,
            first: offset,
            step: scale,
        }));
        restrictions
    }

    /// Turns an arrangement of this stage into one of the graph before it.
    pub(super) fn project(&self, arrangement: &Arrangement, before: &Skeleton) -> Arrangement {
        let skeleton = &self.embedding.skeleton;
        let mut small = Arrangement::on_layers(
            before,
            before.vertices().map(|v| (arrangement.layer[v] - self.offset) / self.scale).collect(),
        );
        // Each item is (layer, x, x on the layer above, vertex or link). Two links that cross right on a layer keep the
        // order of the layer above, which moves the crossing into the strip below.
        let mut items: Vec<_> =
            before.vertices().map(|v| (small.layer[v], arrangement.x[v], 0, Ok(v))).collect();
        for (link, path) in self.paths.iter().enumerate() {
            let x_at = |layer: u32| {
                let covers = |&&part: &&usize| {
                    (arrangement.span(skeleton, part).0..=arrangement.span(skeleton, part).1).contains(&layer)
                };
                path.iter().find(covers).map_or(0, |&part| arrangement.x_at(skeleton, part, layer))
            };
            let (top, bottom) = small.span(before, link);
            let large = |layer: u32| self.scale * layer + self.offset;
            items.extend(
                (top + 1..bottom).map(|layer| (layer, x_at(large(layer)), x_at(large(layer) - 1), Err(link))),
            );
        }
        small.line_up(items);
        small
    }
}

/// Returns the plane graph with these `edges`, in which each vertex has its `neighbours` in counterclockwise order.
pub(super) fn plane_graph(edges: &[[usize; 2]], neighbours: &[Vec<usize>]) -> Embedding {
    let skeleton =
        Skeleton::new(neighbours.len(), edges.iter().map(|&[a, b]| Link::new(a, b, false)).collect());
    Weave::of_neighbours(&skeleton, neighbours).embed(skeleton)
}
