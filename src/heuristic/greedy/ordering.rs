//! Orders the vertices and bends of each layer by the barycentre method.

use crate::instance::crossings::{ItemNumbers, pieces};
use crate::instance::{Arrangement, Skeleton, Stop, Task};
use crate::tuning::shares::BENDS_PER_SECOND;
use crate::tuning::sizes::MOST_GREEDY_BENDS;

/// So many bends for each link cost no more than reading the graph did.
const FREE_BENDS: u64 = 4;

/// Links that would need more bends than this in all become misfits without bends, the longest first.
pub(super) fn bend_budget(skeleton: &Skeleton, stop: &Stop) -> u64 {
    MOST_GREEDY_BENDS
        .min(stop.affordable(BENDS_PER_SECOND).saturating_add(FREE_BENDS * skeleton.links().len() as u64))
}

/// Orders vertices by their rank, and bends by that of the lower end of their link.
pub(super) fn by_rank(task: Task<'_>, layer: Vec<u32>, rank: &[u32], stop: &Stop) -> Arrangement {
    let skeleton = task.skeleton;
    let mut arrangement = Arrangement::on_layers(skeleton, layer);
    arrangement.x = rank.to_vec();
    let bends_of = |link: usize| {
        let (top, bottom) = arrangement.span(skeleton, link);
        ((bottom - top).saturating_sub(1), link)
    };
    let mut long: Vec<_> =
        (0..skeleton.links().len()).map(bends_of).filter(|&(bends, _)| bends > 0).collect();
    long.sort_unstable();
    let (mut total, budget) = (0, bend_budget(skeleton, stop));
    for (bends, link) in long {
        total += u64::from(bends);
        if total <= budget {
            arrangement.bends[link] =
                vec![rank[arrangement.ends_from_top(skeleton, link)[1]]; bends as usize];
        } else {
            arrangement.misfit[link] = true;
        }
    }

    arrangement.renumber(skeleton);
    arrangement
}

/// Sweeps down and up, moving each thing to the mean position of its neighbours on the layer just done.
pub(super) fn sweep(skeleton: &Skeleton, arrangement: &mut Arrangement, rounds: usize) {
    let places = ItemNumbers::new(skeleton, arrangement);
    let pieces = pieces(skeleton, arrangement, &places);
    let height = arrangement.height();
    let row = |layer: u32| places.at(layer, 0)..places.at(layer + 1, 0);
    // Things are named by the place that they had at the start.
    let mut position: Vec<u32> = (0..height).flat_map(|layer| 0..row(layer).len() as u32).collect();
    let mut pulls = vec![(0.0, 0u32); places.count()];
    let gaps = (1..height).map(|lower| (lower - 1, lower));
    for _ in 0..rounds {
        for (fixed, moving) in gaps.clone().chain(gaps.clone().rev().map(|(upper, lower)| (lower, upper))) {
            let tops = row(fixed.min(moving));
            let [first, end] =
                [tops.start, tops.end].map(|top| pieces.partition_point(|s| (s.top as usize) < top));
            pulls[row(moving)].fill((0.0, 0));
            for piece in &pieces[first..end] {
                let (from, to) =
                    if fixed < moving { (piece.top, piece.bottom) } else { (piece.bottom, piece.top) };
                pulls[to as usize].0 += f64::from(position[from as usize]);
                pulls[to as usize].1 += 1;
            }
            // Things that nothing pulls keep their position; the others share out the rest.
            let mut pulled: Vec<usize> = row(moving).filter(|&thing| pulls[thing].1 > 0).collect();
            pulled.sort_unstable_by_key(|&thing| position[thing]);
            let free: Vec<u32> = pulled.iter().map(|&thing| position[thing]).collect();
            let mean = |thing: usize| pulls[thing].0 / f64::from(pulls[thing].1);
            pulled.sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
            pulled.into_iter().zip(free).for_each(|(thing, x)| position[thing] = x);
        }
    }
    arrangement.for_each_x(skeleton, |layer, x| *x = position[places.at(layer, *x)]);
}
