//! Finds out which pins are to blame where there is no drawing.

use super::run::Run;
use super::{free, kept};
use crate::bounds::Floor;
use crate::instance::{Instance, SECOND};
use crate::model::clashes::FlatDirections;
use crate::model::{Pin, Reason, ReasonKind, Solution, Status};

/// The work for one set of pins. One that is left undecided only makes the list longer.
const WORK_PER_TRY: u64 = SECOND / 4;

/// Names, in the reason of an infeasible solution, as few pins as are found to give its whole bound.
pub(super) fn name_pins(solution: &mut Solution, run: &Run<'_>) {
    let Ok(instance) = Instance::new(&solution.graph, &solution.problem) else { return };
    let options = run.options.clone().with_misfits(false).with_tidying(false).without_progress();
    let limit = Floor::of(solution).layers().map(|needed| needed.saturating_sub(1));
    let run = Run { options: &options, limit, horizon: WORK_PER_TRY, ..run.clone() };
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
        let rest = if problem.keeps_embedding() {
            kept::solve(&fewer, &run).ok()?
        } else {
            free::solve(&fewer, &run)
        };
        Some(rest).filter(|rest| rest.status == Status::Infeasible)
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
