//! The layers that pins and the limit on width need.

use super::bound::{Bound, Floor};
use super::cause::Cause;
use crate::instance::{Link, Pinning, Skeleton, Task};

/// Returns the better of the bound that the pins give and `unpinned`, a bound that holds without them.
pub(crate) fn bound(task: Task<'_>, pins: &Pinning, unpinned: Option<Bound>) -> Bound {
    let floor = descent(task, pins)
        .map_or(Floor::NoneAtAnyHeight, |layers| Floor::AtLeast(layers.max(pins.least_height())));
    let best =
        unpinned.filter(|bound| bound.floor >= floor).unwrap_or(Bound::new(floor, Cause::Pins, task.rules()));
    let is_cut_off =
        pins.exact_height().zip(best.floor.layers()).is_some_and(|(height, needed)| height < needed);
    if is_cut_off { Bound::never(Cause::Pins, task.rules()) } else { best }
}

/// The layers that it takes for each downward link that may not be flat to descend; `None` if none do.
fn descent(task: Task<'_>, pins: &Pinning) -> Option<u32> {
    let slanted = || {
        task.skeleton
            .links()
            .iter()
            .enumerate()
            .filter(|&(index, _)| !task.allows_flat(index))
            .map(|(_, link)| link)
    };
    let between_groups = |link: &Link| link.ends().map(|end| pins.group[end]);
    if slanted().map(between_groups).any(|[a, b]| a == b) {
        return None;
    }
    let links =
        slanted().filter(|link| link.downward).map(between_groups).map(|[a, b]| Link::new(a, b, true));
    let groups = Skeleton::new(pins.groups.len(), links.collect());
    let (order, mut layer) = (groups.topological_order(), vec![0; pins.groups.len()]);
    for &group in &order {
        let fixed = pins.groups[group].layer.unwrap_or(layer[group]);
        if fixed < layer[group] || pins.groups[group].is_bottom && groups.successors(group).next().is_some() {
            return None;
        }
        layer[group] = fixed;
        groups.successors(group).for_each(|next| layer[next] = layer[next].max(fixed + 1));
    }
    (order.len() == layer.len()).then(|| layer.into_iter().max().map_or(0, |lowest| lowest + 1))
}
