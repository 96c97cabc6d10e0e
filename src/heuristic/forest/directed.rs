//! Finds low planar boxes for a tree with downward links, in one pass from the leaves up.
//!
//! Only the tallest children on each side of a node are tried for its arms. That gives the least height if all links
//! point away from one vertex, or towards it, and none may be flat.

use super::plan::{SiblingSlot, TreePlan};
use crate::instance::{Rooted, Task};
use crate::model::Style;

/// The height of a box that cannot be drawn. It is small enough that sums of a few do not overflow.
const IMPOSSIBLE: u32 = u32::MAX / 8;
const ABOVE: usize = 0;
const BELOW: usize = 1;

/// What a subtree asks of its box.
#[derive(Clone, Copy, Default)]
struct Extent {
    /// The layers that there must be above and below its root.
    beyond: [u32; 2],
    height: u32,
}

/// An arm goes on to `child`, on one `side` of the node and at least `drop` layers away.
#[derive(Clone, Copy)]
struct ArmStart {
    child: usize,
    side: usize,
    drop: u32,
}

pub(super) struct DirectedBoxes<'a> {
    pub tree: &'a Rooted,
    style: Style,
    /// For each node, the side of its parent on which it must lie, if there is one.
    sides: Vec<Option<u8>>,
    /// For each node, its extent on an arm, and as the root of a box.
    on_arm: Vec<Extent>,
    as_root: Vec<Extent>,
}

impl<'a> DirectedBoxes<'a> {
    pub fn new(task: Task<'_>, tree: &'a Rooted) -> Self {
        let side = |node| match task.skeleton.links()[tree.link(node)].pull(tree.vertex(node)) {
            0 => None,
            pull => Some(if pull > 0 { ABOVE } else { BELOW } as u8),
        };
        let extents = vec![Extent::default(); tree.nodes().len()];
        let sides = tree.nodes().map(side).collect();
        let mut boxes = Self { tree, style: task.style, sides, on_arm: extents.clone(), as_root: extents };
        for node in tree.nodes().rev() {
            (boxes.on_arm[node], boxes.as_root[node]) = (boxes.choose(node, 1).0, boxes.choose(node, 2).0);
        }
        boxes
    }

    pub fn height(&self, node: usize) -> u32 {
        self.as_root[node].height
    }

    fn hanging_side(&self, node: usize) -> usize {
        self.sides[node].map_or(BELOW, usize::from)
    }

    /// The height that the box of `node` takes if it hangs. Without long links its root must lie on the layer nearest
    /// to its parent, and otherwise the height is `IMPOSSIBLE`.
    fn hanging_height(&self, node: usize, extent: Extent) -> u32 {
        let is_hidden =
            !self.style.allows_long() && node != 0 && extent.beyond[1 - self.hanging_side(node)] > 0;
        if is_hidden { IMPOSSIBLE } else { extent.height }
    }

    /// The ways in which style and flow let an arm go on to `child`.
    fn steps_to(&self, child: usize) -> impl Iterator<Item = ArmStart> + Clone {
        let sides = self.sides[child].map_or(ABOVE..=BELOW, |side| side.into()..=side.into());
        let drops = match self.style {
            Style::Unconstrained => 0..=0,
            Style::Short => 0..=1,
            _ => 1..=1,
        };
        sides.flat_map(move |side| drops.clone().map(move |drop| ArmStart { child, side, drop }))
    }

