//! A planar drawing of a tree, as the layer of each node and its side of its parent.

use super::sequence::Sequence;
use crate::instance::{Rooted, close_gaps};

/// Where a node's subtree lies among those of its siblings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SiblingSlot {
    LeftArm,
    Hanging,
    RightArm,
}

/// The layer and the slot of each node.
pub(super) type TreePlan = Vec<(u32, SiblingSlot)>;

/// A part of the drawing that is still to be added to the sequence.
enum PendingPart {
    Subtree(usize),
    Vertex(usize),
    /// The bends of the link from this node to its parent.
    Bends(usize),
}

/// Lists the items of the drawing from left to right.
pub(super) fn sequence(tree: &Rooted, plan: &TreePlan) -> Sequence {
    let mut layers: Vec<u32> = plan.iter().map(|&(layer, _)| layer).collect();
    close_gaps(&mut layers);
    let mut parent_layers = layers.clone();
    for node in tree.nodes() {
        parent_layers[tree.children(node)].fill(layers[node]);
    }
    let (mut sequence, mut stack, mut row) = (Sequence::new(tree), vec![PendingPart::Subtree(0)], Vec::new());
    while let Some(work) = stack.pop() {
        match work {
            PendingPart::Subtree(node) => {
                let in_slot =
                    |slot| tree.children(node).filter(move |&c| plan[c].1 == slot).map(PendingPart::Subtree);
                let is_left_arm = plan[node].1 == SiblingSlot::LeftArm;
                row.extend(in_slot(SiblingSlot::LeftArm));
                row.extend((!is_left_arm).then_some(PendingPart::Bends(node)));
                row.push(PendingPart::Vertex(node));
                row.extend(in_slot(SiblingSlot::Hanging));
                row.extend(is_left_arm.then_some(PendingPart::Bends(node)));
                row.extend(in_slot(SiblingSlot::RightArm));
                stack.extend(row.drain(..).rev());
            }
            PendingPart::Vertex(node) => sequence.vertex(node, layers[node]),
            PendingPart::Bends(node) => sequence.bends(node, [layers[node], parent_layers[node]]),
        }
    }
    sequence
}
