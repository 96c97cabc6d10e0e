//! Moves vertices of a long arrangement to other layers, and leaves the damage to be mended.

use crate::instance::{Arrangement, Skeleton};

/// Takes off the emptier outer layer, whose vertices are [moved] into the next.
/// The arrangement must have at least two layers, and none that is empty.
pub(super) fn squeezed(skeleton: &Skeleton, arrangement: &Arrangement, rank: &[u32]) -> Arrangement {
    let on = |layer: u32| skeleton.vertices().filter(move |&vertex| arrangement.layer[vertex] == layer);
    let load = |layer: u32| on(layer).map(|vertex| skeleton.degree(vertex)).sum::<usize>();
    let last = arrangement.height() - 1;
    let (top, bottom) = if load(0) < load(last) { (1, last) } else { (0, last - 1) };
    let layer = arrangement.layer.iter().map(|&layer| layer.clamp(top, bottom)).collect();
    let mut lower = moved(skeleton, arrangement, layer, rank);
    lower.layer.iter_mut().for_each(|layer| *layer -= top);
    lower
}

/// Puts the vertices on the layers that `layer` gives. One that moves goes where its `rank` belongs in its new row. Its
/// links become misfits, and so do the flat links that it comes to lie on.
pub(super) fn moved(skeleton: &Skeleton, old: &Arrangement, layer: Vec<u32>, rank: &[u32]) -> Arrangement {
    let mut new = old.clone();
    new.for_each_x(skeleton, |_, x| *x = 2 * *x + 1);
    new.layer = layer;
    // For each layer, the vertices that were on it, from left to right, and their ranks in rising order.
    let mut rows = vec![(Vec::new(), Vec::new()); old.height().max(new.height()) as usize];
    for vertex in skeleton.vertices() {
        let (hosts, ranks) = &mut rows[old.layer[vertex] as usize];
        hosts.push(vertex);
        ranks.push(rank[vertex]);
    }
    for (hosts, ranks) in &mut rows {
        hosts.sort_unstable_by_key(|&host| old.x[host]);
        ranks.sort_unstable();
    }
    let mut broken = Vec::new();
    for vertex in skeleton.vertices().filter(|&vertex| new.layer[vertex] != old.layer[vertex]) {
        let (hosts, ranks) = &rows[new.layer[vertex] as usize];
        let host = hosts.get(ranks.partition_point(|&other| other < rank[vertex])).copied();
        new.x[vertex] = host.map_or(u32::MAX, |host| 2 * old.x[host]);
        broken.extend(skeleton.incident(vertex).map(|(_, link)| link));
        if let Some(host) = host {
            let is_left = |other: usize| old.layer[other] == old.layer[host] && old.x[other] < old.x[host];
            broken.extend(skeleton.incident(host).filter(|&(other, _)| is_left(other)).map(|(_, link)| link));
        }
    }
    for link in broken {
        new.misfit[link] = true;
        new.bends[link].clear();
    }
    new.renumber(skeleton);
    new
}
