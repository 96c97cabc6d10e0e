//! A first drawing that obeys pins and the limit on width.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{arranging, group_flow, ordering, splitting};
use crate::instance::{Arrangement, Drops, FlowBreach, Pinning, Stop, Task};

/// The pairs of barycentre passes without pins, which show where clusters want to be.
const FREE_PASS_PAIRS: usize = 3;
/// The layer of a vertex that has none yet.
const UNPLACED: u32 = u32::MAX;

/// An arrangement on `height` layers if that is given and a vertex is pinned to the bottom; otherwise on at most so many.
/// `None` if the task has no pins, or no room was found for some group.
pub(crate) fn pinned(task: Task<'_>, height: Option<u32>, stop: &Stop) -> Option<Arrangement> {
    let pins = task.pins?;
    let (order, wanted) = wishes(task, pins);
    let natural = wanted.iter().max().map_or(1, |lowest| lowest + 1).max(pins.least_height());
    let heights = match (pins.exact_height(), height) {
        (Some(exact), Some(height)) if exact > height => return None,
        (Some(height), _) | (None, Some(height)) => height..height + 1,
        (None, None) => natural..natural + pins.groups.len() as u32 + 3,
    };
    let growing =
        std::iter::successors(Some(heights.start), |&height| Some(height + 1 + (height - heights.start)));
    let mut best: Option<(FlowBreach, Vec<u32>)> = None;
    for height in growing.take_while(|&height| height < heights.end).chain([heights.end - 1]) {
        for layer in layerings(task, pins, &order, &wanted, height) {
            let breach = FlowBreach::of(task, &layer);
            if best.as_ref().is_none_or(|(least, _)| breach < *least) {
                best = Some((breach, layer));
            }
        }
        if best.as_ref().is_some_and(|(breach, _)| *breach == FlowBreach::NONE) {
            break;
        }
    }
    let (_, layer) = best?;

    let mut rank = vec![0; layer.len()];
    (0..).zip(order.iter().flat_map(|&group| &pins.groups[group].members)).for_each(|(at, &v)| rank[v] = at);
    Some(ordered(task, pins, layer, &rank, stop))
}

/// Like [`pinned`], on as many layers as suit the task, unless that exceeds `limit`.
pub(crate) fn pinned_within(task: Task<'_>, limit: Option<u32>, stop: &Stop) -> Option<Arrangement> {
    let free = pinned(task, None, stop).filter(|free| limit.is_none_or(|limit| free.height() <= limit));
    free.or_else(|| pinned(task, Some(limit?), stop))
}

/// Arrangements that obey pins which bind no layers, made from one that ignores them.
pub(crate) fn conformed(task: Task<'_>, free: &Arrangement, stop: &Stop) -> Vec<Arrangement> {
    let Some(pins) = task.pins else { return Vec::new() };
    let rank: Vec<u32> = arranging::shares(task, free).into_iter().map(|share| share as u32).collect();
    let on_its_layers = ordered(task, pins, free.layer.clone(), &rank, stop);
    let is_worth_layers = task.style.allows_long() && free.misfit_count() < on_its_layers.misfit_count();
    let split = is_worth_layers.then(|| splitting::split(task, &pins.nesting, free)).flatten();
    [on_its_layers].into_iter().chain(split.map(|split| arranging::fit(task, pins, split))).collect()
}

fn ordered(task: Task<'_>, pins: &Pinning, layer: Vec<u32>, rank: &[u32], stop: &Stop) -> Arrangement {
    let mut arrangement = ordering::by_rank(task, layer, rank, stop);
    if !stop.is_due() {
        ordering::by_barycentres(task.skeleton, &mut arrangement, FREE_PASS_PAIRS);
    }
    arranging::arranged(task, pins, &arrangement, stop)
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
    let (mut next, mut is_done) = (0, vec![false; count]);
    for root in roots {
        order.extend((!std::mem::replace(&mut is_queued[root], true)).then_some(root));
        while let Some(&group) = order.get(next) {
            next += 1;
            // A link that the flow leaves free should not come out flat.
            let mut taken: Vec<u32> =
                around(group).filter(|&(other, _)| is_done[other]).map(|(other, _)| wanted[other]).collect();
            taken.sort_unstable();
            let earliest = wanted[group].max(pins.is_exclusive[0].into());
            let skips = task.style.allows_long();
            let free =
                taken.into_iter().fold(earliest, |free, taken| free + u32::from(skips && taken == free));
            (wanted[group], is_done[group]) = (pins.groups[group].layer.unwrap_or(free), true);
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

/// Up to two ways to put the vertices on `height` layers: near the `wanted` layers of their groups, and, if that breaks
/// the flow, as near to those as the flow allows.
fn layerings(task: Task<'_>, pins: &Pinning, order: &[usize], wanted: &[u32], height: u32) -> Vec<Vec<u32>> {
    let skeleton = task.skeleton;
    let natural = wanted.iter().max().map_or(1, |lowest| lowest + 1).max(height);
    let scale = |&layer: &u32| (u64::from(layer) * u64::from(height) / u64::from(natural)) as u32;
    let scaled: Vec<u32> = wanted.iter().map(scale).collect();
    let (drops, mut by_size) = (Drops::full(task), order.to_vec());
    by_size.sort_by_key(|&group| Reverse(pins.groups[group].members.len()));
    // The first layer that the placed sources of a group leave to it, if each link takes at least `least` layers.
    let earliest = |group: usize, layer: &[u32], least: u32| {
        let sources = pins.groups[group].members.iter().flat_map(|&member| drops.entering(skeleton, member));
        let placed = sources.filter(|&(source, _)| layer[source] != UNPLACED);
        placed.map(|(source, drop)| layer[source] + drop.max(least)).max().unwrap_or(0)
    };
    let start = |group: usize, layer: &[u32]| {
        scaled[group].max(if natural == height { earliest(group, layer, 1) } else { 0 })
    };
    let plain = [order, &by_size].into_iter().find_map(|order| assign(pins, order, height, start));
    let is_enough = plain
        .as_ref()
        .map_or(!skeleton.has_downward_links(), |layer| FlowBreach::of(task, layer) == FlowBreach::NONE);
    let flowing = (!is_enough).then(|| {
        let (order, target) = group_flow::layers(task, pins, &drops, &scaled, height);
        assign(pins, &order, height, |group, layer| target[group].max(earliest(group, layer, 0)))
    });
    plain.into_iter().chain(flowing.flatten()).collect()
}

/// Returns the layer of each vertex, or `None` if some group finds no room. Groups that pins fix go first, and the others
/// in the given `order`. Each takes the first layer with room from its `start` down, or else up. `start` is given the
/// group and the layers so far.
fn assign(
    pins: &Pinning,
    order: &[usize],
    height: u32,
    start: impl Fn(usize, &[u32]) -> u32,
) -> Option<Vec<u32>> {
    let (mut room, mut open): (_, BTreeSet<u32>) = (vec![pins.width; height as usize], (0..height).collect());
    let mut layer = vec![UNPLACED; pins.group.len()];
    let (fixed, free): (Vec<usize>, Vec<usize>) =
        order.iter().partition(|&&group| pins.groups[group].fixed_layer(height).is_some());
    for index in fixed.into_iter().chain(free) {
        let (group, size) = (&pins.groups[index], pins.groups[index].members.len() as u32);
        let start = group.fixed_layer(height).unwrap_or_else(|| start(index, &layer));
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
