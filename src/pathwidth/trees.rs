//! Finds the pathwidth of a tree, by the labels of Ellis, Sudborough and Turner (1994).
//!
//! For k ≥ 1, a tree has pathwidth above k exactly if three branches at some vertex have pathwidth k or more.
//! So a tree of pathwidth k has a *main path*: a path whose removal leaves only parts of pathwidth below k.

use crate::instance::Rooted;

/// What a parent must know of a subtree. A node of the subtree is *critical* if two of its children's
/// subtrees are as wide as the whole subtree. The label lists the width of the subtree, then the width of
/// what is left when the critical node and all below it are removed, and so on until no node is critical.
#[derive(Clone, Copy, Default)]
struct WidthLabel {
    /// The listed widths, as a set of bits. They stay below 32, since each unit of width triples the nodes.
    widths: u32,
    /// The listed widths at which there is a critical node. That is all of them, except perhaps the least.
    critical: u32,
}

impl WidthLabel {
    fn width(self) -> usize {
        self.widths.ilog2() as usize
    }

    /// Returns the label of a subtree of this `width` that has no critical node.
    fn plain(width: u32) -> Self {
        Self { widths: 1 << width, critical: 0 }
    }

    /// Returns the label of a node from those of its children.
    fn of_parent(children: impl Iterator<Item = Self>) -> Self {
        // The widths that at least one, two and three children list, and those with a critical node.
        let (mut once, mut twice, mut thrice, mut critical) = (0, 0, 0, 0);
        for child in children {
            thrice |= twice & child.widths;
            twice |= once & child.widths;
            once |= child.widths;
            critical |= child.critical;
        }
        let (mut label, mut rest) = (Self::plain(once & 1), once & !1);
        while rest != 0 {
            let width = rest.trailing_zeros();
            let bit = 1 << width;
            rest ^= bit;
            label = if (thrice | critical & (twice | label.widths)) & bit != 0 {
                Self::plain(width + 1)
            } else if twice & bit != 0 {
                Self { widths: bit, critical: bit }
            } else if critical & bit != 0 {
                Self { widths: label.widths | bit, critical: label.critical | bit }
            } else {
                Self::plain(width)
            };
        }
        label
    }
}

pub(crate) fn width(tree: &Rooted) -> usize {
    let mut labels = vec![WidthLabel::default(); tree.nodes().len()];
    for node in tree.nodes().rev() {
        labels[node] = WidthLabel::of_parent(labels[tree.children(node)].iter().copied());
    }
    labels[0].width()
}

/// Returns the pathwidth, and an order of the vertices that has it.
///
/// The order follows the main path, and puts after each of its vertices the parts that hang from that vertex.
/// These parts are ordered in the same way. Each round takes the main path out of every part that is left.
pub(super) fn narrowest_order(tree: &Rooted) -> (usize, Vec<u32>) {
    let count = tree.nodes().len();
    // A node that is in the order gets the size 0 and an empty label, so that later rounds ignore it.
    let (mut labels, mut sizes) = (vec![WidthLabel::default(); count], vec![1u32; count]);
    let (mut order, mut left, mut path) =
        (vec![0; count], tree.nodes().rev().collect::<Vec<_>>(), Vec::new());
    // For each part that is left, its root and the index in `order` at which it begins.
    let (mut parts, mut width) = (vec![(0, 0)], 0);
    while !parts.is_empty() {
        for &node in &left {
            labels[node] = WidthLabel::of_parent(labels[tree.children(node)].iter().copied());
            sizes[node] = 1 + sizes[tree.children(node)].iter().sum::<u32>();
        }
        for (root, mut turn) in std::mem::take(&mut parts) {
            width = width.max(labels[root].width());
            let top = main_path(tree, &labels, root, &mut path);
            let above = sizes[root] - sizes[top];
            for &node in &path {
                (labels[node], sizes[node]) = (WidthLabel::default(), 0);
            }
            for node in path.drain(..) {
                order[turn as usize] = tree.vertex(node) as u32;
                turn += 1;
                let below = tree.children(node).map(|child| (child, sizes[child]));
                for (part, size) in below.chain((node == top).then_some((root, above))) {
                    if size > 0 {
                        parts.push((part, turn));
                        turn += size;
                    }
                }
            }
        }
        left.retain(|&node| sizes[node] > 0);
    }
    (width, order)
}

/// Fills `path` with the main path of the part whose root is `root`, and returns the path's highest node.
fn main_path(tree: &Rooted, labels: &[WidthLabel], root: usize, path: &mut Vec<usize>) -> usize {
    let width = labels[root].width();
    let wide_children = |node| tree.children(node).filter(move |&child| labels[child].widths >> width != 0);
    let descent = |from| std::iter::successors(Some(from), |&node| wide_children(node).next());
    match descent(root).find_map(|node| Some((node, wide_children(node).nth(1)?))) {
        Some((critical, second)) => {
            path.extend(descent(second));
            path.reverse();
            path.extend(descent(critical));
            critical
        }
        None => {
            path.extend(descent(root));
            root
        }
    }
}
