//! Lists the items of a tree's drawing in one sequence, in which those of each layer come from left to right.

use crate::instance::{Arrangement, Rooted, Skeleton};

enum SequenceEntry {
    Vertex {
        node: u32,
        layer: u32,
    },
    /// The bends of the link from `node` to its parent, which lie between the layers `top` and `bottom`.
    Bends {
        node: u32,
        top: u32,
        bottom: u32,
    },
}

pub(super) struct Sequence(Vec<SequenceEntry>);

impl Sequence {
    pub fn new(tree: &Rooted) -> Self {
        Self(Vec::with_capacity(tree.nodes().len()))
    }

    pub fn vertex(&mut self, node: usize, layer: u32) {
        self.0.push(SequenceEntry::Vertex { node: node as u32, layer });
    }

    /// Appends the bends of the link from `node` to its parent, whose ends lie on the layers `a` and `b`.
    pub fn bends(&mut self, node: usize, [a, b]: [u32; 2]) {
        if a.abs_diff(b) > 1 {
            self.0.push(SequenceEntry::Bends { node: node as u32, top: a.min(b), bottom: a.max(b) });
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn mirror_from(&mut self, start: usize) {
        self.0[start..].reverse();
    }

    pub fn arrangement(self, skeleton: &Skeleton, tree: &Rooted) -> Arrangement {
        let mut widths = Vec::new();
        let mut next_x = |layer: u32| {
            widths.resize(widths.len().max(layer as usize + 1), 0);
            widths[layer as usize] += 1;
            widths[layer as usize] - 1
        };
        let mut arrangement = Arrangement::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
        for item in self.0 {
            match item {
                SequenceEntry::Vertex { node, layer } => {
                    let vertex = tree.vertex(node as usize);
                    (arrangement.layer[vertex], arrangement.x[vertex]) = (layer, next_x(layer));
                }
                SequenceEntry::Bends { node, top, bottom } => {
                    arrangement.bends[tree.link(node as usize)] =
                        (top + 1..bottom).map(&mut next_x).collect();
                }
            }
        }
        arrangement.drop_empty_layers(skeleton);
        arrangement
    }
}
