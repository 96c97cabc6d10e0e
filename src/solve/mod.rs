//! From a problem to a verified solution: simplify, bound, search, put together.

mod bounds;
mod cause;
mod crossings;
mod density;
mod finish;
mod first;
mod free;
mod kept;
mod options;
mod parts;
mod pins;
mod portfolio;
mod proof;
mod reduce;
mod setting;
mod skeleton;
mod trials;
mod two_layers;

pub use options::{Aim, Engine, Options, Progress};
pub use proof::Proof;
pub use reduce::{Reduction, Stage};
pub(crate) use skeleton::of_graph as skeleton_of;
pub(crate) use trials::{EFFORTS, Trials};

use crate::model::{Flow, Graph, Problem, Solution, Status};
use crate::verify::{Fault, check_claims};

use setting::{SECOND, Setting};

/// Why [`solve`](crate::solve()) gave no solution. Running out of time is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// A downward flow was asked of a graph that has no directions.
    #[error("the flow is \"down\", but the graph is undirected")]
    FlowWithoutDirections,
    /// The embedding is to be kept, but the graph has none.
    #[error(transparent)]
    Embedding(#[from] crate::EmbeddingError),
    /// The pins contradict each other or the limit on width, or name what is not there.
    #[error("{0}")]
    Pins(String),
    /// An option does not apply to this problem.
    #[error("{0}")]
    Unsupported(String),
    /// The verifier rejected an engine's drawing. This is a bug in this library.
    #[error("internal error, please report it with the input: a drawing broke the {0}")]
    Unverified(Fault),
}

/// Draws `graph` on the fewest layers, or within the problem's limit, or proves that this cannot be done.
///
/// The problem is NP-hard, so give untried graphs a [time limit](Options::with_time_limit).
/// A call that ends before its limit gives the same solution each time, on any number of threads.
///
/// # Errors
/// See [`SolveError`].
pub fn solve(graph: &Graph, problem: &Problem, options: &Options) -> Result<Solution, SolveError> {
    let setting = Setting::new(options, problem.max_layers());
    let mut solution = solve_with(graph, problem, &setting)?;
    if solution.status == Status::Infeasible && !problem.pins().is_empty() {
        pins::blame(&mut solution, &skeleton::of_graph(graph, problem.flow()), &setting);
    }
    Ok(solution)
}

fn solve_with(graph: &Graph, problem: &Problem, setting: &Setting<'_>) -> Result<Solution, SolveError> {
    check_flow(graph, problem)?;

    let options = setting.options;
    let whole = skeleton::of_graph(graph, problem.flow());
    let (problem, pinning) = pins::adapt(graph, &whole, problem).map_err(SolveError::Pins)?;
    let (problem, pinning) = (&problem, pinning.as_ref());
    options.check(problem, pinning.is_some()).map_err(|why| SolveError::Unsupported(why.into()))?;
    let mut solution = if problem.keeps_embedding() {
        kept::solve(graph, &whole, problem, options, &setting.stop)?
    } else if options.aim == Aim::Crossings {
        crossings::solve(graph, &whole, problem, pinning, setting)
    } else {
        let quick = pinning.is_none().then(|| two_layers::settle(graph, &whole, problem, options));
        quick.flatten().unwrap_or_else(|| free::solve(graph, &whole, problem, pinning, setting))
    };
    drop(whole);
    if let Some(drawing) = solution.drawing.as_ref().filter(|drawing| drawing.misfit_count() == 0) {
        solution.status =
            if drawing.height() == solution.lower_bound { Status::Optimal } else { Status::Feasible };
    }
    check_claims(&mut solution).map_err(SolveError::Unverified)?;
    Ok(solution)
}

fn check_flow(graph: &Graph, problem: &Problem) -> Result<(), SolveError> {
    if problem.flow() == Flow::Down && !graph.is_directed() {
        Err(SolveError::FlowWithoutDirections)
    } else {
        Ok(())
    }
}
