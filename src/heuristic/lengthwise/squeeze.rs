//! Takes an outer layer off a long arrangement, and leaves the damage to be mended.

use crate::instance::{Arrangement, Skeleton};

/// The vertices of the emptier outer layer move into the next, each where its `rank` belongs. Their links become misfits,
/// and so do the flat links that they come to lie on. The arrangement must have at least two layers, and none that is empty.
pub(super) fn squeezed(skeleton: &Skeleton, arrangement: &Arrangement, rank: &[u32]) -> Arrangement {
    let on = |layer: u32| skeleton.vertices().filter(move |&vertex| arrangement.layer[vertex] == layer);
    let load = |layer: u32| on(layer).map(|vertex| skeleton.degree(vertex)).sum::<usize>();
    let last = arrangement.height() - 1;
    let (outer, inner) = if load(0) < load(last) { (0, 1) } else { (last, last - 1) };
    let mut hosts: Vec<usize> = on(inner).collect();
    let mut ranks: Vec<u32> = hosts.iter().map(|&host| rank[host]).collect();
    hosts.sort_unstable_by_key(|&host| arrangement.x[host]);
    ranks.sort_unstable();

    let mut lower = arrangement.clone();
    lower.for_each_x(skeleton, |_, x| *x = 2 * *x + 1);
    let mut broken = Vec::new();
    for vertex in on(outer) {
        let host = hosts.get(ranks.partition_point(|&other| other < rank[vertex])).copied();
        (lower.layer[vertex], lower.x[vertex]) =
            (inner, host.map_or(u32::MAX, |host| 2 * arrangement.x[host]));
        broken.extend(skeleton.incident(vertex).map(|(_, link)| link));
        if let Some(host) = host {
            let is_left = |other: usize| {
                arrangement.layer[other] == inner && arrangement.x[other] < arrangement.x[host]
            };
            broken.extend(skeleton.incident(host).filter(|&(other, _)| is_left(other)).map(|(_, link)| link));
        }
    }
    for link in broken {
        lower.misfit[link] = true;
        lower.bends[link].clear();
    }
    lower.layer.iter_mut().for_each(|layer| *layer -= u32::from(outer == 0));
    lower.renumber(skeleton);
    lower
}
