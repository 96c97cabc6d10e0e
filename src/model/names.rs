//! Vertex ids, packed into one string so that a million of them cost no million allocations.

use std::fmt::Write;
use std::hash::BuildHasher;
use std::hint::black_box;
use std::sync::{Arc, OnceLock};

use hashbrown::DefaultHashBuilder;

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    /// The first `numbered` names are "0", "1", ...; they are found by parsing, not in `slots`.
    numbered: usize,
    /// A hash table with linear probing. A look-up makes one trip to memory, where a general table makes
    /// two, and that trip can be made ahead of time.
    slots: Vec<Slot>,
    hasher: DefaultHashBuilder,
}

/// A short name itself, or else a hash. Comparing keys spares most lookups two more trips to memory.
pub(super) type Key = [u8; 8];
/// No UTF-8 text holds these bytes.
const PADDING: u8 = 0xff;
const HASHED: u8 = 0xfe;
/// Graphs with fewer vertices share their names. No census reaches larger ones.
const SHARED_SIZES: usize = 64;
/// Room for the names of a small graph without growing.
const FEWEST_SLOTS: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    key: Key,
    /// The name's position plus one, or 0 if the slot is free.
    rank: u32,
}

impl Names {
    /// Sweeps read millions of small graphs, which can all share their names.
    pub fn numbered(count: usize) -> Arc<Self> {
        static SMALL: [OnceLock<Arc<Names>>; SHARED_SIZES] = [const { OnceLock::new() }; SHARED_SIZES];
        let make = || Arc::new(Self::spelled_out(count));
        SMALL.get(count).map_or_else(make, |shared| Arc::clone(shared.get_or_init(make)))
    }

    fn spelled_out(count: usize) -> Self {
        let mut text = String::with_capacity(2 * count);
        let ends = (0..count)
            .map(|number| {
                // Writing to a string cannot fail.
                let _ = write!(text, "{number}");
                text.len()
            })
            .collect();
        Self { text, ends, numbered: count, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, position: usize) -> &str {
        let start = position.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[position]]
    }

    /// The first byte of a name, or any byte if it is empty. Reading it brings the name into the cache.
    #[inline]
    pub fn first_byte(&self, position: usize) -> u8 {
        let start = self.ends.get(position.wrapping_sub(1)).copied().unwrap_or(0);
        self.text.as_bytes().get(start).copied().unwrap_or(0)
    }

    #[inline]
    pub fn key(&self, name: &str) -> Key {
        if name.len() <= size_of::<Key>() {
            let padding = u64::from_le_bytes([PADDING; 8]);
            return name.bytes().rfold(padding, |key, byte| key << 8 | u64::from(byte)).to_le_bytes();
        }
        let mut key = self.hasher.hash_one(name).to_le_bytes();
        key[0] = HASHED;
        key
    }

    /// The first slot to try. It grows with the hash, so that a larger table is filled from front to back.
    #[inline]
    fn home(&self, key: Key) -> usize {
        let hash = self.hasher.hash_one(u64::from_le_bytes(key));
        // The hasher is made for tables that use its lowest bits, and this spreads them to the highest.
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        ((u128::from((hash ^ hash >> 32).wrapping_mul(GOLDEN_RATIO)) * self.slots.len() as u128) >> u64::BITS)
            as usize
    }

    /// The keys of these names. Their slots are fetched into the cache, and wait for memory all at once.
    pub fn fetch<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<Key> {
        let keys: Vec<Key> = names.map(|name| self.key(name)).collect();
        black_box(
            keys.iter()
                .filter_map(|&key| self.slots.get(self.home(key)))
                .fold(0, |all, slot| all ^ slot.rank),
        );
        keys
    }

    /// The first slot from the key's home on that is free or that `is_it`. There are slots, and some are free.
    #[inline]
    fn probe(&self, key: Key, is_it: impl Fn(Slot) -> bool) -> usize {
        let mut at = self.home(key);
        while self.slots[at].rank != 0 && !is_it(self.slots[at]) {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    #[inline]
    pub fn find(&self, name: &str, key: Key) -> Option<usize> {
        if self.numbered > 0
            && let Ok(number) = name.parse::<usize>()
            && number < self.numbered
            && self.get(number) == name
        {
            return Some(number);
        }
        if self.slots.is_empty() {
            return None;
        }
        let is_it =
            |slot: Slot| slot.key == key && (key[0] != HASHED || self.get(slot.rank as usize - 1) == name);
        (self.slots[self.probe(key, is_it)].rank as usize).checked_sub(1)
    }

    #[inline]
    pub fn find_or_add(&mut self, name: &str, key: Key) -> usize {
        self.find(name, key).unwrap_or_else(|| self.add(name, key))
    }

    fn add(&mut self, name: &str, key: Key) -> usize {
        // Beyond two thirds full, runs of taken slots grow quickly.
        if 3 * (self.len() - self.numbered) >= 2 * self.slots.len() {
            let larger = vec![Slot::default(); FEWEST_SLOTS.max(2 * self.slots.len())];
            let old = std::mem::replace(&mut self.slots, larger);
            old.into_iter().filter(|slot| slot.rank != 0).for_each(|slot| self.put(slot));
        }
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.put(Slot { key, rank: self.len() as u32 });
        self.len() - 1
    }

    fn put(&mut self, slot: Slot) {
        let at = self.probe(slot.key, |_| false);
        self.slots[at] = slot;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_any_length_keep_their_positions_while_the_table_grows() {
        let mut names = Arc::unwrap_or_clone(Names::numbered(3));
        let mut wanted: Vec<String> = ["0", "1", "2", "", "\0", "01", "+1", "3"].map(String::from).into();
        wanted.extend((0..5000).map(|number| format!("{}v{number}", "é".repeat(number % 5))));
        for _ in 0..2 {
            for (position, name) in wanted.iter().enumerate() {
                assert_eq!(
                    (names.find_or_add(name, names.key(name)), names.get(position)),
                    (position, &**name)
                );
            }
        }
        assert_eq!((names.len(), names.find("v1", names.key("v1"))), (wanted.len(), None));
    }
}
