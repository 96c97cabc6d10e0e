//! Solves for the fewest crossings first, and the least height second.

use super::bounds::NEVER;
use super::finish::Finish;
use super::{Engine, Setting, free, skeleton};
use crate::engines::Task;
use crate::model::{Class, Graph, Pinning, Problem, Skeleton, Solution, Status};

/// The lower bound stays that of the class, so the drawing counts as optimal only if it meets that.
pub(super) fn solve(
    graph: &Graph,
    whole: &Skeleton,
    problem: &Problem,
    pinning: Option<&Pinning>,
    setting: &Setting<'_>,
) -> Solution {
    if problem.class() == Class::PLANAR {
        return free::solve(graph, whole, problem, pinning, setting);
    }
    let strict = setting.options.clone().with_misfits(false).without_progress();
    let first = Setting { options: &strict, ..setting.with_share(0.5) };
    let planar = free::solve(graph, whole, &problem.clone().with_class(Class::PLANAR), pinning, &first);
    let hasty = setting.options.clone().with_tidying(false);
    let mut solution =
        free::solve(graph, whole, problem, pinning, &Setting { options: &hasty, ..setting.with_share(0.4) });
    match (planar.drawing, &solution.drawing) {
        (Some(drawing), _) => {
            if drawing.height() == planar.lower_bound && planar.lower_bound > solution.lower_bound {
                solution.notes.push("no drawing without crossings has fewer layers".into());
            }
            (solution.drawing, solution.engine, solution.status) =
                (Some(drawing), planar.engine, Status::Unknown);
        }
        (None, Some(drawing)) if setting.options.engine != Engine::TwoLayer => {
            let task = Task { pins: pinning, ..Task::new(whole, problem.class(), problem.style()) };
            let finish = Finish { task, setting, height: setting.limit.unwrap_or(NEVER), share: 1.0 };
            let layout = finish.untangle(skeleton::to_layout(whole, drawing));
            solution.drawing = Some(skeleton::to_drawing(whole, &layout));
        }
        (None, _) => {}
    }
    solution
}
