//! The right end of one layer, and of the strip below it, in a fixed amount of memory.
//!
//! A *piece* is the part of a link in one strip, and has one bit there. Each item knows the pieces that end to its
//! right, so a new piece crosses just those that one of its ends knows and the other does not. What is forgotten
//! turns into a wall that nothing crosses: forgetting loses drawings, and never lets in a wrong one.

use crate::instance::fan::DrawnLink;

pub(super) const UP: usize = 0;
pub(super) const DOWN: usize = 1;

/// The most items that a row remembers. A vertex is seldom put further left.
pub(super) const ITEMS: usize = 12;
/// With the two walls, the pieces of a strip fill a `u16`.
const PIECES: usize = 14;
/// The bit of the wall, for each side of a strip. They differ, so that two walls never cancel.
const WALL: [u16; 2] = [1 << PIECES, 2 << PIECES];
pub(super) const WALLS: u16 = WALL[UP] | WALL[DOWN];
const FLATS: usize = 3;

/// Stands for the end of a link that is not placed yet.
pub(super) const UNPLACED: u32 = 1 << 30;
const NO_LINK: DrawnLink = DrawnLink::new([UNPLACED; 2]);
pub(super) const BEND: u32 = u32::MAX;
const UNCOVERED: u8 = u8::MAX;
const FORGOTTEN: u8 = u8::MAX - 1;

/// A vertex or a bend, with the *slot* to its right.
#[derive(Clone, Copy)]
pub(super) struct RowItem {
    /// Grows from left to right.
    pub x: u32,
    pub vertex: u32,
    /// For the strips above and below, the pieces that end further right, and those that end here.
    pub right: [u16; 2],
    pub own: [u16; 2],
    /// The flat link over the slot.
    cover: u8,
    /// Whether the slot can take an item: nothing in it was forgotten, and an x is left.
    pub is_open: bool,
}

impl RowItem {
    /// A bend to the right of everything.
    pub const RIGHT_END: Self =
        Self { x: 0, vertex: BEND, right: [0; 2], own: [0; 2], cover: UNCOVERED, is_open: true };

    pub fn is_covered(&self) -> bool {
        self.cover != UNCOVERED
    }

    /// Returns a new item for the slot of this one. Its x is not set yet.
    pub fn successor(&self, vertex: u32) -> Self {
        Self { vertex, own: [0; 2], ..*self }
    }
}

#[derive(Clone)]
pub(super) struct RowEnd {
    /// The first is no real item: it only has the leftmost slot.
    pub items: [RowItem; ITEMS],
    pub len: usize,
    /// A bit for each item that has links to come.
    pub active: u16,
    pub pieces: [DrawnLink; PIECES],
    /// How many strips above and below this one the link of each piece runs through.
    pub reach: [[u8; 2]; PIECES],
    flats: [DrawnLink; FLATS],
    next_piece: u8,
    next_flat: u8,
}

pub(super) fn bits(mut mask: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

impl RowEnd {
    pub fn new() -> Self {
        Self {
            items: [RowItem::RIGHT_END; ITEMS],
            len: 1,
            active: 0,
            pieces: [NO_LINK; PIECES],
            reach: [[0; 2]; PIECES],
            flats: [NO_LINK; FLATS],
            next_piece: 0,
            next_flat: 0,
        }
    }

    pub fn find_active(&self, vertex: u32) -> Option<usize> {
        bits(self.active).find(|&at| self.items[at].vertex == vertex)
    }

    /// How many active vertices lie left of a slot.
    pub fn active_up_to(&self, slot: usize) -> u32 {
        (self.active & ((2 << slot) - 1)).count_ones()
    }

    /// The flat link over a covered slot, unless it is forgotten.
    pub fn cover(&self, slot: usize) -> Option<DrawnLink> {
        self.flats.get(self.items[slot].cover as usize).copied()
    }

    pub fn set_cover(&mut self, slot: usize, link: DrawnLink) {
        self.flats[self.items[slot].cover as usize] = link;
    }

    /// Puts an item into an open slot, at most `pitch` beyond the last. Returns its x. A vertex starts out active.
    pub fn insert(&mut self, slot: usize, vertex: u32, pitch: u32) -> u32 {
        let left = self.items[slot].x;
        let right = (slot + 1 < self.len).then(|| self.items[slot + 1].x);
        let x = right.map_or(left + pitch, |right| left.midpoint(right));
        self.items.copy_within(slot + 1..self.len, slot + 2);
        self.items[slot + 1] = RowItem {
            x,
            is_open: right.is_none_or(|right| right - x > 1),
            ..self.items[slot].successor(vertex)
        };
        self.items[slot].is_open = x - left > 1;
        self.len += 1;
        let before = (2 << slot) - 1;
        self.active =
            self.active & before | (self.active & !before) << 1 | u16::from(vertex != BEND) << (slot + 1);
        x
    }

    /// Makes room for one more item. Says whether it could do so without forgetting an active vertex.
    pub fn trim(&mut self) -> bool {
        if self.len < ITEMS {
            return true;
        }
        // The last item has the slot that is always open.
        let idle = (1..ITEMS - 1).find(|&at| self.active >> at & 1 == 0);
        let at = idle.unwrap_or(1);
        self.items.copy_within(at + 1.., at);
        self.items[at - 1].is_open = false;
        self.len -= 1;
        let before = (1 << at) - 1;
        self.active = self.active & before | self.active >> 1 & !before;
        idle.is_some()
    }

    /// Stores a piece of the strip below in place of the oldest, and returns its bit.
    pub fn add_piece(&mut self, link: DrawnLink, reach: [u8; 2]) -> u16 {
        let piece = self.next_piece as usize;
        self.next_piece = ((piece + 1) % PIECES) as u8;
        (self.pieces[piece], self.reach[piece]) = (link, reach);
        1 << piece
    }

    /// Ends a new piece at an item. The piece that had this bit becomes a wall.
    pub fn attach(&mut self, end: usize, side: usize, bit: u16) {
        for (at, item) in self.items[..self.len].iter_mut().enumerate() {
            let wall = if item.right[side] & bit == 0 { 0 } else { WALL[side] };
            item.right[side] = item.right[side] & !bit | wall | if at < end { bit } else { 0 };
            item.own[side] = item.own[side] & !bit | if at == end { bit } else { 0 };
        }
    }

    pub fn add_flat(&mut self, link: DrawnLink, [left, right]: [usize; 2]) {
        let flat = self.next_flat;
        self.next_flat = (flat + 1) % FLATS as u8;
        self.flats[flat as usize] = link;
        for (at, item) in self.items[..self.len].iter_mut().enumerate() {
            if (left..right).contains(&at) {
                item.cover = flat;
            } else if item.cover == flat {
                item.cover = FORGOTTEN;
            }
        }
    }
}
