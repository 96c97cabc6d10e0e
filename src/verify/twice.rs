//! Finds two long routes that cross more than once, without listing the crossings.
//!
//! Two routes cross an odd number of times exactly if their order on the first layer that they share differs
//! from that on the last. So no two cross twice exactly if such pairs are as many as the crossings.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::inversions;
use super::sites::{CrossingSites, RoutePiece};

/// A long route, with its x on each layer from `top` down.
struct LongRoute {
    route: u32,
    top: u32,
    xs: Vec<i64>,
}

impl LongRoute {
    fn bottom(&self) -> u32 {
        self.top + (self.xs.len() - 1) as u32
    }

    fn x(&self, layer: u32) -> i64 {
        self.xs[(layer - self.top) as usize]
    }
}

/// Returns a route that crosses another twice. Only routes that `is_suspect` accepts are looked at. It must
/// already be known that no routes with a common end cross.
pub(super) fn find(sites: &CrossingSites, is_suspect: impl Fn(u32) -> bool) -> Option<u32> {
    let pieces: Vec<&RoutePiece> =
        sites.pieces.iter().filter(|piece| piece.is_long && is_suspect(piece.route)).collect();
    let mut lines = BTreeMap::new();
    for &&RoutePiece { route, strip, top, bottom, .. } in &pieces {
        lines.entry(route).or_insert_with(|| LongRoute { route, top: strip, xs: vec![top] }).xs.push(bottom);
    }
    let lines: Vec<LongRoute> = lines.into_values().collect();
    // Whether no two of the routes up to `last` cross twice. A binary search then finds the culprit.
    let is_good_up_to = |last: &LongRoute| {
        let strips = pieces.chunk_by(|a, b| a.strip == b.strip);
        let crossings = strips.map(|strip| {
            inversions::count(
                strip.iter().filter(|piece| piece.route <= last.route).map(|piece| piece.bottom),
            )
        });
        crossings.sum::<u64>() == odd_pairs(lines.iter().filter(|line| line.route <= last.route).collect())
    };
    (!is_good_up_to(lines.last()?)).then(|| lines[lines.partition_point(is_good_up_to)].route)
}

/// Counts the pairs of `lines` that cross an odd number of times. It groups them by the first and the last
/// layer that they share.
fn odd_pairs(mut lines: Vec<&LongRoute>) -> u64 {
    lines.sort_by_key(|line| (line.top, Reverse(line.bottom())));
    let (mut older, mut total): (Vec<&LongRoute>, u64) = (Vec::new(), 0);
    for starting in lines.chunk_by(|a, b| a.top == b.top) {
        let first = starting[0].top;
        older.retain(|line| line.bottom() > first);
        older.sort_by_key(|line| Reverse(line.bottom()));
        let mut lasts: Vec<u32> = starting.iter().chain(&older).map(|line| line.bottom()).collect();
        lasts.sort_unstable();
        lasts.dedup();
        for last in lasts.into_iter().take_while(|&last| last <= starting[0].bottom()) {
            let ([new_passing, new_ending], [old_passing, old_ending]) =
                (split_at(starting, last), split_at(&older, last));
            // A line that passes both layers counts only if paired with one from `first` to `last`.
            let old_passing = if new_ending.is_empty() { &[] } else { old_passing };
            let swaps = |groups: &[&[&LongRoute]]| swapped_pairs(groups, first, last);
            // Count all pairs, less those in which no line starts on `first` or no line ends on `last`.
            total += swaps(&[new_passing, new_ending, old_passing, old_ending]) + swaps(&[old_passing])
                - swaps(&[old_passing, old_ending])
                - swaps(&[new_passing, old_passing]);
        }
        older.extend(starting);
    }
    total
}

/// Returns the `lines` that go on below `layer`, and those that end on it. `lines` must be sorted by falling
/// `bottom`.
fn split_at<'a, 'b>(lines: &'a [&'b LongRoute], layer: u32) -> [&'a [&'b LongRoute]; 2] {
    let reaching = &lines[..lines.partition_point(|line| line.bottom() >= layer)];
    reaching.split_at(reaching.partition_point(|line| line.bottom() > layer)).into()
}

/// Counts the pairs among all lines in `groups` whose order on the layer `first` differs from that on `last`.
fn swapped_pairs(groups: &[&[&LongRoute]], first: u32, last: u32) -> u64 {
    let mut ends: Vec<(i64, i64)> =
        groups.iter().copied().flatten().map(|line| (line.x(first), line.x(last))).collect();
    ends.sort_unstable();
    inversions::count(ends.into_iter().map(|(_, bottom)| bottom))
}
