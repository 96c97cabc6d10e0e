//! Decides whether a small graph has an order of a given width, within a number of steps.
//!
//! The vertices that have had their turn are *seen*. Those of them with an unseen neighbour are the *border*,
//! and the width is the size of the largest border. A move finishes one vertex: it sees that vertex and all
//! its neighbours.

use hashbrown::HashSet;

use super::small::{Set, Small, has_one_at_most, members};
use crate::tuning::capacity::PATHWIDTH_DEAD_END_LIMIT;

/// A step is a look at one vertex. A look-up of a dead end misses the cache, so it counts as this many.
const STEPS_PER_LOOK_UP: u64 = 8;

/// Converts the steps of this search to the ticks in which a solve counts its effort.
pub(crate) const TICKS_PER_STEP: u64 = 5;

pub(crate) enum Outcome {
    /// This order of all vertices is within the width.
    Found(Vec<u32>),
    /// No order is within the width.
    Refuted,
    OutOfSteps,
}

/// The state of the search after some first part of an order.
#[derive(Clone, Copy)]
struct OrderPrefix {
    unseen: Set,
    border: Set,
}

/// A backtracking search for one graph and one width. It keeps what it has learned, so a call that ran out of
/// steps can be repeated to go on.
pub(crate) struct OrderSearch {
    /// For each vertex, the set of it and its neighbours.
    near: Vec<Set>,
    all: Set,
    width: u32,
    /// The sets of unseen vertices with which no order can be completed within the width.
    dead_ends: HashSet<Set>,
    /// The sets of unseen vertices with which an order is known to be completable.
    completable: HashSet<Set>,
    /// The vertices that the current branch of the search has seen, in their order.
    order: Vec<u32>,
}

impl OrderSearch {
    pub fn new(graph: &Small, width: usize) -> Self {
        let near = graph.0.iter().enumerate().map(|(vertex, neighbours)| neighbours | 1 << vertex).collect();
        let (dead_ends, completable, order) = Default::default();
        Self {
            near,
            all: graph.all(),
            width: width.min(Small::MOST_VERTICES) as u32,
            dead_ends,
            completable,
            order,
        }
    }

    /// Whether the search has given up for lack of memory.
    pub fn is_full(&self) -> bool {
        self.dead_ends.len() >= PATHWIDTH_DEAD_END_LIMIT
    }

    /// Looks for an order of the whole graph, and takes what that costs from `steps`.
    pub fn order(&mut self, steps: &mut u64) -> Outcome {
        self.completable.clear();
        match self.can_follow(0, steps) {
            Some(true) => Outcome::Found(std::mem::take(&mut self.order)),
            Some(false) => Outcome::Refuted,
            None => Outcome::OutOfSteps,
        }
    }

    /// Returns whether an order that begins with the vertices `seen` can be completed within the width, or
    /// `None` if `steps` run out.
    pub fn can_follow(&mut self, seen: Set, steps: &mut u64) -> Option<bool> {
        let unseen = self.all & !seen;
        *steps = steps.checked_sub(self.near.len() as u64)?;
        let border = members(seen)
            .filter(|&vertex| self.near[vertex] & unseen != 0)
            .fold(0, |set: Set, vertex| set | 1 << vertex);
        if border.count_ones() > self.width {
            return Some(false);
        }
        self.order.clear();
        let prefix = self.see(OrderPrefix { unseen, border }, 0, self.all, steps);
        self.extend(prefix, steps)
    }

    /// Sees the `fresh` vertices, and then each vertex that does not enlarge the border. The size of the
    /// border is submodular, so seeing such a vertex at once never does harm. To find these vertices it looks
    /// around each newly seen vertex, and around `suspects`.
    #[inline]
    fn see(
        &mut self,
        OrderPrefix { mut unseen, mut border }: OrderPrefix,
        fresh: Set,
        mut suspects: Set,
        steps: &mut u64,
    ) -> OrderPrefix {
        for vertex in members(fresh) {
            suspects |= self.near[vertex];
            self.order.push(vertex as u32);
        }
        (unseen, border) = (unseen & !fresh, border | fresh);
        suspects &= unseen | border;
        while suspects != 0 {
            let vertex = suspects.trailing_zeros() as usize;
            suspects &= suspects - 1;
            *steps = steps.saturating_sub(1);
            let missing = self.near[vertex] & unseen;
            if has_one_at_most(missing) {
                (unseen, border) = (unseen & !missing, (border | missing) & !(1 << vertex));
                if missing != 0 {
                    self.order.push(missing.trailing_zeros());
                    suspects |= self.near[missing.trailing_zeros() as usize] & (unseen | border);
                }
            }
        }
        OrderPrefix { unseen, border }
    }

    /// Returns whether the order can be completed from `prefix`, or `None` if `steps` or the memory run out.
    /// It recurses at most 64 deep, since each move sees two vertices or more.
    fn extend(&mut self, prefix: OrderPrefix, steps: &mut u64) -> Option<bool> {
        *steps = steps.checked_sub(STEPS_PER_LOOK_UP)?;
        if self.dead_ends.contains(&prefix.unseen) {
            return Some(false);
        } else if prefix.unseen == 0 || self.completable.contains(&prefix.unseen) {
            return Some(true);
        }
        let (room, length) = (self.width + 1 - prefix.border.count_ones(), self.order.len());
        if room > 1 {
            *steps = steps.checked_sub(prefix.unseen.count_ones().into()).filter(|_| !self.is_full())?;
            for vertex in members(prefix.border).chain(members(prefix.unseen)) {
                let fresh = self.near[vertex] & prefix.unseen;
                if fresh.count_ones() <= room {
                    let next = self.see(prefix, fresh, 0, steps);
                    if next.border.count_ones() < self.width && self.extend(next, steps)? || next.unseen == 0
                    {
                        self.completable.insert(prefix.unseen);
                        return Some(true);
                    }
                    self.order.truncate(length);
                    // This move used up whole components of the unseen vertices and added nothing to the
                    // border. If it fails, so does every other.
                    if next.border & prefix.unseen == 0 {
                        break;
                    }
                }
            }
            self.dead_ends.insert(prefix.unseen);
        }
        Some(false)
    }
}
