//! The part of a drawing in which the search may move vertices, when it works on a section of a longer one.

use std::ops::RangeInclusive;

pub(super) struct MovableArea {
    /// For each row, how many items lie outside, to the left and to the right.
    pub margins: Vec<[usize; 2]>,
    /// The vertices below this number may move. All their links lie inside.
    pub movable: usize,
}

impl MovableArea {
    /// The slots inside, in a row of `len` items.
    pub fn slots(&self, layer: usize, len: usize) -> RangeInclusive<usize> {
        self.margins[layer][0]..=len - self.margins[layer][1]
    }
}
