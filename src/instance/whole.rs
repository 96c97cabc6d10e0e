//! A graph and a problem, as engines see them.

use super::pinning::Pinning;
use super::rules::Rules;
use super::skeleton::Skeleton;
use super::task::Task;
use super::{flow, translate};
use crate::model::{Graph, Problem, clashes};

pub(crate) struct Instance<'a> {
    pub graph: &'a Graph,
    /// As it is solved: wishes that clash are gone, and a style that nobody named allows the flat edges that pins force.
    pub problem: Problem,
    pub skeleton: Skeleton,
    pub pinning: Option<Pinning>,
    pub rules: Rules,
    /// Sentences that say which pins were dropped because they clash.
    pub notes: Vec<String>,
}

impl<'a> Instance<'a> {
    /// # Errors
    /// What is wrong with the pins.
    pub fn new(graph: &'a Graph, problem: &Problem) -> Result<Self, String> {
        let mut pins = problem.pins().to_vec();
        let notes = clashes::resolve(graph, &mut pins, problem.keeps_embedding());
        let mut problem = problem.clone().with_pins(pins);
        let mut skeleton = translate::of_problem(graph, &problem);
        let mut pinning = Pinning::new(graph, &problem)?;
        if let Some(pins) = &mut pinning {
            if problem.lets_pins_flatten() && skeleton.links().iter().any(|&link| pins.flattens(link)) {
                problem = problem.with_only_pinned_flat_edges();
            }
            if problem.has_only_pinned_flat_edges() {
                skeleton.slant(|link| !pins.flattens(link));
            }
            pins.knot = flow::knots(&skeleton, problem.style(), pins);
        }
        Ok(Self { graph, rules: Rules::of(&problem), problem, skeleton, pinning, notes })
    }

    /// Returns the task for the whole graph, which may be disconnected.
    pub fn task(&self) -> Task<'_> {
        Task {
            pins: self.pinning.as_ref(),
            has_arrows: self.graph.is_directed(),
            origin: Some(&self.rules),
            ..Task::new(&self.skeleton, self.problem.class(), self.problem.style())
        }
    }

    /// Returns the instance with another class, limit or set of pins. Each link keeps its own rules, so the new problem
    /// must have the same flow and the same loose edges.
    pub fn with_problem(&self, problem: Problem) -> Result<Self, String> {
        let mut pinning = Pinning::new(self.graph, &problem)?;
        pinning.iter_mut().for_each(|pins| pins.knot = flow::knots(&self.skeleton, problem.style(), pins));
        let rules = Rules {
            flow: self.rules.flow,
            loose_edges: self.rules.loose_edges.clone(),
            ..Rules::of(&problem)
        };
        Ok(Self {
            graph: self.graph,
            problem,
            rules,
            skeleton: self.skeleton.clone(),
            pinning,
            notes: Vec::new(),
        })
    }
}
