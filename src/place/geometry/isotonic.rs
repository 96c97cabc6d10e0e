//! Isotonic regression: values in a given order that are as near as can be to where they want to be.

/// Neighbouring values that have become equal: their total weight, their mean wish, and their number.
struct Pool {
    weight: f64,
    at: f64,
    count: usize,
}

/// Returns the non-decreasing sequence that is nearest to `wishes`, which are pairs of a value and a weight.
/// The method is to pool adjacent violators.
pub(crate) fn isotonic(wishes: impl Iterator<Item = (f64, f64)>) -> impl Iterator<Item = f64> {
    let mut pools: Vec<Pool> = Vec::new();
    for (at, weight) in wishes {
        let mut pool = Pool { weight, at, count: 1 };
        while let Some(before) = pools.pop_if(|before| before.at >= pool.at) {
            let weight = before.weight + pool.weight;
            let at = (before.at * before.weight + pool.at * pool.weight) / weight;
            pool = Pool { weight, at, count: before.count + pool.count };
        }
        pools.push(pool);
    }
    pools.into_iter().flat_map(|pool| std::iter::repeat_n(pool.at, pool.count))
}

/// Returns the values from `least` to `most` that are nearest to `wishes` and keep the `gaps` between neighbours.
/// The gaps shrink if they do not fit.
pub(crate) fn spread(wishes: &[f64], gaps: impl Iterator<Item = f64>, [least, most]: [f64; 2]) -> Vec<f64> {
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
