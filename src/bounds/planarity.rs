//! The class `planar` needs a planar graph.

use super::bound::Bound;
use super::cause::Cause;
use crate::embedding::left_right::is_planar;
use crate::instance::Task;
use crate::model::Class;

pub(super) fn bound(task: Task<'_>) -> Option<Bound> {
    // A connected graph needs three links more than vertices to hold a subdivided K5 or K3,3.
    let has_cycles_enough = task.skeleton.links().len() >= task.skeleton.vertex_count() + 3;
    (task.class == Class::PLANAR && has_cycles_enough && !is_planar(task.skeleton))
        .then(|| Bound::never(Cause::NotPlanar, task.rules()))
}
