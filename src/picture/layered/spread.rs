//! Values in a given order that are as near as can be to where they want to be.

/// Things that sit together: their total weight, the place that they want, and their number.
struct Block {
    weight: f64,
    at: f64,
    count: usize,
}

/// The non-decreasing sequence nearest to the weighted wishes, by pooling adjacent violators.
pub(super) fn isotonic(wishes: impl Iterator<Item = (f64, f64)>) -> impl Iterator<Item = f64> {
    let mut blocks: Vec<Block> = Vec::new();
    for (at, weight) in wishes {
        let mut block = Block { weight, at, count: 1 };
        while let Some(before) = blocks.pop_if(|before| before.at >= block.at) {
            let weight = before.weight + block.weight;
            let at = (before.at * before.weight + block.at * block.weight) / weight;
            block = Block { weight, at, count: before.count + block.count };
        }
        blocks.push(block);
    }
    blocks.into_iter().flat_map(|block| std::iter::repeat_n(block.at, block.count))
}

/// The values within the bounds that are nearest to the wishes and keep the gaps, which shrink if they must.
pub(super) fn spread(wishes: &[f64], gaps: impl Iterator<Item = f64>, [least, most]: [f64; 2]) -> Vec<f64> {
    let mut offsets = vec![0.0];
    gaps.for_each(|gap| offsets.push(offsets[offsets.len() - 1] + gap));
    let total = offsets[offsets.len() - 1];
    let shrink = if total > most - least { (most - least) / total } else { 1.0 };
    let starts =
        wishes.iter().zip(&offsets).map(|(wish, offset)| (wish.min(most).max(least) - shrink * offset, 1.0));
    isotonic(starts)
        .zip(&offsets)
        .map(|(start, offset)| start.min(most - shrink * total).max(least) + shrink * offset)
        .collect()
}
