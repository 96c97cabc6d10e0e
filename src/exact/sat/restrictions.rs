//! The clauses for the restrictions that the paper's reduction puts on the places of vertices.

use super::relations::Relations;
use super::solver::{Lit, Solver};
use crate::instance::{Restriction, Task};

/// Adds the clauses that name no layer, and so serve every height.
pub(super) fn relate(solver: &mut Solver, task: Task<'_>, relations: &Relations) {
    for &restriction in task.restrictions {
        match restriction {
            Restriction::Monotone([a, b, c]) => {
                for (a, c) in [(a, c), (c, a)] {
                    solver.add(&[!relations.above(a, b), relations.above(b, c)]);
                    solver.add(&[relations.above(a, b), !relations.above(b, c)]);
                }
            }
            Restriction::NotBelow([a, b]) => solver.add(&[!relations.above(b, a)]),
            Restriction::Span { ends: [a, b], least: 1.., .. } => {
                solver.add(&[relations.above(a, b), relations.above(b, a)])
            }
            Restriction::Span { .. } | Restriction::OnLayers { .. } => {}
        }
    }
}

/// Adds the clauses for a new layer. `at_least` reaches one layer beyond it.
pub(super) fn limit_layer(solver: &mut Solver, task: Task<'_>, relations: &Relations, at_least: &[Vec<Lit>]) {
    let next = at_least.len() - 1;
    let back = |layers: u32, vertex: usize| at_least[next.saturating_sub(layers as usize)][vertex];
    for &restriction in task.restrictions {
        match restriction {
            Restriction::OnLayers { vertex, first, step }
                if !Restriction::allows_layer(first, step, next as u32 - 1) =>
            {
                solver.add(&[!back(1, vertex), back(0, vertex)]);
            }
            Restriction::Span { ends: [a, b], least, most } => {
                for (a, b) in [(a, b), (b, a)] {
                    solver.add(&[!relations.above(a, b), !back(least, a), back(0, b)]);
                    most.into_iter().for_each(|most| solver.add(&[!back(0, a), back(most, b)]));
                }
            }
            _ => {}
        }
    }
}
