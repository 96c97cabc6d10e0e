//! The *ceiling* of a graph: a height on which it has a drawing if it has any. So refuting it refutes all heights.

use crate::embedding::Plane;
use crate::exact::sat::Height;
use crate::instance::Task;
use crate::model::{Graph, Pin, Problem};
use crate::tuning::sizes::MOST_WORK_FOR_DIAMETER;

/// Below the layers that pins name, a layer without a vertex can be dropped.
fn without_empty_layers(vertices: usize, lowest_named: u32) -> u32 {
    (vertices as u32).saturating_add(lowest_named)
}

pub(crate) fn of_problem(graph: &Graph, problem: &Problem) -> u32 {
    let named = problem.pins().iter().map(|pin| if let Pin::Layer(_, layer) = pin { *layer } else { 0 });
    without_empty_layers(graph.vertex_count(), named.max().unwrap_or(0))
}

/// Returns a ceiling that holds whichever links are misfits.
pub(crate) fn with_misfits(task: Task<'_>) -> u32 {
    without_empty_layers(task.skeleton.vertex_count(), task.pins.map_or(0, |pins| pins.fixed_height()))
}

/// Without long links, two vertices of a connected graph lie no more layers apart than their distance.
pub(crate) fn of_task(task: Task<'_>) -> u32 {
    let skeleton = task.skeleton;
    if task.style.allows_long() || task.pins.is_some() {
        return with_misfits(task);
    }
    let eccentricity = |vertex| {
        let tree = skeleton.breadth_first(vertex);
        tree.depth[tree.farthest()]
    };
    if skeleton.vertex_count().saturating_mul(skeleton.links().len()) > MOST_WORK_FOR_DIAMETER {
        return with_misfits(task).min(2 * eccentricity(0) + 1);
    }
    skeleton.vertices().map(eccentricity).max().unwrap_or(0) + 1
}

/// For a kept embedding, given its planarization or the patches of that, which are connected unless there are pins.
/// Without long links, no piece spans more than a strip.
pub(crate) fn of_embedding(task: Task<'_>, plane: &Plane) -> u32 {
    let is_tied = !task.style.allows_long() && task.pins.is_none();
    with_misfits(task).min(if is_tied { 2 * plane.eccentricity(0) + 1 } else { u32::MAX })
}

/// What to ask the SAT engine about so many layers, or about any number.
pub(crate) fn question(task: Task<'_>, layers: Option<u32>, ceiling: u32) -> Height {
    match layers.filter(|&layers| layers < ceiling) {
        None if task.style.allows_long() && task.pins.is_none() => Height::Any,
        layers => Height::AtMost(layers.unwrap_or(ceiling)),
    }
}
