//! A planar drawing of a tree, as the layer of each node and its side of its parent.

use super::sequence::Sequence;
use crate::instance::{Rooted, close_gaps};

/// Where a node's subtree lies among those of its siblings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slot {
    LeftArm,
    Hanging,
    RightArm,
}

/// The layer and the slot of each node.
pub(super) type Plan = Vec<(u32, Slot)>;

enum Work {
    Subtree(usize),
    Vertex(usize),
    /// Those of the link to the parent.
    Bends(usize),
}

pub(super) fn sequence(tree: &Rooted, plan: &Plan) -> Sequence {
    let mut layers: Vec<u32> = plan.iter().map(|&(layer, _)| layer).collect();
    close_gaps(&mut layers);
    let mut parent_layers = layers.clone();
    for node in tree.nodes() {
        parent_layers[tree.children(node)].fill(layers[node]);
    }
    let (mut sequence, mut stack, mut row) = (Sequence::new(tree), vec![Work::Subtree(0)], Vec::new());
    while let Some(work) = stack.pop() {
        match work {
            Work::Subtree(node) => {
                let in_slot =
                    |slot| tree.children(node).filter(move |&c| plan[c].1 == slot).map(Work::Subtree);
                let is_left_arm = plan[node].1 == Slot::LeftArm;
                row.extend(in_slot(Slot::LeftArm));
                row.extend((!is_left_arm).then_some(Work::Bends(node)));
                row.push(Work::Vertex(node));
                row.extend(in_slot(Slot::Hanging));
                row.extend(is_left_arm.then_some(Work::Bends(node)));
                row.extend(in_slot(Slot::RightArm));
                stack.extend(row.drain(..).rev());
            }
            Work::Vertex(node) => sequence.vertex(node, layers[node]),
            Work::Bends(node) => sequence.bends(node, [layers[node], parent_layers[node]]),
        }
    }
    sequence
}
