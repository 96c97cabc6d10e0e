//! Solves for the fewest crossings first, and the least height second.

use super::error::SolveError;
use super::options::Aim;
use super::run::Run;
use crate::instance::Instance;
use crate::model::{Class, Solution, Status};
use crate::tuning::shares::{CROSSINGS_BOUND_SHARE, CROSSINGS_DRAWING_SHARE, CROSSINGS_PLANAR_SHARE};

/// The lower bound stays that of the class, so the drawing counts as optimal only if it meets that.
/// `lowest` solves for the least height alone.
pub(super) fn solve(
    instance: &Instance<'_>,
    run: &Run<'_>,
    lowest: fn(&Instance<'_>, &Run<'_>) -> Solution,
) -> Result<Solution, SolveError> {
    let for_height = run.options.clone().with_aim(Aim::Height);
    if instance.problem.class() == Class::PLANAR {
        return Ok(lowest(instance, &Run { options: &for_height, ..run.clone() }));
    }
    let strict = for_height.with_misfits(false).without_progress();
    let planar = instance
        .with_problem(instance.problem.clone().with_class(Class::PLANAR))
        .map_err(SolveError::Pins)?;
    let planar = lowest(&planar, &Run { options: &strict, ..run.with_share(CROSSINGS_PLANAR_SHARE) });
    let Some(drawing) = planar.drawing else {
        return Ok(lowest(instance, &run.with_share(CROSSINGS_DRAWING_SHARE)));
    };
    let bound = lowest(
        instance,
        &Run { options: &strict.with_tidying(false), ..run.with_share(CROSSINGS_BOUND_SHARE) },
    );
    let is_lowest = drawing.height() == planar.lower_bound && planar.lower_bound > bound.lower_bound;
    let notes =
        is_lowest.then(|| "no drawing without crossings has fewer layers".into()).into_iter().collect();
    Ok(Solution { drawing: Some(drawing), engine: planar.engine, status: Status::Unknown, notes, ..bound })
}
