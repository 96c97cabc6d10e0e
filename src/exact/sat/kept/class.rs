//! The rule of the class, as clauses. The models take it for granted, so only a proof needs it.

use std::collections::BTreeMap;

use super::super::solver::Lit;
use super::guided::Guided;
use crate::embedding::{Breach, Embedding};
use crate::model::Class;

/// Adds the clauses of the class for the one link that breaks it.
pub(super) fn encode(solver: &mut Guided, embedding: &Embedding, class: Class, breach: &Breach) {
    let crossing = embedding.crossings_of(breach.link).filter(|(other, _)| breach.crossing.contains(other));
    match class {
        Class::KPlanar(most) => {
            let crosses: Vec<Lit> = crossing.map(|_| solver.fresh(true)).collect();
            crosses.iter().for_each(|&crosses| solver.add(&[crosses]));
            solver.at_most(most as usize, &crosses);
        }
        Class::FanPlanar => {
            // For a vertex and a side: whether the fan comes from there.
            let mut centres = BTreeMap::new();
            for (other, is_rightward) in crossing {
                let [first, second] = embedding.skeleton.links()[other].ends();
                let offered = [(first, is_rightward), (second, !is_rightward)];
                let offered =
                    offered.map(|centre| *centres.entry(centre).or_insert_with(|| solver.fresh(false)));
                solver.add(&offered);
            }
            solver.at_most(1, &centres.into_values().collect::<Vec<_>>());
        }
    }
}
