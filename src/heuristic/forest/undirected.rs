//! Draws a tree without downward links from its tables, box by box and from left to right.
//! Each box is lower than the one around it, so the recursion is no deeper than the drawing is tall.

use super::box_layers::{BoxLayers, BoxSide};
use super::fork::{ArmEdge, ChildRoles, Fork, SideArm, SideStep};
use super::rules::ArmRules;
use super::sequence::Sequence;
use super::table::SidePosition;
use super::tables::{SubtreeTables, Tallest};

/// The directions along an arm, as indices of exits.
const LEFT: usize = 0;
const RIGHT: usize = 1;

/// A vertex of an arm.
#[derive(Clone, Copy)]
struct ArmVertex {
    node: usize,
    layer: u32,
    /// All but its `tall` tallest children hang on the side `hang`.
    tall: usize,
    hang: BoxSide,
    /// Those that leave it to the left and to the right. Their `child` is a node of the tree, not an index among
    /// siblings.
    side_arms: [Option<SideArm>; 2],
}

impl ArmVertex {
    /// Also returns the arm's edges to the left and to the right, whose `child` is a node of the tree.
    fn new(node: usize, layer: u32, choice: ChildRoles, tallest: &Tallest) -> (Self, [Option<ArmEdge>; 2]) {
        let nodes = tallest.nodes();
        let side_arms =
            choice.exits.map(|exit| exit.side_arm.map(|arm| SideArm { child: nodes[arm.child], ..arm }));
        let steps =
            choice.exits.map(|exit| exit.step.map(|step| ArmEdge { child: nodes[step.child], ..step }));
        (Self { node, layer, tall: choice.tall, hang: choice.hang, side_arms }, steps)
    }

    fn swaps(&self, direction: usize) -> usize {
        self.side_arms[direction].map_or(0, |side_arm| side_arm.swaps as usize)
    }
}

struct BoxDrawer<'a> {
    /// A box is drawn without crossings wherever that fits its room.
    planar: &'a SubtreeTables<'a>,
    rules: ArmRules,
    sequence: Sequence,
}

/// Lists the items of the whole drawing. `planar` holds the same tree's tables for drawings without crossings.
pub(super) fn sequence(
    tables: &SubtreeTables<'_>,
    planar: &SubtreeTables<'_>,
    rules: ArmRules,
) -> Option<Sequence> {
    let tables = if planar.lowest().0 <= tables.lowest().0 { planar } else { tables };
    let (height, layer) = tables.lowest();
    let mut drawer = BoxDrawer { planar, rules, sequence: Sequence::new(tables.tree) };
    let frame = BoxLayers::whole(height);
    drawer.arms(tables, arms(tables, 0, height, layer, |fork| fork.as_root(layer))?, frame)?;
    Some(drawer.sequence)
}

