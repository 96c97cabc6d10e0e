//! Closes in on the height from both sides: local search from above, and the exact engine from below.

mod ledger;
mod prover;
mod seeker;
mod standing;

pub(super) use prover::{CLAUSE_LIMIT, is_too_large};
pub(super) use standing::{News, Standing, progress};

use super::{Engine, SECOND, Setting};
use crate::engines::{Task, sat};
use crate::model::Stop;
use ledger::{LAG, LANES, Ledger, MANY_PARTS};
use prover::{Prover, Subject};
use seeker::Seeker;
use standing::Standings;

/// Improves the standings of the parts, none of which is refuted yet, until they all fit on the least number of
/// layers that is `enough` or needed, or one is refuted, or the lanes reach the horizon.
pub(super) fn run(
    tasks: &[Task<'_>],
    standings: Vec<Standing>,
    enough: u32,
    setting: &Setting<'_>,
) -> Vec<Standing> {
    let start = Standings::new(standings, setting.limit, enough);
    if start.is_settled() || setting.stop.is_due() {
        return start.parts;
    }
    let subjects: Vec<Subject<'_>> = tasks.iter().map(|&task| Subject::new(task)).collect();
    let has_guests =
        setting.stop.deadline.is_some() && setting.options.engine != Engine::Sat && tasks.len() <= MANY_PARTS;
    let threads = setting.options.threads().min(if has_guests { usize::MAX } else { LANES });
    let ledger = Ledger::new(start, threads.max(LANES), setting.horizon);
    let lane = |number| Lane::new(number, &subjects, &ledger, setting);
    std::thread::scope(|scope| {
        // The solver cannot change threads, so each lane is made where it runs.
        let spawn = |number| {
            std::thread::Builder::new().spawn_scoped(scope, move || take_turns(vec![lane(number)])).is_ok()
        };
        let spawned = (1..threads).take_while(|&number| spawn(number)).count();
        take_turns((0..if spawned == 0 { LANES } else { 1 }).map(lane).collect());
    });
    ledger.outcome(setting.stop.is_due())
}

/// The lane that is furthest behind never has to wait, nor does one that leads by less than `LAG`.
fn take_turns(mut lanes: Vec<Lane<'_>>) {
    while let Some(next) = (0..lanes.len()).min_by_key(|&at| lanes[at].stop.now().max(lanes[at].first_turn)) {
        if !lanes[next].step() {
            lanes.remove(next);
        }
    }
}

/// A prover and a seeker that share a clock.
struct Lane<'a> {
    number: usize,
    ledger: &'a Ledger,
    setting: &'a Setting<'a>,
    stop: Stop,
    view: Standings,
    read: usize,
    prover: Prover<'a>,
    seeker: Seeker<'a>,
    /// The ticks for which the seeker may still work before it is the prover's turn.
    credit: f64,
    /// On one thread, the search goes first for as long as a model would take to build, as it often makes that needless.
    first_turn: u64,
    /// The time of the last drawing without misfits that this lane found.
    last_success: u64,
}

impl<'a> Lane<'a> {
    fn new(number: usize, subjects: &'a [Subject<'a>], ledger: &'a Ledger, setting: &'a Setting<'a>) -> Self {
        let seed = fastrand::Rng::with_seed(setting.options.seed ^ (number as u64).rotate_right(8)).u64(..);
        Self {
            number,
            ledger,
            setting,
            stop: ledger.stop_for(number, &setting.stop),
            view: ledger.start(),
            read: 0,
            prover: Prover::new(subjects, setting, seed, number == 1),
            seeker: Seeker::new(subjects, setting, seed),
            credit: if number == 0 { 0.0 } else { 1.0 },
            last_success: 0,
            first_turn: if number == 0 { sat::ticks_to_build(subjects[0].task).min(LAG) } else { 0 },
        }
    }

    /// The share of its time that this lane gives to the seeker now.
    fn seeker_share(&self) -> f64 {
        let is_near = |&part: &usize| self.view.parts[part].fits(self.view.enough.saturating_add(1));
        let is_proof_near = self.view.limit.is_some() || self.view.open.iter().take(8).all(is_near);
        match self.number {
            0 if is_proof_near || self.stop.now() < SECOND => 0.0,
            0 => 0.4,
            _ if self.stop.now() < 4 * self.last_success + SECOND / 10 => 1.0,
            _ if is_proof_near => 0.5,
            _ => 0.85,
        }
    }

    /// Says whether there may be more to do.
    fn step(&mut self) -> bool {
        self.ledger.catch_up(self.number, &mut self.view, &mut self.read, &self.stop);
        if self.view.is_settled() || self.stop.is_due() {
            return false;
        }
        let (view, stop, begin) = (&self.view, &self.stop, self.stop.now());
        let to_seek = self.seeker.choose(view);
        let to_prove = self
            .prover
            .choose(view)
            .filter(|_| self.number < LANES && (self.credit <= 0.0 || to_seek.is_none()));
        let (part, news) = match (to_prove, to_seek) {
            (Some(part), _) => (part, self.prover.step(part, view, stop)),
            (None, Some(part)) => (part, self.seeker.step(part, view, stop)),
            (None, None) => return false,
        };
        if let Some(news) = news
            && self.view.learn(part, news.clone())
        {
            if matches!(&news, News::Drawn(layout, _) if layout.misfit_count() == 0) {
                self.last_success = self.stop.now();
            }
            self.ledger
                .post(self.number, part, news, |parts| self.setting.report_from(self.view.enough, parts));
        }
        // Even a step that does nothing must let the other lane have its turn.
        self.stop.spend(1000);
        let (spent, share) = ((self.stop.now() - begin) as f64, self.seeker_share());
        self.credit += spent * if to_prove.is_some() { share } else { share - 1.0 };
        true
    }
}

impl Drop for Lane<'_> {
    fn drop(&mut self) {
        self.ledger.end(self.number);
    }
}
