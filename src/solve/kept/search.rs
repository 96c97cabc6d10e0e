//! Closes in on the height of one component of an embedding, or of all at once if pins tie them together.
//!
//! One worker climbs from the lower bound, which ends at the least height. The other, the *scout*, tries a height
//! further up: a drawing there is something to show and to start from, and a refutation saves the steps below it.

use std::sync::Arc;

use super::pair::WorkerPair;
use super::run::KeptRun;
use super::worker::{HeightQuery, HeightReply};
use crate::bounds::{Bound, Cause, Floor, ceiling, embedded};
use crate::embedding::{Embedding, Patches, Plan};
use crate::exact::Answer;
use crate::exact::sat::Height;
use crate::exact::sat::kept::Question;
use crate::instance::Arrangement;
use crate::solve::method::Method;
use crate::solve::options::Engine;
use crate::tuning::capacity::{CLAUSE_LIMIT, KEPT_SPAN_LIMIT};
use crate::tuning::sizes::{MOST_CLAUSES_BEFORE_TABLES, MOST_CLAUSES_WITHOUT_SCOUT, MOST_LAYERS_FOR_TABLES};

/// The scout gives up on a height after so many rounds, and a hasty search gives up altogether.
const SCOUT_ROUNDS: u32 = 3;
/// A limit on the layers is asked about directly if it is within this of the lower bound.
const NEAR_LIMIT: u32 = 2;

pub(super) struct ComponentSearch<'a> {
    embedding: &'a Embedding,
    run: KeptRun<'a>,
    /// The groups of crossings, each contracted to one node if the style allows that.
    patches: Option<Arc<Patches>>,
    /// Whether some face touches every node, so that the tables of the decomposition stay small.
    is_shallow: bool,
    pub bound: Bound,
    pub best: Option<Arc<Arrangement>>,
    /// The drawing from which the SAT solver starts: the best so far, or else one that is too high or ignores the pins.
    guess: Option<Arc<Arrangement>>,
    /// There is a drawing of this height if there is any.
    ceiling: u32,
    /// The rounds in a row that have decided nothing.
    pub stalls: u32,
    /// The height that the scout is trying, with the rounds that it has had.
    aim: Option<(u32, u32)>,
    /// How many heights in a row the scout has given up on.
    retreats: u32,
    /// The heights at which the engine can do nothing.
    hopeless: Vec<Height>,
    pub method: Method,
    pub has_given_up: bool,
}

impl<'a> ComponentSearch<'a> {
    pub fn new(embedding: &'a Embedding, run: KeptRun<'a>) -> Self {
        let (skeleton, rules) = (&embedding.skeleton, run.rules);
        let mut search = Self {
            embedding,
            run,
            patches: None,
            is_shallow: false,
            bound: Bound::at_least(1, Cause::Vertex, rules.clone()),
            best: None,
            guess: None,
            ceiling: ceiling::with_misfits(run.task(skeleton)),
            stalls: 0,
            aim: None,
            retreats: 0,
            hopeless: Vec::new(),
            method: Method::Bounds,
            has_given_up: false,
        };
        if run.pins.is_some() {
            return search;
        } else if skeleton.links().is_empty() {
            search.offer(Arrangement::on_layers(skeleton, vec![0]), true);
            return search;
        }
        match embedded::patches(embedding, rules) {
            Ok(patches) => search.examine(patches),
            Err(bound) => search.bound = bound,
        }
        if rules.allows_long && run.options.engine == Engine::Auto {
            search.follow_coordinates();
        }
        search
    }

    fn examine(&mut self, patches: Patches) {
        let (plane, embedding) = (&patches.plane, self.embedding);
        let (_, depths) = plane.radial_tree(&[plane.face(patches.outer.unwrap_or(0))]);
        self.is_shallow = depths.into_iter().all(|depth| depth == 1);
        self.bound = embedded::depth(embedding, &patches, self.run.rules);
        self.ceiling = ceiling::of_embedding(self.run.task(&embedding.skeleton), plane);
        self.patches = Some(Arc::new(patches));
    }

