//! The clauses for pins and for the limit on width.

use super::relations::Relations;
use super::solver::{Lit, Solver};
use crate::instance::Pinning;

/// Adds the clauses that name no layer, and so serve every height.
pub(super) fn relate(solver: &mut Solver, pins: &Pinning, relations: &Relations) {
    for (index, group) in pins.groups.iter().enumerate() {
        let first = group.members[0];
        group.order.iter().for_each(|&[left, right]| solver.add(&[relations.left(left, right)]));
        for other in (0..relations.vertices).filter(|&other| other != first) {
            let (over, under, is_mate) =
                (relations.above(first, other), relations.above(other, first), pins.group[other] == index);
            let rules = [
                (is_mate || group.is_bottom, !over),
                (is_mate, !under),
                (!is_mate && group.layer == Some(0) && pins.is_exclusive[0], over),
                (!is_mate && group.is_bottom && pins.is_exclusive[1], under),
            ];
            rules.into_iter().filter(|&(applies, _)| applies).for_each(|(_, literal)| solver.add(&[literal]));
        }
    }
}

/// Adds the clauses for a new layer. `at_least` reaches one layer beyond it.
pub(super) fn limit_layer(solver: &mut Solver, pins: &Pinning, at_least: &[Vec<Lit>]) {
    let [.., this, next] = at_least else { return };
    for group in &pins.groups {
        if let Some(layer) = group.layer {
            let is_lower = next[group.members[0]];
            solver.add(&[if layer as usize >= at_least.len() - 1 { is_lower } else { !is_lower }]);
        }
    }
    if (pins.width as usize) < this.len() {
        let here: Vec<Lit> = this.iter().zip(next).map(|(&this, &next)| solver.and(this, !next)).collect();
        solver.at_most(pins.width as usize, &here);
    }
}
