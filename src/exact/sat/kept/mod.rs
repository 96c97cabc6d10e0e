//! The SAT model for a kept embedding. It chooses levels and headings; the order within layers
//! follows. `docs/methods/embeddings.md` explains it.

mod bands;
mod class;
mod corners;
mod extents;
mod guess;
mod guided;
mod levels;
mod parts;
mod pins;
mod plain_curls;
mod question;
mod rows;

pub(crate) use question::Question;

use super::record::{Record, Recorder};
use super::terms::{Halted, Height};
use crate::embedding::words::{self, Curl};
use crate::embedding::{Breach, Embedding, Plan};
use crate::exact::Answer;
use crate::instance::{Arrangement, Stop};
use crate::model::Class;
use crate::tuning::capacity::CLAUSE_LIMIT;
use bands::Bands;
use corners::Corners;
use guided::Guided;
use levels::NodeLevels;
use parts::Parts;
use rows::LayerOrders;

/// Reading an assignment and going on from it takes about as long as this many conflicts.
const CONFLICTS_PER_ROUND: u64 = 20;

pub(crate) struct KeptModel<'a> {
    question: Question<'a>,
    stop: Stop,
    solver: Guided,
    corners: Corners,
    /// `None` stands for any height, where headings alone decide.
    levels: Option<NodeLevels>,
    bands: Bands,
    rows: Option<LayerOrders>,
    rounds: u64,
}

/// What became of an assignment.
enum Review {
    Drawn(Arrangement),
    /// It has a flaw, against which there are now clauses.
    Mended,
    TooLarge,
}

impl<'a> KeptModel<'a> {
    /// The search starts near `guess`, if that is given.
    pub fn new(
        question: Question<'a>,
        guess: Option<&Arrangement>,
        seed: u64,
        stop: &Stop,
    ) -> Result<Self, Halted> {
        Self::in_solver(Guided::new(seed, stop, None), question, guess, stop)
    }

    /// Decides to the end, and records how.
    pub fn decide_on_record(question: Question<'a>, seed: u64, stop: &Stop) -> (Option<Answer>, Record) {
        let recorder = Recorder::default();
        let model = Self::in_solver(Guided::new(seed, stop, Some(recorder.clone())), question, None, stop);
        (model.map_or(Some(Answer::Undecided), |mut model| model.decide(u64::MAX)), recorder.record.take())
    }

    fn in_solver(
        mut solver: Guided,
        mut question: Question<'a>,
        guess: Option<&Arrangement>,
        stop: &Stop,
    ) -> Result<Self, Halted> {
        if question.height == Height::AtMost(0) {
            solver.add(&[]);
            question.height = Height::AtMost(1);
        }
        let (embedding, guess) =
            (question.embedding, guess::guess(question.embedding, question.height, guess));
        let corners = Corners::encode(&mut solver, question, &guess, stop)?;
        let levels = match question.height {
            Height::AtMost(layers) => {
                Some(NodeLevels::encode(&mut solver, question, &corners, layers, &guess.level, stop)?)
            }
            Height::Any => None,
        };
        if let Some(levels) = &levels {
            let parts = Parts { embedding, corners: &corners, levels };
            extents::encode(&mut solver, parts, stop)?;
            plain_curls::forbid(&mut solver, parts, stop)?;
            question.pins.map_or(Ok(()), |pinning| pins::encode(&mut solver, parts, pinning, stop))?;
        }
        let bands = Bands::default();
        Ok(Self { question, stop: stop.clone(), solver, corners, levels, bands, rows: None, rounds: 0 })
    }

    /// Asks that the vertex `lower` lie at least `drop` layers below the vertex `upper`. It needs a model with levels, and
    /// a refutation proves nothing afterwards.
    pub fn keep_below(&mut self, [upper, lower]: [usize; 2], drop: u32) {
        let Some(levels) = &self.levels else { return };
        for level in (0..=levels.lowest).step_by(2) {
            self.solver
                .add(&[!levels.at_least(upper, level), levels.at_least(lower, level + 2 * drop as i32)]);
        }
    }

    /// The work so far, in conflicts.
    pub fn effort(&self) -> u64 {
        self.solver.conflicts() + CONFLICTS_PER_ROUND * self.rounds
    }

    /// Looks for a drawing, with at most about this much effort. `None` if the model would grow too large.
    pub fn decide(&mut self, effort: u64) -> Option<Answer> {
        let end = self.effort().saturating_add(effort);
        while !self.stop.is_due() && self.effort() < end {
            match self.solver.solve(end - self.effort()) {
                None => break,
                Some(false) => return Some(Answer::Refuted),
                Some(true) => self.rounds += 1,
            }
            match self.review() {
                Ok(Review::Drawn(arrangement)) => return Some(Answer::Drawn(arrangement)),
                Ok(Review::TooLarge) => return None,
                Ok(Review::Mended) => {}
                Err(Halted) => break,
            }
        }
        Some(Answer::Undecided)
    }

    fn review(&mut self) -> Result<Review, Halted> {
        let Self {
            question: Question { embedding, pins, .. },
            stop,
            solver,
            corners,
            levels,
            bands,
            rows,
            ..
        } = self;
        let (plane, mut plan) = (&embedding.plane, Plan::blank(&embedding.plane));
        corners.decode(embedding, solver, &mut plan);
        let Some(levels) = levels else {
            return Ok(Review::Drawn(embedding.arrangement(&plan.with_levels(embedding))));
        };
        plan.level = levels.decode(solver);
        let parts = Parts { embedding, corners, levels };
        let curl_in = |face| words::close(&words::of_face(plane, &plan, face)).err().map(|curl| (face, curl));
        let curls: Vec<(usize, Curl)> = (0..plane.face_count()).filter_map(curl_in).collect();
        if !curls.is_empty() {
            curls.into_iter().try_for_each(|(face, curl)| bands.forbid(solver, parts, face, curl, stop))?;
            return Ok(Review::Mended);
        }
        let arrangement = embedding.arrangement(&plan);
        let is_in_order = |&[left, right]: &[usize; 2]| arrangement.x[left] < arrangement.x[right];
        let Some(pins) =
            pins.filter(|pins| !pins.groups.iter().flat_map(|group| &group.order).all(is_in_order))
        else {
            return Ok(Review::Drawn(arrangement));
        };
        Ok(match rows {
            Some(rows) => {
                rows.decode(solver, embedding, arrangement.layer).map_or(Review::Mended, Review::Drawn)
            }
            None if rows::clause_estimate(embedding, levels.layers()) > CLAUSE_LIMIT => Review::TooLarge,
            None => {
                *rows = Some(LayerOrders::encode(solver, parts, pins, &arrangement, stop)?);
                Review::Mended
            }
        })
    }
}

/// Returns a recorded proof that a link's crossings break the class.
pub(crate) fn refute_on_record(embedding: &Embedding, class: Class, breach: &Breach) -> Record {
    let recorder = Recorder::default();
    let mut solver = Guided::new(0, &Stop::default(), Some(recorder.clone()));
    class::encode(&mut solver, embedding, class, breach);
    solver.solve(u64::MAX);
    recorder.record.take()
}
