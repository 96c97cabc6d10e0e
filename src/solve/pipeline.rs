//! One solve, from top to bottom.

use super::error::{SolveError, check_flow};
use super::options::{Aim, Options};
use super::run::Run;
use super::{blame, crossings, free, kept, two_layers};
use crate::heuristic::ports;
use crate::instance::Instance;
use crate::model::{Graph, Problem, Solution, Status};
use crate::verify::{check_claims, verify};

/// Draws `graph` on the fewest layers, or within the problem's limit, or proves that this cannot be done.
///
/// The problem is NP-hard, so give untried graphs a [time limit](Options::with_time_limit). A call that takes less than
/// three quarters of its limit gives the same solution each time, on any number of threads.
///
/// # Errors
/// See [`SolveError`].
pub fn solve(graph: &Graph, problem: &Problem, options: &Options) -> Result<Solution, SolveError> {
    let run = Run::new(options, problem.max_layers());
    let mut solution = solve_in(graph, problem, &run)?;
    if solution.status == Status::Infeasible && !problem.pins().is_empty() {
        blame::name_pins(&mut solution, &run);
    }
    Ok(solution)
}

/// For a run that has begun already.
pub(crate) fn solve_in(graph: &Graph, problem: &Problem, run: &Run<'_>) -> Result<Solution, SolveError> {
    check_flow(graph, problem)?;
    let instance = Instance::new(graph, problem).map_err(SolveError::Pins)?;
    let options = run.options;
    options
        .check(&instance.problem, instance.pinning.is_some())
        .map_err(|why| SolveError::Unsupported(why.into()))?;
    let mut solution = if problem.keeps_embedding() {
        kept::solve(&instance, run)?
    } else if options.aim == Aim::Crossings {
        crossings::solve(&instance, run)?
    } else {
        two_layers::settle(&instance, options).unwrap_or_else(|| free::solve(&instance, run))
    };
    if !instance.notes.is_empty() && !take_back_wishes(&mut solution, problem) {
        solution.notes.splice(..0, instance.notes.iter().cloned());
    }
    drop(instance);
    if options.tidying && !problem.keeps_embedding() && solution.stegosaurus.is_none() {
        follow_ports(&mut solution);
    }
    if let Some(drawing) = solution.drawing.as_ref().filter(|drawing| drawing.misfit_count() == 0) {
        solution.status =
            if drawing.height() == solution.lower_bound { Status::Optimal } else { Status::Feasible };
    }
    check_claims(&mut solution).map_err(SolveError::Unverified)?;
    Ok(solution)
}

/// Ports bind nothing, but a picture is clearer if the layers follow their order.
fn follow_ports(solution: &mut Solution) {
    let Solution { graph, problem, drawing: Some(drawing), .. } = solution else { return };
    if let Some(better) =
        ports::untwist(graph, drawing, |other| Some(verify(graph, problem, other).ok()?.crossings))
    {
        (*drawing, solution.crossings) = (better, None);
    }
}

/// Says whether the drawing meets even the wishes that gave way, as one of a kept embedding may. Then they count
/// again, and the lower bound holds all the more.
fn take_back_wishes(solution: &mut Solution, asked: &Problem) -> bool {
    let problem = solution.problem.clone().with_pins(asked.pins().iter().cloned());
    let is_met = asked.keeps_embedding()
        && solution
            .drawing
            .as_ref()
            .is_some_and(|drawing| verify(&solution.graph, &problem, drawing).is_ok());
    if is_met {
        solution.problem = problem;
    }
    is_met
}
