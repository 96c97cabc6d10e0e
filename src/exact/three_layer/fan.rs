//! The rule of a class, for one link at a time, in two bytes.

use crate::model::Class;
use crate::pathwidth::small::Set;

/// Which further links may cross a link: those from either of two centres. A centre is a vertex, times two, plus the
/// side that its links come from.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Fan(pub [u8; 2]);

impl Fan {
    pub const OPEN: Self = Self([u8::MAX; 2]);
    pub const CLOSED: Self = Self([Self::NO_CENTRE; 2]);
    const NO_CENTRE: u8 = u8::MAX - 1;
    /// Centres must stay below the two marks.
    pub const MOST_VERTICES: usize = Self::NO_CENTRE as usize / 2;

    /// After a crossing by the link with these ends, the first of which comes from the left or not. `None` if it may not.
    fn crossed_by(self, [first, second]: [u8; 2], first_is_left: bool) -> Option<Self> {
        let offered = [2 * first + u8::from(first_is_left), 2 * second + u8::from(!first_is_left)];
        let fan = Self(offered).keeping(|centre| self == Self::OPEN || self.0.contains(&centre));
        (fan != Self::CLOSED).then_some(fan)
    }

    /// Lets two links cross, each given by its ends and its fan, in a class with one crossing at most or with fans.
    /// `sides` says for each whether the other's first end comes from its left. `None` if they may not.
    pub fn cross(
        class: Class,
        one: ([u8; 2], &mut Self),
        other: ([u8; 2], &mut Self),
        sides: [bool; 2],
    ) -> Option<()> {
        if class == Class::PLANAR || one.0.iter().any(|end| other.0.contains(end)) {
            return None;
        }
        (*one.1, *other.1) = (one.1.crossed_by(other.0, sides[0])?, other.1.crossed_by(one.0, sides[1])?);
        if class != Class::FanPlanar {
            (*one.1, *other.1) = (Self::CLOSED, Self::CLOSED);
        }
        Some(())
    }

    /// Without the centres that have no link left to draw.
    pub fn among(self, unfinished: Set) -> Self {
        if self == Self::OPEN { self } else { self.keeping(|centre| unfinished >> (centre / 2) & 1 == 1) }
    }

    pub fn mirrored(self) -> Self {
        if self == Self::OPEN {
            return self;
        }
        Self(self.0.map(|centre| centre ^ u8::from(centre != Self::NO_CENTRE))).keeping(|_| true)
    }

    fn keeping(self, keeps: impl Fn(u8) -> bool) -> Self {
        let [a, b] = self.0.map(|centre| if keeps(centre) { centre } else { Self::NO_CENTRE });
        Self([a.min(b), a.max(b)])
    }
}
