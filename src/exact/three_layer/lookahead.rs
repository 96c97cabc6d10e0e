//! Which vertices may come next, if the rest of the graph is to stay within the pathwidth that the layers allow.

use hashbrown::HashMap;

use crate::pathwidth::search::OrderSearch;
use crate::pathwidth::small::{Set, Small, members};

pub(super) struct Lookahead {
    search: OrderSearch,
    all: Set,
    /// Remembers the answers of `after`.
    known: HashMap<Set, Set>,
    /// The steps of search that are left.
    pub steps: u64,
}

impl Lookahead {
    pub fn new(graph: &Small, width: usize) -> Self {
        Self { search: OrderSearch::new(graph, width), all: graph.all(), known: HashMap::new(), steps: 0 }
    }

    pub fn is_full(&self) -> bool {
        self.search.is_full()
    }

    /// Returns the vertices that may follow those `placed`, or `None` if the steps run out. Any of the unplaced
    /// `shared_ends` may count as placed, since such a vertex covers its pending links.
    pub fn next(&mut self, placed: Set, shared_ends: Set) -> Option<Set> {
        let (mut next, mut held) = (0, shared_ends);
        loop {
            next |= self.after(placed | held)?;
            if held == 0 {
                return Some(next & !placed);
            }
            held = (held - 1) & shared_ends;
        }
    }

    /// Returns each vertex v such that the rest of the graph can follow `seen` and v within the width. Members of
    /// `seen` count.
    fn after(&mut self, seen: Set) -> Option<Set> {
        if let Some(&next) = self.known.get(&seen) {
            return Some(next);
        }
        let mut next = if self.search.can_follow(seen, &mut self.steps)? { seen } else { 0 };
        for vertex in members(self.all & !seen) {
            next |= Set::from(self.search.can_follow(seen | 1 << vertex, &mut self.steps)?) << vertex;
        }
        self.known.insert(seen, next);
        Some(next)
    }
}
