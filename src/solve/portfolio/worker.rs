//! Some roles that share a clock, and take turns.

use super::log::{FindingLog, LAG, MAIN_WORKERS};
use super::open_part::OpenPart;
use super::pathwidth_role::PathwidthRole;
use super::role::Role;
use super::sat_role::SatRole;
use super::search_role::SearchRole;
use super::shares::{Kind, WEAK_SAT_SHARE, WorkerState};
use super::three_layer_role::ThreeLayerRole;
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

struct ScheduledRole<'a> {
    kind: Kind,
    role: Box<dyn Role + 'a>,
    /// It grows by the ticks that the role takes, divided by its share. The job with the least goes next.
    due: f64,
}

pub(super) struct Worker<'a> {
    number: usize,
    parts: &'a [OpenPart<'a>],
    log: &'a FindingLog,
    run: &'a Run<'a>,
    stop: Stop,
    view: View,
    read: usize,
    roles: Vec<ScheduledRole<'a>>,
    /// What the prover must wait for, beyond its turn.
    prover_price: f64,
    /// On one thread, the search goes first for as long as a model would take to build, as it often makes that needless.
    first_turn: u64,
    /// The time of the last drawing without misfits that this worker found.
    last_success: u64,
}

impl<'a> Worker<'a> {
    pub fn new(number: usize, parts: &'a [OpenPart<'a>], log: &'a FindingLog, run: &'a Run<'a>) -> Self {
        let seed = fastrand::Rng::with_seed(run.options.seed ^ (number as u64).rotate_right(8)).u64(..);
        let job = |kind, role: Box<dyn Role + 'a>| ScheduledRole { kind, role, due: 0.0 };
        let mut roles = Vec::new();
        if number == 0 && run.options.engine == Engine::Auto {
            roles.push(job(Kind::Pathwidth, Box::new(PathwidthRole::new(parts))));
            roles.push(job(Kind::ThreeLayer, Box::new(ThreeLayerRole::new(parts, seed))));
        }
        if number < MAIN_WORKERS {
            roles.push(job(Kind::Sat, Box::new(SatRole::new(parts, run, seed, number == 1))));
        }
        roles.push(job(Kind::Search, Box::new(SearchRole::new(parts, run, seed, number == 0))));
        let (stop, view) = (log.stop_for(number, &run.stop), log.start());
        let first_turn = if number == 0 { sat::ticks_to_build(parts[0].task).min(LAG) } else { 0 };
        Self {
            number,
            parts,
            log,
            run,
            stop,
            view,
            read: 0,
            roles,
            prover_price: 0.0,
            first_turn,
            last_success: 0,
        }
    }

    /// The job that is due, its share, and the part for it.
    fn next_job(&mut self) -> Option<(usize, f64, usize)> {
        let (view, parts) = (&self.view, self.parts);
        let state = WorkerState {
            is_first: self.number == 0,
            view,
            parts,
            now: self.stop.now(),
            last_success: self.last_success,
        };
        // Where the SAT engine is weak, the long step that builds its model waits until it is paid for.
        let build = view
            .open
            .first()
            .filter(|_| state.is_sat_weak())
            .map(|&part| sat::ticks_to_build(parts[part].task));
        self.prover_price = build.map_or(0.0, |ticks| ticks.min(SECOND) as f64 / WEAK_SAT_SHARE);
        let offers = self.roles.iter().enumerate().filter_map(|(at, job)| {
            let (part, share) = (job.role.choose(view)?, state.share(job.kind));
            let price = if matches!(job.kind, Kind::Sat) { self.prover_price } else { 0.0 };
            Some((if share > 0.0 { job.due + price } else { f64::INFINITY }, (at, share, part)))
        });
        offers.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, offer)| offer)
    }

    /// Says whether there may be more to do.
    fn step(&mut self) -> bool {
        self.log.catch_up(self.number, &mut self.view, &mut self.read, &self.stop);
        if self.view.is_settled() || self.stop.is_due() {
            return false;
        }
        let Some((at, share, part)) = self.next_job() else { return false };
        let begin = self.stop.now();
        if let Some(finding) = self.roles[at].role.step(part, &self.view, &self.stop)
            && self.view.learn(part, finding.clone())
        {
            if matches!(finding, Finding::Drawn(..)) {
                self.last_success = self.stop.now();
            }
            self.log.post(self.number, part, finding, |parts| self.run.report(self.view.enough, parts));
        }
        self.stop.spend(TICKS_PER_STEP);
        // A job that was idle may not make up for it later.
        let turn = self.roles[at].due;
        self.roles[at].due += (self.stop.now() - begin) as f64 / if share > 0.0 { share } else { 1.0 };
        for job in &mut self.roles {
            job.due = job.due.max(turn - if matches!(job.kind, Kind::Sat) { self.prover_price } else { 0.0 });
        }
        true
    }
}

impl Drop for Worker<'_> {
    fn drop(&mut self) {
        self.log.end(self.number);
    }
}
