//! The *front* of a partial drawing: all that the rest of the drawing needs to know of its left part.

use super::fan::PackedFan;
use crate::instance::fan::DrawnLink;
use crate::model::Class;
use crate::pathwidth::small::Set;

/// The two outer layers, which are called *sides*, and the layer between them.
pub(super) const TOP: usize = 0;
pub(super) const BOTTOM: usize = 1;
pub(super) const MIDDLE: usize = 2;
pub(super) const NO_VERTEX: u8 = u8::MAX;

/// A link that is drawn from an end on an outer layer, or from both its ends, but has not reached the middle layer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PendingLink {
    /// The upper end, then the lower. So `ends[side]` is the one that can lie on that side.
    pub ends: [u8; 2],
    /// For each side, the rank from the left of its end among the ends of pending links there, or `LAST` or `ABSENT`.
    pub ranks: [u8; 2],
    pub fan: PackedFan,
}

impl PendingLink {
    /// The end is the last vertex of its layer.
    pub const LAST: u8 = u8::MAX - 1;
    /// The end is not placed.
    pub const ABSENT: u8 = u8::MAX;
    const BYTES: usize = 6;

    /// The link from the last vertex on `side`, which is `from`, to the unplaced vertex `to`.
    pub fn leaving(side: usize, from: u8, to: u8) -> Self {
        let link = Self { ends: [from, to], ranks: [Self::LAST, Self::ABSENT], fan: PackedFan::UNCROSSED };
        if side == TOP { link } else { link.flipped() }
    }

    /// Whether another vertex was placed to the right of its end on this side.
    pub fn is_passed(self, side: usize) -> bool {
        self.ranks[side] < Self::LAST
    }

    /// Records a crossing in both links, as [`DrawnLink::cross`] does. Returns `None` if it is forbidden.
    pub fn cross(&mut self, other: &mut Self, from_left: [bool; 2], class: Class) -> Option<()> {
        let drawn = |link: &Self| DrawnLink { ends: link.ends.map(u32::from), fan: link.fan.unpacked() };
        [self.fan, other.fan] =
            drawn(self).cross(drawn(other), from_left, class)?.map(|link| PackedFan::new(link.fan));
        Some(())
    }

    fn flipped(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], ranks: [self.ranks[1], self.ranks[0]], fan: self.fan }
    }
}

/// What was added to the outer layers since the last item of the middle layer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct OuterState {
    /// Whether the bottom was extended. The top goes first, so it must then wait for the middle.
    pub is_top_done: bool,
    /// For each side, whether its last vertex has no link to the last of the middle. The next bend must then end at it.
    pub owes_bend: [bool; 2],
}

#[derive(Clone)]
pub(super) struct Front {
    pub placed: Set,
    /// The last vertex of the top, the bottom and the middle layer, as long as it has links left to draw and no bend
    /// has followed it. Those of its links that are not pending yet may still become flat or slanted.
    pub guards: [u8; 3],
    /// A flat link in the middle that bends are crossing, from left to right.
    pub flat: Option<PendingLink>,
    pub outer: OuterState,
    pub pending: Vec<PendingLink>,
}

impl Front {
    pub fn empty() -> Self {
        Self {
            placed: 0,
            guards: [NO_VERTEX; 3],
            flat: None,
            outer: OuterState::default(),
            pending: Vec::new(),
        }
    }

    /// Like `clone_from`, but it reuses the memory of the pending links.
    pub fn copy(&mut self, other: &Self) {
        (self.placed, self.guards, self.flat, self.outer) =
            (other.placed, other.guards, other.flat, other.outer);
        self.pending.clone_from(&other.pending);
    }

    /// Turns the front upside down if that puts the lesser guard on top, and says whether it did.
    ///
    /// The fans of pending links stay as they are, since left stays left. The fan of a flat link records whether it is
    /// reached from above or below, and those change places.
    pub fn flip_if_greater(&mut self) -> bool {
        let is_greater = self.guards[TOP] > self.guards[BOTTOM];
        if is_greater {
            self.guards.swap(TOP, BOTTOM);
            self.pending.iter_mut().for_each(|link| *link = link.flipped());
            self.flat.iter_mut().for_each(|flat| flat.fan = flat.fan.mirrored());
        }
        is_greater
    }

    /// Appends the front to `bytes`. Equal fronts give equal bytes if their pending links are sorted.
    pub fn pack(&self, bytes: &mut Vec<u8>) {
        let ([top, bottom, middle], OuterState { is_top_done, owes_bend }) = (self.guards, self.outer);
        let flags = [is_top_done, owes_bend[TOP], owes_bend[BOTTOM], self.flat.is_some()];
        bytes.extend(self.placed.to_le_bytes());
        bytes.extend([
            top,
            bottom,
            middle,
            flags.into_iter().rev().fold(0, |bits, flag| 2 * bits + u8::from(flag)),
        ]);
        for &PendingLink { ends: [a, b], ranks: [c, d], fan: PackedFan([e, f]) } in
            self.pending.iter().chain(&self.flat)
        {
            bytes.extend([a, b, c, d, e, f]);
        }
    }

    pub fn unpack(&mut self, bytes: &[u8]) -> Option<()> {
        let (placed, rest) = bytes.split_first_chunk()?;
        let (&[top, bottom, middle, flags], pending) = rest.split_first_chunk()?;
        let flag = |bit: u8| flags >> bit & 1 == 1;
        (self.placed, self.guards) = (Set::from_le_bytes(*placed), [top, bottom, middle]);
        self.outer = OuterState { is_top_done: flag(0), owes_bend: [flag(1), flag(2)] };
        let link = |&[a, b, c, d, e, f]: &[u8; PendingLink::BYTES]| PendingLink {
            ends: [a, b],
            ranks: [c, d],
            fan: PackedFan([e, f]),
        };
        self.pending.clear();
        self.pending.extend(pending.as_chunks().0.iter().map(link));
        self.flat = self.pending.pop_if(|_| flag(3));
        Some(())
    }
}
