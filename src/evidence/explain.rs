//! Evidence for a "no": a subgraph that has no drawing, but has one without any of its edges.
//! `docs/guide/evidence.md` gives the method.

use super::explanation::Explanation;
use super::locate;
use super::shrink::Shrinker;
use super::trials::{EFFORTS, Trials};
use super::whole_graph::{self, WholeGraph};
use crate::model::{Graph, Problem};
use crate::solve::{Options, SolveError};

/// Finds a subgraph of `graph` that has no drawing, but has one once any of its edges is removed.
///
/// If the problem has no limit on layers, the subgraph has no drawing at any height. The time limit is for the
/// whole call; when it is reached, the subgraph is the smallest so far.
///
/// # Errors
/// Those of [`solve`](crate::solve()).
///
/// ```
/// use fanplanar::{Graph, Options, Problem, Style, explain};
///
/// let mut graph = Graph::undirected();
/// graph.add_edges([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")]);
/// let problem = Problem::for_graph(&graph).with_style(Style::Proper);
///
/// let explanation = explain(&graph, &problem, &Options::new())?;
/// let triangle = explanation.subgraph().unwrap();
/// assert_eq!(triangle.graph().vertex_count(), 3);
/// assert_eq!(triangle.reason().unwrap().to_string(), "the cycle a-b-c is odd");
/// assert!(explanation.is_minimal());
/// # Ok::<(), fanplanar::SolveError>(())
/// ```
pub fn explain(graph: &Graph, problem: &Problem, options: &Options) -> Result<Explanation, SolveError> {
    let trials = Trials::new(options);
    let mut whole = whole_graph::decide(graph, problem, |problem| trials.whole(graph, problem, EFFORTS[0]))?;
    if whole.status.is_drawn() {
        return Ok(Explanation::without_subgraph(whole));
    }
    let without_clashes = problem.clone().with_pins(whole.problem.pins().iter().cloned());
    let input = WholeGraph::new(graph, &without_clashes, &trials)?;
    let mut explanation = match locate::first(&input, &mut whole)? {
        Some(refuted) => Shrinker::new(input, refuted).run(whole)?,
        None => Explanation::without_subgraph(whole),
    };
    let whole = &mut explanation.whole;
    if !whole.status.is_drawn()
        && let Some(picture) = trials.picture(graph, problem)?
    {
        if picture.status.is_drawn() {
            // The verifier has passed this drawing, so it outranks all that was found before.
            return Ok(Explanation::without_subgraph(picture));
        }
        (whole.drawing, whole.crossings) = (picture.drawing, picture.crossings);
        (whole.graph, whole.notes, whole.misfits_needed) =
            (picture.graph, picture.notes, picture.misfits_needed);
    }
    Ok(explanation)
}
