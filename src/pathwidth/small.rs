//! A graph so small that a set of its vertices fits in the bits of one number.

use crate::instance::Skeleton;

/// A set of vertices, in which bit v stands for vertex v.
pub(crate) type Set = u128;

/// For each vertex, the set of its neighbours.
#[derive(Clone)]
pub(crate) struct Small(pub Vec<Set>);

impl Small {
    pub const MOST_VERTICES: usize = Set::BITS as usize;

    /// Converts `skeleton`, or returns `None` if it has more than `MOST_VERTICES` vertices.
    pub fn of(skeleton: &Skeleton) -> Option<Self> {
        let neighbours = |vertex| skeleton.neighbours(vertex).fold(0, |set: Set, other| set | 1 << other);
        (skeleton.vertex_count() <= Self::MOST_VERTICES)
            .then(|| Self(skeleton.vertices().map(neighbours).collect()))
    }

    /// Returns the set of all vertices.
    pub fn all(&self) -> Set {
        Set::MAX.unbounded_shr(Set::BITS - self.0.len() as u32)
    }
}

/// Returns the vertices of `set` in rising order.
pub(crate) fn members(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let least = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        least
    })
}

pub(crate) fn has_one_at_most(set: Set) -> bool {
    set & set.wrapping_sub(1) == 0
}
