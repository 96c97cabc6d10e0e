//! Orders the vertices and bends of each layer, without regard to pins.

use super::barycentres::RowOrders;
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

/// Makes so many pairs of barycentre passes, each one down and one up.
pub(super) fn by_barycentres(skeleton: &Skeleton, arrangement: &mut Arrangement, pairs: usize) {
    let mut orders = RowOrders::new(skeleton, arrangement);
    for pass in 0..2 * pairs {
        orders.pass(pass % 2 == 0).for_each(|step| orders.sort(step));
    }
    orders.apply(skeleton, arrangement);
}
