//! Gives misfits a course, as straight as the rows allow.

use super::ordering::bend_budget;
use crate::instance::{Arrangement, Skeleton, Stop};

/// Adds the bends that misfits lack, unless they would be too many.
pub(crate) fn route_misfits(skeleton: &Skeleton, arrangement: &mut Arrangement, stop: &Stop) {
    let passed = |arrangement: &Arrangement, link: usize| {
        let (top, bottom) = arrangement.span(skeleton, link);
        top + 1..bottom
    };
    let bare: Vec<usize> = (0..skeleton.links().len())
        .filter(|&link| arrangement.bends[link].len() < passed(arrangement, link).len())
        .collect();
    if bare.is_empty()
        || bare.iter().map(|&link| passed(arrangement, link).len() as u64).sum::<u64>()
            > bend_budget(skeleton, stop)
    {
        return;
    }
    let widths = arrangement.widths(skeleton);
    let width = |layer: u32| f64::from(widths[layer as usize]);
    // Each old place gets room for new ones around it, so that misfits in one slot keep their order.
    let room = (u32::MAX / 2 / (widths.iter().max().unwrap_or(&0) + 1)).min(1024);
    arrangement.for_each_x(skeleton, |_, x| *x = *x * room + room / 2);
    for link in bare {
        let ends = arrangement.ends_from_top(skeleton, link);
        let [from, to] = ends.map(|end| f64::from(arrangement.x[end]) / width(arrangement.layer[end]));
        let layers = passed(arrangement, link);
        let step = (to - from) / (layers.len() + 1) as f64;
        arrangement.bends[link] = (1..)
            .zip(layers)
            .map(|(done, layer)| ((from + step * f64::from(done)) * width(layer)) as u32)
            .collect();
    }
    arrangement.renumber(skeleton);
}
