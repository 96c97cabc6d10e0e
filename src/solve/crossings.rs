//! Solves for the fewest crossings first, and the least height second.

use super::{Aim, Setting, free};
use crate::model::{Class, Graph, Pinning, Problem, Skeleton, Solution, Status};

/// The lower bound stays that of the class, so the drawing counts as optimal only if it meets that.
pub(super) fn solve(
    graph: &Graph,
    whole: &Skeleton,
    problem: &Problem,
    pinning: Option<&Pinning>,
    setting: &Setting<'_>,
) -> Solution {
    let solve =
        |problem: &Problem, setting: Setting<'_>| free::solve(graph, whole, problem, pinning, &setting);
    let for_height = setting.options.clone().with_aim(Aim::Height);
    if problem.class() == Class::PLANAR {
        return solve(problem, Setting { options: &for_height, ..setting.clone() });
    }
    let strict = for_height.with_misfits(false).without_progress();
    let planar = solve(
        &problem.clone().with_class(Class::PLANAR),
        Setting { options: &strict, ..setting.with_share(0.5) },
    );
    let Some(drawing) = planar.drawing else {
        return solve(problem, Setting { stop: setting.stop.clone(), ..setting.with_share(0.3) });
    };
    let bound = solve(problem, Setting { options: &strict.with_tidying(false), ..setting.with_share(0.2) });
    let is_lowest = drawing.height() == planar.lower_bound && planar.lower_bound > bound.lower_bound;
    let notes =
        is_lowest.then(|| "no drawing without crossings has fewer layers".into()).into_iter().collect();
    Solution { drawing: Some(drawing), engine: planar.engine, status: Status::Unknown, notes, ..bound }
}
