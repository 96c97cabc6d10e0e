//! One layer holds only paths of flat links.

use super::bound::Bound;
use super::cause::Cause;
use crate::instance::Task;

pub(super) fn bound(task: Task<'_>) -> Option<Bound> {
    let skeleton = task.skeleton;
    if !(0..skeleton.links().len()).all(|link| task.allows_flat(link)) {
        return Some(Bound::at_least(2, Cause::Link, task.rules()));
    }
    let is_path = skeleton.links().len() < skeleton.vertex_count()
        && skeleton.vertices().all(|v| skeleton.degree(v) <= 2);
    (!is_path).then(|| Bound::at_least(2, Cause::NotAPath, task.rules()))
}
