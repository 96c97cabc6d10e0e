//! The levels and headings that the solver tries first.

use crate::embedding::{Embedding, Plan};
use crate::exact::sat::terms::Height;
use crate::instance::Arrangement;

/// Returns the plan of the drawing `higher`, with its emptiest layers merged into their neighbours. It need not be
/// valid.
pub(super) fn guess(embedding: &Embedding, height: Height, higher: Option<&Arrangement>) -> Plan {
    let Height::AtMost(layers) = height else { return Plan::blank(&embedding.plane) };
    let Some(higher) = higher else {
        let mut plan = Plan::blank(&embedding.plane);
        plan.level.fill(layers & !1);
        return plan;
    };
    let mut sizes = vec![0usize; higher.height() as usize];
    higher.layer.iter().for_each(|&layer| sizes[layer as usize] += 1);
    let mut kept: Vec<u32> = (0..higher.height()).collect();
    kept.sort_by_key(|&layer| std::cmp::Reverse(sizes[layer as usize]));
    kept.truncate(layers as usize);
    kept.sort_unstable();
    let mut plan = Plan::of_arrangement(embedding, higher);
    for level in &mut plan.level {
        let above = kept.partition_point(|&layer| 2 * layer <= *level) as u32;
        *level = 2 * above.saturating_sub(1) + *level % 2;
    }
    plan
}
