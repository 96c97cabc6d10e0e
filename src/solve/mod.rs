//! From a problem to a verified solution: simplify, bound, search, put together.

mod bounds;
mod cause;
mod density;
mod kept;
mod options;
mod parts;
mod reduce;
mod search;
mod skeleton;
mod two_layers;
mod verdict;

pub use options::{Engine, Options, Progress};
pub use reduce::{Reduction, Stage};
pub use verdict::Verdict;

use crate::engines::Task;
use crate::model::{Flow, Graph, Problem, Skeleton, Solution, Status, Vertex};
use crate::verify::{Fault, check_claims};

use search::{CLAUSE_LIMIT, Search, Setting};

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
/// A call that ends before its limit gives the same solution each time.
///
/// # Errors
/// See [`SolveError`].
pub fn solve(graph: &Graph, problem: &Problem, options: &Options) -> Result<Solution, SolveError> {
    check_flow(graph, problem)?;
    options.check(problem).map_err(|why| SolveError::Unsupported(why.into()))?;
    let setting = Setting { options, limit: problem.max_layers(), stop: options.stop() };
    let whole = skeleton::of_graph(graph, problem.flow());
    let mut solution = if problem.keeps_embedding() {
        kept::solve(graph, &whole, problem, options, &setting.stop)?
    } else {
        two_layers::settle(graph, &whole, problem, options)
            .unwrap_or_else(|| search_parts(graph, &whole, problem, &setting))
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

fn search_parts(graph: &Graph, whole: &Skeleton, problem: &Problem, setting: &Setting<'_>) -> Solution {
    let options = setting.options;
    let parts = parts::split(whole, problem);
    let task = |skeleton| Task::new(skeleton, problem.class(), problem.style());
    let mut searches: Vec<Search<'_>> =
        parts.iter().map(|part| Search::new(task(&part.skeleton), setting)).collect();

    run(&mut searches, setting);

    let mut solution = conclude(graph, problem, &parts, &searches);
    if solution.status != Status::Infeasible || options.misfits {
        let height = problem.max_layers().or(searches.iter().filter_map(Search::height).max()).unwrap_or(0);
        let layouts = searches
            .into_iter()
            .zip(&parts)
            .map(|(search, part)| search.finish(height, &part.copied_links()));
        let layout = layouts
            .collect::<Option<_>>()
            .map(|layouts| parts::join(whole, problem.class(), &parts, layouts));
        solution.drawing = layout.map(|layout| skeleton::to_drawing(whole, &layout));
    }
    solution
}

/// Takes turns among the parts until each is settled or time runs out.
fn run(searches: &mut [Search<'_>], setting: &Setting<'_>) {
    let Setting { options, limit, stop } = setting;
    // One refuted part refutes the whole; the others then matter only for a picture.
    let is_moot = |search: &Search<'_>| search.is_refuted() && !options.misfits;
    if searches.iter().any(is_moot) {
        return;
    }
    let floor = searches.iter().filter(|search| !search.is_refuted()).map(|search| search.bound.layers).max();
    let mut enough = limit.or(floor).unwrap_or(0);
    if setting.trusts_greedy() {
        searches.iter_mut().for_each(|search| search.sketch(enough));
    }

    let mut open: Vec<usize> = (0..searches.len()).collect();
    let mut reported = None;
    let mut report = |searches: &[Search<'_>]| {
        if let Some(listener) = &options.listener {
            let now = progress(searches);
            if reported.replace(now) != Some(now) {
                listener(now);
            }
        }
    };
    report(searches);
    while !open.is_empty() && !stop.is_due() {
        let mut clauses_held = 0;
        for &index in &open {
            let search = &mut searches[index];
            if search.is_open(enough) && !stop.is_due() {
                search.advance(enough);
            }
            if is_moot(search) {
                return;
            }
            if !search.is_refuted() {
                enough = enough.max(search.bound.layers);
            }
            clauses_held += search.clauses_held();
            if clauses_held > CLAUSE_LIMIT {
                search.drop_model();
            }
        }
        open.retain(|&index| searches[index].is_open(enough));
        report(searches);
    }
    searches.iter_mut().for_each(|search| search.sketch(enough));
}

fn progress(searches: &[Search<'_>]) -> Progress {
    Progress {
        height: searches.iter().try_fold(0, |height, search| Some(search.height()?.max(height))),
        lower_bound: searches.iter().map(|search| search.bound.layers).max().unwrap_or(0),
    }
}

/// What was proved, as a solution that has no drawing yet.
fn conclude(graph: &Graph, problem: &Problem, parts: &[parts::Part], searches: &[Search<'_>]) -> Solution {
    let is_refuted = searches.iter().any(Search::is_refuted);
    let used = |engine| searches.iter().any(|search| search.engine == engine);
    let engine = ["sat", "two-layer"].into_iter().find(|&engine| used(engine)).unwrap_or(if is_refuted {
        "bounds"
    } else {
        "greedy"
    });
    let mut solution = Solution {
        too_large: searches.iter().any(|search| search.too_large),
        ..Solution::open(graph, problem, engine)
    };
    if let Some((search, part)) =
        searches.iter().zip(parts).rev().max_by_key(|(search, _)| search.bound.layers)
    {
        search
            .bound
            .clone()
            .record(&mut solution, |vertex| graph.id(Vertex::at(part.vertices[vertex] as usize)));
    }
    solution
}
