//! The fronts that have placed equally many vertices.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;
use hashbrown::hash_table::{Entry, HashTable};

use super::front::Front;
use super::moves::Item;

/// The last item of a left part, and the index of the step before it.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub before: u32,
    pub item: Item,
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    bytes: [u32; 2],
    pub step: Step,
    /// The lower, the more promising.
    cost: i32,
}

#[derive(Default)]
pub(super) struct Level {
    bytes: Vec<u8>,
    pub nodes: Vec<Node>,
    /// Half of a front's hash, so that the table grows without a look at the fronts, and where its bytes start and end.
    table: HashTable<(u32, [u32; 2])>,
    hasher: DefaultHashBuilder,
}

/// The table takes its bucket from the low bits of a hash, and its tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Level {
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.nodes.clear();
        self.table.clear();
    }

    pub fn load(&self, node: &Node, front: &mut Front) {
        front.unpack(&self.bytes[node.bytes[0] as usize..node.bytes[1] as usize]);
    }

    /// Adds a front unless it is there already.
    pub fn add(&mut self, front: &Front, step: Step, cost: impl FnOnce() -> i32) {
        let Self { bytes, nodes, table, hasher } = self;
        let start = bytes.len();
        front.pack(bytes);
        let (key, place) = (&bytes[start..], [start as u32, bytes.len() as u32]);
        let hash = hasher.hash_one(key) as u32;
        let is_same = |&(other, [from, to]): &(u32, [u32; 2])| {
            other == hash && bytes[from as usize..to as usize] == *key
        };
        match table.entry(spread(hash), is_same, |&(other, _)| spread(other)) {
            Entry::Vacant(entry) => {
                entry.insert((hash, place));
                nodes.push(Node { bytes: place, step, cost: cost() });
            }
            Entry::Occupied(_) => bytes.truncate(start),
        }
    }

    /// Keeps the cheapest nodes, and says whether that dropped any.
    pub fn thin_out(&mut self, most: usize) -> bool {
        let is_crowded = self.nodes.len() > most;
        if is_crowded {
            self.nodes.select_nth_unstable_by_key(most, |node| (node.cost, node.bytes));
            self.nodes.truncate(most);
        }
        is_crowded
    }
}
