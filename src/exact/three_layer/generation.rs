//! A *generation*: the distinct fronts that have placed equally many vertices, stored as bytes.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;
use hashbrown::hash_table::{Entry, HashTable};

use super::front::Front;
use super::moves::AddedItem;

/// The item that was added last to a partial drawing, and the index of the step before it.
#[derive(Clone, Copy)]
pub(super) struct ScanStep {
    pub before: u32,
    pub item: AddedItem,
}

#[derive(Clone, Copy)]
pub(super) struct StoredFront {
    /// Where the front starts and ends in the bytes of its generation.
    bytes: [u32; 2],
    pub step: ScanStep,
    /// A front of lower cost is more promising.
    cost: i32,
}

#[derive(Default)]
pub(super) struct Generation {
    bytes: Vec<u8>,
    pub fronts: Vec<StoredFront>,
    /// For each front, half of its hash and where its bytes start and end. The hash lets the table grow without reading
    /// them.
    table: HashTable<(u32, [u32; 2])>,
    hasher: DefaultHashBuilder,
}

/// The table takes its bucket from the low bits of a hash, and its tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Generation {
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.fronts.clear();
        self.table.clear();
    }

    pub fn load(&self, stored: &StoredFront, front: &mut Front) {
        front.unpack(&self.bytes[stored.bytes[0] as usize..stored.bytes[1] as usize]);
    }

    /// Adds a front unless it is there already.
    pub fn add(&mut self, front: &Front, step: ScanStep, cost: impl FnOnce() -> i32) {
        let Self { bytes, fronts, table, hasher } = self;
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
                fronts.push(StoredFront { bytes: place, step, cost: cost() });
            }
            Entry::Occupied(_) => bytes.truncate(start),
        }
    }

    /// Keeps the `most` cheapest fronts, and says whether that dropped any.
    pub fn thin_out(&mut self, most: usize) -> bool {
        let is_crowded = self.fronts.len() > most;
        if is_crowded {
            self.fronts.select_nth_unstable_by_key(most, |stored| (stored.cost, stored.bytes));
            self.fronts.truncate(most);
        }
        is_crowded
    }
}
