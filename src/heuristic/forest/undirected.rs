//! Draws a tree without downward links from its tables, box by box and from left to right.
//! Each box is lower than the one around it, so the recursion is no deeper than the drawing is tall.

use super::fork::{Choice, Fork, SideArm, SideStep, Step};
use super::frame::{Frame, Way};
use super::rules::Rules;
use super::sequence::Sequence;
use super::table::Place;
use super::tables::{Tables, Tallest};

/// The directions along an arm, as indices of exits.
const LEFT: usize = 0;
const RIGHT: usize = 1;

/// A vertex of an arm.
#[derive(Clone, Copy)]
struct Station {
    node: usize,
    layer: u32,
    /// All but so many of its tallest children hang this way.
    tall: usize,
    hang: Way,
    /// To the left and to the right. Their children are nodes.
    side_arms: [Option<SideArm>; 2],
}

impl Station {
    /// Also returns the steps to the left and to the right, whose children are nodes.
    fn new(node: usize, layer: u32, choice: Choice, tallest: &Tallest) -> (Self, [Option<Step>; 2]) {
        let nodes = tallest.nodes();
        let side_arms =
            choice.exits.map(|exit| exit.side_arm.map(|arm| SideArm { child: nodes[arm.child], ..arm }));
        let steps = choice.exits.map(|exit| exit.step.map(|step| Step { child: nodes[step.child], ..step }));
        (Self { node, layer, tall: choice.tall, hang: choice.hang, side_arms }, steps)
    }

    fn swaps(&self, direction: usize) -> usize {
        self.side_arms[direction].map_or(0, |side_arm| side_arm.swaps as usize)
    }
}

struct Pen<'a> {
    /// A box is drawn without crossings wherever that fits its room.
    planar: &'a Tables<'a>,
    rules: Rules,
    sequence: Sequence,
}

pub(super) fn sequence(tables: &Tables<'_>, planar: &Tables<'_>, rules: Rules) -> Option<Sequence> {
    let tables = if planar.lowest().0 <= tables.lowest().0 { planar } else { tables };
    let (height, layer) = tables.lowest();
    let mut pen = Pen { planar, rules, sequence: Sequence::new(tables.tree) };
    let frame = Frame::whole(height);
    pen.arms(tables, arms(tables, 0, height, layer, |fork| fork.as_root(layer))?, frame)?;
    Some(pen.sequence)
}

