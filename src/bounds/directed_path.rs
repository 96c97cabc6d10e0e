//! Along a directed path, each link that may not be flat takes a new layer.

use super::bound::Bound;
use super::cause::Cause;
use crate::instance::Task;

pub(super) fn bound(task: Task<'_>) -> Option<Bound> {
    let skeleton = task.skeleton;
    if !skeleton.has_downward_links() {
        return None;
    }
    let steps = |vertex: usize| {
        skeleton.leaving(vertex).map(move |(next, link)| (next, u32::from(!task.allows_flat(link))))
    };
    let mut descents = vec![0u32; skeleton.vertex_count()];
    for vertex in skeleton.topological_order().into_iter().rev() {
        descents[vertex] = steps(vertex).map(|(next, drop)| descents[next] + drop).max().unwrap_or(0);
    }
    let start = skeleton.vertices().rev().max_by_key(|&vertex| descents[vertex])?;
    let follow = |&vertex: &usize| {
        let is_longest =
            |&(next, drop): &(usize, u32)| descents[vertex] > 0 && descents[next] + drop == descents[vertex];
        steps(vertex).find(is_longest).map(|(next, _)| next)
    };
    let (path, descents) = (std::iter::successors(Some(start), follow).collect(), descents[start]);
    Some(Bound::at_least(descents + 1, Cause::DirectedPath { path, descents }, task.rules()))
}
