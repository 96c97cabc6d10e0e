//! The rule on crossings, for one link at a time, as all engines apply it. The verifier has its own, so that a
//! mistake here cannot hide itself.
//!
//! In a fan-planar drawing, the links that cross one link share an end, and reach it from the same side when they are
//! followed from that end. That end, together with the side, is the *centre* of their fan.

use crate::model::Class;

/// A vertex and a side, as `2 * vertex + side + FIRST_CENTRE`. The smaller numbers are marks.
pub(crate) type Centre = u32;
const ANY_CENTRE: Centre = 0;
const NO_CENTRE: Centre = 1;
pub(crate) const FIRST_CENTRE: Centre = 2;

/// The centre of a fan of links that come from `vertex`, and from the left or not. A flat link is reached from above
/// or below, and above counts as left.
#[inline]
pub(crate) fn centre(vertex: u32, from_left: bool) -> Centre {
    2 * vertex + u32::from(from_left) + FIRST_CENTRE
}

/// The two centres that a link with these `ends` can have, in the fan of a link that it crosses.
#[inline]
pub(crate) fn centres(ends: [u32; 2], first_from_left: bool) -> [Centre; 2] {
    [centre(ends[0], first_from_left), centre(ends[1], !first_from_left)]
}

/// What has crossed a link: the centres that its fan can still have. One crossing leaves two, and more leave one,
/// which fills both entries. In a k-planar class, both entries count the crossings instead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fan(pub [Centre; 2]);

impl Fan {
    pub const UNCROSSED: Self = Self([ANY_CENTRE; 2]);
    /// A fan that no link can join. Read as a count it is 1, so it is also what a crossing leaves in a 1-planar drawing.
    pub const CLOSED: Self = Self([NO_CENTRE; 2]);

    /// Whether a link from `centre` can join the fan.
    #[inline(always)]
    pub fn admits(self, centre: Centre) -> bool {
        (self.0[0] == ANY_CENTRE) | (self.0[0] == centre) | (self.0[1] == centre)
    }

    /// Says whether `class` allows one more crossing, by a link with the centres `offered`, and returns the fan after
    /// it. If it does not, the fan starts anew from that link, which suits a search that may break rules.
    ///
    /// It has no branch but that on the class, since the searches call it in their innermost loops.
    #[inline(always)]
    pub fn crossed_by(self, offered: [Centre; 2], class: Class) -> (bool, Self) {
        match class {
            Class::KPlanar(most) => (self.0[0] < most, Self([self.0[0] + 1; 2])),
            Class::FanPlanar => {
                let [first, second] = offered.map(|centre| (centre == self.0[0]) | (centre == self.0[1]));
                let kept = [offered[usize::from(!first & second)], offered[usize::from(!first | second)]];
                ((self.0[0] == ANY_CENTRE) | first | second, Self(kept))
            }
        }
    }
}

/// A link in a drawing that obeys the class, with what has crossed it so far.
#[derive(Clone, Copy)]
pub(crate) struct DrawnLink {
    /// The upper end comes first, or the left one if the link is flat.
    pub ends: [u32; 2],
    pub fan: Fan,
}

impl DrawnLink {
    pub const fn new(ends: [u32; 2]) -> Self {
        Self { ends, fan: Fan::UNCROSSED }
    }

    /// Returns both links after they have crossed, or `None` if they share an end or `class` forbids it. `from_left`
    /// says of each whether its first end reaches the other link from the left. The caller rules out a second crossing
    /// of the same two.
    #[inline]
    pub fn cross(self, other: Self, from_left: [bool; 2], class: Class) -> Option<[Self; 2]> {
        if other.ends.contains(&self.ends[0]) || other.ends.contains(&self.ends[1]) {
            return None;
        }
        let crossed = |link: Self, by: Self, from_left: bool| {
            let (is_allowed, fan) = link.fan.crossed_by(centres(by.ends, from_left), class);
            is_allowed.then_some(Self { fan, ..link })
        };
        Some([crossed(self, other, from_left[1])?, crossed(other, self, from_left[0])?])
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// Whether links with these ends, whose first end comes from the left or not, may all cross the link from 0 to 1.
    fn is_allowed(class: Class, crossers: &[([u32; 2], bool)]) -> bool {
        let come_from = |vertex: u32, is_left: bool| {
            crossers
                .iter()
                .all(|&(ends, first_is_left)| ends[usize::from(first_is_left != is_left)] == vertex)
        };
        crossers.iter().all(|(ends, _)| ends.iter().all(|&end| end > 1))
            && match class {
                Class::KPlanar(most) => crossers.len() <= most as usize,
                Class::FanPlanar => (0..6).any(|vertex| come_from(vertex, true) || come_from(vertex, false)),
            }
    }

    #[test]
    fn crossings_are_allowed_exactly_as_the_definition_says() {
        let (mut rng, mut large_fans) = (Rng::with_seed(1), 0);
        for round in 0..20_000 {
            let class = if round % 2 == 0 { Class::FanPlanar } else { Class::KPlanar(rng.u32(..4)) };
            let (mut link, mut crossers) = (DrawnLink::new([0, 1]), Vec::new());
            for _ in 0..8 {
                let (ends, from_left) = ([rng.u32(..6), rng.u32(..6)], rng.bool());
                if ends[0] == ends[1] {
                    continue;
                }
                crossers.push((ends, from_left));
                let crosser = DrawnLink::new(ends);
                let crossed = match rng.bool() {
                    true => link.cross(crosser, [rng.bool(), from_left], class).map(|both| both[0]),
                    false => crosser.cross(link, [from_left, rng.bool()], class).map(|both| both[1]),
                };
                assert_eq!(crossed.is_some(), is_allowed(class, &crossers), "{class} {crossers:?}");
                if class == Class::FanPlanar && ends.iter().all(|&end| end > 1) {
                    let is_admitted = centres(ends, from_left).iter().any(|&centre| link.fan.admits(centre));
                    assert_eq!(is_admitted, crossed.is_some(), "{crossers:?}");
                    large_fans += usize::from(is_admitted && crossers.len() > 2);
                }
                match crossed {
                    Some(crossed) => link = crossed,
                    None => _ = crossers.pop(),
                }
            }
        }
        assert!(large_fans > 100, "{large_fans}");
    }
}
