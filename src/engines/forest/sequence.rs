//! Turns a plan into a layout, by going through all vertices and bends from left to right.

use super::{Plan, Slot};
use crate::model::{Layout, Rooted, Skeleton, close_gaps};

enum Item {
    Subtree(usize),
    Vertex(usize),
    /// Those of the link to the parent.
    Bends(usize),
}

pub(super) fn layout(skeleton: &Skeleton, tree: &Rooted, plan: &Plan) -> Layout {
    let mut layers: Vec<u32> = plan.iter().map(|&(layer, _)| layer).collect();
    close_gaps(&mut layers);
    let mut parent_layers = layers.clone();
    for node in tree.nodes() {
        parent_layers[tree.children(node)].fill(layers[node]);
    }
    let mut widths = vec![0; layers.iter().max().map_or(0, |&lowest| lowest as usize + 1)];
    let mut next_x = |layer: u32| {
        widths[layer as usize] += 1;
        widths[layer as usize] - 1
    };
    let mut layout = Layout::on_layers(skeleton, vec![0; layers.len()]);
    let (mut stack, mut row) = (vec![Item::Subtree(0)], Vec::new());
    while let Some(item) = stack.pop() {
        match item {
            Item::Subtree(node) => {
                let in_slot =
                    |slot| tree.children(node).filter(move |&c| plan[c].1 == slot).map(Item::Subtree);
                let is_long = layers[node].abs_diff(parent_layers[node]) > 1;
                let bends = |is_left_arm| {
                    (is_long && is_left_arm == (plan[node].1 == Slot::LeftArm)).then_some(Item::Bends(node))
                };
                row.extend(in_slot(Slot::LeftArm).chain(in_slot(Slot::LeftTuck)));
                row.extend(bends(false));
                row.push(Item::Vertex(node));
                row.extend(in_slot(Slot::Hanging));
                row.extend(bends(true));
                row.extend(in_slot(Slot::RightTuck).chain(in_slot(Slot::RightArm)));
                stack.extend(row.drain(..).rev());
            }
            Item::Vertex(node) => {
                let vertex = tree.vertex(node);
                (layout.layer[vertex], layout.x[vertex]) = (layers[node], next_x(layers[node]));
            }
            Item::Bends(node) => {
                let (own, parent) = (layers[node], parent_layers[node]);
                layout.bends[tree.link(node)] =
                    (own.min(parent) + 1..own.max(parent)).map(&mut next_x).collect();
            }
        }
    }
    layout
}
