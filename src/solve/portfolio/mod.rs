//! Closes in on the height from both sides: local search from above; pathwidth and the exact engines from below.

mod ledger;
mod measurer;
mod prover;
mod role;
mod scanner;
mod seeker;
mod shares;
mod subject;
mod view;
mod worker;

pub(super) use subject::is_too_large;

use super::bracket::Bracket;
use super::options::Engine;
use super::run::Run;
use crate::instance::Task;
use ledger::{Ledger, MANY_PARTS, WORKERS};
use subject::Subject;
use view::View;
use worker::{Worker, take_turns};

/// Improves the brackets of the parts, none of which is refuted yet, until they all fit on the least number of
/// layers that is `enough` or needed, or one is refuted, or the workers reach the horizon.
pub(super) fn narrow(tasks: &[Task<'_>], brackets: Vec<Bracket>, enough: u32, run: &Run<'_>) -> Vec<Bracket> {
    let start = View::new(brackets, run.limit, enough);
    if start.is_settled() || run.stop.is_due() {
        return start.parts;
    }
    let subjects: Vec<Subject<'_>> = tasks.iter().map(|&task| Subject::new(task)).collect();
    let has_guests =
        run.stop.deadline.is_some() && run.options.engine != Engine::Sat && tasks.len() <= MANY_PARTS;
    let threads = run.options.threads().min(if has_guests { usize::MAX } else { WORKERS });
    let ledger = Ledger::new(start, threads.max(WORKERS), run.horizon);
    let worker = |number| Worker::new(number, &subjects, &ledger, run);
    std::thread::scope(|scope| {
        // The solver cannot change threads, so each worker is made where it runs.
        let spawn = |number| {
            std::thread::Builder::new().spawn_scoped(scope, move || take_turns(vec![worker(number)])).is_ok()
        };
        let spawned = (1..threads).take_while(|&number| spawn(number)).count();
        take_turns((0..if spawned == 0 { WORKERS } else { 1 }).map(worker).collect());
    });
    ledger.outcome(run.stop.is_due())
}
