//! Finds out which pins are to blame where there is no drawing.

use super::run::Run;
use crate::bounds::Floor;
use crate::instance::Instance;
use crate::model::clashes::FlatDirections;
use crate::model::{Pin, Reason, ReasonKind, Solution, Status};
use crate::tuning::shares::TICKS_PER_SET_OF_PINS;

/// Names, in the reason of an infeasible solution, as few pins as are found to give its whole bound.
/// `solve` is the method that found it, which is tried again with fewer pins.
pub(super) fn name_pins(
    solution: &mut Solution,
    run: &Run<'_>,
    solve: impl Fn(&Instance<'_>, &Run<'_>) -> Option<Solution>,
) {
    let Ok(instance) = Instance::new(&solution.graph, &solution.problem) else { return };
    let options = run.options.clone().with_misfits(false).with_tidying(false).without_progress();
    let limit = Floor::of(solution).layers().map(|needed| needed.saturating_sub(1));
    let run = Run { options: &options, limit, horizon: TICKS_PER_SET_OF_PINS, ..run.clone() };
    let problem = limit
        .into_iter()
        .fold(instance.problem.clone().without_max_layers(), |problem, limit| problem.with_max_layers(limit));
    // Loose edges belong to the flow, so they are never to blame and stay in every try.
    let (loose, mut suspects): (Vec<Pin>, _) =
        problem.pins().iter().cloned().partition(|pin| matches!(pin, Pin::Loose(_)));
    let refutation = |pins: &[Pin]| {
        if run.stop.is_due() {
            return None;
        }
        let fewer = instance.with_problem(problem.clone().with_pins([pins, &loose].concat())).ok()?;
        solve(&fewer, &run).filter(|rest| rest.status == Status::Infeasible)
    };
    if let Some(unpinned) = refutation(&[]) {
        Floor::of(&unpinned).record(solution);
        solution.reason = unpinned.reason;
        return;
    }
    // Early pins are dropped first, and a rank says more to the user than the direction of an edge in it.
    let directions = FlatDirections::new(&solution.graph);
    suspects.sort_by_key(|pin| directions.edge_of(pin).is_none());
    let guilty = Pin::fewest(&suspects, |pins| !pins.is_empty() && refutation(pins).is_some());
    let mut vertices: Vec<String> = guilty.iter().flat_map(Pin::ids).cloned().collect();
    vertices.sort();
    vertices.dedup();
    let place = match limit {
        None => String::new(),
        Some(0) => return,
        Some(limit) => format!(" on fewer than {} layers", limit + 1),
    };
    let text = format!("{} cannot hold{place}", Pin::list(&guilty));
    solution.reason = Some(Reason { kind: ReasonKind::Pins, text, vertices });
}
