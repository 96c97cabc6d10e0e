//! The ways to add one item at the right end of a layer.
//!
//! Of all orders in which a drawing could be built, one is enough: extend the middle, unless its last vertex or its next
//! bend waits for a vertex on an outer layer. Then extend that layer, the top first.

use super::fan::PackedFan;
use super::front::{BOTTOM, Front, MIDDLE, NO_VERTEX, OuterState, PendingLink, TOP};
use super::lookahead::Lookahead;
use crate::instance::Task;
use crate::model::Class;
use crate::pathwidth::small::{Set, Small, has_one_at_most, members};

/// A vertex, whose `ends` are both itself, or the bend of the link with these `ends`.
#[derive(Clone, Copy, Default)]
pub(super) struct AddedItem {
    pub layer: u8,
    pub ends: [u8; 2],
    /// Whether the front was turned upside down after this item was added.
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
    /// Scratch space: the front after `close`, and the front after the new item has been added.
    closed: Front,
    next: Front,
}

fn bit(vertex: u8) -> Set {
    if vertex == NO_VERTEX { 0 } else { 1 << vertex }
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

    /// The unplaced neighbours of the guard of `layer`.
    fn undecided(&self, front: &Front, layer: usize) -> Set {
        self.graph.0.get(front.guards[layer] as usize).map_or(0, |neighbours| neighbours & !front.placed)
    }

    /// Calls `visit` with each front that one more item leads to. Returns `None` if the lookahead runs out of steps.
    pub fn for_each(
        &mut self,
        front: &Front,
        lookahead: &mut Lookahead,
        mut visit: impl FnMut(&Front, AddedItem),
    ) -> Option<()> {
        let viable = lookahead.next(front.placed, shared_ends(front))?;
        self.in_middle(front, viable, &mut visit);
        let barred = front.flat.map_or(0, |flat| bit(flat.ends[1]));
        for side in usize::from(front.outer.is_top_done)..=BOTTOM {
            let undecided = self.undecided(front, side);
            for flat_end in
                members(if self.allows_flat { undecided } else { 0 }).map(|end| 1 << end).chain([0])
            {
                let Some(inner_ends) = self.close(front, side, undecided & !flat_end) else { continue };
                let shared_now = shared_ends(&self.closed);
                let viable = if shared_now == shared_ends(front) {
                    viable
                } else {
                    lookahead.next(front.placed, shared_now)?
                };
                let wanted = if flat_end == 0 { viable } else { viable & flat_end };
                for vertex in members(wanted & !barred & !inner_ends).map(|vertex| vertex as u8) {
                    if self.place_outside(side, vertex).is_some() {
                        visit(&self.next, AddedItem { layer: side as u8, ends: [vertex; 2], flips: false });
                    }
                }
            }
        }
        Some(())
    }

    /// Visits the fronts that one more item on the middle layer leads to: a vertex of the set `viable`, or a bend.
    fn in_middle(&mut self, front: &Front, viable: Set, visit: &mut impl FnMut(&Front, AddedItem)) {
        let flat_end = self.undecided(front, MIDDLE);
        if !has_one_at_most(flat_end) || flat_end != 0 && !self.allows_flat {
            return;
        }
        let mut offer = |moves: &mut Self, ends| {
            let flips = !moves.has_flow && moves.next.flip_if_greater();
            moves.next.pending.sort_unstable();
            visit(&moves.next, AddedItem { layer: MIDDLE as u8, ends, flips });
        };
        let owes = front.outer.owes_bend;
        if owes == [false; 2] {
            let forced = flat_end | front.flat.map_or(0, |flat| bit(flat.ends[1]));
            for vertex in
                members(if forced == 0 { viable } else { viable & forced }).map(|vertex| vertex as u8)
            {
                if self.place_in_middle(front, vertex).is_some() {
                    offer(self, [vertex; 2]);
                }
            }
        }
        for (at, link) in front.pending.iter().enumerate() {
            let is_due = |side: usize| {
                if owes[side] {
                    link.ranks[side] == PendingLink::LAST
                } else {
                    link.ranks[side] != PendingLink::ABSENT
                }
            };
            if is_due(TOP) && is_due(BOTTOM) && self.bend(front, at, flat_end).is_some() {
                offer(self, link.ends);
            }
        }
    }

    /// Prepares `closed` for a new vertex on `side`: the guard's links to the vertices `inward` become pending.
    ///
    /// Returns the far ends of all pending links of that side, or `None` if those links break a rule.
    fn close(&mut self, front: &Front, side: usize, inward: Set) -> Option<Set> {
        let guard = front.guards[side];
        if inward != 0 && inward & self.held_back[side][guard as usize] != 0 {
            return None;
        }
        // The link that the middle waits for will have to cross all pending links of this side.
        let (mut outer_ends, mut inner_ends) = (if inward == 0 { 0 } else { bit(guard) }, inward);
        for link in front.pending.iter().filter(|link| link.ranks[side] != PendingLink::ABSENT) {
            (outer_ends, inner_ends) =
                (outer_ends | bit(link.ends[side]), inner_ends | bit(link.ends[1 - side]));
            (link.fan != PackedFan::CLOSED).then_some(())?;
        }
        self.can_be_crossed([outer_ends, inner_ends]).then_some(())?;
        self.closed.copy(front);
        self.closed.pending.extend(members(inward).map(|end| PendingLink::leaving(side, guard, end as u8)));
        let rank =
            front.pending.iter().filter(|link| link.is_passed(side)).map(|link| link.ranks[side] + 1).max();
        for link in self.closed.pending.iter_mut().filter(|link| link.ranks[side] == PendingLink::LAST) {
            link.ranks[side] = rank.unwrap_or(0);
        }
        Some(inner_ends)
    }

    /// Whether the class lets one link cross all of some links, whose near and far ends are the two sets `ends`.
    fn can_be_crossed(&self, ends: [Set; 2]) -> bool {
        match self.class {
            Class::FanPlanar => ends.into_iter().any(has_one_at_most),
            Class::KPlanar(0) => ends == [0; 2],
            Class::KPlanar(_) => ends.into_iter().all(has_one_at_most),
        }
    }

    /// Draws `link`, which is no longer in the front, from `side` to the middle. It crosses the pending links whose
    /// ends lie further left. Returns `None` if the class forbids that.
    fn reach_middle(&mut self, link: &mut PendingLink, side: usize) -> Option<()> {
        let rank = link.ranks[side];
        for other in self.next.pending.iter_mut().filter(|other| other.ranks[side] < rank) {
            link.cross(other, [side == BOTTOM, side == TOP], self.class)?;
        }
        Some(())
    }

    /// The pending link from `from` on `side` to `to`, unless the flow forbids it to lead inward.
    fn leaving(&self, side: usize, from: u8, to: u8) -> Option<PendingLink> {
        (self.held_back[side][from as usize] & bit(to) == 0).then(|| PendingLink::leaving(side, from, to))
    }

    /// Makes `next` from `closed` by adding `vertex` to an outer layer. Returns `None` if that breaks a rule.
    fn place_outside(&mut self, side: usize, vertex: u8) -> Option<()> {
        self.next.copy(&self.closed);
        let (neighbours, guards) = (self.graph.0[vertex as usize], self.closed.guards);
        let mut long_ends = neighbours & bit(guards[1 - side]);
        for link in self.next.pending.iter_mut().filter(|link| link.ends[side] == vertex) {
            link.ranks[side] = PendingLink::LAST;
            long_ends |= bit(link.ends[1 - side]);
        }
        (long_ends == 0 || self.allows_long).then_some(())?;
        if neighbours & bit(guards[1 - side]) != 0 {
            let link = PendingLink {
                ranks: [PendingLink::LAST; 2],
                ..self.leaving(side, vertex, guards[1 - side])?
            };
            self.next.pending.push(link);
        }
        let is_awaited = neighbours & bit(guards[MIDDLE]) != 0;
        if is_awaited {
            self.reach_middle(&mut self.leaving(side, vertex, guards[MIDDLE])?, side)?;
        } else if long_ends == 0 && (side == BOTTOM || !self.allows_long) {
            // No bend can end at this vertex, so another vertex must follow it. Its links then become pending, and must
            // form a fan with those that are.
            let inner_ends = self
                .next
                .pending
                .iter()
                .filter(|link| link.is_passed(side))
                .fold(0, |ends, link| ends | bit(link.ends[1 - side]));
            (inner_ends == 0 || has_one_at_most(neighbours & !self.next.placed & !inner_ends))
                .then_some(())?;
        }
        self.next.outer.is_top_done = side == BOTTOM;
        self.next.outer.owes_bend[side] = !is_awaited;
        self.next.placed |= bit(vertex);
        self.next.guards[side] = vertex;
        self.simplify();
        self.next.pending.sort_unstable();
        Some(())
    }

    /// Makes `next` from `front` by adding `vertex` to the middle layer. Returns `None` if that breaks a rule.
    fn place_in_middle(&mut self, front: &Front, vertex: u8) -> Option<()> {
        self.next.copy(front);
        // Links that meet here do not cross each other, so all leave the front first.
        self.next.pending.retain(|link| !link.ends.contains(&vertex));
        for mut link in front.pending.iter().copied().filter(|link| link.ends.contains(&vertex)) {
            let side = usize::from(link.ends[TOP] == vertex);
            self.reach_middle(&mut link, side)?;
        }
        for side in [TOP, BOTTOM] {
            if self.undecided(front, side) & bit(vertex) != 0 {
                self.reach_middle(&mut self.leaving(side, front.guards[side], vertex)?, side)?;
            }
        }
        self.next.placed |= bit(vertex);
        (self.next.guards[MIDDLE], self.next.flat, self.next.outer) = (vertex, None, OuterState::default());
        self.simplify();
        Some(())
    }

    /// Makes `next` from `front` by giving the pending link `at` its bend. `flat_end` holds the far end of a flat link
    /// from the middle guard, if there is one. Returns `None` if that breaks a rule.
    fn bend(&mut self, front: &Front, at: usize, flat_end: Set) -> Option<()> {
        self.next.copy(front);
        let mut link = self.next.pending.swap_remove(at);
        self.reach_middle(&mut link, TOP)?;
        self.reach_middle(&mut link, BOTTOM)?;
        if flat_end != 0 {
            self.next.flat =
                Some(PendingLink::leaving(TOP, front.guards[MIDDLE], flat_end.trailing_zeros() as u8));
        }
        if let Some(flat) = &mut self.next.flat {
            link.cross(flat, [true; 2], self.class)?;
        }
        (self.next.guards[MIDDLE], self.next.outer) = (NO_VERTEX, OuterState::default());
        self.simplify();
        Some(())
    }

    /// Forgets what can no longer matter, so that more fronts are equal.
    fn simplify(&mut self) {
        let Self { next, graph, .. } = self;
        let (mut unfinished, mut ranks) = (!next.placed, [0 as Set; 2]);
        for link in next.pending.iter().chain(&next.flat) {
            unfinished |= bit(link.ends[0]) | bit(link.ends[1]);
            [TOP, BOTTOM]
                .into_iter()
                .filter(|&side| link.is_passed(side))
                .for_each(|side| ranks[side] |= 1 << link.ranks[side]);
        }
        for guard in next.guards.iter_mut().filter(|guard| **guard != NO_VERTEX) {
            if graph.0[*guard as usize] & !next.placed != 0 {
                unfinished |= bit(*guard);
            } else {
                *guard = NO_VERTEX;
            }
        }
        for link in next.pending.iter_mut().chain(&mut next.flat) {
            link.fan = link.fan.among(unfinished);
            for (rank, taken) in
                link.ranks.iter_mut().zip(ranks).filter(|(rank, _)| (1..PendingLink::LAST).contains(&**rank))
            {
                *rank = (taken & ((1 << *rank) - 1)).count_ones() as u8;
            }
        }
    }
}

/// The unplaced vertices at which several pending links of one side end.
fn shared_ends(front: &Front) -> Set {
    let (mut once, mut twice) = ([0; 2], 0);
    for link in &front.pending {
        if let Some(side) = link.ranks.iter().position(|&rank| rank == PendingLink::ABSENT) {
            twice |= once[side] & bit(link.ends[side]);
            once[side] |= bit(link.ends[side]);
        }
    }
    twice
}
