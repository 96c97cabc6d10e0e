//! The one-word answer that a sweep gives for a graph.

use std::fmt;
use std::str::FromStr;
use std::time::Instant;

use crate::bounds::ceiling;
use crate::evidence::explain;
use crate::model::{Graph, ParseError, Pin, Problem, Solution, Status, Vertex, parse_choice};
use crate::solve::{Options, SolveError, solve};

/// What is known about a graph, without its drawing. It prints as `3`, `yes`, `none` and so on.
///
/// ```
/// use fanplanar::{Class, Graph, Options, Problem, Verdict};
///
/// let mut square = Graph::undirected();
/// square.add_edges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]);
/// let (problem, options) = (Problem::for_graph(&square), Options::new().with_tidying(false));
/// assert_eq!(Verdict::of(&square, &problem, &options)?, Verdict::Height(2));
///
/// let one_layer = problem.with_max_layers(1);
/// assert_eq!(Verdict::of(&square, &one_layer, &options)?, Verdict::No);
/// assert_eq!(Verdict::with_minimality(&square, &one_layer, &options)?, Verdict::Minimal);
/// # Ok::<(), fanplanar::SolveError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The least height, for a problem with no limit on the layers.
    Height(u32),
    /// There is a drawing within the limit.
    Yes,
    /// There is no drawing within the limit.
    No,
    /// There is no drawing at any height. It prints as `none`.
    Never,
    /// There is no drawing, but there is one without any single edge or lone vertex.
    Minimal,
    /// The search ended without a proof.
    Unknown,
}

impl Verdict {
    /// The verdicts that print as a word.
    pub(super) const WORDS: [Self; 5] = [Self::Yes, Self::No, Self::Never, Self::Minimal, Self::Unknown];

    /// Solves the problem. This never gives [`Minimal`](Self::Minimal).
    ///
    /// # Errors
    /// As for [`solve`](crate::solve()).
    pub fn of(graph: &Graph, problem: &Problem, options: &Options) -> Result<Self, SolveError> {
        solve(graph, problem, options).map(|solution| Self::from(&solution))
    }

    /// The same, but a graph that has no drawing is also tried without each of its edges. The time limit
    /// is for all of that.
    ///
    /// # Errors
    /// As for [`solve`](crate::solve()).
    pub fn with_minimality(graph: &Graph, problem: &Problem, options: &Options) -> Result<Self, SolveError> {
        if problem.keeps_embedding() {
            return Self::by_explaining(graph, problem, options);
        }
        let deadline = options.stop().deadline;
        let whole = Self::of(graph, problem, options)?;
        if !matches!(whole, Self::No | Self::Never) {
            return Ok(whole);
        }
        // Any drawing will do.
        let layers = problem.max_layers().unwrap_or_else(|| ceiling::of_problem(graph, problem));
        let (problem, mut options) = (problem.clone().with_max_layers(layers), options.clone());
        let mut verdict = Self::Minimal;
        for smaller in one_less(graph, &problem) {
            if let Some(deadline) = deadline {
                options = options.with_time_limit(deadline.saturating_duration_since(Instant::now()));
            }
            match Self::of(&smaller, &problem, &options)? {
                Self::Yes => {}
                Self::No => return Ok(whole),
                _ if options.stop().is_due() => return Ok(Self::Unknown),
                _ => verdict = Self::Unknown,
            }
        }
        Ok(verdict)
    }

    /// Slower, since it goes on to a minimal subgraph, but it knows the embeddings of subgraphs.
    fn by_explaining(graph: &Graph, problem: &Problem, options: &Options) -> Result<Self, SolveError> {
        let explanation = explain(graph, problem, options)?;
        let size = |graph: &Graph| (graph.vertex_count(), graph.edges().len());
        Ok(match explanation.subgraph().filter(|part| size(part.graph()) == size(graph)) {
            None => Self::from(explanation.whole()),
            Some(_) if explanation.is_minimal() => Self::Minimal,
            Some(_) => Self::Unknown,
        })
    }

    /// Whether a problem with this limit on the layers can have this verdict.
    pub fn is_possible(self, max_layers: Option<u32>) -> bool {
        match self {
            Self::Height(_) | Self::Never => max_layers.is_none(),
            Self::Yes | Self::No => max_layers.is_some(),
            Self::Minimal | Self::Unknown => true,
        }
    }
}

/// The graph without each lone vertex that is not pinned, and without each edge. The likeliest to have no drawing come first.
fn one_less<'a>(graph: &'a Graph, problem: &'a Problem) -> impl Iterator<Item = Graph> {
    let mut degrees = vec![0usize; graph.vertex_count()];
    for end in graph.edges().iter().flat_map(|edge| [edge.source, edge.target]) {
        degrees[end.index()] += 1;
    }
    let mut edges: Vec<usize> = (0..graph.edges().len()).collect();
    edges.sort_by_key(|&index| {
        let edge = graph.edges()[index];
        degrees[edge.source.index()] * degrees[edge.target.index()]
    });
    let is_pinned =
        |vertex: &Vertex| problem.pins().iter().flat_map(Pin::ids).any(|id| id == graph.id(*vertex));
    let lone = graph.vertices().filter(move |vertex| degrees[vertex.index()] == 0 && !is_pinned(vertex));
    let without_edges = edges.into_iter().map(|edge| without(graph, None, Some(edge)));
    lone.map(|vertex| without(graph, Some(vertex), None)).chain(without_edges)
}

fn without(graph: &Graph, lone: Option<Vertex>, edge: Option<usize>) -> Graph {
    let mut smaller = Graph::new(graph.is_directed());
    for vertex in graph.vertices().filter(|&vertex| Some(vertex) != lone) {
        smaller.add_vertex(graph.id(vertex));
    }
    let moved = |end: Vertex| Vertex::at(end.index() - usize::from(lone.is_some_and(|lone| lone < end)));
    for (_, kept) in graph.edges().iter().enumerate().filter(|&(index, _)| Some(index) != edge) {
        smaller.join(moved(kept.source), moved(kept.target), kept.directed);
    }
    smaller
}

impl From<&Solution> for Verdict {
    fn from(solution: &Solution) -> Self {
        match (solution.status(), solution.problem().max_layers()) {
            (Status::Optimal | Status::Feasible, Some(_)) => Self::Yes,
            (Status::Infeasible, Some(_)) => Self::No,
            (Status::Optimal, None) => solution.height().map_or(Self::Unknown, Self::Height),
            (Status::Infeasible, None) => Self::Never,
            _ => Self::Unknown,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Height(height) => return write!(f, "{height}"),
            Self::Yes => "yes",
            Self::No => "no",
            Self::Never => "none",
            Self::Minimal => "minimal",
            Self::Unknown => "unknown",
        })
    }
}

impl FromStr for Verdict {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        word.parse().map(Self::Height).or_else(|_| parse_choice("answer", word, &Self::WORDS))
    }
}
