//! Which vertices may come next, if the rest of the graph is to stay within the pathwidth that the layers allow.

use hashbrown::HashMap;

use crate::pathwidth::search::Search;
use crate::pathwidth::small::{Set, Small, members};

pub(super) struct Outlook {
    search: Search,
    all: Set,
    known: HashMap<Set, Set>,
    /// The steps of search that are left.
    pub steps: u64,
}

impl Outlook {
    pub fn new(graph: &Small, width: usize) -> Self {
        Self { search: Search::new(graph, width), all: graph.all(), known: HashMap::new(), steps: 0 }
    }

    pub fn is_full(&self) -> bool {
        self.search.is_full()
    }

    /// `labels` are unplaced vertices that may be held. `None` if the steps run out.
    pub fn next(&mut self, placed: Set, labels: Set) -> Option<Set> {
        let (mut next, mut held) = (0, labels);
        loop {
            next |= self.after(placed | held)?;
            if held == 0 {
                return Some(next & !placed);
            }
            held = (held - 1) & labels;
        }
    }

    /// The vertices that can be added to the set, its own included.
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
