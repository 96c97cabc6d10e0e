//! All that the rest of a drawing needs to know of its left part.

use super::fan::Fan;
use crate::pathwidth::small::Set;

/// The two *sides*, and the layer between them.
pub(super) const TOP: usize = 0;
pub(super) const BOTTOM: usize = 1;
pub(super) const MIDDLE: usize = 2;
pub(super) const NOBODY: u8 = u8::MAX;

/// A link that is drawn from an end on an outer layer, or from both, but has not reached the middle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Wire {
    /// The upper end, then the lower. So `ends[side]` is the one that can lie on that side.
    pub ends: [u8; 2],
    /// On each side, the order of its end among those of the wires there, or one of the marks below.
    pub ranks: [u8; 2],
    pub fan: Fan,
}

impl Wire {
    /// The end is the last vertex of its layer.
    pub const LAST: u8 = u8::MAX - 1;
    /// The end is not placed.
    pub const ABSENT: u8 = u8::MAX;
    const BYTES: usize = 6;

    /// A link that leaves the last vertex on one side.
    pub fn leaving(side: usize, from: u8, to: u8) -> Self {
        let wire = Self { ends: [from, to], ranks: [Self::LAST, Self::ABSENT], fan: Fan::OPEN };
        if side == TOP { wire } else { wire.flipped() }
    }

    /// Whether a later vertex stands right of its end on this side.
    pub fn is_loose(self, side: usize) -> bool {
        self.ranks[side] < Self::LAST
    }

    fn flipped(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], ranks: [self.ranks[1], self.ranks[0]], fan: self.fan }
    }
}

/// What the outer layers have done since the middle last moved.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Turn {
    /// The top is extended first.
    pub is_top_over: bool,
    /// The last vertex on that side is not linked to that of the middle, so it came for the sake of the next bend.
    pub owes_bend: [bool; 2],
}

#[derive(Clone)]
pub(super) struct Front {
    pub placed: Set,
    /// The last vertex of the top, the bottom and the middle, while it has links left to draw and no bend has followed.
    /// Its links that have no wire are undecided: each may still be flat or not.
    pub guards: [u8; 3],
    /// A flat link in the middle that bends are crossing, from left to right.
    pub flat: Option<Wire>,
    pub turn: Turn,
    pub wires: Vec<Wire>,
}

impl Front {
    pub fn empty() -> Self {
        Self { placed: 0, guards: [NOBODY; 3], flat: None, turn: Turn::default(), wires: Vec::new() }
    }

    /// Like `clone_from`, but it reuses the memory of the wires.
    pub fn copy(&mut self, other: &Self) {
        (self.placed, self.guards, self.flat, self.turn) =
            (other.placed, other.guards, other.flat, other.turn);
        self.wires.clone_from(&other.wires);
    }

    /// Turns it upside down, if that puts the lesser guard on top, and says whether it did. Seen from a link's upper end,
    /// left stays left. A flat link is reached from above or below, and those change places.
    pub fn flip_if_greater(&mut self) -> bool {
        let is_greater = self.guards[TOP] > self.guards[BOTTOM];
        if is_greater {
            self.guards.swap(TOP, BOTTOM);
            self.wires.iter_mut().for_each(|wire| *wire = wire.flipped());
            self.flat.iter_mut().for_each(|flat| flat.fan = flat.fan.mirrored());
        }
        is_greater
    }

    pub fn pack(&self, bytes: &mut Vec<u8>) {
        let ([top, bottom, middle], Turn { is_top_over, owes_bend }) = (self.guards, self.turn);
        let flags = [is_top_over, owes_bend[TOP], owes_bend[BOTTOM], self.flat.is_some()];
        bytes.extend(self.placed.to_le_bytes());
        bytes.extend([
            top,
            bottom,
            middle,
            flags.into_iter().rev().fold(0, |bits, flag| 2 * bits + u8::from(flag)),
        ]);
        for &Wire { ends: [a, b], ranks: [c, d], fan: Fan([e, f]) } in self.wires.iter().chain(&self.flat) {
            bytes.extend([a, b, c, d, e, f]);
        }
    }

    pub fn unpack(&mut self, bytes: &[u8]) -> Option<()> {
        let (placed, rest) = bytes.split_first_chunk()?;
        let (&[top, bottom, middle, flags], wires) = rest.split_first_chunk()?;
        let flag = |bit: u8| flags >> bit & 1 == 1;
        (self.placed, self.guards) = (Set::from_le_bytes(*placed), [top, bottom, middle]);
        self.turn = Turn { is_top_over: flag(0), owes_bend: [flag(1), flag(2)] };
        let wire =
            |&[a, b, c, d, e, f]: &[u8; Wire::BYTES]| Wire { ends: [a, b], ranks: [c, d], fan: Fan([e, f]) };
        self.wires.clear();
        self.wires.extend(wires.as_chunks().0.iter().map(wire));
        self.flat = self.wires.pop_if(|_| flag(3));
        Some(())
    }
}