    /// Returns the best extent of the subtree of `node` if at most `arms` arms leave it, and the first steps of those
    /// arms.
    fn choose(&self, node: usize, arms: usize) -> (Extent, [Option<ArmStart>; 2]) {
        let mut tallest = [[(0, 0); 3]; 2];
        for child in self.tree.children(node) {
            let ranks = &mut tallest[self.hanging_side(child)];
            ranks[2] = ranks[2].max((self.hanging_height(child, self.as_root[child]), child));
            ranks.sort_unstable_by(|a, b| b.cmp(a));
        }
        let cost = |extent: Extent| {
            let is_hidden = self.hanging_height(node, extent) >= IMPOSSIBLE;
            (arms == 2 && is_hidden, extent.height, extent.beyond[ABOVE] + extent.beyond[BELOW])
        };
        let extent = |taken: [usize; 2], steps: [Option<ArmStart>; 2]| {
            self.extent([ABOVE, BELOW].map(|side| tallest[side][taken[side]].0), steps)
        };
        let mut best = (extent([0, 0], [None; 2]), [None; 2]);
        for taken in [[1, 0], [0, 1], [1, 1], [2, 0], [0, 2]] {
            let mut chosen = tallest[ABOVE][..taken[ABOVE]].iter().chain(&tallest[BELOW][..taken[BELOW]]);
            if taken[ABOVE] + taken[BELOW] > arms || chosen.clone().any(|&(height, _)| height == 0) {
                continue;
            }
            let mut options = || {
                let child = chosen.next().map(|&(_, child)| child);
                let steps = child.into_iter().flat_map(|child| self.steps_to(child)).map(Some);
                steps.chain(child.is_none().then_some(None))
            };
            let (firsts, seconds) = (options(), options());
            for steps in firsts.flat_map(|first| seconds.clone().map(move |second| [first, second])) {
                let found = extent(taken, steps);
                if cost(found) < cost(best.0) {
                    best = (found, steps);
                }
            }
        }
        best
    }

    /// The extent of a node whose hanging boxes take `beyond` layers above and below it, and whose arms take these
    /// `steps`.
    fn extent(&self, mut beyond: [u32; 2], steps: [Option<ArmStart>; 2]) -> Extent {
        let mut height = 0;
        for ArmStart { child, side, drop } in steps.into_iter().flatten() {
            let arm = self.on_arm[child];
            height = height.max(arm.height);
            beyond[side] = beyond[side].max(arm.beyond[side] + drop);
            if !self.style.allows_long() {
                beyond[1 - side] = beyond[1 - side].max(arm.beyond[1 - side].saturating_sub(drop));
            }
        }
        let height = height.max(beyond[ABOVE] + 1 + beyond[BELOW]).min(IMPOSSIBLE);
        Extent { beyond: beyond.map(|layers| layers.min(IMPOSSIBLE)), height }
    }

    /// Places the nodes from the root down. Returns `None` if the tree cannot be drawn in this way.
    pub fn plan(&self) -> Option<TreePlan> {
        let whole = Some(self.as_root[0]).filter(|whole| whole.height < IMPOSSIBLE)?;
        let mut plan = vec![(whole.beyond[ABOVE], SiblingSlot::Hanging); self.sides.len()];
        // The first and the last layer of the box that each node is in.
        let mut box_ranges = vec![[0, whole.height - 1]; plan.len()];
        for node in self.tree.nodes() {
            let ((layer, slot), [first, last]) = (plan[node], box_ranges[node]);
            let (arms, slots) = match slot {
                SiblingSlot::Hanging => (2, [SiblingSlot::RightArm, SiblingSlot::LeftArm]),
                _ => (1, [slot; 2]),
            };
            for (step, slot) in self.choose(node, arms).1.into_iter().flatten().zip(slots) {
                let [above, below] = self.on_arm[step.child].beyond;
                let nearest = if step.side == BELOW { layer + step.drop } else { layer - step.drop };
                plan[step.child] = (nearest.max(first + above).min(last - below), slot);
                box_ranges[step.child] = [first, last];
            }
            for child in self.tree.children(node) {
                if plan[child].1 == SiblingSlot::Hanging {
                    let [above, below] = self.as_root[child].beyond;
                    (plan[child].0, box_ranges[child]) = match self.hanging_side(child) {
                        BELOW => (layer + 1 + above, [layer + 1, last]),
                        _ => (layer - 1 - below, [first, layer - 1]),
                    };
                }
            }
        }
        Some(plan)
    }
}
