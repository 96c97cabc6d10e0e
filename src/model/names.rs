//! Vertex ids, packed into one string so that a million of them cost no million allocations.

use std::fmt::Write;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    ends: Vec<usize>,
    /// The first `numbered` names are "0", "1", ...; they are found by parsing, not in `index`.
    numbered: usize,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

fn slice<'a>(text: &'a str, ends: &[usize], position: usize) -> &'a str {
    let start = position.checked_sub(1).map_or(0, |before| ends[before]);
    &text[start..ends[position]]
}

impl Names {
    pub fn numbered(count: usize) -> Self {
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
        slice(&self.text, &self.ends, position)
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        if self.numbered > 0
            && let Ok(number) = name.parse::<usize>()
            && number < self.numbered
            && self.get(number) == name
        {
            return Some(number);
        }
        let found = self.index.find(self.hasher.hash_one(name), |&at| self.get(at as usize) == name);
        found.map(|&at| at as usize)
    }

    pub fn find_or_add(&mut self, name: &str) -> usize {
        if let Some(position) = self.find(name) {
            return position;
        }
        let position = self.len();
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let Self { text, ends, index, hasher, .. } = self;
        index.insert_unique(hasher.hash_one(name), position as u32, |&at| {
            hasher.hash_one(slice(text, ends, at as usize))
        });
        position
    }
}
