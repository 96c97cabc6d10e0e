//! A drawn link, with what has crossed it so far.

use crate::model::Class;

/// Stands for the end of a link that is not placed yet.
pub(super) const UNPLACED: u32 = 1 << 30;
const UNCROSSED: u32 = u32::MAX;
const NO_CENTRE: u32 = u32::MAX - 1;

#[derive(Clone, Copy)]
pub(super) struct Wire {
    /// The upper end first; the left one if the link is flat.
    pub ends: [u32; 2],
    /// The possible centres of the fan that crosses it, each with its side. A k-planar class counts down instead.
    pub load: [u32; 2],
}

impl Wire {
    pub const NONE: Self = Self::new([UNPLACED; 2]);

    pub const fn new(ends: [u32; 2]) -> Self {
        Self { ends, load: [UNCROSSED; 2] }
    }

    /// Both wires after they have crossed, if the class allows that. `sides` says of each whether its first end
    /// reaches the other from the left, or from above if the other is flat.
    #[inline]
    pub fn cross(self, other: Self, sides: [bool; 2], class: Class) -> Option<[Self; 2]> {
        if other.ends.contains(&self.ends[0]) || other.ends.contains(&self.ends[1]) {
            return None;
        }
        Some([self.crossed_by(other, sides[1], class)?, other.crossed_by(self, sides[0], class)?])
    }

    #[inline]
    fn crossed_by(self, other: Self, side: bool, class: Class) -> Option<Self> {
        let offered = [2 * other.ends[0] + u32::from(side), 2 * other.ends[1] + u32::from(!side)];
        let load = match class {
            Class::KPlanar(most) => (UNCROSSED - self.load[0] < most).then(|| [self.load[0] - 1; 2])?,
            Class::FanPlanar if self.load[0] == UNCROSSED => offered,
            Class::FanPlanar => {
                let kept = self.load.map(|centre| if offered.contains(&centre) { centre } else { NO_CENTRE });
                (kept != [NO_CENTRE; 2]).then_some(kept)?
            }
        };
        Some(Self { load, ..self })
    }
}
