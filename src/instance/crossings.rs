//! The pieces of an arrangement, and how often its links are crossed.

use super::{Arrangement, Skeleton};

/// Numbers the items of an arrangement row by row, so that one comparison orders both layer and x.
pub(crate) struct ItemNumbers {
    row_starts: Vec<u32>,
}

impl ItemNumbers {
    pub fn new(skeleton: &Skeleton, arrangement: &Arrangement) -> Self {
        let mut row_starts = vec![0];
        for width in arrangement.widths(skeleton) {
            row_starts.push(row_starts[row_starts.len() - 1] + width);
        }
        Self { row_starts }
    }

    pub fn at(&self, layer: u32, x: u32) -> usize {
        (self.row_starts[layer as usize] + x) as usize
    }

    pub fn count(&self) -> usize {
        self.row_starts[self.row_starts.len() - 1] as usize
    }
}

/// The part of a link that spans one strip, between two items.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Piece {
    pub top: u32,
    pub bottom: u32,
    pub link: u32,
}

/// The pieces of the links that are not misfits, sorted. Two cross exactly if their bottoms are out of order.
pub(crate) fn pieces(skeleton: &Skeleton, arrangement: &Arrangement, items: &ItemNumbers) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(skeleton.links().len());
    for link in (0..skeleton.links().len()).filter(|&link| !arrangement.misfit[link]) {
        let [upper, lower] = arrangement.ends_from_top(skeleton, link);
        let (top, bottom) = arrangement.span(skeleton, link);
        let mut above = items.at(top, arrangement.x[upper]) as u32;
        for (layer, &x) in
            (top + 1..=bottom).zip(arrangement.bends[link].iter().chain([&arrangement.x[lower]]))
        {
            let below = items.at(layer, x) as u32;
            pieces.push(Piece { top: above, bottom: below, link: link as u32 });
            above = below;
        }
    }
    pieces.sort_unstable();
    pieces
}

/// For each link, how many crossings it has. Misfits are left out. Takes O(s log s) time for s pieces.
pub(crate) fn per_link(skeleton: &Skeleton, arrangement: &Arrangement) -> Vec<u64> {
    let items = ItemNumbers::new(skeleton, arrangement);
    let pieces = pieces(skeleton, arrangement, &items);
    let mut counts = vec![0; skeleton.links().len()];
    let last = items.count() as u32;
    count_inversions(pieces.iter().map(|s| (s.link, s.bottom)), last, &mut counts);
    count_inversions(pieces.iter().rev().map(|s| (s.link, last - s.bottom)), last, &mut counts);

    let mut passing = vec![None; items.count()];
    let fitting = || (0..skeleton.links().len()).filter(|&link| !arrangement.misfit[link]);
    for link in fitting() {
        for (layer, &x) in (arrangement.span(skeleton, link).0 + 1..).zip(&arrangement.bends[link]) {
            passing[items.at(layer, x)] = Some(link as u32);
        }
    }
    for link in fitting() {
        let [a, b] = skeleton.links()[link].ends();
        if arrangement.layer[a] == arrangement.layer[b] {
            let [a, b] = [a, b].map(|end| items.at(arrangement.layer[end], arrangement.x[end]));
            for &other in passing[a.min(b)..a.max(b)].iter().flatten() {
                counts[link] += 1;
                counts[other as usize] += 1;
            }
        }
    }
    counts
}

pub(crate) fn total(skeleton: &Skeleton, arrangement: &Arrangement) -> u64 {
    per_link(skeleton, arrangement).iter().sum::<u64>() / 2
}

/// Adds to each link the number of greater values before its own, with a Fenwick tree.
fn count_inversions(values: impl Iterator<Item = (u32, u32)>, greatest: u32, counts: &mut [u64]) {
    let mut tree = vec![0u32; greatest as usize + 2];
    for (link, value) in values {
        let mut node = value as usize + 2;
        while node < tree.len() {
            counts[link as usize] += u64::from(tree[node]);
            node += node & node.wrapping_neg();
        }
        node = value as usize + 1;
        while node > 0 {
            tree[node] += 1;
            node &= node - 1;
        }
    }
}