/// The vertices of the arms that leave a node by this choice, from left to right.
fn arms(
    tables: &Tables<'_>,
    node: usize,
    span: u32,
    layer: u32,
    choose: impl FnOnce(Fork<'_>) -> Option<Choice>,
) -> Option<Vec<Station>> {
    let (first, steps) = tables
        .with_fork(node, span, |fork, tallest| Some(Station::new(node, layer, choose(fork)?, tallest)))?;
    let mut stations = Vec::new();
    for (direction, mut next) in steps.into_iter().enumerate() {
        if direction == RIGHT {
            stations.reverse();
            stations.iter_mut().for_each(|station: &mut Station| station.side_arms.reverse());
            stations.push(first);
        }
        while let Some(step) = next {
            let (station, [_, onward]) = tables.with_fork(step.child, span, |fork, tallest| {
                Some(Station::new(step.child, step.layer, fork.after(step)?, tallest))
            })?;
            stations.push(station);
            next = onward;
        }
    }
    Some(stations)
}

impl Pen<'_> {
    /// A box takes all the room that there is, so that it needs few arms.
    fn subtree(&mut self, tables: &Tables<'_>, node: usize, room: Frame) -> Option<()> {
        let tables = if self.planar.need(node) <= room.span { self.planar } else { tables };
        if tables.tree.children(node).all(|child| tables.need(child) < room.span) {
            self.sequence.vertex(node, room.layer(0));
            return self.hang(tables, node, 0, room.rest());
        }
        let lay = |span| Some((arms(tables, node, span, 0, |fork| fork.as_root(0))?, room.with_span(span)));
        let (stations, frame) = (tables.need(node)..=room.span).rev().find_map(lay)?;
        self.arms(tables, stations, frame)
    }

    /// Draws the subtrees of all but the `tall` tallest children.
    fn hang(&mut self, tables: &Tables<'_>, node: usize, tall: usize, room: Frame) -> Option<()> {
        let tallest = (tall > 0).then(|| tables.tallest(node));
        let is_tall =
            |child: &usize| tallest.as_ref().is_some_and(|tallest| tallest.nodes()[..tall].contains(child));
        let mut hanging = tables.tree.children(node).filter(|child| !is_tall(child));
        hanging.try_for_each(|child| self.subtree(tables, child, room))
    }

    fn station(&mut self, tables: &Tables<'_>, station: &Station, frame: Frame) -> Option<()> {
        self.sequence.vertex(station.node, frame.layer(station.layer));
        self.hang(tables, station.node, station.tall, frame.starting(station.layer, station.hang).rest())
    }

    /// The bends between two neighbours on an arm. The child is the one with the greater number.
    fn edge(&mut self, from: &Station, to: &Station, frame: Frame) {
        self.sequence.bends(from.node.max(to.node), [from.layer, to.layer].map(|layer| frame.layer(layer)));
    }

    fn arms(&mut self, tables: &Tables<'_>, stations: Vec<Station>, frame: Frame) -> Option<()> {
        // A side arm draws the stations that it passes, and their edges.
        let mut is_passed = vec![false; stations.len()];
        for (at, station) in stations.iter().enumerate() {
            is_passed[(at + 1).saturating_sub(station.swaps(LEFT)).min(at)..at].fill(true);
            is_passed[at + 1..(at + station.swaps(RIGHT)).clamp(at + 1, stations.len())].fill(true);
        }
        for (at, station) in stations.iter().enumerate().filter(|&(at, _)| !is_passed[at]) {
            if let Some(side_arm) = station.side_arms[LEFT] {
                let start = self.sequence.len();
                self.side_arm(tables, side_arm, &mut stations[..=at].iter().rev(), frame)?;
                self.sequence.mirror_from(start);
            } else if at > 0 && !is_passed[at - 1] && stations[at - 1].swaps(RIGHT) == 0 {
                self.edge(&stations[at - 1], station, frame);
            }
            self.station(tables, station, frame)?;
            if let Some(side_arm) = station.side_arms[RIGHT] {
                self.side_arm(tables, side_arm, &mut stations[at..].iter(), frame)?;
            }
        }
        Some(())
    }

    /// Draws all that lies between the first of the stations and the one at which the last swap ends.
    fn side_arm(
        &mut self,
        tables: &Tables<'_>,
        side_arm: SideArm,
        stations: &mut dyn Iterator<Item = &Station>,
        arm_frame: Frame,
    ) -> Option<()> {
        let start = stations.next()?;
        let zigzag = self.rules.zigzag(arm_frame.span, start.layer, side_arm.way)?;
        let mut frame = arm_frame.starting(zigzag.outer, zigzag.inward);
        let SideArm { child: mut node, mut place, swaps: mut swaps_left, .. } = side_arm;
        let (mut station, mut parent_layer) = (Some(start), arm_frame.layer(start.layer));
        loop {
            let layer = if let Place::Layer(layer) = place { layer } else { 0 };
            self.sequence.bends(node, [parent_layer, frame.layer(layer)]);
            parent_layer = frame.layer(layer);
            let (step, child) = tables.with_fork(node, frame.span, |fork, tallest| {
                Some((fork.on_side_arm(place)?.1, tallest.nodes().first().copied()))
            })?;
            let SideStep::On { swaps, next } = step else {
                let stations = arms(tables, node, frame.span - 1, layer - 1, |fork| fork.on_arm(layer - 1))?;
                return self.arms(tables, stations, frame.rest());
            };
            self.sequence.vertex(node, frame.layer(layer));
            let (around, own) = if swaps == 0 { (frame.rest(), layer - 1) } else { (frame, layer) };
            let room = around.starting(own, Way::roomier(around.span, own)).rest();
            let tall = usize::from(next.is_some());
            if swaps == 0 {
                self.hang(tables, node, tall, room)?;
            }
            for swap in 0..swaps {
                let from = std::mem::replace(&mut station, stations.next());
                if let Some((from, to)) = from.zip(station) {
                    self.edge(from, to, arm_frame);
                }
                if swap == 0 {
                    self.hang(tables, node, tall, room)?;
                }
                swaps_left -= 1;
                if let Some(passed) = station.filter(|_| swaps_left > 0) {
                    self.station(tables, passed, arm_frame)?;
                }
                if self.rules.zigzags_across(frame.span) {
                    frame = frame.starting(frame.span - 1, Way::Up);
                }
            }
            let Some(next) = next else { return Some(()) };
            (node, place) = (child?, next);
        }
    }
}
