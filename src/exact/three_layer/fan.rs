//! A [`Fan`] in two bytes, and in one form only, so that equal fronts have equal bytes.

use crate::instance::fan::{FIRST_CENTRE, Fan};
use crate::pathwidth::small::Set;

/// The lesser centre comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PackedFan(pub [u8; 2]);

impl PackedFan {
    pub const UNCROSSED: Self = Self::new(Fan::UNCROSSED);
    pub const CLOSED: Self = Self::new(Fan::CLOSED);
    /// With more vertices, a centre would not fit a byte.
    pub const MOST_VERTICES: usize = (256 - FIRST_CENTRE as usize) / 2;

    pub const fn new(Fan([a, b]): Fan) -> Self {
        Self(if a < b { [a as u8, b as u8] } else { [b as u8, a as u8] })
    }

    pub fn unpacked(self) -> Fan {
        Fan(self.0.map(u32::from))
    }

    fn has_centres(self) -> bool {
        self.0[0] >= FIRST_CENTRE as u8
    }

    /// The fan without those centres whose vertex is not `unfinished`, and so has no link left to draw.
    pub fn among(self, unfinished: Set) -> Self {
        if !self.has_centres() {
            return self;
        }
        match self.0.map(|centre| unfinished >> ((centre - FIRST_CENTRE as u8) / 2) & 1 == 1) {
            [true, true] => self,
            [false, false] => Self::CLOSED,
            [_, keeps_second] => Self([self.0[usize::from(keeps_second)]; 2]),
        }
    }

    /// The fan with its two sides swapped.
    pub fn mirrored(self) -> Self {
        Self(self.0.map(|centre| centre ^ u8::from(self.has_centres())))
    }
}
