//! The level of each node, in unary: 2i on layer i, and 2i + 1 in the gap below it.

use super::super::Halted;
use super::super::solver::Lit;
use super::corners::Corners;
use super::guided::Guided;
use crate::embedding::{Embedding, Patches};
use crate::model::{Stop, Style};

pub(super) struct Levels {
    /// For each node, whether its level is at least 1, 2, ..., `lowest`.
    at_least: Vec<Vec<Lit>>,
    pub lowest: i32,
}

impl Levels {
    pub fn at_least(&self, node: usize, level: i32) -> Lit {
        usize::try_from(level - 1)
            .map_or(Lit::TRUE, |at| self.at_least[node].get(at).copied().unwrap_or(Lit::FALSE))
    }

    pub fn encode(
        solver: &mut Guided,
        embedding: &Embedding,
        corners: &Corners,
        style: Style,
        layers: u32,
        guess: &[u32],
        stop: &Stop,
    ) -> Result<Self, Halted> {
        let plane = &embedding.plane;
        let mut levels = Self { at_least: Vec::new(), lowest: 2 * layers as i32 - 2 };
        for (node, &guess) in guess.iter().enumerate() {
            let mut ladder = Vec::new();
            for layer in 1..layers {
                let gap = solver.fresh(guess >= 2 * layer - 1);
                ladder.extend([
                    gap,
                    if embedding.is_vertex(node) { gap } else { solver.fresh(guess >= 2 * layer) },
                ]);
            }
            ladder.windows(2).filter(|two| two[0] != two[1]).for_each(|two| solver.add(&[two[0], !two[1]]));
            levels.at_least.push(ladder);
        }
        // These follow from the strips, but only at length.
        let margins = Patches::single(embedding).margins(embedding);
        for (node, &margin) in margins.iter().enumerate() {
            solver.add(&[levels.at_least(node, margin as i32)]);
            solver.add(&[!levels.at_least(node, levels.lowest + 1 - margin as i32)]);
        }
        let is_inner =
            |&dart: &usize| embedding.outer.iter().any(|&outer| plane.face(outer) != plane.face(dart));
        for dart in plane.darts().filter(is_inner) {
            let (node, is_large) = (plane.tail(dart), corners.is_large[dart]);
            solver.add(&[!is_large, !corners.is_peak[dart], levels.at_least(node, 1)]);
            solver.add(&[!is_large, !corners.is_valley[dart], !levels.at_least(node, levels.lowest)]);
        }
        for dart in plane.darts() {
            Halted::check(stop)?;
            let (rises, is_flat) = (corners.rises[dart], corners.is_flat[dart]);
            let (from, to) = (
                |level| levels.at_least(plane.tail(dart), level),
                |level| levels.at_least(plane.head(dart), level),
            );
            let is_whole = embedding.is_vertex(plane.tail(dart).max(plane.head(dart)));
            for level in (0..=levels.lowest).step_by(1 + usize::from(is_whole)) {
                solver.add(&[rises, !from(level), to(level)]);
                solver.add(&[!is_flat, !from(level), to(level)]);
                if level % 2 == 0 {
                    solver.add(&[rises, is_flat, !from(level), to(level + 1)]);
                    if !embedding.is_vertex(plane.tail(dart)) && dart % 2 == 0 {
                        // Only a flat link puts a crossing on a layer.
                        solver.add(&[
                            is_flat,
                            corners.is_flat[plane.next(dart)],
                            !from(level),
                            from(level + 1),
                        ]);
                    }
                }
            }
        }
        for link in embedding.skeleton.links().iter().filter(|_| !style.allows_long()) {
            let [a, b] = link.ends();
            for (a, b, level) in
                (4..=levels.lowest).step_by(2).flat_map(|level| [(a, b, level), (b, a, level)])
            {
                solver.add(&[!levels.at_least(a, level), levels.at_least(b, level - 2)]);
            }
        }
        Ok(levels)
    }

    pub fn decode(&self, assignment: &Guided) -> Vec<u32> {
        self.at_least
            .iter()
            .map(|ladder| ladder.iter().filter(|&&literal| assignment.holds(literal)).count() as u32)
            .collect()
    }
}
