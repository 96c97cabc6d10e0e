//! The lowest boxes for a tree without downward links, by a pass over the tree for each height.
//!
//! With crossings, a vertex on an arm can have one more tall child, a tuck: the child lies on the next
//! layer, its tallest child back on the layer of the vertex, and the arm crosses that grandchild's edges.
//! The paper's tight fan-planar trees are drawn in this way.

use super::{Plan, Slot};
use crate::model::{Class, Rooted, Style};

/// A set of the layers of a box, as bits. Layer 0 is the one nearest to the parent of the box.
type Layers = u64;

/// An arm that follows the larger child needs at most two more layers for each halving, so no tree needs so many.
pub(super) const MOST_LAYERS: u32 = Layers::BITS - 1;
const UNKNOWN: u8 = u8::MAX;

pub(super) struct Boxes<'a> {
    pub tree: &'a Rooted,
    /// That of the whole tree.
    pub height: u32,
    style: Style,
    /// How many edges of one fan may cross an arm.
    most_crossed: usize,
    /// For each node, the least height of a box that has it on layer 0.
    needs: Vec<u8>,
    /// The height of the latest pass, to which the next two fields belong.
    span: u32,
    /// For each node, the layers where it can be on an arm. Not kept up for a node that can always hang.
    on_arm: Vec<Layers>,
    /// For each node, the layers that it needs beyond that of its parent to be a tuck.
    tuck_needs: Vec<u8>,
}

/// The way in which an arm goes on from a node.
#[derive(Clone, Copy, Default)]
struct Arm {
    /// A child and its layer.
    next: Option<(usize, u32)>,
    tuck: Option<usize>,
}

/// Where a box lies: the layer of the drawing that is its layer 0, and whether the others are above that.
#[derive(Clone, Copy)]
struct Frame {
    origin: u32,
    is_upward: bool,
}

impl Frame {
    fn layer(self, inner: u32) -> u32 {
        if self.is_upward { self.origin - inner } else { self.origin + inner }
    }
}

impl<'a> Boxes<'a> {
    /// `None` if the tree needs more than `most` layers.
    pub fn new(tree: &'a Rooted, class: Class, style: Style, most: u32) -> Option<Self> {
        let count = tree.nodes().len();
        let mut boxes = Self {
            tree,
            height: 0,
            style,
            most_crossed: if let Class::KPlanar(most) = class { most as usize } else { usize::MAX },
            needs: vec![UNKNOWN; count],
            span: 0,
            on_arm: vec![0; count],
            tuck_needs: vec![UNKNOWN; count],
        };
        boxes.height = (1..=most).find(|&span| {
            boxes.pass(span);
            boxes.root_layer().is_some()
        })?;
        Some(boxes)
    }

    pub fn need(&self, node: usize) -> u32 {
        self.needs[node].into()
    }

    fn all_layers(&self) -> Layers {
        (1 << self.span) - 1
    }

    /// The layers that have so many others after them, and those that have so many before them.
    fn with_room(&self, need: u8) -> [Layers; 2] {
        let all = self.all_layers();
        [all.unbounded_shr(need.into()), all.unbounded_shl(need.into()) & all]
    }

    /// The layers from which the node can hang.
    fn hangs(&self, node: usize) -> Layers {
        let [after, before] = self.with_room(self.needs[node]);
        after | before
    }

    /// The layers from which an arm can go to the node on a later layer, and on an earlier one.
    fn steps_to(&self, node: usize) -> [Layers; 2] {
        let (there, all) = (self.on_arm[node], self.all_layers());
        if self.style.allows_long() && there != 0 {
            [(1 << there.ilog2()) - 1, all << (there.trailing_zeros() + 1) & all]
        } else {
            [there >> 1, there << 1 & all]
        }
    }

