//! Sums over the crossings of straight lines between two layers, without listing the crossings.
//!
//! The lines must be sorted by the x of their top and then of their bottom. Two then cross exactly if the
//! earlier has the greater bottom.

use std::ops::Add;

/// Calls `visit` with the index of each line that is crossed, and the sum of `value` over the lines that
/// cross it. `value` gets the index of a crossing line, and whether its top is left of the crossed line's.
/// Takes O(n log n) time.
pub(super) fn sum_crossing<T: Copy + Default + Add<Output = T>>(
    bottoms: impl Iterator<Item = i64>,
    value: impl Fn(usize, bool) -> T,
    mut visit: impl FnMut(usize, T),
) {
    let mut by_bottom: Vec<(i64, usize)> = bottoms.zip(0..).collect();
    by_bottom.sort();
    let (mut start, mut furthest) = (0, 0);
    let (mut sums, mut tree) = (Vec::new(), Fenwick(Vec::new()));
    for (rank, &(_, line)) in by_bottom.iter().enumerate() {
        furthest = furthest.max(line);
        if furthest > rank {
            continue;
        }
        // The lines from `start` to `rank` cross no others, so they are summed alone. Most blocks are tiny.
        let block = &by_bottom[start..=rank];
        if block.len() > 1 {
            sums.clear();
            tree.reset(block.len());
            for &(_, line) in block {
                sums.push(tree.sum_before(rank - line));
                tree.add(rank - line, value(line, false));
            }
            tree.reset(block.len());
            for (&(_, line), &from_the_right) in block.iter().zip(&sums).rev() {
                visit(line, from_the_right + tree.sum_before(line - start));
                tree.add(line - start, value(line, true));
            }
        }
        start = rank + 1;
    }
}

/// Returns the number of pairs of lines that cross.
pub(super) fn count(bottoms: impl Iterator<Item = i64>) -> u64 {
    let mut total = 0;
    sum_crossing(bottoms, |_, is_from_left| u64::from(is_from_left), |_, sum| total += sum);
    total
}

/// A Fenwick tree: an array in which adding to an entry, and summing a prefix, take logarithmic time.
struct Fenwick<T>(Vec<T>);

impl<T: Copy + Default + Add<Output = T>> Fenwick<T> {
    fn reset(&mut self, length: usize) {
        self.0.clear();
        self.0.resize(length, T::default());
    }

    fn add(&mut self, mut at: usize, value: T) {
        while let Some(sum) = self.0.get_mut(at) {
            *sum = *sum + value;
            at |= at + 1;
        }
    }

    fn sum_before(&self, mut end: usize) -> T {
        let mut sum = T::default();
        while end > 0 {
            sum = sum + self.0[end - 1];
            end &= end - 1;
        }
        sum
    }
}
