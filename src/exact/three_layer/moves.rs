//! The ways to add one item at the right end of a layer.
//!
//! Of all orders in which a drawing could be built, one is enough: extend the middle, unless its last vertex or its next
//! bend waits for a vertex on an outer layer. Then extend that layer, the top first.

use super::fan::Fan;
use super::front::{BOTTOM, Front, MIDDLE, NOBODY, TOP, Turn, Wire};
use super::outlook::Outlook;
use crate::instance::Task;
use crate::model::Class;
use crate::pathwidth::small::{Set, Small, has_one_at_most, members};

/// A vertex, whose `ends` are both itself, or the bend of the link with these ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Item {
    pub layer: u8,
    pub ends: [u8; 2],
    /// Whether all is turned upside down after it.
    pub flips: bool,
}

pub(super) struct Moves {
    graph: Small,
    /// For each side and vertex, the neighbours that may not lie further from that side than it does.
    held_back: [Vec<Set>; 2],
    has_flow: bool,
    class: Class,
    allows_flat: bool,
    allows_long: bool,
    /// The front once the last vertex of an outer layer has its wires, and once the new item has come.
    closed: Front,
    next: Front,
}

fn bit(vertex: u8) -> Set {
    if vertex == NOBODY { 0 } else { 1 << vertex }
}

impl Moves {
    pub fn new(task: Task<'_>, graph: Small) -> Self {
        let mut held_back = [TOP, BOTTOM].map(|_| vec![0; graph.0.len()]);
        for [source, target] in
            task.skeleton.links().iter().filter(|link| link.downward).map(|link| link.ends())
        {
            held_back[TOP][target] |= 1 << source;
            held_back[BOTTOM][source] |= 1 << target;
        }
        Self {
            graph,
            held_back,
            has_flow: task.skeleton.has_downward_links(),
            class: task.class,
            allows_flat: task.style.allows_flat(),
            allows_long: task.style.allows_long(),
            closed: Front::empty(),
            next: Front::empty(),
        }
    }

    /// The unplaced neighbours of a guard.
    fn undecided(&self, front: &Front, layer: usize) -> Set {
        self.graph.0.get(front.guards[layer] as usize).map_or(0, |neighbours| neighbours & !front.placed)
    }

    /// Calls `visit` with each next front. `None` if the outlook runs out of steps.
    pub fn for_each(
        &mut self,
        front: &Front,
        outlook: &mut Outlook,
        mut visit: impl FnMut(&Front, Item),
    ) -> Option<()> {
        let viable = outlook.next(front.placed, labels(front))?;
        self.in_middle(front, viable, &mut visit);
        let barred = front.flat.map_or(0, |flat| bit(flat.ends[1]));
        for side in usize::from(front.turn.is_top_over)..=BOTTOM {
            let undecided = self.undecided(front, side);
            for flat_end in
                members(if self.allows_flat { undecided } else { 0 }).map(|end| 1 << end).chain([0])
            {
                let Some(inner_ends) = self.close(front, side, undecided & !flat_end) else { continue };
                let labels_now = labels(&self.closed);
                let viable = if labels_now == labels(front) {
                    viable
                } else {
                    outlook.next(front.placed, labels_now)?
                };
                let wanted = if flat_end == 0 { viable } else { viable & flat_end };
                for vertex in members(wanted & !barred & !inner_ends).map(|vertex| vertex as u8) {
                    if self.place_outside(side, vertex).is_some() {
                        visit(&self.next, Item { layer: side as u8, ends: [vertex; 2], flips: false });
                    }
                }
            }
        }
        Some(())
    }