    fn pass(&mut self, span: u32) {
        self.span = span;
        for node in self.tree.nodes().rev() {
            if self.hangs(node) == self.all_layers() {
                continue;
            }
            self.on_arm[node] = self.layers_on_arm(node);
            if self.most_crossed > 0 {
                self.tuck_needs[node] = self.tuck_need(node).unwrap_or(UNKNOWN);
            }
            if self.needs[node] == UNKNOWN && (self.on_arm[node] & 1 == 1 || self.two_arms(node, 0).is_some())
            {
                self.needs[node] = span as u8;
            }
        }
    }

    fn layers_on_arm(&self, node: usize) -> Layers {
        // The layers on which the children so far all hang, or all but those of a whole arm, or all but
        // the next node or the tuck of an arm in either direction.
        let (mut bare, mut whole, mut next, mut tuck) = (self.all_layers(), 0, [0; 2], [0; 2]);
        for child in self.tree.children(node) {
            let hangs = self.hangs(child);
            if hangs == self.all_layers() {
                continue;
            }
            let (steps, tucks) = (self.steps_to(child), self.with_room(self.tuck_needs[child]));
            let flat = if self.style.allows_flat() { self.on_arm[child] } else { 0 };
            whole = whole & hangs | bare & (flat | steps[0] | steps[1]);
            for way in 0..2 {
                whole |= next[way] & tucks[way] | tuck[way] & steps[way];
                next[way] = next[way] & hangs | bare & steps[way];
                tuck[way] = tuck[way] & hangs | bare & tucks[way];
            }
            bare &= hangs;
        }
        bare | whole
    }

    fn tallest_child(&self, node: usize) -> Option<usize> {
        self.tree.children(node).max_by_key(|&child| self.needs[child])
    }

    fn tuck_need(&self, node: usize) -> Option<u8> {
        let centre = self.tallest_child(node).filter(|&c| self.tree.children(c).len() < self.most_crossed)?;
        let others = self.tree.children(node).filter(|&child| child != centre);
        let fan = self.tree.children(centre).map(|child| self.needs[child]);
        others.map(|child| self.needs[child].saturating_add(1)).chain(fan).chain([1]).max()
    }

    /// The children that cannot hang from a node on this layer, unless there are more than two arms take.
    fn tall_children(&self, node: usize, layer: u32) -> Option<([usize; 4], usize)> {
        let (mut tall, mut count) = ([0; 4], 0);
        for child in self.tree.children(node).filter(|&child| self.hangs(child) >> layer & 1 == 0) {
            *tall.get_mut(count)? = child;
            count += 1;
        }
        Some((tall, count))
    }

    /// An arm from this layer that takes all of these children, with as short a link as can be.
    fn arm(&self, children: &[usize], layer: u32) -> Option<Arm> {
        let (before, after) = ((1 << layer) - 1, Layers::MAX << layer << 1);
        let step = |child: usize, allowed: Layers| {
            let near = if self.style.allows_long() { Layers::MAX } else { 1 << layer >> 1 | 3 << layer };
            let choice = self.on_arm[child] & allowed & near;
            let earlier = (choice & before).checked_ilog2();
            let later = (choice & !before != 0).then(|| (choice & !before).trailing_zeros());
            let nearest = later.into_iter().chain(earlier).min_by_key(|other| other.abs_diff(layer))?;
            Some((child, nearest))
        };
        let tucked = |next: usize, tuck: usize| {
            let fits = self.with_room(self.tuck_needs[tuck]).map(|layers| layers >> layer & 1 == 1);
            let allowed = if fits[0] { after } else { 0 } | if fits[1] { before } else { 0 };
            Some(Arm { next: Some(step(next, allowed)?), tuck: Some(tuck) })
        };
        match *children {
            [] => Some(Arm::default()),
            [child] => {
                let allowed = if self.style.allows_flat() { Layers::MAX } else { before | after };
                Some(Arm { next: Some(step(child, allowed)?), tuck: None })
            }
            [a, b] => tucked(a, b).or_else(|| tucked(b, a)),
            _ => None,
        }
    }

