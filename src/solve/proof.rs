//! Evidence for a lower bound that a public proof checker can read. `docs/evidence.md` says what it covers.

use std::cmp::Reverse;
use std::io::{self, Write};

use serde_json::json;

use super::bounds::{self, NEVER};
use super::parts::{self, Part};
use super::portfolio::CLAUSE_LIMIT;
use super::{Options, SolveError, skeleton};
use crate::engines::sat::{Height, Model, Record, clause_estimate};
use crate::engines::{Answer, Task};
use crate::model::{Link, Pinning, ReasonKind, Skeleton, Solution, Status, Vertex};

/// A formula that has a model if a graph has a certain drawing, and a proof that it has none.
///
/// ```
/// use fanplanar::{Graph, Options, Problem, Proof, solve};
///
/// let mut graph = Graph::undirected();
/// graph.add_edges([("a", "b"), ("b", "c"), ("c", "a")]);
/// let solution = solve(&graph, &Problem::for_graph(&graph), &Options::new())?;
/// let proof = Proof::of_lower_bound(&solution, &Options::new())?.expect("there is no time limit");
/// assert_eq!(proof.layers(), Some(1));
///
/// let (mut formula, mut steps) = (Vec::new(), Vec::new());
/// proof.write_cnf(&mut formula)?;
/// proof.write_drat(&mut steps)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Proof {
    layers: Option<u32>,
    /// Lines of JSON that say what the formula is about.
    subject: Vec<String>,
    record: Record,
}

impl Proof {
    /// Runs the exact engine again, on record, to show that there is no drawing below the solution's lower bound, or
    /// within its limit if it is infeasible. Of the options, the seed and the limits count. `None` if time runs out.
    ///
    /// # Errors
    /// If the embedding is kept, the graph is empty or too large, or the bound turns out to be false.
    pub fn of_lower_bound(solution: &Solution, options: &Options) -> Result<Option<Self>, SolveError> {
        let (graph, problem, stop) = (solution.graph(), solution.problem(), options.stop());
        let refuse = |why: &str| Err(SolveError::Unsupported(why.into()));
        if problem.keeps_embedding() {
            return refuse("there are no proofs for a kept embedding");
        }
        let layers = match solution.status() {
            Status::Infeasible => problem.max_layers(),
            _ => Some(solution.lower_bound().saturating_sub(1)),
        };
        let pinning = Pinning::new(graph, problem).map_err(SolveError::Pins)?;
        let whole = skeleton::of_graph(graph, problem.flow());
        let mut parts = if pinning.is_some() {
            vec![Part::whole(&whole)]
        } else {
            parts::split(&blamed(solution, &whole), problem)
        };
        parts.sort_by_key(|part| Reverse(part.skeleton.links().len()));
        let mut complaint = "there is no lower bound to prove";
        for part in &parts {
            let task = Task {
                pins: pinning.as_ref(),
                ..Task::new(&part.skeleton, problem.class(), problem.style())
            };
            let height = bounds::height_to_try(task, layers.unwrap_or(NEVER), bounds::ceiling(task));
            if clause_estimate(task, height) > CLAUSE_LIMIT {
                complaint = "the graph is too large for a proof; a subgraph from `explain` may not be";
                continue;
            }
            match Model::decide_on_record(task, height, options.seed, &stop) {
                (Answer::Undecided, _) => return Ok(None),
                (Answer::Drawn(_), _) => {}
                (Answer::Refuted, record) => {
                    return Ok(Some(Self { layers, subject: describe(solution, part, height), record }));
                }
            }
        }
        refuse(complaint)
    }

    /// There is no drawing on this many layers; `None` stands for any number.
    pub fn layers(&self) -> Option<u32> {
        self.layers
    }

    /// Writes the formula in the DIMACS format.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_cnf(&self, mut out: impl Write) -> io::Result<()> {
        self.subject.iter().try_for_each(|line| writeln!(out, "c {line}"))?;
        writeln!(out, "p cnf {} {}", self.record.variable_count, self.record.clause_count)?;
        out.write_all(self.record.clauses.as_bytes())
    }

    /// Writes the proof in the DRAT format, as text.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_drat(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(self.record.steps.as_bytes())?;
        if self.record.steps.lines().next_back() == Some("0") { Ok(()) } else { writeln!(out, "0") }
    }
}

/// Only the links among the vertices that the reason names, if those are enough.
fn blamed(solution: &Solution, whole: &Skeleton) -> Skeleton {
    use ReasonKind::{Density, DirectedPath, OddCycle, UnevenCycle};
    let Some(reason) = solution
        .reason()
        .filter(|reason| matches!(reason.kind(), OddCycle | UnevenCycle | DirectedPath | Density))
    else {
        return whole.clone();
    };
    let mut is_named = vec![false; whole.vertex_count()];
    reason
        .vertices()
        .iter()
        .filter_map(|id| solution.graph().vertex(id))
        .for_each(|vertex| is_named[vertex.index()] = true);
    let links = whole.links().iter().filter(|link| link.ends().iter().all(|&end| is_named[end]));
    Skeleton::new(whole.vertex_count(), links.copied().collect())
}

fn describe(solution: &Solution, part: &Part, height: Height) -> Vec<String> {
    let problem = solution.problem();
    let rules = json!({
        "class": problem.class().to_string(),
        "style": problem.style().to_string(),
        "layers": if let Height::AtMost(layers) = height { Some(layers) } else { None },
        "max_width": problem.max_width(),
    });
    let id = |vertex: usize| solution.graph().id(Vertex::at(part.vertices[vertex] as usize));
    let edge = |link: &Link| json!({"edge": link.ends().map(id), "downward": link.downward});
    let pins = problem.pins().iter().map(|pin| json!({"pin": pin}));
    [rules]
        .into_iter()
        .chain(pins)
        .chain(part.skeleton.links().iter().map(edge))
        .map(|line| line.to_string())
        .collect()
}
