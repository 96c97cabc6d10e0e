//! The straight segments of the links in a drawing with coordinates, and the places where they cross.

use super::exact::Position;

/// A straight part of a link. In a list, the segments of one link follow each other in the link's direction.
pub(super) struct LinkSegment {
    /// The end with the lesser x, or else the lesser y, comes first. Here y grows upward.
    pub ends: [Position; 2],
    pub link: usize,
    /// Whether the link runs from the first of `ends` to the second.
    pub is_forward: bool,
}

impl LinkSegment {
    /// Returns the ends in the direction of the link.
    pub fn directed(&self) -> [Position; 2] {
        if self.is_forward { self.ends } else { [self.ends[1], self.ends[0]] }
    }
}

/// A crossing as seen from one of its two segments. Each crossing is recorded once for each of them.
#[derive(Clone, Copy)]
pub(super) struct SegmentCrossing {
    pub segment: u32,
    /// Whether the crossing lies inside `segment`. If not, it is on the bend where the link enters it.
    pub is_inside: bool,
    pub other: u32,
    /// Whether the link of the segment `other` runs from the left of this link to its right.
    pub is_rightward: bool,
    /// The number of the crossing, which both of its records share.
    pub number: u32,
}
