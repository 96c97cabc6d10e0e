//! The SAT model for a kept embedding. It chooses levels and headings only; the order within layers
//! follows. `docs/embeddings.md` explains it.

mod corners;
mod levels;
mod strips;

use super::solver::Solver;
use super::{Halted, Height};
use crate::embedding::words::{self, Curl};
use crate::embedding::{Embedding, Plan};
use crate::engines::Answer;
use crate::model::{Stop, Style};
use corners::Corners;
use levels::Levels;
use strips::Strips;

/// An estimate of the clauses that a model starts with.
pub(crate) fn clause_estimate(embedding: &Embedding, height: Height) -> u64 {
    let plane = &embedding.plane;
    let per_face = (0..plane.face_count()).map(|face| {
        let length = plane.boundary(face).count() as u64;
        match height {
            Height::AtMost(layers) => {
                length
                    * (20
                        + 6 * u64::from(layers)
                        + 8 * (length / 4).min(corners::most_winding(layers) as u64))
            }
            Height::Any => length * (20 + 2 * length),
        }
    });
    per_face.sum()
}

/// The model of one connected embedding with at least one link, for one height.
pub(crate) struct Model<'a> {
    embedding: &'a Embedding,
    stop: Stop,
    solver: Solver,
    corners: Corners,
    /// `None` stands for any height, where headings alone decide.
    levels: Option<Levels>,
    strips: Strips,
}

impl<'a> Model<'a> {
    /// For any height, the style must allow long edges.
    pub fn new(
        embedding: &'a Embedding,
        style: Style,
        height: Height,
        seed: u64,
        stop: &Stop,
    ) -> Result<Self, Halted> {
        let mut solver = Solver::new(seed, stop);
        let corners = Corners::encode(&mut solver, embedding, style, height, stop)?;
        let levels = match height {
            Height::AtMost(layers) => {
                Some(Levels::encode(&mut solver, embedding, &corners, style, layers, stop)?)
            }
            Height::Any => None,
        };
        Ok(Self { embedding, stop: stop.clone(), solver, corners, levels, strips: Strips::default() })
    }

    /// Looks for a drawing, for at most this many conflicts.
    pub fn decide(&mut self, conflicts: u64) -> Answer {
        let Self { embedding, stop, solver, corners, levels, strips } = self;
        let (plane, end) = (&embedding.plane, solver.conflicts().saturating_add(conflicts));
        while !stop.is_due() {
            match solver.solve(&[], end.saturating_sub(solver.conflicts())) {
                None => break,
                Some(false) => return Answer::Refuted,
                Some(true) => {}
            }
            let assignment = solver.assignment();
            let mut plan = Plan::blank(plane);
            corners.decode(embedding, &assignment, &mut plan);
            let Some(levels) = levels else {
                return Answer::Drawn(embedding.layout(&plan.with_levels(embedding)));
            };
            plan.level = levels.decode(&assignment);
            let curl_in =
                |face| words::close(&words::of_face(plane, &plan, face)).err().map(|curl| (face, curl));
            let curls: Vec<(usize, Curl)> = (0..plane.face_count()).filter_map(curl_in).collect();
            if curls.is_empty() {
                return Answer::Drawn(embedding.layout(&plan));
            }
            for (face, curl) in curls {
                if strips.forbid(solver, plane, corners, levels, face, curl, stop).is_err() {
                    return Answer::Undecided;
                }
            }
        }
        Answer::Undecided
    }
}
