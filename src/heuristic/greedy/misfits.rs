//! Gives misfits a course, as straight as the rows allow.

use super::ordering::bend_budget;
use crate::instance::{Layout, Skeleton, Stop};

/// Adds the bends that misfits lack, unless they would be too many.
pub(crate) fn route_misfits(skeleton: &Skeleton, layout: &mut Layout, stop: &Stop) {
    let passed = |layout: &Layout, link: usize| {
        let (top, bottom) = layout.span(skeleton, link);
        top + 1..bottom
    };
    let bare: Vec<usize> = (0..skeleton.links().len())
        .filter(|&link| layout.bends[link].len() < passed(layout, link).len())
        .collect();
    if bare.is_empty()
        || bare.iter().map(|&link| passed(layout, link).len() as u64).sum::<u64>()
            > bend_budget(skeleton, stop)
    {
        return;
    }
    let widths = layout.widths(skeleton);
    let width = |layer: u32| f64::from(widths[layer as usize]);
    // Each old place gets room for new ones around it, so that misfits in one slot keep their order.
    let room = (u32::MAX / 2 / (widths.iter().max().unwrap_or(&0) + 1)).min(1024);
    layout.for_each_x(skeleton, |_, x| *x = *x * room + room / 2);
    for link in bare {
        let ends = layout.ends_from_top(skeleton, link);
        let [from, to] = ends.map(|end| f64::from(layout.x[end]) / width(layout.layer[end]));
        let layers = passed(layout, link);
        let step = (to - from) / (layers.len() + 1) as f64;
        layout.bends[link] = (1..)
            .zip(layers)
            .map(|(done, layer)| ((from + step * f64::from(done)) * width(layer)) as u32)
            .collect();
    }
    layout.renumber(skeleton);
}
