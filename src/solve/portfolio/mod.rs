//! Closes in on the height from both sides: local search from above; pathwidth and the exact engines from below.
//!
//! A few *workers* run side by side. Each takes turns among its `roles/`, and tells the others what it finds.

mod log;
mod open_part;
mod role;
mod roles;
mod view;
mod worker;

pub(super) use open_part::is_too_large;

use super::bracket::Bracket;
use super::options::Engine;
use super::run::Run;
use crate::instance::Task;
use crate::model::Class;
use crate::tuning::sizes::{MANY_PARTS, MOST_VERTICES_OF_SEARCHED_TREE};
use log::{FindingLog, MAIN_WORKERS};
use open_part::OpenPart;
use view::View;
use worker::{Worker, take_turns};

/// Improves the brackets that are open, until all fit on the least number of layers that is `enough` or needed, or
/// one more is refuted, or the workers reach the horizon of the run.
pub(super) fn narrow(tasks: &[Task<'_>], brackets: &mut [Bracket], enough: u32, run: &Run<'_>) {
    let is_open = |&part: &usize| {
        let bracket = &brackets[part];
        !bracket.bound.exceeds(run.limit) && !bracket.fits(enough) && !is_final(tasks[part], bracket, run)
    };
    let open: Vec<usize> = (0..tasks.len()).filter(is_open).collect();
    if run.options.engine != Engine::TwoLayer && !open.is_empty() {
        let (tasks, before): (Vec<Task<'_>>, _) =
            open.iter().map(|&part| (tasks[part], brackets[part].clone())).unzip();
        let after = run_workers(&tasks, before, enough, run);
        open.into_iter().zip(after).for_each(|(part, bracket)| brackets[part] = bracket);
        run.report(0, brackets);
    }
}

/// Whether the part is a tree so large that a search would only sit out its time. An engine or a limit on the
/// layers that was asked for is still tried.
fn is_final(task: Task<'_>, bracket: &Bracket, run: &Run<'_>) -> bool {
    let skeleton = task.skeleton;
    let is_free_tree = skeleton.links().len() < skeleton.vertex_count() && !skeleton.has_downward_links();
    skeleton.vertex_count() > MOST_VERTICES_OF_SEARCHED_TREE
        && is_free_tree
        && task.class == Class::FanPlanar
        && task.pins.is_none()
        && bracket.best.is_some()
        && run.options.engine == Engine::Auto
        && run.limit.is_none()
}

fn run_workers(tasks: &[Task<'_>], brackets: Vec<Bracket>, enough: u32, run: &Run<'_>) -> Vec<Bracket> {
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
