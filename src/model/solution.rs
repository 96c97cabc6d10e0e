//! What was found and what was proved.

use std::fmt;

use super::{Drawing, Graph, Problem, Reason, Stegosaurus};

/// How far a problem was settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// There is a valid drawing, and a proof that no lower one exists.
    Optimal,
    /// There is a valid drawing; a lower one may exist.
    Feasible,
    /// It is proved that there is no drawing (within the problem's layer limit, if it has one).
    Infeasible,
    /// There is neither a drawing nor a proof.
    Unknown,
}

impl Status {
    pub(crate) const ALL: [Self; 4] = [Self::Optimal, Self::Feasible, Self::Infeasible, Self::Unknown];

    /// Whether the whole graph was drawn by the rules.
    pub fn is_drawn(self) -> bool {
        matches!(self, Self::Optimal | Self::Feasible)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}

/// A graph, a problem and the answer. Its drawing, if it has one, has passed the verifier.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) graph: Graph,
    pub(crate) problem: Problem,
    pub(crate) status: Status,
    pub(crate) lower_bound: u32,
    pub(crate) none_at_any_height: bool,
    pub(crate) reason: Option<Reason>,
    pub(crate) drawing: Option<Drawing>,
    pub(crate) crossings: Option<u64>,
    pub(crate) engine: String,
    pub(crate) too_large: bool,
    pub(crate) misfits_needed: usize,
    pub(crate) notes: Vec<String>,
    pub(crate) stegosaurus: Option<Box<Stegosaurus>>,
}

impl Solution {
    /// Returns a solution in which nothing is found or proved yet.
    pub(crate) fn open(graph: &Graph, problem: &Problem, engine: &str) -> Self {
        Self {
            graph: graph.clone(),
            problem: problem.clone(),
            status: Status::Unknown,
            lower_bound: 0,
            none_at_any_height: false,
            reason: None,
            drawing: None,
            crossings: None,
            engine: engine.to_owned(),
            too_large: false,
            misfits_needed: 0,
            notes: Vec::new(),
            stegosaurus: None,
        }
    }

    /// The graph that was solved.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The problem that was solved.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// How far the problem was settled.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The height of the valid drawing; `None` if there is no drawing, or only one with misfits.
    pub fn height(&self) -> Option<u32> {
        self.drawing.as_ref().filter(|_| self.status.is_drawn()).map(Drawing::height)
    }

    /// No drawing has fewer layers. It exceeds the number of vertices if there is [none at any
    /// height](Self::has_none_at_any_height), but with pins a finite bound can do so too.
    pub fn lower_bound(&self) -> u32 {
        self.lower_bound
    }

    /// Whether it is proved that there is no drawing, whatever the limit on layers.
    pub fn has_none_at_any_height(&self) -> bool {
        self.none_at_any_height
    }

    /// Why the lower bound holds.
    pub fn reason(&self) -> Option<&Reason> {
        self.reason.as_ref()
    }

    /// The drawing. It has misfits exactly when the status is infeasible or unknown.
    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.as_ref()
    }

    /// The number of crossings in the drawing, not counting those of misfits.
    pub fn crossings(&self) -> Option<u64> {
        self.crossings
    }

    /// No drawing (within the problem's layer limit, if it has one) has fewer misfits. It is 0 unless the status is infeasible.
    pub fn misfits_needed(&self) -> usize {
        self.misfits_needed.max((self.status == Status::Infeasible).into())
    }

    /// The stegosaurus that contains the graph, if it was [asked for](crate::Options::with_stegosaurus) and exists.
    pub fn stegosaurus(&self) -> Option<&Stegosaurus> {
        self.stegosaurus.as_deref()
    }

    /// What the user should know about the drawing, as clauses.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The name of the strongest method that the answer needed.
    pub fn engine(&self) -> &str {
        &self.engine
    }

    /// Whether a part of the graph was too large for the exact engine, so that more time would give no proof.
    pub fn is_too_large(&self) -> bool {
        self.too_large
    }
}