    fn in_middle(&mut self, front: &Front, viable: Set, visit: &mut impl FnMut(&Front, Item)) {
        let flat_end = self.undecided(front, MIDDLE);
        if !has_one_at_most(flat_end) || flat_end != 0 && !self.allows_flat {
            return;
        }
        let mut offer = |moves: &mut Self, ends| {
            let flips = !moves.has_flow && moves.next.flip_if_greater();
            moves.next.wires.sort_unstable();
            visit(&moves.next, Item { layer: MIDDLE as u8, ends, flips });
        };
        let owes = front.turn.owes_bend;
        if owes == [false; 2] {
            let bound = flat_end | front.flat.map_or(0, |flat| bit(flat.ends[1]));
            for vertex in members(if bound == 0 { viable } else { viable & bound }).map(|vertex| vertex as u8)
            {
                if self.place_in_middle(front, vertex).is_some() {
                    offer(self, [vertex; 2]);
                }
            }
        }
        for (at, wire) in front.wires.iter().enumerate() {
            let is_due = |side: usize| {
                if owes[side] { wire.ranks[side] == Wire::LAST } else { wire.ranks[side] != Wire::ABSENT }
            };
            if is_due(TOP) && is_due(BOTTOM) && self.bend(front, at, flat_end).is_some() {
                offer(self, wire.ends);
            }
        }
    }

    /// Gives wires to the last vertex on a side, since another follows. Returns the inner ends of all wires there.
    fn close(&mut self, front: &Front, side: usize, inward: Set) -> Option<Set> {
        let guard = front.guards[side];
        if inward != 0 && inward & self.held_back[side][guard as usize] != 0 {
            return None;
        }
        // The link that the middle waits for is yet to cross all these wires.
        let (mut outer_ends, mut inner_ends) = (if inward == 0 { 0 } else { bit(guard) }, inward);
        for wire in front.wires.iter().filter(|wire| wire.ranks[side] != Wire::ABSENT) {
            (outer_ends, inner_ends) =
                (outer_ends | bit(wire.ends[side]), inner_ends | bit(wire.ends[1 - side]));
            (wire.fan != Fan::CLOSED).then_some(())?;
        }
        self.can_be_crossed([outer_ends, inner_ends]).then_some(())?;
        self.closed.copy(front);
        self.closed.wires.extend(members(inward).map(|end| Wire::leaving(side, guard, end as u8)));
        let rank =
            front.wires.iter().filter(|wire| wire.is_loose(side)).map(|wire| wire.ranks[side] + 1).max();
        for wire in self.closed.wires.iter_mut().filter(|wire| wire.ranks[side] == Wire::LAST) {
            wire.ranks[side] = rank.unwrap_or(0);
        }
        Some(inner_ends)
    }

    /// Whether one link may cross all of some links, which have these ends.
    fn can_be_crossed(&self, ends: [Set; 2]) -> bool {
        match self.class {
            Class::FanPlanar => ends.into_iter().any(has_one_at_most),
            Class::KPlanar(0) => ends == [0; 2],
            Class::KPlanar(_) => ends.into_iter().all(has_one_at_most),
        }
    }

    /// Takes a wire, which has left the front, from one side to the middle, across all wires on its left.
    fn reach_middle(&mut self, wire: &mut Wire, side: usize) -> Option<()> {
        let rank = wire.ranks[side];
        for other in self.next.wires.iter_mut().filter(|other| other.ranks[side] < rank) {
            Fan::cross(
                self.class,
                (wire.ends, &mut wire.fan),
                (other.ends, &mut other.fan),
                [side == TOP, side == BOTTOM],
            )?;
        }
        Some(())
    }

    fn leaving(&self, side: usize, from: u8, to: u8) -> Option<Wire> {
        (self.held_back[side][from as usize] & bit(to) == 0).then(|| Wire::leaving(side, from, to))
    }

    fn place_outside(&mut self, side: usize, vertex: u8) -> Option<()> {
        self.next.copy(&self.closed);
        let (neighbours, guards) = (self.graph.0[vertex as usize], self.closed.guards);
        let mut long_ends = neighbours & bit(guards[1 - side]);
        for wire in self.next.wires.iter_mut().filter(|wire| wire.ends[side] == vertex) {
            wire.ranks[side] = Wire::LAST;
            long_ends |= bit(wire.ends[1 - side]);
        }
        (long_ends == 0 || self.allows_long).then_some(())?;
        if neighbours & bit(guards[1 - side]) != 0 {
            let wire = Wire { ranks: [Wire::LAST; 2], ..self.leaving(side, vertex, guards[1 - side])? };
            self.next.wires.push(wire);
        }
        let is_awaited = neighbours & bit(guards[MIDDLE]) != 0;
        if is_awaited {
            self.reach_middle(&mut self.leaving(side, vertex, guards[MIDDLE])?, side)?;
        } else if long_ends == 0 && (side == BOTTOM || !self.allows_long) {
            // No bend can be owed to it, so another vertex must follow, and that leaves room for few more wires.
            let inner_ends = self
                .next
                .wires
                .iter()
                .filter(|wire| wire.is_loose(side))
                .fold(0, |ends, wire| ends | bit(wire.ends[1 - side]));
            (inner_ends == 0 || has_one_at_most(neighbours & !self.next.placed & !inner_ends))
                .then_some(())?;
        }
        self.next.turn.is_top_over = side == BOTTOM;
        self.next.turn.owes_bend[side] = !is_awaited;
        self.next.placed |= bit(vertex);
        self.next.guards[side] = vertex;
        self.simplify();
        self.next.wires.sort_unstable();
        Some(())
    }

