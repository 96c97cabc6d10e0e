//! Numbers the words of paths along faces, and remembers how they combine.
//!
//! The *word* of a path lists its peaks and valleys that are left after cancelling; see [`words`].

use hashbrown::HashMap;

use crate::embedding::words;

/// Stands in for the number of a word if the path cannot be drawn.
pub(super) const IMPOSSIBLE: u16 = u16::MAX;

#[derive(Default)]
pub(super) struct WordNumbers {
    words: Vec<Vec<i32>>,
    numbers: HashMap<Vec<i32>, u16>,
    products: HashMap<u64, u16>,
    closures: HashMap<u64, Option<bool>>,
    /// Whether the numbers ran out, so that an `IMPOSSIBLE` may be wrong.
    pub has_overflowed: bool,
}

fn key(one: u16, turn: Option<i32>, other: u16) -> u64 {
    u64::from(turn.unwrap_or(i32::MAX) as u32) << 32 | u64::from(one) << 16 | u64::from(other)
}

impl WordNumbers {
    fn number(&mut self, word: Vec<i32>) -> u16 {
        *self.numbers.entry(word).or_insert_with_key(|word| {
            self.has_overflowed |= self.words.len() >= usize::from(IMPOSSIBLE);
            self.words.push(word.clone());
            (self.words.len() - 1).min(IMPOSSIBLE.into()) as u16
        })
    }

    /// The word of a single piece. Its ends stand in for the least that the turns beyond them can reach.
    pub fn of_piece(&mut self, from: u32, to: u32, is_up: bool) -> u16 {
        self.number(vec![words::small_turn(from, !is_up), words::small_turn(to, is_up)])
    }

    /// Returns the word of the path `one`, followed by a corner with this `turn` and by the path `other`.
    pub fn product(&mut self, one: u16, turn: Option<i32>, other: u16) -> u16 {
        if let Some(&known) = self.products.get(&key(one, turn, other)) {
            return known;
        }
        let (mut word, rest) = (self.words[one as usize].clone(), &self.words[other as usize][1..]);
        word.pop();
        let mut turns = turn
            .map(|turn| (turn, false))
            .into_iter()
            .chain((1..).zip(rest).map(|(count, &turn)| (turn, count == rest.len())));
        let outcome = turns.try_for_each(|(turn, is_open_end)| words::push(&mut word, turn, is_open_end));
        let product = outcome.map_or(IMPOSSIBLE, |()| self.number(word));
        self.products.insert(key(one, turn, other), product);
        product
    }

    /// Closes the path `word` with a corner that has this `turn`. Says whether that makes an outer face or an inner
    /// one, or returns `None` if it can be neither.
    pub fn closure(&mut self, word: u16, turn: Option<i32>) -> Option<bool> {
        *self.closures.entry(key(word, turn, 0)).or_insert_with(|| {
            let word = &self.words[word as usize];
            words::close(&[&word[1..word.len() - 1], turn.as_slice()].concat()).ok().flatten()
        })
    }
}
