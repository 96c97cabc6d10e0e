//! Vertex ids, packed into one string so that a million of them cost no million allocations.

use std::fmt::Write;
use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use hashbrown::{DefaultHashBuilder, HashTable};

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    /// The first `numbered` names are "0", "1", ...; they are found by parsing, not in `index`.
    numbered: usize,
    index: HashTable<(Key, u32)>,
    hasher: DefaultHashBuilder,
}

/// A short name itself, or else a hash. Comparing keys spares most lookups two trips to memory.
type Key = [u8; 8];
/// No UTF-8 text holds these bytes.
const PADDING: u8 = 0xff;
const HASHED: u8 = 0xfe;

impl Names {
    /// Sweeps read millions of small graphs, which can all share their names.
    pub fn numbered(count: usize) -> Arc<Self> {
        static SMALL: [OnceLock<Arc<Names>>; 64] = [const { OnceLock::new() }; 64];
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

    pub fn get(&self, position: usize) -> &str {
        let start = position.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[position]]
    }

    fn key(&self, name: &str) -> Key {
        let mut key = [PADDING; 8];
        if name.len() <= key.len() {
            key[..name.len()].copy_from_slice(name.as_bytes());
        } else {
            key = self.hasher.hash_one(name).to_le_bytes();
            key[0] = HASHED;
        }
        key
    }

    fn hash(&self, key: Key) -> u64 {
        self.hasher.hash_one(u64::from_le_bytes(key))
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.find_by_key(name, self.key(name))
    }

    /// Quicker than one by one, since lookups that follow each other closely wait for memory together.
    pub fn find_all<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<Option<usize>> {
        let keyed: Vec<_> = names.map(|name| (name, self.key(name))).collect();
        keyed.into_iter().map(|(name, key)| self.find_by_key(name, key)).collect()
    }

    #[inline]
    fn find_by_key(&self, name: &str, key: Key) -> Option<usize> {
        if self.numbered > 0
            && let Ok(number) = name.parse::<usize>()
            && number < self.numbered
            && self.get(number) == name
        {
            return Some(number);
        }
        let is_it =
            |entry: &(Key, u32)| entry.0 == key && (key[0] != HASHED || self.get(entry.1 as usize) == name);
        self.index.find(self.hash(key), is_it).map(|entry| entry.1 as usize)
    }

    pub fn find_or_add(&mut self, name: &str) -> usize {
        if let Some(position) = self.find(name) {
            return position;
        }
        let position = self.len();
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let entry = (self.key(name), position as u32);
        let hash = |entry: &(Key, u32)| self.hasher.hash_one(u64::from_le_bytes(entry.0));
        self.index.insert_unique(hash(&entry), entry, hash);
        position
    }
}