    fn follow_coordinates(&mut self) {
        let (embedding, stop) = (self.embedding, self.run.stops[1]);
        let easts =
            Plan::likely_easts(embedding).enumerate().take_while(|&(tried, _)| tried == 0 || !stop.is_due());
        let plans = easts.filter_map(|(_, east)| Plan::of_bearings(embedding, east));
        let Some(plan) = plans.min_by_key(|plan| plan.level.iter().max().copied()) else { return };
        let ends = embedding.skeleton.links().iter().map(|link| link.ends());
        if ends.map(|[a, b]| u64::from(plan.level[a].abs_diff(plan.level[b]))).sum::<u64>() < KEPT_SPAN_LIMIT
        {
            self.offer(embedding.arrangement(&plan), true);
            self.method = if self.best.is_some() { Method::Coordinates } else { self.method };
        }
    }

    fn offer(&mut self, arrangement: Arrangement, obeys_pins: bool) {
        let arrangement = Arc::new(self.run.task(&self.embedding.skeleton).compacted(arrangement));
        if obeys_pins && arrangement.height() <= self.run.most_layers() && self.is_above(arrangement.height())
        {
            self.best = Some(Arc::clone(&arrangement));
        }
        self.guess = self.best.clone().or(Some(arrangement));
    }

    pub fn height(&self) -> Option<u32> {
        self.best.as_ref().map(|best| best.height())
    }

    /// Whether no drawing on so many layers is known.
    fn is_above(&self, layers: u32) -> bool {
        self.height().is_none_or(|height| height > layers)
    }

    /// Whether a search can still lower the whole drawing, for which other components need `floor` layers anyway.
    pub fn is_open(&self, floor: u32) -> bool {
        let enough =
            if self.run.is_hasty { u32::MAX } else { self.run.problem.max_layers().unwrap_or(floor) };
        !self.has_given_up && self.bound.floor != Floor::NoneAtAnyHeight && self.is_above(enough)
    }

