//! Closes in on the height from both sides: local search from above; pathwidth and the exact engines from below.

mod log;
mod open_part;
mod pathwidth_role;
mod role;
mod sat_role;
mod search_role;
mod shares;
mod three_layer_role;
mod view;
mod worker;

pub(super) use open_part::is_too_large;

use super::bracket::Bracket;
use super::options::Engine;
use super::run::Run;
use crate::instance::Task;
use log::{FindingLog, MAIN_WORKERS, MANY_PARTS};
use open_part::OpenPart;
use view::View;
use worker::{Worker, take_turns};

/// Improves the brackets of the parts, none of which is refuted yet, until they all fit on the least number of
/// layers that is `enough` or needed, or one is refuted, or the workers reach the horizon.
pub(super) fn narrow(tasks: &[Task<'_>], brackets: Vec<Bracket>, enough: u32, run: &Run<'_>) -> Vec<Bracket> {
    let start = View::new(brackets, run.limit, enough);
    if start.is_settled() || run.stop.is_due() {
        return start.brackets;
    }
    let parts: Vec<OpenPart<'_>> = tasks.iter().map(|&task| OpenPart::new(task)).collect();
    let has_extra_workers =
        run.stop.deadline.is_some() && run.options.engine != Engine::Sat && tasks.len() <= MANY_PARTS;
    let threads = run.options.threads().min(if has_extra_workers { usize::MAX } else { MAIN_WORKERS });
    let log = FindingLog::new(start, threads.max(MAIN_WORKERS), run.horizon);
    let worker = |number| Worker::new(number, &parts, &log, run);
    std::thread::scope(|scope| {
        // The solver cannot change threads, so each worker is made where it runs.
        let spawn = |number| {
            std::thread::Builder::new().spawn_scoped(scope, move || take_turns(vec![worker(number)])).is_ok()
        };
        let spawned = (1..threads).take_while(|&number| spawn(number)).count();
        take_turns((0..if spawned == 0 { MAIN_WORKERS } else { 1 }).map(worker).collect());
    });
    log.outcome(run.stop.is_due())
}