    fn two_arms(&self, node: usize, layer: u32) -> Option<[Arm; 2]> {
        let ([a, b, c, d], count) = self.tall_children(node, layer)?;
        // What can be a tuck can be an arm too, so the children are shared out evenly.
        let orders: &[[usize; 4]] = match count {
            0..=2 => &[[a, b, c, d]],
            3 => &[[a, b, c, d], [b, a, c, d], [c, a, b, d]],
            _ => &[[a, b, c, d], [a, c, b, d], [a, d, b, c]],
        };
        orders.iter().find_map(|order| {
            let (left, right) = order[..count].split_at(count / 2);
            Some([self.arm(left, layer)?, self.arm(right, layer)?])
        })
    }

    fn root_layer(&self) -> Option<u32> {
        (0..self.span).find(|&layer| self.two_arms(0, layer).is_some())
    }

    /// Lays out the boxes from the tallest down. Each takes all the room that there is, so that it
    /// needs few arms.
    pub fn plan(mut self) -> Option<Plan> {
        let mut draft = Draft {
            plan: vec![(0, Slot::Hanging); self.needs.len()],
            waiting: vec![Vec::new(); self.height as usize + 1],
        };
        self.lay_box(0, self.root_layer()?, Frame { origin: 0, is_upward: false }, &mut draft)?;
        for span in (1..self.height).rev() {
            self.pass(span);
            for (node, frame) in std::mem::take(&mut draft.waiting[span as usize]) {
                self.lay_box(node as usize, 0, frame, &mut draft)?;
            }
        }
        Some(draft.plan)
    }

    fn lay_box(&self, root: usize, root_layer: u32, frame: Frame, draft: &mut Draft) -> Option<()> {
        draft.plan[root].0 = frame.layer(root_layer);
        let sides = [[Slot::LeftArm, Slot::LeftTuck], [Slot::RightArm, Slot::RightTuck]];
        for (mut arm, [arm_slot, tuck_slot]) in self.two_arms(root, root_layer)?.into_iter().zip(sides) {
            let mut layer = root_layer;
            while let Some((next, next_layer)) = arm.next {
                if let Some(tuck) = arm.tuck {
                    let (centre, is_after) = (self.tallest_child(tuck)?, next_layer > layer);
                    let tuck_layer = if is_after { layer + 1 } else { layer - 1 };
                    draft.plan[tuck] = (frame.layer(tuck_layer), tuck_slot);
                    draft.plan[centre] = (frame.layer(layer), arm_slot);
                    for (node, layer) in [(tuck, tuck_layer), (centre, layer)] {
                        for child in self.tree.children(node).filter(|&child| child != centre) {
                            self.hang(child, layer, is_after, frame, draft);
                        }
                    }
                }
                layer = next_layer;
                draft.plan[next] = (frame.layer(layer), arm_slot);
                let (tall, count) = self.tall_children(next, layer)?;
                arm = self.arm(&tall[..count], layer)?;
                self.hang_short_children(next, layer, frame, draft);
            }
        }
        self.hang_short_children(root, root_layer, frame, draft);
        Some(())
    }

    fn hang_short_children(&self, node: usize, layer: u32, frame: Frame, draft: &mut Draft) {
        for child in self.tree.children(node).filter(|&child| self.hangs(child) >> layer & 1 == 1) {
            self.hang(child, layer, self.span - 1 - layer >= layer, frame, draft);
        }
    }

    fn hang(&self, child: usize, parent_layer: u32, is_after: bool, frame: Frame, draft: &mut Draft) {
        let (layer, room) = match is_after {
            true => (parent_layer + 1, self.span - 1 - parent_layer),
            false => (parent_layer - 1, parent_layer),
        };
        let frame = Frame { origin: frame.layer(layer), is_upward: frame.is_upward == is_after };
        draft.waiting[room as usize].push((child as u32, frame));
    }
}

struct Draft {
    plan: Plan,
    /// The roots and frames of the boxes that are still to be laid out, by height.
    waiting: Vec<Vec<(u32, Frame)>>,
}
