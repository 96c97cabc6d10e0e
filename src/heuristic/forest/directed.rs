//! Low planar boxes for a tree with downward links, in one pass.
//!
//! Only the tallest children on each side of a node are tried for its arms. That is the least height for
//! a tree whose links all point away from one vertex, or towards it, if none may be flat.

use super::plan::{Plan, Slot};
use crate::instance::{Rooted, Task};
use crate::model::Style;

/// The height of a box that cannot be drawn. Sums of a few do not overflow.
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

/// An arm goes on to this child, on one side of the node, at least `gap` layers away.
#[derive(Clone, Copy)]
struct Step {
    child: usize,
    side: usize,
    gap: u32,
}

pub(super) struct Boxes<'a> {
    pub tree: &'a Rooted,
    style: Style,
    /// For each node, the side of its parent on which it must lie, if there is one.
    sides: Vec<Option<u8>>,
    /// For each node, its extent on an arm, and as the root of a box.
    on_arm: Vec<Extent>,
    as_root: Vec<Extent>,
}

impl<'a> Boxes<'a> {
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

    /// Without long links, only a root on the nearest layer of its box can be reached.
    fn hanging_height(&self, node: usize, extent: Extent) -> u32 {
        let is_hidden =
            !self.style.allows_long() && node != 0 && extent.beyond[1 - self.hanging_side(node)] > 0;
        if is_hidden { IMPOSSIBLE } else { extent.height }
    }

    fn steps_to(&self, child: usize) -> impl Iterator<Item = Step> + Clone {
        let sides = self.sides[child].map_or(ABOVE..=BELOW, |side| side.into()..=side.into());
        let gaps = match self.style {
            Style::Unconstrained => 0..=0,
            Style::Short => 0..=1,
            _ => 1..=1,
        };
        sides.flat_map(move |side| gaps.clone().map(move |gap| Step { child, side, gap }))
    }

    /// The best extent of a node's subtree with at most so many arms, and their first steps.
    fn choose(&self, node: usize, arms: usize) -> (Extent, [Option<Step>; 2]) {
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
        let extent = |taken: [usize; 2], steps: [Option<Step>; 2]| {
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

    fn extent(&self, mut beyond: [u32; 2], steps: [Option<Step>; 2]) -> Extent {
        let mut height = 0;
        for Step { child, side, gap } in steps.into_iter().flatten() {
            let arm = self.on_arm[child];
            height = height.max(arm.height);
            beyond[side] = beyond[side].max(arm.beyond[side] + gap);
            if !self.style.allows_long() {
                beyond[1 - side] = beyond[1 - side].max(arm.beyond[1 - side].saturating_sub(gap));
            }
        }
        let height = height.max(beyond[ABOVE] + 1 + beyond[BELOW]).min(IMPOSSIBLE);
        Extent { beyond: beyond.map(|layers| layers.min(IMPOSSIBLE)), height }
    }

    pub fn plan(&self) -> Option<Plan> {
        let whole = Some(self.as_root[0]).filter(|whole| whole.height < IMPOSSIBLE)?;
        let mut plan = vec![(whole.beyond[ABOVE], Slot::Hanging); self.sides.len()];
        // The first and the last layer of the box that each node is in.
        let mut windows = vec![[0, whole.height - 1]; plan.len()];
        for node in self.tree.nodes() {
            let ((layer, slot), [first, last]) = (plan[node], windows[node]);
            let (arms, slots) = match slot {
                Slot::Hanging => (2, [Slot::RightArm, Slot::LeftArm]),
                _ => (1, [slot; 2]),
            };
            for (step, slot) in self.choose(node, arms).1.into_iter().flatten().zip(slots) {
                let [above, below] = self.on_arm[step.child].beyond;
                let nearest = if step.side == BELOW { layer + step.gap } else { layer - step.gap };
                plan[step.child] = (nearest.max(first + above).min(last - below), slot);
                windows[step.child] = [first, last];
            }
            for child in self.tree.children(node) {
                if plan[child].1 == Slot::Hanging {
                    let [above, below] = self.as_root[child].beyond;
                    (plan[child].0, windows[child]) = match self.hanging_side(child) {
                        BELOW => (layer + 1 + above, [layer + 1, last]),
                        _ => (layer - 1 - below, [first, layer - 1]),
                    };
                }
            }
        }
        Some(plan)
    }
}
