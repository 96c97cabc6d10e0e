//! A first drawing that obeys pins and the limit on width.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{SWEEPS, fitting, ordering};
use crate::engines::Task;
use crate::model::{Group, Layout, Pinning, Stop};

/// A layout on `height` layers if that is given and a vertex is pinned to the bottom; otherwise on at most so many.
/// `None` if the task has no pins, or no room was found for some group.
pub(crate) fn pinned(task: Task<'_>, height: Option<u32>, stop: &Stop) -> Option<Layout> {
    let (pins, skeleton) = (task.pins?, task.skeleton);
    let (order, wanted) = wishes(task, pins);
    let natural = wanted.iter().max().map_or(1, |lowest| lowest + 1).max(pins.least_height());
    let heights = match (pins.exact_height(), height) {
        (Some(exact), Some(height)) if exact > height => return None,
        (Some(height), _) | (None, Some(height)) => height..height + 1,
        (None, None) => natural..natural + pins.groups.len() as u32 + 3,
    };
    let growing =
        std::iter::successors(Some(heights.start), |&height| Some(height + 1 + (height - heights.start)));
    let layer =
        growing.take_while(|&height| height < heights.end).chain([heights.end - 1]).find_map(|height| {
            let mut by_size = order.clone();
            by_size.sort_by_key(|&group| Reverse(pins.groups[group].members.len()));
            [&order, &by_size].into_iter().find_map(|order| assign(task, pins, order, &wanted, height))
        })?;

    let mut rank = vec![0; layer.len()];
    (0..).zip(order.iter().flat_map(|&group| &pins.groups[group].members)).for_each(|(at, &v)| rank[v] = at);
    let mut layout = ordering::by_rank(task, layer, &rank);
    if !stop.is_due() {
        ordering::sweep(skeleton, &mut layout, SWEEPS);
    }
    for group in pins.groups.iter().filter(|group| !group.order.is_empty()) {
        let mut places: Vec<u32> = group.members.iter().map(|&member| layout.x[member]).collect();
        places.sort_unstable();
        group.members.iter().zip(places).for_each(|(&member, x)| layout.x[member] = x);
    }
    Some(fitting::fit(task, layout))
}

/// The groups, each after those with downward links into it unless they form a cycle, and the layer that suits each.
fn wishes(task: Task<'_>, pins: &Pinning) -> (Vec<usize>, Vec<u32>) {
    let skeleton = task.skeleton;
    let around = |group: usize| {
        let links = pins.groups[group].members.iter().flat_map(|&v| {
            skeleton.incident(v).map(move |(w, link)| (pins.group[w], skeleton.links()[link].pull(v)))
        });
        links.filter(move |&(other, _)| other != group)
    };
    let count = pins.groups.len();
    let mut waiting: Vec<usize> =
        (0..count).map(|group| around(group).filter(|&(_, pull)| pull < 0).count()).collect();
    let mut roots: Vec<usize> = (0..count).collect();
    roots.sort_by_key(|&group| (waiting[group], pins.groups[group].layer.unwrap_or(u32::MAX)));
    let (mut order, mut wanted, mut is_queued) = (Vec::new(), vec![0; count], vec![false; count]);
    let mut next = 0;
    for root in roots {
        order.extend((!std::mem::replace(&mut is_queued[root], true)).then_some(root));
        while let Some(&group) = order.get(next) {
            next += 1;
            wanted[group] =
                pins.groups[group].layer.unwrap_or(wanted[group].max(pins.is_exclusive[0].into()));
            for (other, pull) in around(group) {
                if !is_queued[other] {
                    waiting[other] -= usize::from(pull > 0);
                    wanted[other] = wanted[other].max(wanted[group] + 1);
                    is_queued[other] = waiting[other] == 0;
                    order.extend(is_queued[other].then_some(other));
                }
            }
        }
    }
    (order, wanted)
}

/// The layer of each vertex: for its group, the first one with room from where it belongs down, or else up.
fn assign(task: Task<'_>, pins: &Pinning, order: &[usize], wanted: &[u32], height: u32) -> Option<Vec<u32>> {
    let (mut room, mut open): (_, BTreeSet<u32>) = (vec![pins.width; height as usize], (0..height).collect());
    let mut layer = vec![u32::MAX; pins.group.len()];
    let natural = wanted.iter().max().map_or(1, |lowest| lowest + 1).max(height);
    let place_of = |group: &Group| group.layer.or(group.is_bottom.then_some(height - 1));
    let (fixed, free): (Vec<usize>, Vec<usize>) =
        order.iter().partition(|&&group| place_of(&pins.groups[group]).is_some());
    for index in fixed.into_iter().chain(free) {
        let (group, size) = (&pins.groups[index], pins.groups[index].members.len() as u32);
        let above = group.members.iter().flat_map(|&v| {
            task.skeleton.incident(v).filter(move |&(_, link)| task.skeleton.links()[link].pull(v) < 0)
        });
        let earliest = above
            .filter_map(|(w, _)| layer[w].checked_add(1))
            .filter(|_| natural == height)
            .max()
            .unwrap_or(0);
        let scaled = (u64::from(wanted[index]) * u64::from(height) / u64::from(natural)) as u32;
        let start = place_of(group).unwrap_or(scaled.max(earliest));
        let mut candidates = open.range(start..).chain(open.range(..start).rev());
        let chosen = *candidates.find(|&&at| room[at as usize] >= size && pins.allows(group, at, height))?;
        group.members.iter().for_each(|&member| layer[member] = chosen);
        room[chosen as usize] -= size;
        if room[chosen as usize] == 0 {
            open.remove(&chosen);
        }
    }
    Some(layer)
}