    fn place_in_middle(&mut self, front: &Front, vertex: u8) -> Option<()> {
        self.next.copy(front);
        // Links that meet here do not cross each other, so all leave the front first.
        self.next.wires.retain(|wire| !wire.ends.contains(&vertex));
        for mut wire in front.wires.iter().copied().filter(|wire| wire.ends.contains(&vertex)) {
            let side = usize::from(wire.ends[TOP] == vertex);
            self.reach_middle(&mut wire, side)?;
        }
        for side in [TOP, BOTTOM] {
            if self.undecided(front, side) & bit(vertex) != 0 {
                self.reach_middle(&mut self.leaving(side, front.guards[side], vertex)?, side)?;
            }
        }
        self.next.placed |= bit(vertex);
        (self.next.guards[MIDDLE], self.next.flat, self.next.turn) = (vertex, None, Turn::default());
        self.simplify();
        Some(())
    }

    fn bend(&mut self, front: &Front, at: usize, flat_end: Set) -> Option<()> {
        self.next.copy(front);
        let mut wire = self.next.wires.swap_remove(at);
        self.reach_middle(&mut wire, TOP)?;
        self.reach_middle(&mut wire, BOTTOM)?;
        if flat_end != 0 {
            self.next.flat = Some(Wire::leaving(TOP, front.guards[MIDDLE], flat_end.trailing_zeros() as u8));
        }
        if let Some(flat) = &mut self.next.flat {
            Fan::cross(self.class, (wire.ends, &mut wire.fan), (flat.ends, &mut flat.fan), [true; 2])?;
        }
        (self.next.guards[MIDDLE], self.next.turn) = (NOBODY, Turn::default());
        self.simplify();
        Some(())
    }

    /// Forgets what can no longer matter, so that more fronts are equal.
    fn simplify(&mut self) {
        let Self { next, graph, .. } = self;
        let (mut unfinished, mut ranks) = (!next.placed, [0 as Set; 2]);
        for wire in next.wires.iter().chain(&next.flat) {
            unfinished |= bit(wire.ends[0]) | bit(wire.ends[1]);
            [TOP, BOTTOM]
                .into_iter()
                .filter(|&side| wire.is_loose(side))
                .for_each(|side| ranks[side] |= 1 << wire.ranks[side]);
        }
        for guard in next.guards.iter_mut().filter(|guard| **guard != NOBODY) {
            if graph.0[*guard as usize] & !next.placed != 0 {
                unfinished |= bit(*guard);
            } else {
                *guard = NOBODY;
            }
        }
        for wire in next.wires.iter_mut().chain(&mut next.flat) {
            wire.fan = wire.fan.among(unfinished);
            for (rank, taken) in
                wire.ranks.iter_mut().zip(ranks).filter(|(rank, _)| (1..Wire::LAST).contains(&**rank))
            {
                *rank = (taken & ((1 << *rank) - 1)).count_ones() as u8;
            }
        }
    }
}

/// The unplaced vertices at which several wires of one side end.
fn labels(front: &Front) -> Set {
    let (mut once, mut twice) = ([0; 2], 0);
    for wire in &front.wires {
        if let Some(side) = wire.ranks.iter().position(|&rank| rank == Wire::ABSENT) {
            twice |= once[side] & bit(wire.ends[side]);
            once[side] |= bit(wire.ends[side]);
        }
    }
    twice
}
