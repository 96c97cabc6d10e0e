//! Evidence for a "no": a subgraph that has no drawing, but has one without any of its edges.
//! `docs/evidence.md` gives the method.

mod locate;
mod shrink;
mod source;
mod verdict;

use crate::model::{Graph, Problem, Solution, Vertex};
use crate::solve::{EFFORTS, Options, SolveError, Trials};
use shrink::Shrinker;
use source::Source;
pub use verdict::Verdict;

/// What [`explain`](crate::explain()) found.
#[derive(Clone, Debug)]
pub struct Explanation {
    whole: Solution,
    subgraph: Option<Solution>,
    edges: Vec<[Vertex; 2]>,
    is_minimal: bool,
    notes: Vec<String>,
}

impl Explanation {
    fn without_subgraph(whole: Solution) -> Self {
        Self { whole, subgraph: None, edges: Vec::new(), is_minimal: false, notes: Vec::new() }
    }

    /// The answer for the whole graph. Its status is infeasible exactly if there is a [subgraph](Self::subgraph).
    /// For a picture, ask for [misfits](Options::with_misfits).
    pub fn whole(&self) -> &Solution {
        &self.whole
    }

    /// The infeasible solution of the subgraph, which holds that graph, its problem and the reason. The graph keeps
    /// its ids, labels, looks, coordinates and pins. `None` if the whole has a drawing, or may have one.
    pub fn subgraph(&self) -> Option<&Solution> {
        self.subgraph.as_ref()
    }

    /// The edges of the subgraph, by their ends in the whole graph, as a picture's
    /// [highlight](crate::write::PictureOptions::with_highlight) takes them.
    pub fn edges(&self) -> &[[Vertex; 2]] {
        &self.edges
    }

    /// Whether it is proved that the subgraph has a drawing once any one edge is removed.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    /// What the user should know about the subgraph, as clauses.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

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
    let mut whole = source::decide(graph, problem, |problem| trials.whole(graph, problem, EFFORTS[0]))?;
    if whole.status.is_drawn() {
        return Ok(Explanation::without_subgraph(whole));
    }
    let source = Source::new(graph, problem, &trials)?;
    let mut explanation = match locate::first(&source, &mut whole)? {
        Some(obstacle) => Shrinker::new(source, obstacle).run(whole)?,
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
