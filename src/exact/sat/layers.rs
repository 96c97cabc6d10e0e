//! Ties the relation "above" to layers. Layers are added as they are needed, and a height is chosen
//! by an assumption, so one solver serves all heights.

use super::relations::Relations;
use super::solver::{Assignment, Lit, Solver};
use super::terms::{Halted, Height};
use crate::instance::{Stop, Task};

pub(super) struct Layers {
    /// `at_least[i][v]`: the vertex v lies on layer i, counted from 0, or lower.
    at_least: Vec<Vec<Lit>>,
    /// `within[h]`: no vertex lies on layer h or lower.
    within: Vec<Lit>,
    any_height: Option<Lit>,
}

impl Layers {
    pub fn new(relations: &Relations) -> Self {
        Self {
            at_least: vec![vec![Lit::TRUE; relations.vertices]],
            within: vec![Lit::FALSE],
            any_height: None,
        }
    }

    /// The literal to assume for this height.
    pub fn assumption(
        &mut self,
        solver: &mut Solver,
        task: Task<'_>,
        relations: &Relations,
        height: Height,
        stop: &Stop,
    ) -> Result<Lit, Halted> {
        match (height, self.any_height) {
            (Height::AtMost(layers), _) => {
                while self.within.len() <= layers as usize {
                    Halted::check(stop)?;
                    self.add_layer(solver, task, relations);
                }
                Ok(self.within[layers as usize])
            }
            (Height::Any, Some(literal)) => Ok(literal),
            (Height::Any, None) => Ok(*self.any_height.insert(order_freely(solver, task, relations, stop)?)),
        }
    }

    /// The layers themselves, empty ones included, which restrictions speak of.
    pub fn decode(&self, assignment: &Assignment) -> Vec<u32> {
        (0..self.at_least[0].len())
            .map(|v| self.at_least[1..].iter().filter(|row| assignment.holds(row[v])).count() as u32)
            .collect()
    }

    fn add_layer(&mut self, solver: &mut Solver, task: Task<'_>, relations: &Relations) {
        let this = &self.at_least[self.at_least.len() - 1];
        let next: Vec<Lit> = this.iter().map(|_| solver.fresh()).collect();
        let within = solver.fresh();
        solver.keep(within);
        solver.add(&[!self.within[self.within.len() - 1], within]);
        for u in task.skeleton.vertices() {
            solver.keep(next[u]);
            solver.add(&[!next[u], this[u]]);
            solver.add(&[!within, !next[u]]);
            for v in task.skeleton.vertices().filter(|&v| v != u) {
                solver.add(&[!relations.above(u, v), !this[u], next[v]]);
                solver.add(&[next[u], !next[v], relations.above(u, v)]);
            }
            if !task.style.allows_long() {
                for (v, link) in task.skeleton.incident(u) {
                    solver.add(&[!relations.bound[link], !next[u], this[v]]);
                }
            }
        }
        self.at_least.push(next);
        super::restrictions::limit_layer(solver, task, relations, &self.at_least);
        task.pins.iter().for_each(|pins| super::pins::limit_layer(solver, pins, &self.at_least));
        self.within.push(within);
    }
}

/// Makes "above" a ranking with no help from layers, under the returned assumption.
///
/// With long edges, tilting every layer a little turns any drawing into one with a single vertex on
/// each layer, so only those need to be ruled out.
fn order_freely(
    solver: &mut Solver,
    task: Task<'_>,
    relations: &Relations,
    stop: &Stop,
) -> Result<Lit, Halted> {
    let active = solver.fresh();
    solver.keep(active);
    let tilt = task.style.allows_long();
    for u in task.skeleton.vertices() {
        for v in task.skeleton.vertices().filter(|&v| v != u) {
            Halted::check(stop)?;
            if tilt {
                solver.add(&[!active, !relations.left(u, v)]);
            }
            for w in task.skeleton.vertices().filter(|&w| w != u && w != v) {
                solver.add(&[!active, !relations.above(u, v), relations.above(u, w), relations.above(w, v)]);
            }
        }
    }
    Ok(active)
}
