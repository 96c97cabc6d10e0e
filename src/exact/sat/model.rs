//! The model of a graph whose embedding is free: what it costs, how it is built, and how it is asked.

use super::class::Crossings;
use super::layers::Layers;
use super::rare_rules::Inspection;
use super::record::{Record, Recorder};
use super::relations::Relations;
use super::solver::{Lit, Solver};
use super::terms::{Edges, Halted, Height};
use super::transitivity::Transitivity;
use super::{decode, pins, restrictions, sides, symmetry};
use crate::exact::Answer;
use crate::instance::{Stop, Task};
use crate::model::Class;

const TICKS_PER_CLAUSE: u64 = 450;

/// An upper estimate of the clauses that a model needs for this height.
pub(crate) fn clause_estimate(task: Task<'_>, height: Height) -> u64 {
    let (n, m) = (task.skeleton.vertex_count() as f64, task.skeleton.links().len() as f64);
    let positions =
        if task.style.allows_long() { 13.0 * n * m + 6.5 * m * m } else { 4.0 * n * m + 2.0 * m * m };
    let class = match task.class {
        Class::KPlanar(most) if f64::from(most) >= m => 0.0,
        Class::KPlanar(most) => (2.0 * f64::from(most) + 1.0) * m * m,
        Class::FanPlanar => m * m + 3.0 * n * m,
    };
    let width = task
        .pins
        .filter(|pins| f64::from(pins.width) < n)
        .map_or(0.0, |pins| 2.0 * f64::from(pins.width) + 4.0);
    let layers = match height {
        Height::AtMost(layers) => (2.0 + width / n) * f64::from(layers),
        Height::Any => n,
    };
    ((3.5 + layers) * n * n + positions + class + sides::clause_estimate(task)) as u64
}

pub(crate) fn ticks_to_build(task: Task<'_>) -> u64 {
    clause_estimate(task, Height::AtMost(3)).saturating_mul(TICKS_PER_CLAUSE)
}

pub(crate) struct Model<'a> {
    pub(super) task: Task<'a>,
    pub(super) stop: Stop,
    pub(super) solver: Solver,
    pub(super) relations: Relations,
    pub(super) crossings: Crossings,
    pub(super) layers: Layers,
}

impl<'a> Model<'a> {
    /// The caller keeps `clause_estimate` within bounds, which also keeps objects within 16 bits.
    pub fn new(task: Task<'a>, edges: Edges, seed: u64, stop: &Stop) -> Result<Self, Halted> {
        stop.spend(ticks_to_build(task));
        Halted::check(stop)?;
        Self::in_solver(Solver::new(seed, stop), task, edges, stop)
    }

    /// Decides one height to the end, and records how.
    pub fn decide_on_record(task: Task<'a>, height: Height, seed: u64, stop: &Stop) -> (Answer, Record) {
        let recorder = Recorder::default();
        let decide = || {
            let mut model = Self::in_solver(
                Solver::with_recorder(seed, stop, Some(recorder.clone())),
                task,
                Edges::All,
                stop,
            )?;
            // As a clause, not an assumption, so that the proof ends in the empty clause.
            let limit = model.layers.assumption(&mut model.solver, task, &model.relations, height, stop)?;
            model.solver.add(&[limit]);
            Ok::<_, Halted>(model.decide(height, u64::MAX))
        };
        (decide().unwrap_or(Answer::Undecided), recorder.record.take())
    }

    fn in_solver(mut solver: Solver, task: Task<'a>, edges: Edges, stop: &Stop) -> Result<Self, Halted> {
        let relations = Relations::encode(&mut solver, task, edges, stop)?;
        let crossings = Crossings::encode(&mut solver, task, &relations, stop)?;
        restrictions::relate(&mut solver, task, &relations);
        task.pins.iter().for_each(|pinning| pins::relate(&mut solver, pinning, &relations));
        sides::relate(&mut solver, task, &relations);
        if edges == Edges::All && task.pins.is_none() {
            symmetry::break_symmetries(&mut solver, task, &relations);
        }
        solver.connect(Transitivity::new(&relations, stop), relations.left_matrix());
        let layers = Layers::new(&relations);
        Ok(Self { task, stop: stop.clone(), solver, relations, crossings, layers })
    }

    /// Looks for a drawing, for at most this many conflicts.
    pub fn decide(&mut self, height: Height, conflicts: u64) -> Answer {
        self.decide_assuming(height, &[], conflicts)
    }

    pub(super) fn decide_assuming(&mut self, height: Height, wishes: &[Lit], conflicts: u64) -> Answer {
        let Self { task, stop, solver, relations, crossings, layers } = self;
        let Ok(limit) = layers.assumption(solver, *task, relations, height, stop) else {
            return Answer::Undecided;
        };
        let assumptions = [&[limit], wishes].concat();
        let end = solver.conflicts().saturating_add(conflicts);
        while !stop.is_due() {
            match solver.solve(&assumptions, end.saturating_sub(solver.conflicts())) {
                None => break,
                Some(false) => return Answer::Refuted,
                Some(true) => {}
            }
            let assignment = &solver.assignment();
            let layer = if task.is_constrained() {
                layers.decode(assignment)
            } else {
                decode::layers(relations, assignment)
            };
            let inspection = Inspection { task: *task, relations, crossings, assignment, layer: &layer };
            let breaches = if task.style.allows_long() { inspection.breaches() } else { Vec::new() };
            if breaches.is_empty() {
                return Answer::Drawn(decode::arrangement(*task, relations, assignment, layer));
            }

            for breach in breaches {
                solver.add(&breach.into_iter().map(|literal| !literal).collect::<Vec<_>>());
            }
        }
        Answer::Undecided
    }
}