    /// Makes one round. `phase` says which of the run's stops applies.
    pub fn advance(&mut self, floor: u32, phase: usize, pair: &mut WorkerPair<'_, 'a>) {
        let Some(lowest) = self.bound.floor.layers().map(|known| known.max(floor)) else { return };
        let mut queries = self
            .heights(lowest)
            .into_iter()
            .map(|height| self.query(height, phase))
            .collect::<Vec<_>>()
            .into_iter();
        let Some(first) = queries.next() else {
            self.has_given_up = true;
            return;
        };
        // The scout's model must not hold up a round for long, nor double the memory.
        let is_worth = |scout: &HeightQuery<'_>| match self.stalls {
            0 => first.clauses > MOST_CLAUSES_WITHOUT_SCOUT && scout.clauses < MOST_CLAUSES_BEFORE_TABLES,
            _ => scout.clauses < CLAUSE_LIMIT / 2 || scout.question.height == Height::Any,
        };
        let second = queries.next().filter(is_worth);
        let heights = [Some(first.question.height), second.as_ref().map(|scout| scout.question.height)];
        let settles = |reply: &HeightReply| match (&reply.answer, first.question.height) {
            (Some(Answer::Drawn(_)), height) => height != Height::Any,
            (Some(Answer::Refuted), Height::AtMost(layers)) => layers >= self.top(lowest),
            (Some(Answer::Refuted), Height::Any) => true,
            _ => false,
        };
        let (reply, other) = pair.ask(&first, second, settles);
        if let Some((_, rounds)) = self.aim.as_mut().filter(|_| other.is_some()) {
            *rounds += 1;
        }
        self.stalls += 1;
        for (height, reply) in heights.into_iter().flatten().zip([reply].into_iter().chain(other)) {
            self.run.stops[phase].spend(reply.ticks);
            self.learn(height, reply);
        }
        self.has_given_up = self.run.is_hasty && self.best.is_none() && self.stalls >= SCOUT_ROUNDS;
    }

    fn query(&self, height: Height, phase: usize) -> HeightQuery<'a> {
        let Self { embedding, run, is_shallow, stalls, .. } = *self;
        let question = Question { embedding, style: run.problem.style(), pins: run.pins, height };
        let (patches, guess) = (self.patches.clone(), self.guess.clone());
        HeightQuery {
            run,
            phase,
            question,
            clauses: question.clause_estimate(),
            patches,
            is_shallow,
            guess,
            stalls,
        }
    }

    /// The greatest height that is worth a question.
    fn top(&self, lowest: u32) -> u32 {
        self.height().map_or(self.run.most_layers().min(self.ceiling.max(lowest)), |height| height - 1)
    }

    /// The heights of the next round, the more urgent first.
    fn heights(&mut self, lowest: u32) -> Vec<Height> {
        let (top, has_limit) = (self.top(lowest), self.run.problem.max_layers().is_some());
        let step = match has_limit {
            true if top <= lowest.saturating_add(NEAR_LIMIT) => top,
            true => lowest + 1,
            false => lowest,
        };
        let can_use_sat = matches!(self.run.options.engine, Engine::Auto | Engine::Sat);
        let mut heights = vec![Height::AtMost(step)];
        // Only SAT can rule out all heights at once. Where it is slow or not the chosen engine, the cheap low heights go first.
        let is_any_open =
            self.run.rules.allows_long && self.guess.is_none() && !self.hopeless.contains(&Height::Any);
        let is_cheap = || can_use_sat && self.query(Height::Any, 0).clauses <= MOST_CLAUSES_BEFORE_TABLES;
        if is_any_open && (lowest > MOST_LAYERS_FOR_TABLES || self.stalls > 0 || is_cheap()) {
            heights.insert(0, Height::Any);
        } else if can_use_sat {
            heights.push(Height::AtMost(self.next_aim(step, top)));
        }
        heights.retain(|height| !self.hopeless.contains(height));
        heights
    }

    /// Returns the scout's next height. It starts half way to the best drawing, and moves toward it each time it gives
    /// up.
    fn next_aim(&mut self, step: u32, top: u32) -> u32 {
        match self.aim {
            Some((aim, rounds)) if aim > step && aim <= top && rounds < SCOUT_ROUNDS => return aim,
            Some((_, rounds)) if rounds >= SCOUT_ROUNDS => self.retreats += 1,
            _ => {}
        }
        let far = step.saturating_add(1).saturating_mul(2);
        let aim = match self.best {
            Some(_) => {
                let ahead = ((top - step) / 2).checked_shr(self.retreats).unwrap_or(0);
                (top - ahead).min(far.saturating_mul(self.retreats + 1))
            }
            None => top.min(if self.retreats.is_multiple_of(2) { far } else { step + NEAR_LIMIT }),
        };
        self.aim.insert((aim, 0)).0
    }

    fn learn(&mut self, height: Height, HeightReply { answer, method, .. }: HeightReply) {
        let rules = self.run.rules;
        let Some(answer) = answer else { return self.hopeless.push(height) };
        self.method = if self.method == Method::Bounds || self.best.is_none() {
            method
        } else {
            self.method.max(method)
        };
        match (answer, height) {
            (Answer::Undecided, _) => return,
            (Answer::Drawn(arrangement), _) => {
                self.offer(arrangement, height != Height::Any || self.run.pins.is_none());
                self.retreats = self.retreats.saturating_sub(1);
            }
            (Answer::Refuted, Height::AtMost(layers)) => {
                let bound = Bound::new(Floor::above(layers, self.ceiling), Cause::Search, rules.clone());
                self.bound = self.bound.clone().or_better(bound);
            }
            (Answer::Refuted, Height::Any) => self.bound = Bound::never(Cause::Search, rules.clone()),
        }
        self.stalls = 0;
    }
}
