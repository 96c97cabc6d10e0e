//! Decides whether a small graph has an order of a given width, within a number of steps.
//!
//! The order is built from its end. The vertices that are not placed yet but have a placed neighbour
//! are the border, and the width is the size of the largest border.

use hashbrown::HashSet;

use crate::model::Skeleton;

pub(super) type Set = u128;

/// Dead ends beyond this many are not remembered, which bounds the memory.
const MEMORY_LIMIT: usize = 14_000_000;

/// A graph as the set of neighbours of each vertex.
pub(super) struct Small(pub Vec<Set>);

pub(super) enum Outcome {
    Found(Vec<u32>),
    Refuted,
    OutOfSteps,
}

impl Small {
    pub fn of(skeleton: &Skeleton) -> Option<Self> {
        let neighbours = |vertex| skeleton.neighbours(vertex).fold(0, |set: Set, other| set | 1 << other);
        (skeleton.vertex_count() <= Set::BITS as usize)
            .then(|| Self(skeleton.vertices().map(neighbours).collect()))
    }

    /// A step is a look at one vertex.
    pub fn order_within(&self, width: usize, steps: &mut u64) -> Outcome {
        let (order, dead_ends) = (Vec::with_capacity(self.0.len()), HashSet::new());
        let mut search = Search { neighbours: &self.0, width: width as u32, steps, order, dead_ends };
        match search.extend(Set::MAX.unbounded_shr(Set::BITS - self.0.len() as u32), 0) {
            Some(true) => Outcome::Found(search.order.into_iter().rev().collect()),
            Some(false) => Outcome::Refuted,
            None => Outcome::OutOfSteps,
        }
    }
}

struct Search<'a> {
    neighbours: &'a [Set],
    width: u32,
    steps: &'a mut u64,
    order: Vec<u32>,
    /// Sets of vertices that were left, and for which no order was found.
    dead_ends: HashSet<Set>,
}

fn members(set: Set) -> impl Iterator<Item = u32> {
    let without_least = |&rest: &Set| Some(rest & rest.wrapping_sub(1));
    std::iter::successors(Some(set), without_least).take_while(|&rest| rest != 0).map(Set::trailing_zeros)
}

impl Search<'_> {
    fn place(&self, vertex: u32, left: Set, border: Set) -> (Set, Set) {
        let left = left & !(1 << vertex);
        (left, (border | self.neighbours[vertex as usize]) & left)
    }

    /// Whether the vertices that are left can follow; `None` if the steps run out. It nests at most 128 deep.
    fn extend(&mut self, mut left: Set, mut border: Set) -> Option<bool> {
        // The size of the border is submodular, so a vertex that does not enlarge it may as well come now.
        let mut before = 0;
        while left != before {
            before = left;
            *self.steps = self.steps.checked_sub(left.count_ones().into())?;
            for vertex in members(left) {
                let fresh = self.neighbours[vertex as usize] & left & !border;
                if fresh == 0 || fresh & (fresh - 1) == 0 && border >> vertex & 1 == 1 {
                    (left, border) = self.place(vertex, left, border);
                    self.order.push(vertex);
                }
            }
        }
        if left == 0 {
            return Some(true);
        } else if self.dead_ends.contains(&left) {
            return Some(false);
        }
        let placed = self.order.len();
        for vertex in members(border).chain(members(left & !border)) {
            let (left, border) = self.place(vertex, left, border);
            if border.count_ones() <= self.width && !self.dead_ends.contains(&left) {
                self.order.push(vertex);
                if self.extend(left, border)? {
                    return Some(true);
                }
                self.order.truncate(placed);
                self.remember(left);
            }
        }
        self.remember(left);
        Some(false)
    }

    fn remember(&mut self, left: Set) {
        if self.dead_ends.len() < MEMORY_LIMIT {
            self.dead_ends.insert(left);
        }
    }
}
