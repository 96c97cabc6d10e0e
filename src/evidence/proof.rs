//! Evidence for a lower bound that a public proof checker can read. `docs/guide/evidence.md` says what it covers.

use std::cmp::Reverse;
use std::io::{self, Write};

use serde_json::json;

use super::{header, kept_proof, wide_minor};
use crate::bounds::{ceiling, pathwidth};
use crate::exact::Answer;
use crate::exact::sat::{Height, Model, Record, clause_estimate};
use crate::instance::{Instance, Skeleton, Stop, Task};
use crate::model::{ReasonKind, Solution, Status, Vertex};
use crate::pathwidth::small::{Set, members};
use crate::solve::parts::{self, Part};
use crate::solve::{Options, SolveError};
use crate::tuning::capacity::CLAUSE_LIMIT;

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
    /// Shows that there is no drawing below the solution's lower bound, or within its limit if it is infeasible: by a
    /// minor that is too wide, or by running the SAT engine on record.
    /// Of the options, the seed and the limits count. `None` if time runs out.
    ///
    /// # Errors
    /// If the graph is empty or too large, or the bound turns out to be false.
    pub fn of_lower_bound(solution: &Solution, options: &Options) -> Result<Option<Self>, SolveError> {
        let (graph, problem, stop) = (solution.graph(), solution.problem(), options.stop());
        let refuse = |why: &str| Err(SolveError::Unsupported(why.into()));
        let layers = match solution.status() {
            Status::Infeasible => problem.max_layers(),
            _ => Some(solution.lower_bound().saturating_sub(1)),
        };
        let instance = Instance::new(graph, problem).map_err(SolveError::Pins)?;
        if let Some(proof) =
            layers.and_then(|layers| Self::by_width(solution, &instance.skeleton, layers, &stop))
        {
            return Ok(Some(proof));
        }
        if problem.keeps_embedding() {
            let refutation = kept_proof::refute(&instance, layers, options.seed, &stop)?;
            return Ok(refutation.map(|(subject, record)| Self { layers, subject, record }));
        }
        let named = instance.pinning.is_none().then(|| blamed(solution, &instance.skeleton));
        let whole = Task { skeleton: named.as_ref().unwrap_or(&instance.skeleton), ..instance.task() };
        let mut parts = parts::split(whole);
        parts.sort_by_key(|part| Reverse(part.skeleton.links().len()));
        let mut complaint = "there is no lower bound to prove";
        for part in &parts {
            let task = part.task(whole);
            let height = ceiling::question(task, layers, ceiling::of_task(task));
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

    /// If the reason is the pathwidth of the vertices that it names, and a small minor of them shows it.
    fn by_width(solution: &Solution, whole: &Skeleton, layers: u32, stop: &Stop) -> Option<Self> {
        let (graph, problem) = (solution.graph(), solution.problem());
        let reason =
            solution.reason().filter(|reason| reason.kind() == ReasonKind::Pathwidth && layers > 0)?;
        let mut named: Vec<usize> =
            reason.vertices().iter().filter_map(|id| Some(graph.vertex(id)?.index())).collect();
        if named.is_empty() {
            named.extend(whole.vertices());
        }
        named.sort_unstable();
        let room = pathwidth::room(Task::new(whole, problem.class(), problem.style()), layers);
        let minor =
            wide_minor::find(&whole.induced(|vertex| named.binary_search(&vertex).is_ok()), room, stop)?;
        let record = wide_minor::record(&minor.graph, room, stop)?;
        let vertex = |(branch, &neighbours): (&Vec<u32>, &Set)| {
            let ids: Vec<&str> =
                branch.iter().map(|&member| graph.id(Vertex::at(named[member as usize]))).collect();
            json!({"branch": ids, "neighbours": members(neighbours).collect::<Vec<_>>()})
        };
        let claim = [header::rules(problem, Height::AtMost(layers)), json!({"pathwidth_exceeds": room})];
        let subject = claim.into_iter().chain(minor.branches.iter().zip(&minor.graph.0).map(vertex));
        Some(Self { layers: Some(layers), subject: subject.map(|line| line.to_string()).collect(), record })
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
    let id = |vertex: usize| solution.graph().id(Vertex::at(part.vertices[vertex] as usize));
    header::lines(solution.problem(), height, &part.skeleton, id)
}
