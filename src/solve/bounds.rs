//! Lower bounds that need no search. `docs/exact-engine.md` gives the source of each.

use rustworkx_core::petgraph::graph::UnGraph;
use rustworkx_core::planar::is_planar;

use super::density;
use crate::engines::Task;
use crate::engines::sat::Height;
use crate::model::{Class, Skeleton, Tree};
use crate::pathwidth::height;

pub(super) use super::cause::{Bound, Cause, NEVER};

/// The best of the cheap bounds for a connected graph. It stops once one exceeds `limit`.
pub(super) fn lower(task: Task<'_>, limit: Option<u32>) -> Bound {
    let mut best = Bound { layers: 1, cause: Cause::Vertex };
    if task.skeleton.links().is_empty() {
        return best;
    }
    for find in [odd_cycle, second_layer, directed_path, uneven_cycle, density::bound, not_planar] {
        if let Some(bound) = find(task).filter(|bound| bound.layers > best.layers) {
            best = bound;
        }
        if best.layers > limit.unwrap_or(NEVER - 1) {
            return best;
        }
    }
    let excess = height::excess(task.skeleton, task.class, task.style, best.layers..=limit.unwrap_or(NEVER));
    excess.map_or(best, |excess| Bound { layers: excess.layers, cause: Cause::Wide(excess) })
}

/// A height at which a connected graph has a drawing if it has any. Without long edges, two vertices
/// lie no more layers apart than their distance.
pub(super) fn ceiling(task: Task<'_>) -> u32 {
    let skeleton = task.skeleton;
    if task.style.allows_long() || task.pins.is_some() {
        return ceiling_with_misfits(task);
    }
    let eccentricity = |vertex| {
        let tree = skeleton.breadth_first(vertex);
        tree.depth[tree.farthest()]
    };
    skeleton.vertices().map(eccentricity).max().unwrap_or(0) + 1
}

/// What to ask the exact engine about so many layers.
pub(super) fn height_to_try(task: Task<'_>, layers: u32, ceiling: u32) -> Height {
    if layers >= ceiling && task.style.allows_long() && task.pins.is_none() {
        Height::Any
    } else {
        Height::AtMost(layers.min(ceiling))
    }
}

/// A ceiling for any graph, whichever links are misfits. Below the layers that pins name, an empty layer can be dropped.
pub(super) fn ceiling_with_misfits(task: Task<'_>) -> u32 {
    task.skeleton.vertex_count() as u32 + task.pins.map_or(0, |pins| pins.fixed_height())
}

fn second_layer(task: Task<'_>) -> Option<Bound> {
    let skeleton = task.skeleton;
    if !task.style.allows_flat() {
        return Some(Bound { layers: 2, cause: Cause::Link });
    }
    let is_path = skeleton.links().len() < skeleton.vertex_count()
        && skeleton.vertices().all(|v| skeleton.degree(v) <= 2);
    (!is_path).then_some(Bound { layers: 2, cause: Cause::NotAPath })
}

fn odd_cycle(task: Task<'_>) -> Option<Bound> {
    if task.style.allows_flat() || task.skeleton.links().len() < task.skeleton.vertex_count() {
        return None;
    }
    let tree = task.skeleton.breadth_first(0);
    let level =
        task.skeleton.links().iter().map(|link| link.ends()).filter(|&[a, b]| tree.depth[a] == tree.depth[b]);
    let [a, b] = level.min_by_key(|&[a, _]| tree.depth[a])?;
    let layers = if task.style.allows_long() { 3 } else { NEVER };
    Some(Bound { layers, cause: Cause::OddCycle(from_least(tree.path(a, b))) })
}

/// The same cycle, written from its least vertex towards the lesser neighbour.
fn from_least(mut cycle: Vec<usize>) -> Vec<usize> {
    let least = (0..cycle.len()).min_by_key(|&at| cycle[at]).unwrap_or(0);
    cycle.rotate_left(least);
    if cycle[1] > cycle[cycle.len() - 1] {
        cycle[1..].reverse();
    }
    cycle
}

fn directed_path(task: Task<'_>) -> Option<Bound> {
    let skeleton = task.skeleton;
    if task.style.allows_flat() || !skeleton.has_downward_links() {
        return None;
    }
    let mut length = vec![1u32; skeleton.vertex_count()];
    for vertex in skeleton.topological_order().into_iter().rev() {
        length[vertex] += skeleton.successors(vertex).map(|next| length[next]).max().unwrap_or(0);
    }
    let start = skeleton.vertices().rev().max_by_key(|&vertex| length[vertex])?;
    let follow =
        |&vertex: &usize| skeleton.successors(vertex).find(|&next| length[next] + 1 == length[vertex]);
    let path = std::iter::successors(Some(start), follow).collect();
    Some(Bound { layers: length[start], cause: Cause::DirectedPath(path) })
}

/// In a proper drawing each downward link descends exactly one layer, which fixes the layers.
fn uneven_cycle(task: Task<'_>) -> Option<Bound> {
    let skeleton = task.skeleton;
    if task.style.allows_flat() || task.style.allows_long() || !skeleton.has_downward_links() {
        return None;
    }
    let n = skeleton.vertex_count();
    let downward = Skeleton::new(n, skeleton.links().iter().copied().filter(|link| link.downward).collect());
    let mut forest = Tree { order: Vec::new(), depth: vec![u32::MAX; n], parent: vec![0; n] };
    let mut level = vec![0i64; n];
    for root in downward.vertices() {
        if forest.depth[root] != u32::MAX {
            continue;
        }
        forest.depth[root] = 0;
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(vertex) = queue.pop_front() {
            for (next, link) in downward.incident(vertex) {
                let wanted = level[vertex] + i64::from(downward.links()[link].pull(vertex));
                if forest.depth[next] == u32::MAX {
                    (forest.depth[next], forest.parent[next]) = (forest.depth[vertex] + 1, vertex as u32);
                    level[next] = wanted;
                    queue.push_back(next);
                } else if level[next] != wanted {
                    return Some(Bound {
                        layers: NEVER,
                        cause: Cause::UnevenCycle(from_least(forest.path(vertex, next))),
                    });
                }
            }
        }
    }
    None
}

fn not_planar(task: Task<'_>) -> Option<Bound> {
    let links = task.skeleton.links();
    // A connected graph needs three links more than vertices to hold a subdivided K5 or K3,3.
    if task.class != Class::PLANAR || links.len() < task.skeleton.vertex_count() + 3 {
        return None;
    }
    let pairs = links.iter().map(|link| link.ends()).map(|[a, b]| (a as u32, b as u32));
    (!is_planar(&UnGraph::<(), ()>::from_edges(pairs)))
        .then_some(Bound { layers: NEVER, cause: Cause::NotPlanar })
}
