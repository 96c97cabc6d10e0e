//! Draws a tree of any size on few layers, in near-linear time. It proves nothing.
//!
//! A subtree gets a *box* of layers. From its root up to two paths, the *arms*, run to the left and to the right
//! through the box. Every other child of a vertex on them *hangs* in a box of its own, wholly above or below that
//! vertex.
//!
//! With crossings, a child that is too tall to hang can start a *side arm*, which runs beside the arm while that
//! *zigzags* between two layers. Where the side arm needs the outer layer, the two *swap* sides, which uses up one edge
//! of the zigzag. The *balance* of a vertex on the arm counts the edges that are left for that. `docs/methods/trees.md`
//! has a figure.

mod box_layers;
mod directed;
mod fork;
mod plan;
mod rules;
mod sequence;
mod table;
mod tables;
#[cfg(test)]
mod tests;
mod undirected;

use crate::instance::{Arrangement, Rooted, Task};
use crate::model::Class;
use rules::ArmRules;
use tables::SubtreeTables;

/// Returns a valid arrangement, if the task is a tree without pins or restrictions. For such a tree it can fail only if
/// there are downward links and the style forbids long ones.
pub(crate) fn arrangement(task: Task<'_>) -> Option<Arrangement> {
    let skeleton = task.skeleton;
    if skeleton.links().len() + 1 != skeleton.vertex_count() || task.is_constrained() {
        return None;
    }
    let tree = Rooted::new(skeleton, centroid(&Rooted::new(skeleton, 0)));
    if skeleton.has_downward_links() { with_directions(task, &tree) } else { without_directions(task, &tree) }
}

fn with_directions(task: Task<'_>, tree: &Rooted) -> Option<Arrangement> {
    let first = directed::DirectedBoxes::new(task, tree);
    let other = rooted_at_branching(task, tree, |node| first.height(node));
    let second = other.as_ref().map(|other| directed::DirectedBoxes::new(task, other));
    let best = second.filter(|second| second.height(0) < first.height(0)).unwrap_or(first);
    Some(plan::sequence(best.tree, &best.plan()?).arrangement(task.skeleton, best.tree))
}

fn without_directions(task: Task<'_>, tree: &Rooted) -> Option<Arrangement> {
    let rules = ArmRules::new(task.class, task.style);
    let first = SubtreeTables::new(tree, rules);
    let other = rooted_at_branching(task, tree, |node| first.need(node));
    let second = other.as_ref().map(|other| SubtreeTables::new(other, rules));
    let best = second.filter(|second| second.lowest().0 < first.lowest().0).unwrap_or(first);
    let planar = (task.class != Class::PLANAR)
        .then(|| SubtreeTables::new(best.tree, ArmRules::new(Class::PLANAR, task.style)));
    let sequence = undirected::sequence(&best, planar.as_ref().unwrap_or(&best), rules)?;
    Some(sequence.arrangement(task.skeleton, best.tree))
}

/// A vertex none of whose branches has more than half of the vertices.
fn centroid(tree: &Rooted) -> usize {
    let mut sizes = vec![1; tree.nodes().len()];
    for node in tree.nodes().rev() {
        sizes[node] += sizes[tree.children(node)].iter().sum::<u32>();
    }
    tree.vertex(tree.nodes().rfind(|&node| sizes[node] > sizes[0] / 2).unwrap_or(0))
}

/// Returns the tree with another root, or `None` if that is the same. Arms start at the root, and should lead to the
/// tallest boxes. So this follows the tallest children down, and takes the node whose second child is tallest.
fn rooted_at_branching(task: Task<'_>, tree: &Rooted, height: impl Fn(usize) -> u32) -> Option<Rooted> {
    let (mut node, mut best, mut tallest_second) = (0, 0, 0);
    while let Some(first) = tree.children(node).max_by_key(|&child| height(child)) {
        let second = tree.children(node).filter(|&child| child != first).map(&height).max().unwrap_or(0);
        if second > tallest_second {
            (best, tallest_second) = (node, second);
        }
        node = first;
    }
    (best != 0).then(|| Rooted::new(task.skeleton, tree.vertex(best)))
}