/// Returns the vertices of the arms that leave `node` as `choose` decides, from left to right.
fn arms(
    tables: &SubtreeTables<'_>,
    node: usize,
    span: u32,
    layer: u32,
    choose: impl FnOnce(Fork<'_>) -> Option<ChildRoles>,
) -> Option<Vec<ArmVertex>> {
    let (first, steps) = tables
        .with_fork(node, span, |fork, tallest| Some(ArmVertex::new(node, layer, choose(fork)?, tallest)))?;
    let mut vertices = Vec::new();
    for (direction, mut next) in steps.into_iter().enumerate() {
        if direction == RIGHT {
            vertices.reverse();
            vertices.iter_mut().for_each(|vertex: &mut ArmVertex| vertex.side_arms.reverse());
            vertices.push(first);
        }
        while let Some(step) = next {
            let (vertex, [_, onward]) = tables.with_fork(step.child, span, |fork, tallest| {
                Some(ArmVertex::new(step.child, step.layer, fork.after(step)?, tallest))
            })?;
            vertices.push(vertex);
            next = onward;
        }
    }
    Some(vertices)
}

impl BoxDrawer<'_> {
    /// Draws the subtree of `node` in `room`. Its box takes all the room that there is, so that it needs few arms.
    fn subtree(&mut self, tables: &SubtreeTables<'_>, node: usize, room: BoxLayers) -> Option<()> {
        let tables = if self.planar.need(node) <= room.span { self.planar } else { tables };
        if tables.tree.children(node).all(|child| tables.need(child) < room.span) {
            self.sequence.vertex(node, room.layer(0));
            return self.hang(tables, node, 0, room.rest());
        }
        let lay = |span| Some((arms(tables, node, span, 0, |fork| fork.as_root(0))?, room.with_span(span)));
        let (vertices, frame) = (tables.need(node)..=room.span).rev().find_map(lay)?;
        self.arms(tables, vertices, frame)
    }

    /// Draws the subtrees of all but the `tall` tallest children.
    fn hang(&mut self, tables: &SubtreeTables<'_>, node: usize, tall: usize, room: BoxLayers) -> Option<()> {
        let tallest = (tall > 0).then(|| tables.tallest(node));
        let is_tall =
            |child: &usize| tallest.as_ref().is_some_and(|tallest| tallest.nodes()[..tall].contains(child));
        let mut hanging = tables.tree.children(node).filter(|child| !is_tall(child));
        hanging.try_for_each(|child| self.subtree(tables, child, room))
    }

    /// Draws a vertex of an arm, and the subtrees that hang on it.
    fn vertex(&mut self, tables: &SubtreeTables<'_>, vertex: &ArmVertex, frame: BoxLayers) -> Option<()> {
        self.sequence.vertex(vertex.node, frame.layer(vertex.layer));
        self.hang(tables, vertex.node, vertex.tall, frame.starting(vertex.layer, vertex.hang).rest())
    }

    /// Adds the bends between two neighbours on an arm. The child is the one with the greater number.
    fn edge(&mut self, from: &ArmVertex, to: &ArmVertex, frame: BoxLayers) {
        self.sequence.bends(from.node.max(to.node), [from.layer, to.layer].map(|layer| frame.layer(layer)));
    }

    /// Draws the arms of a box from left to right, with their side arms and all that hangs on them.
    fn arms(&mut self, tables: &SubtreeTables<'_>, vertices: Vec<ArmVertex>, frame: BoxLayers) -> Option<()> {
        // The vertices and edges that a side arm passes are drawn along with that side arm.
        let mut is_passed = vec![false; vertices.len()];
        for (at, vertex) in vertices.iter().enumerate() {
            is_passed[(at + 1).saturating_sub(vertex.swaps(LEFT)).min(at)..at].fill(true);
            is_passed[at + 1..(at + vertex.swaps(RIGHT)).clamp(at + 1, vertices.len())].fill(true);
        }
        for (at, vertex) in vertices.iter().enumerate().filter(|&(at, _)| !is_passed[at]) {
            if let Some(side_arm) = vertex.side_arms[LEFT] {
                let start = self.sequence.len();
                self.side_arm(tables, side_arm, &mut vertices[..=at].iter().rev(), frame)?;
                self.sequence.mirror_from(start);
            } else if at > 0 && !is_passed[at - 1] && vertices[at - 1].swaps(RIGHT) == 0 {
                self.edge(&vertices[at - 1], vertex, frame);
            }
            self.vertex(tables, vertex, frame)?;
            if let Some(side_arm) = vertex.side_arms[RIGHT] {
                self.side_arm(tables, side_arm, &mut vertices[at..].iter(), frame)?;
            }
        }
        Some(())
    }

    /// Draws a side arm that starts at the first of the `arm` vertices, and the arm up to where the last swap ends.
    fn side_arm(
        &mut self,
        tables: &SubtreeTables<'_>,
        side_arm: SideArm,
        arm: &mut dyn Iterator<Item = &ArmVertex>,
        arm_frame: BoxLayers,
    ) -> Option<()> {
        let start = arm.next()?;
        let zigzag = self.rules.zigzag(arm_frame.span, start.layer, side_arm.way)?;
        let mut frame = arm_frame.starting(zigzag.outer, zigzag.inward);
        let SideArm { child: mut node, mut place, swaps: mut swaps_left, .. } = side_arm;
        let (mut vertex, mut parent_layer) = (Some(start), arm_frame.layer(start.layer));
        loop {
            let layer = if let SidePosition::Layer(layer) = place { layer } else { 0 };
            self.sequence.bends(node, [parent_layer, frame.layer(layer)]);
            parent_layer = frame.layer(layer);
            let (step, child) = tables.with_fork(node, frame.span, |fork, tallest| {
                Some((fork.on_side_arm(place)?.1, tallest.nodes().first().copied()))
            })?;
            let SideStep::On { swaps, next } = step else {
                let vertices = arms(tables, node, frame.span - 1, layer - 1, |fork| fork.on_arm(layer - 1))?;
                return self.arms(tables, vertices, frame.rest());
            };
            self.sequence.vertex(node, frame.layer(layer));
            let (around, own) = if swaps == 0 { (frame.rest(), layer - 1) } else { (frame, layer) };
            let room = around.starting(own, BoxSide::roomier(around.span, own)).rest();
            let tall = usize::from(next.is_some());
            if swaps == 0 {
                self.hang(tables, node, tall, room)?;
            }
            for swap in 0..swaps {
                let from = std::mem::replace(&mut vertex, arm.next());
                if let Some((from, to)) = from.zip(vertex) {
                    self.edge(from, to, arm_frame);
                }
                if swap == 0 {
                    self.hang(tables, node, tall, room)?;
                }
                swaps_left -= 1;
                if let Some(passed) = vertex.filter(|_| swaps_left > 0) {
                    self.vertex(tables, passed, arm_frame)?;
                }
                if self.rules.zigzags_across(frame.span) {
                    frame = frame.starting(frame.span - 1, BoxSide::Up);
                }
            }
            let Some(next) = next else { return Some(()) };
            (node, place) = (child?, next);
        }
    }
}
