//! Solves for the fewest crossings first, and the least height second.

use super::error::SolveError;
use super::free;
use super::options::Aim;
use super::run::Run;
use crate::instance::Instance;
use crate::model::{Class, Solution, Status};

/// The shares of the time for the lowest planar drawing, and then for the class's own bound or its own drawing.
const PLANAR_SHARE: f64 = 0.5;
const BOUND_SHARE: f64 = 0.2;
const DRAWING_SHARE: f64 = 0.3;

/// The lower bound stays that of the class, so the drawing counts as optimal only if it meets that.
pub(super) fn solve(instance: &Instance<'_>, run: &Run<'_>) -> Result<Solution, SolveError> {
    let for_height = run.options.clone().with_aim(Aim::Height);
    if instance.problem.class() == Class::PLANAR {
        return Ok(free::solve(instance, &Run { options: &for_height, ..run.clone() }));
    }
    let strict = for_height.with_misfits(false).without_progress();
    let planar = instance
        .with_problem(instance.problem.clone().with_class(Class::PLANAR))
        .map_err(SolveError::Pins)?;
    let planar = free::solve(&planar, &Run { options: &strict, ..run.with_share(PLANAR_SHARE) });
    let Some(drawing) = planar.drawing else {
        return Ok(free::solve(instance, &run.with_share(DRAWING_SHARE)));
    };
    let bound =
        free::solve(instance, &Run { options: &strict.with_tidying(false), ..run.with_share(BOUND_SHARE) });
    let is_lowest = drawing.height() == planar.lower_bound && planar.lower_bound > bound.lower_bound;
    let notes =
        is_lowest.then(|| "no drawing without crossings has fewer layers".into()).into_iter().collect();
    Ok(Solution { drawing: Some(drawing), engine: planar.engine, status: Status::Unknown, notes, ..bound })
}
