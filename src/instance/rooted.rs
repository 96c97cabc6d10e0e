//! A spanning tree in breadth-first numbers, so that a pass over it reads memory in order.

use std::ops::Range;

use super::Skeleton;

/// Node 0 is the root. Children come after their parent, and next to each other.
pub(crate) struct Rooted {
    vertex: Vec<u32>,
    /// The link to the parent; it means nothing at the root.
    link: Vec<u32>,
    first_child: Vec<u32>,
}

impl Rooted {
    /// A breadth-first tree of the component of `root`.
    pub fn new(skeleton: &Skeleton, root: usize) -> Self {
        let count = skeleton.vertex_count();
        let [vertex, link, first_child] = [(); 3].map(|()| Vec::with_capacity(count + 1));
        let (mut tree, mut seen) = (Self { vertex, link, first_child }, vec![false; count]);
        tree.vertex.push(root as u32);
        tree.link.push(0);
        seen[root] = true;
        while let Some(&vertex) = tree.vertex.get(tree.first_child.len()) {
            tree.first_child.push(tree.vertex.len() as u32);
            for (neighbour, link) in skeleton.incident(vertex as usize) {
                if !std::mem::replace(&mut seen[neighbour], true) {
                    tree.vertex.push(neighbour as u32);
                    tree.link.push(link as u32);
                }
            }
        }
        tree.first_child.push(tree.vertex.len() as u32);
        tree
    }

    pub fn nodes(&self) -> Range<usize> {
        0..self.vertex.len()
    }

    pub fn children(&self, node: usize) -> Range<usize> {
        self.first_child[node] as usize..self.first_child[node + 1] as usize
    }

    pub fn vertex(&self, node: usize) -> usize {
        self.vertex[node] as usize
    }

    pub fn link(&self, node: usize) -> usize {
        self.link[node] as usize
    }
}
