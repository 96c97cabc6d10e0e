//! The straight parts of lines, and the places where they cross.

use super::exact::Xy;

/// The segments of a link follow each other, in its direction.
pub(super) struct Segment {
    /// The one with the lesser x, or else y, comes first. Here y grows upward.
    pub ends: [Xy; 2],
    pub link: usize,
    pub is_forward: bool,
}

impl Segment {
    pub fn directed(&self) -> [Xy; 2] {
        if self.is_forward { self.ends } else { [self.ends[1], self.ends[0]] }
    }
}

/// One link's view of a crossing.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    pub segment: u32,
    /// If not, the crossing is the bend at which the segment starts.
    pub is_inside: bool,
    pub other: u32,
    pub is_rightward: bool,
    /// The same in both views.
    pub crossing: u32,
}
