//! Some roles that share a clock, and take turns.

use super::ledger::{LAG, Ledger, WORKERS};
use super::measurer::Measurer;
use super::prover::Prover;
use super::role::Role;
use super::scanner::Scanner;
use super::seeker::Seeker;
use super::shares::{Kind, Moment, WEAK_SAT_SHARE};
use super::subject::Subject;
use super::view::View;
use crate::exact::sat;
use crate::instance::{SECOND, Stop};
use crate::solve::bracket::Finding;
use crate::solve::options::Engine;
use crate::solve::run::Run;

/// The worker that is furthest behind never has to wait, nor does one that leads by less than `LAG`.
pub(super) fn take_turns(mut workers: Vec<Worker<'_>>) {
    while let Some(next) =
        (0..workers.len()).min_by_key(|&at| workers[at].stop.now().max(workers[at].first_turn))
    {
        if !workers[next].step() {
            workers.remove(next);
        }
    }
}

/// Even a step that does nothing must let the other worker have its turn.
const TICKS_PER_STEP: u64 = 1000;

struct Job<'a> {
    kind: Kind,
    role: Box<dyn Role + 'a>,
    /// It grows by the ticks that the role takes, divided by its share. The job with the least goes next.
    due: f64,
}

pub(super) struct Worker<'a> {
    number: usize,
    subjects: &'a [Subject<'a>],
    ledger: &'a Ledger,
    run: &'a Run<'a>,
    stop: Stop,
    view: View,
    read: usize,
    jobs: Vec<Job<'a>>,
    /// What the prover must wait for, beyond its turn.
    prover_price: f64,
    /// On one thread, the search goes first for as long as a model would take to build, as it often makes that needless.
    first_turn: u64,
    /// The time of the last drawing without misfits that this worker found.
    last_success: u64,
}

impl<'a> Worker<'a> {
    pub fn new(number: usize, subjects: &'a [Subject<'a>], ledger: &'a Ledger, run: &'a Run<'a>) -> Self {
        let seed = fastrand::Rng::with_seed(run.options.seed ^ (number as u64).rotate_right(8)).u64(..);
        let job = |kind, role: Box<dyn Role + 'a>| Job { kind, role, due: 0.0 };
        let mut jobs = Vec::new();
        if number == 0 && run.options.engine == Engine::Auto {
            jobs.push(job(Kind::Measurer, Box::new(Measurer::new(subjects))));
            jobs.push(job(Kind::Scanner, Box::new(Scanner::new(subjects, seed))));
        }
        if number < WORKERS {
            jobs.push(job(Kind::Prover, Box::new(Prover::new(subjects, run, seed, number == 1))));
        }
        jobs.push(job(Kind::Seeker, Box::new(Seeker::new(subjects, run, seed, number == 0))));
        let (stop, view) = (ledger.stop_for(number, &run.stop), ledger.start());
        let first_turn = if number == 0 { sat::ticks_to_build(subjects[0].task).min(LAG) } else { 0 };
        Self {
            number,
            subjects,
            ledger,
            run,
            stop,
            view,
            read: 0,
            jobs,
            prover_price: 0.0,
            first_turn,
            last_success: 0,
        }
    }

    /// The job that is due, its share, and the part for it.
    fn next_job(&mut self) -> Option<(usize, f64, usize)> {
        let (view, subjects) = (&self.view, self.subjects);
        let moment = Moment {
            is_first: self.number == 0,
            view,
            subjects,
            now: self.stop.now(),
            last_success: self.last_success,
        };
        // Where the SAT engine is weak, the long step that builds its model waits until it is paid for.
        let build = view
            .open
            .first()
            .filter(|_| moment.is_sat_weak())
            .map(|&part| sat::ticks_to_build(subjects[part].task));
        self.prover_price = build.map_or(0.0, |ticks| ticks.min(SECOND) as f64 / WEAK_SAT_SHARE);
        let offers = self.jobs.iter().enumerate().filter_map(|(at, job)| {
            let (part, share) = (job.role.choose(view)?, moment.share(job.kind));
            let price = if matches!(job.kind, Kind::Prover) { self.prover_price } else { 0.0 };
            Some((if share > 0.0 { job.due + price } else { f64::INFINITY }, (at, share, part)))
        });
        offers.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, offer)| offer)
    }

    /// Says whether there may be more to do.
    fn step(&mut self) -> bool {
        self.ledger.catch_up(self.number, &mut self.view, &mut self.read, &self.stop);
        if self.view.is_settled() || self.stop.is_due() {
            return false;
        }
        let Some((at, share, part)) = self.next_job() else { return false };
        let begin = self.stop.now();
        if let Some(finding) = self.jobs[at].role.step(part, &self.view, &self.stop)
            && self.view.learn(part, finding.clone())
        {
            if matches!(finding, Finding::Drawn(..)) {
                self.last_success = self.stop.now();
            }
            self.ledger.post(self.number, part, finding, |parts| self.run.report(self.view.enough, parts));
        }
        self.stop.spend(TICKS_PER_STEP);
        // A job that was idle may not make up for it later.
        let turn = self.jobs[at].due;
        self.jobs[at].due += (self.stop.now() - begin) as f64 / if share > 0.0 { share } else { 1.0 };
        for job in &mut self.jobs {
            job.due =
                job.due.max(turn - if matches!(job.kind, Kind::Prover) { self.prover_price } else { 0.0 });
        }
        true
    }
}

impl Drop for Worker<'_> {
    fn drop(&mut self) {
        self.ledger.end(self.number);
    }
}
