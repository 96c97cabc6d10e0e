//! The reduced words of paths along faces, each under a number, with their products remembered.

use hashbrown::HashMap;

use crate::embedding::words;

/// The number of no word: the path cannot be drawn.
pub(super) const IMPOSSIBLE: u16 = u16::MAX;

#[derive(Default)]
pub(super) struct Words {
    words: Vec<Vec<i32>>,
    numbers: HashMap<Vec<i32>, u16>,
    products: HashMap<u64, u16>,
    closures: HashMap<u64, Option<bool>>,
    /// The numbers ran out, so an `IMPOSSIBLE` may be wrong.
    pub has_overflowed: bool,
}

fn key(one: u16, turn: Option<i32>, other: u16) -> u64 {
    u64::from(turn.unwrap_or(i32::MAX) as u32) << 32 | u64::from(one) << 16 | u64::from(other)
}

impl Words {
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

    /// Whether a path whose ends meet in this turn is an outer face; `None` if it is no face.
    pub fn closure(&mut self, word: u16, turn: Option<i32>) -> Option<bool> {
        *self.closures.entry(key(word, turn, 0)).or_insert_with(|| {
            let word = &self.words[word as usize];
            words::close(&[&word[1..word.len() - 1], turn.as_slice()].concat()).ok().flatten()
        })
    }
}
