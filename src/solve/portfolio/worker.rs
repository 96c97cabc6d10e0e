//! A worker: some roles that share a clock, and take turns.

use super::log::{FindingLog, LAG};
use super::open_part::OpenPart;
use super::role::{Role, Situation};
use super::roles;
use super::view::View;
use crate::exact::sat;
use crate::instance::Stop;
use crate::solve::bracket::Finding;
use crate::solve::run::Run;

/// Runs the workers on this thread until all have ended. The one that is furthest behind goes next, since it never has
/// to wait for the findings of another.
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
    role: Box<dyn Role + 'a>,
    /// It grows by the ticks that the role takes, divided by its share. The role with the least goes next.
    due: f64,
    /// Its last [delay](Role::delay).
    delay: f64,
}

pub(super) struct Worker<'a> {
    number: usize,
    parts: &'a [OpenPart<'a>],
    log: &'a FindingLog,
    run: &'a Run<'a>,
    stop: Stop,
    view: View,
    /// How many findings of the other worker are in the view.
    read: usize,
    roles: Vec<ScheduledRole<'a>>,
    /// When it starts, if workers share a thread. The first worker waits for as long as its SAT model would take to
    /// build, since the other's search often makes that model needless.
    first_turn: u64,
    /// The time of the last drawing without misfits that this worker found.
    last_success: u64,
}

impl<'a> Worker<'a> {
    pub fn new(number: usize, parts: &'a [OpenPart<'a>], log: &'a FindingLog, run: &'a Run<'a>) -> Self {
        let scheduled = |role| ScheduledRole { role, due: 0.0, delay: 0.0 };
        let roles = roles::of_worker(number, parts, run).into_iter().map(scheduled).collect();
        let (stop, view) = (log.stop_for(number, &run.stop), log.start());
        let first_turn = if number == 0 { sat::ticks_to_build(parts[0].task).min(LAG) } else { 0 };
        Self { number, parts, log, run, stop, view, read: 0, roles, first_turn, last_success: 0 }
    }

    /// Returns the index of the role that is due, its share, and the part for it.
    fn next_role(&mut self) -> Option<(usize, f64, usize)> {
        let Self { view, parts, last_success, .. } = self;
        let situation = Situation {
            is_first: self.number == 0,
            view,
            parts,
            now: self.stop.now(),
            last_success: *last_success,
        };
        let offers = self.roles.iter_mut().enumerate().filter_map(|(at, scheduled)| {
            scheduled.delay = scheduled.role.delay(&situation);
            let (part, share) = (scheduled.role.choose(view)?, scheduled.role.share(&situation));
            Some((
                if share > 0.0 { scheduled.due + scheduled.delay } else { f64::INFINITY },
                (at, share, part),
            ))
        });
        offers.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, offer)| offer)
    }

    /// Says whether there may be more to do.
    fn step(&mut self) -> bool {
        self.log.catch_up(self.number, &mut self.view, &mut self.read, &self.stop);
        if self.view.is_settled() || self.stop.is_due() {
            return false;
        }
        let Some((at, share, part)) = self.next_role() else { return false };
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
        // A role that had no work may not make up for that later.
        let turn = self.roles[at].due;
        self.roles[at].due += (self.stop.now() - begin) as f64 / if share > 0.0 { share } else { 1.0 };
        self.roles.iter_mut().for_each(|other| other.due = other.due.max(turn - other.delay));
        true
    }
}

impl Drop for Worker<'_> {
    fn drop(&mut self) {
        self.log.end(self.number);
    }
}
