//! Splits a graph whose pins bind no layers into sets of components that can stand side by side.
//!
//! A cluster made of whole components needs only that they are neighbours. Any other ties its components together.

use hashbrown::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;

use crate::instance::{Pinning, Skeleton};

/// The vertices of each island, in rising order. The parts are in an order that keeps each cluster in a run.
pub(super) fn of(skeleton: &Skeleton, pins: &Pinning) -> Vec<Vec<usize>> {
    let mut joined = UnionFind::new(skeleton.vertex_count());
    skeleton.links().iter().for_each(|link| _ = joined.union(link.ends()[0], link.ends()[1]));
    let component = joined.clone().into_labeling();
    let mut sizes = vec![0; component.len()];
    component.iter().for_each(|&root| sizes[root] += 1);
    for members in pins.nesting.clusters.iter().map(|cluster| &cluster.members) {
        let touched: HashSet<usize> = members.iter().map(|&member| component[member]).collect();
        if touched.iter().map(|&root| sizes[root]).sum::<usize>() > members.len() {
            members.iter().for_each(|&member| _ = joined.union(members[0], member));
        }
    }
    let (mut parts, mut numbers) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for vertex in pins.nesting.arrange(std::iter::empty(), |vertex| vertex as i64).into_iter().flatten() {
        let number = *numbers.entry(joined.find_mut(vertex)).or_insert(parts.len());
        parts.resize(parts.len().max(number + 1), Vec::new());
        parts[number].push(vertex);
    }
    parts.iter_mut().for_each(|members| members.sort_unstable());
    parts
}
