//! The roles, a file each, and which worker plays which. A new role is listed here and nowhere else.

mod pathwidth;
mod sat;
mod search;
mod three_layer;

use super::log::MAIN_WORKERS;
use super::open_part::OpenPart;
use super::role::Role;
use crate::solve::options::Engine;
use crate::solve::run::Run;

/// Returns the roles of the worker with this number. Of those that are equally due, the earlier goes first.
pub(super) fn of_worker<'a>(
    worker: usize,
    parts: &'a [OpenPart<'a>],
    run: &'a Run<'a>,
) -> Vec<Box<dyn Role + 'a>> {
    let seed = fastrand::Rng::with_seed(run.options.seed ^ (worker as u64).rotate_right(8)).u64(..);
    let mut roles: Vec<Box<dyn Role>> = Vec::new();
    if worker == 0 && run.options.engine == Engine::Auto {
        roles.push(Box::new(pathwidth::PathwidthRole::new(parts)));
        roles.push(Box::new(three_layer::ThreeLayerRole::new(parts, seed)));
    }
    if worker < MAIN_WORKERS {
        roles.push(Box::new(sat::SatRole::new(parts, run, seed, worker == 1)));
    }
    roles.push(Box::new(search::SearchRole::new(parts, run, seed, worker == 0)));
    roles
}
