//! The SAT model for a kept embedding. It chooses levels and headings only; the order within layers
//! follows. `docs/embeddings.md` explains it.

mod corners;
mod guided;
mod levels;
mod strips;

use super::{Halted, Height};
use crate::embedding::words::{self, Curl};
use crate::embedding::{Embedding, Plan};
use crate::engines::Answer;
use crate::model::{Layout, Stop, Style};
use corners::Corners;
use guided::Guided;
use levels::Levels;
use strips::{Parts, Strips};

/// An estimate of the clauses that a model starts with.
pub(crate) fn clause_estimate(embedding: &Embedding, height: Height) -> u64 {
    let (plane, longest) = (&embedding.plane, embedding.plane.longest_face());
    let per_face = (0..plane.face_count()).map(|face| {
        let is_counted = u64::from(Some(face) != longest);
        let length = plane.boundary(face).count() as u64;
        match height {
            Height::AtMost(layers) => {
                length
                    * (20
                        + 6 * u64::from(layers)
                        + 8 * is_counted * (length / 4).min(corners::most_winding(layers) as u64))
            }
            Height::Any => length * (20 + 2 * is_counted * length),
        }
    });
    per_face.sum()
}

/// The plan of `higher`, in which the emptiest layers are merged into their neighbours.
fn guess(embedding: &Embedding, height: Height, higher: Option<&Layout>) -> Plan {
    let Height::AtMost(layers) = height else { return Plan::blank(&embedding.plane) };
    let Some(higher) = higher else {
        let mut plan = Plan::blank(&embedding.plane);
        plan.level.fill(layers & !1);
        return plan;
    };
    let mut sizes = vec![0usize; higher.height() as usize];
    higher.layer.iter().for_each(|&layer| sizes[layer as usize] += 1);
    let mut kept: Vec<u32> = (0..higher.height()).collect();
    kept.sort_by_key(|&layer| std::cmp::Reverse(sizes[layer as usize]));
    kept.truncate(layers as usize);
    kept.sort_unstable();
    let mut plan = Plan::of_layout(embedding, higher);
    for level in &mut plan.level {
        let above = kept.partition_point(|&layer| 2 * layer <= *level) as u32;
        *level = 2 * above.saturating_sub(1) + *level % 2;
    }
    plan
}

/// The model of one connected embedding with at least one link, for one height.
pub(crate) struct Model<'a> {
    embedding: &'a Embedding,
    stop: Stop,
    solver: Guided,
    corners: Corners,
    /// `None` stands for any height, where headings alone decide.
    levels: Option<Levels>,
    strips: Strips,
}

impl<'a> Model<'a> {
    /// For any height, the style must allow long edges. The search starts near `higher`, if that is given.
    pub fn new(
        embedding: &'a Embedding,
        style: Style,
        height: Height,
        higher: Option<&Layout>,
        seed: u64,
        stop: &Stop,
    ) -> Result<Self, Halted> {
        let (mut solver, guess) = (Guided::new(seed, stop), guess(embedding, height, higher));
        let corners = Corners::encode(&mut solver, embedding, style, height, &guess, stop)?;
        let levels = match height {
            Height::AtMost(layers) => {
                Some(Levels::encode(&mut solver, embedding, &corners, style, layers, &guess.level, stop)?)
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
            match solver.solve(end.saturating_sub(solver.conflicts())) {
                None => break,
                Some(false) => return Answer::Refuted,
                Some(true) => {}
            }
            let mut plan = Plan::blank(plane);
            corners.decode(embedding, solver, &mut plan);
            let Some(levels) = levels else {
                return Answer::Drawn(embedding.layout(&plan.with_levels(embedding)));
            };
            plan.level = levels.decode(solver);
            let curl_in =
                |face| words::close(&words::of_face(plane, &plan, face)).err().map(|curl| (face, curl));
            let curls: Vec<(usize, Curl)> = (0..plane.face_count()).filter_map(curl_in).collect();
            if curls.is_empty() {
                return Answer::Drawn(embedding.layout(&plan));
            }
            for (face, curl) in curls {
                let parts = Parts { plane, corners, levels };
                if strips.forbid(solver, parts, face, curl, stop).is_err() {
                    return Answer::Undecided;
                }
            }
        }
        Answer::Undecided
    }
}
