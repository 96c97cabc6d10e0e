//! A graph and a problem, as engines see them.

use super::pinning::Pinning;
use super::skeleton::Skeleton;
use super::translate;
use crate::model::{Graph, Problem, clashes};

pub(crate) struct Instance<'a> {
    pub graph: &'a Graph,
    /// As it is solved: wishes that clash are gone, and a style that nobody named allows the flat edges that pins force.
    pub problem: Problem,
    pub skeleton: Skeleton,
    pub pinning: Option<Pinning>,
    /// Which wishes had to give way.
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
        let pinning = Pinning::new(graph, &problem)?;
        if let Some(pins) = &pinning {
            if problem.lets_pins_flatten() && skeleton.links().iter().any(|&link| pins.flattens(link)) {
                problem = problem.with_only_pinned_flat_edges();
            }
            if problem.has_only_pinned_flat_edges() {
                skeleton.slant(|link| !pins.flattens(link));
            }
        }
        Ok(Self { graph, problem, skeleton, pinning, notes })
    }

    /// With another class, limit or set of pins. Each link keeps its own rules, so fewer pins allow more drawings.
    pub fn with_problem(&self, problem: Problem) -> Result<Self, String> {
        let pinning = Pinning::new(self.graph, &problem)?;
        Ok(Self { graph: self.graph, problem, skeleton: self.skeleton.clone(), pinning, notes: Vec::new() })
    }
}
