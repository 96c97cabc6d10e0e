//! Asks the engines about one height, with a set amount of work.

use std::sync::Arc;

use super::run::KeptRun;
use crate::embedding::{Embedding, Patches};
use crate::exact::reduction::Chain;
use crate::exact::sat::Height;
use crate::exact::sat::kept::{KeptModel, Question};
use crate::exact::{Answer, decomposition};
use crate::instance::{Arrangement, Stop};
use crate::solve::method::Method;
use crate::solve::options::Engine;
use crate::tuning::capacity::CLAUSE_LIMIT;
use crate::tuning::sizes::{MOST_CLAUSES_BEFORE_TABLES, MOST_LAYERS_FOR_TABLES};

/// The pairs of table rows that the decomposition may join in one round, plus some for each clause that a SAT model
/// would have.
const PAIRS_PER_ROUND: u64 = 8_000_000;
const PAIRS_PER_CLAUSE: u64 = 4;
/// The conflicts of a round double from the least to the most. A longer round would leave the other core idle for long.
const LEAST_CONFLICTS: u64 = 500;
const MOST_DOUBLINGS: u32 = 3;
/// The work of building one clause, as measured on sparse drawings. A conflict also takes a tick for each clause.
const TICKS_PER_CLAUSE: u64 = 300;
const TICKS_PER_CONFLICT: u64 = 10_000;

pub(super) struct HeightQuery<'a> {
    pub run: KeptRun<'a>,
    /// Which of the run's stops applies.
    pub phase: usize,
    pub question: Question<'a>,
    pub clauses: u64,
    /// The groups of crossings, for the decomposition. `None` if there are pins, which it cannot obey.
    pub patches: Option<Arc<Patches>>,
    pub is_shallow: bool,
    pub guess: Option<Arc<Arrangement>>,
    /// The rounds in a row that have decided nothing.
    pub stalls: u32,
}

pub(super) struct HeightReply {
    /// `None` if the chosen engine can do nothing at this height.
    pub answer: Option<Answer>,
    pub method: Method,
    pub ticks: u64,
}

/// A worker keeps its last model, and goes on with it if it is asked the same again.
pub(super) struct KeptWorker<'a> {
    seed: u64,
    last: Option<((*const Embedding, Height, usize), KeptModel<'a>)>,
}

impl<'a> KeptWorker<'a> {
    pub fn new(seed: u64) -> Self {
        Self { seed, last: None }
    }

    pub fn ask(&mut self, query: &HeightQuery<'a>) -> HeightReply {
        let (engine, stop) = (query.run.options.engine, query.run.stops[query.phase]);
        let (Height::AtMost(layers), Some(patches)) = (query.question.height, &query.patches) else {
            return self.by_sat(query, stop);
        };
        let Question { embedding, style, .. } = query.question;
        let reply = |answer: Answer, method: Method| {
            let answer = Some(answer).filter(|answer| !matches!(answer, Answer::Undecided) || stop.is_due());
            HeightReply { answer, method, ticks: query.clauses.saturating_mul(TICKS_PER_CLAUSE) }
        };
        let by_tables = |work| {
            reply(decomposition::decide(embedding, patches, style, layers, work, stop), Method::Decomposition)
        };
        match engine {
            Engine::Reduction => {
                return reply(by_reduction(query.question, layers, self.seed, stop), Method::Reduction);
            }
            Engine::Decomposition => return by_tables(u64::MAX),
            Engine::Auto if query.clauses > CLAUSE_LIMIT => return by_tables(u64::MAX),
            _ => {}
        }
        let suits_tables = (query.clauses > MOST_CLAUSES_BEFORE_TABLES
            || query.is_shallow && query.stalls > 0)
            && layers <= MOST_LAYERS_FOR_TABLES + u32::from(query.is_shallow);
        // The decomposition starts afresh each time, so it gets the work of many rounds at once.
        let rounds = u64::from(query.stalls) + 1;
        if engine == Engine::Auto && suits_tables && rounds.is_power_of_two() {
            let reply = by_tables(rounds * (PAIRS_PER_ROUND + PAIRS_PER_CLAUSE * query.clauses));
            if reply.answer.is_some() {
                return reply;
            }
        }
        self.by_sat(query, stop)
    }

    fn by_sat(&mut self, query: &HeightQuery<'a>, stop: &Stop) -> HeightReply {
        let (key, mut ticks) =
            ((std::ptr::from_ref(query.question.embedding), query.question.height, query.phase), 0);
        if query.clauses > CLAUSE_LIMIT {
            return HeightReply { answer: None, method: Method::Sat, ticks };
        }
        if self.last.as_ref().is_none_or(|(last, _)| *last != key) {
            // The old model goes first, so that there are never two.
            self.last = None;
            self.last = KeptModel::new(query.question, query.guess.as_deref(), self.seed, stop)
                .ok()
                .map(|model| (key, model));
            ticks = query.clauses * TICKS_PER_CLAUSE;
        }
        let answer = self.last.as_mut().map_or(Some(Answer::Undecided), |(_, model)| {
            let before = model.effort();
            let answer = model.decide(LEAST_CONFLICTS << query.stalls.min(MOST_DOUBLINGS));
            ticks += (model.effort() - before) * (TICKS_PER_CONFLICT + query.clauses);
            answer
        });
        HeightReply { answer, method: Method::Sat, ticks }
    }
}

/// Decides by the paper's reduction. Where the outer region is free, each face is tried as that.
fn by_reduction(
    Question { embedding, style, .. }: Question<'_>,
    layers: u32,
    seed: u64,
    stop: &Stop,
) -> Answer {
    let every_face = || {
        (0..embedding.plane.face_count()).filter_map(|face| embedding.plane.boundary(face).next()).collect()
    };
    for outer in if embedding.outer.is_empty() { every_face() } else { embedding.outer.clone() } {
        let mut embedding = embedding.clone();
        embedding.outer = vec![outer];
        let Ok(patches) = Patches::contracted(&embedding) else { continue };
        if !Chain::may_be_decided(&patches, CLAUSE_LIMIT) {
            return Answer::Undecided;
        }
        match Chain::new(&embedding, patches, style, layers, 3).decide(CLAUSE_LIMIT, seed, stop) {
            Answer::Refuted => {}
            answer => return answer,
        }
    }
    Answer::Refuted
}
