//! The level of each node, in unary: 2i on layer i, and 2i + 1 in the strip below it.

use super::super::solver::Lit;
use super::corners::Corners;
use super::guided::Guided;
use super::question::Question;
use crate::embedding::Patches;
use crate::exact::sat::terms::Halted;
use crate::instance::Stop;

pub(super) struct NodeLevels {
    /// For each node, whether its level is at least 1, 2, ..., `lowest`.
    at_least: Vec<Vec<Lit>>,
    pub lowest: i32,
}

impl NodeLevels {
    pub fn at_least(&self, node: usize, level: i32) -> Lit {
        usize::try_from(level - 1)
            .map_or(Lit::TRUE, |at| self.at_least[node].get(at).copied().unwrap_or(Lit::FALSE))
    }

    pub fn layers(&self) -> i32 {
        self.lowest / 2 + 1
    }

    /// Whether a node lies on a level.
    pub fn is_on(&self, solver: &mut Guided, node: usize, level: i32) -> Lit {
        solver.and(self.at_least(node, level), !self.at_least(node, level + 1))
    }

    pub fn encode(
        solver: &mut Guided,
        question @ Question { embedding, style, .. }: Question<'_>,
        corners: &Corners,
        layers: u32,
        guess: &[u32],
        stop: &Stop,
    ) -> Result<Self, Halted> {
        let plane = &embedding.plane;
        let mut levels = Self { at_least: Vec::new(), lowest: 2 * layers as i32 - 2 };
        for (node, &guess) in guess.iter().enumerate() {
            Halted::check(stop)?;
            let mut ladder = Vec::new();
            for layer in 1..layers {
                let strip = solver.fresh(guess >= 2 * layer - 1);
                ladder.extend([
                    strip,
                    if embedding.is_vertex(node) { strip } else { solver.fresh(guess >= 2 * layer) },
                ]);
            }
            ladder.windows(2).filter(|two| two[0] != two[1]).for_each(|two| solver.add(&[two[0], !two[1]]));
            levels.at_least.push(ladder);
        }
        // Each node stays as far from the top and bottom as its depth demands. Other clauses imply that, but only after
        // much search.
        let patches = Patches::single(embedding);
        let margins = patches.margins(embedding);
        for (node, &margin) in margins.iter().enumerate() {
            solver.add(&[levels.at_least(node, margin as i32)]);
            solver.add(&[!levels.at_least(node, levels.lowest + 1 - margin as i32)]);
        }
        // Half a turn of the whole drawing keeps the embedding. A refutation turns on the innermost vertex, so it is
        // halved if that vertex stays in one half.
        let depths = patches.depths(embedding);
        let innermost =
            embedding.skeleton.vertices().max_by_key(|&v| (depths[v], embedding.skeleton.degree(v)));
        if let Some(vertex) = innermost.filter(|_| question.is_symmetric()) {
            let middle = levels.lowest / 2;
            let is_low = guess[vertex] as i32 >= middle;
            solver.add(&[if is_low {
                levels.at_least(vertex, middle)
            } else {
                !levels.at_least(vertex, middle + 1)
            }]);
        }
        for dart in plane.darts() {
            let (node, is_large, is_outer) =
                (plane.tail(dart), corners.is_large[dart], corners.is_outer[plane.face(dart)]);
            solver.add(&[is_outer, !is_large, !corners.is_peak[dart], levels.at_least(node, 1)]);
            solver.add(&[
                is_outer,
                !is_large,
                !corners.is_valley[dart],
                !levels.at_least(node, levels.lowest),
            ]);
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
