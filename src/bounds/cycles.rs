//! Cycles whose links cannot all join neighbouring layers.

use super::bound::{Bound, Floor};
use super::cause::Cause;
use crate::instance::{BreadthFirstTree, Skeleton, Task};

pub(super) fn odd(task: Task<'_>) -> Option<Bound> {
    if task.style.allows_flat() || task.skeleton.links().len() < task.skeleton.vertex_count() {
        return None;
    }
    let tree = task.skeleton.breadth_first(0);
    let level =
        task.skeleton.links().iter().map(|link| link.ends()).filter(|&[a, b]| tree.depth[a] == tree.depth[b]);
    let [a, b] = level.min_by_key(|&[a, _]| tree.depth[a])?;
    let floor = if task.style.allows_long() { Floor::AtLeast(3) } else { Floor::NoneAtAnyHeight };
    Some(Bound::new(floor, Cause::OddCycle(from_least(tree.path(a, b))), task.rules()))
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

/// In a proper drawing each downward link descends exactly one layer, which fixes the layers.
pub(super) fn uneven(task: Task<'_>) -> Option<Bound> {
    let skeleton = task.skeleton;
    if task.style.allows_flat() || task.style.allows_long() || !skeleton.has_downward_links() {
        return None;
    }
    let n = skeleton.vertex_count();
    let downward = Skeleton::new(n, skeleton.links().iter().copied().filter(|link| link.downward).collect());
    let mut forest = BreadthFirstTree { order: Vec::new(), depth: vec![u32::MAX; n], parent: vec![0; n] };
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
                    return Some(Bound::never(
                        Cause::UnevenCycle(from_least(forest.path(vertex, next))),
                        task.rules(),
                    ));
                }
            }
        }
    }
    None
}
