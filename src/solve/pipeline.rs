//! One solve, from top to bottom. [`solve_in`] is what every solve does, and [`lowest`] has the stages of the usual
//! one, whose embedding is free.

use super::bracket::{self, Bracket};
use super::error::{SolveError, check_flow};
use super::options::{Aim, Options};
use super::run::Run;
use super::{blame, conclusion, crossings, finish, first, kept, large, parts, portfolio, two_layers};
use crate::heuristic::ports;
use crate::instance::{Instance, Task, translate};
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
        let again = |instance: &Instance<'_>, run: &Run<'_>| match problem.keeps_embedding() {
            true => kept::solve(instance, run).ok(),
            false => Some(lowest(instance, run)),
        };
        blame::name_pins(&mut solution, &run, again);
    }
    Ok(solution)
}

/// Checks the problem, solves it by the method that suits it, and has the solution verified. The time of `run` has
/// started already.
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
        crossings::solve(&instance, run, lowest)?
    } else {
        two_layers::settle(&instance, options).unwrap_or_else(|| lowest(&instance, run))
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

/// Solves for the least height, with a free embedding.
fn lowest(instance: &Instance<'_>, run: &Run<'_>) -> Solution {
    // Split the graph into parts that can be drawn side by side.
    let whole = instance.task();
    let parts = parts::split(whole);
    let tasks: Vec<Task<'_>> = parts.iter().map(|part| part.task(whole)).collect();

    // Give each part a quick bound from below and a first drawing from above, and then close the gap between them.
    let searching = run.before_finishing();
    let mut brackets = first::brackets(&tasks, &searching);
    if !bracket::any_refuted(&brackets, run.limit) {
        close_gaps(&tasks, &mut brackets, &searching);
    }
    let mut solution = conclusion::of(instance, &parts, &tasks, &brackets);

    // A "no" is the whole answer, unless a picture with misfits is wanted. That is better if the other parts are low.
    if solution.status == Status::Infeasible {
        if !run.options.misfits {
            return solution;
        }
        close_gaps(&tasks, &mut brackets, &searching.after_refutation());
    }

    // Remove misfits, crossings and bends from each part, and join the parts.
    if let Some((arrangements, misfits_needed)) = finish::all(&parts, &tasks, brackets, run) {
        solution.misfits_needed = if solution.status == Status::Infeasible { misfits_needed } else { 0 };
        solution.drawing =
            Some(translate::to_drawing(whole.skeleton, &parts::join(whole, &parts, arrangements)));
    }
    solution
}

/// Draws the large parts from end to end, and sets the portfolio of engines to work on what is still open.
fn close_gaps(tasks: &[Task<'_>], brackets: &mut [Bracket], run: &Run<'_>) {
    let enough = bracket::enough(brackets, run.limit);
    large::draw(tasks, brackets, enough, run);
    run.report(0, brackets);
    portfolio::narrow(tasks, brackets, enough, run);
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

/// Pins that clash were dropped before solving, but the drawing of a kept embedding may meet them all the same. If it
/// does, this puts them back into the solution's problem and returns true. The bound holds all the more with them.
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
