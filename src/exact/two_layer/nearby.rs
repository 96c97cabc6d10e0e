//! A short cut to "no". Most sweeps get stuck on something small, and if a subgraph has no drawing, nor has the graph.

use hashbrown::HashMap;

use super::sweep;
use super::trimmed::Trimmed;
use crate::instance::{Link, Skeleton};

/// Whether the subgraph that a breadth-first search from `centre` finds, looking at `steps` links, has no drawing.
pub(super) fn is_undrawable(skeleton: &Skeleton, centre: usize, mut steps: usize) -> bool {
    let (mut vertices, mut numbers) = (vec![centre], HashMap::<_, _>::from([(centre, 0)]));
    let (mut links, mut next) = (Vec::new(), 0);
    while let Some(&vertex) = vertices.get(next) {
        for neighbour in skeleton.neighbours(vertex).take(steps) {
            let number = *numbers.entry(neighbour).or_insert_with(|| {
                vertices.push(neighbour);
                vertices.len() - 1
            });
            links.extend((number > next).then(|| Link::new(next, number, false)));
        }
        (steps, next) = (steps.saturating_sub(skeleton.degree(vertex)), next + 1);
    }
    let part = Skeleton::new(vertices.len(), links);
    Trimmed::new(&part).and_then(|trimmed| sweep::cells(&trimmed, &|_, _| false)).is_err()
}
