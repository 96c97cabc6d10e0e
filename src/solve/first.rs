//! What can be said of a part before any search.

use super::bracket::Bracket;
use super::method::Method;
use super::options::Engine;
use super::parts;
use super::run::Run;
use crate::bounds::{self, Bound, Cause, Floor};
use crate::exact::two_layer;
use crate::heuristic::{forest, greedy, planar};
use crate::instance::{Arrangement, Skeleton, Task};
use crate::model::Class;
use crate::tuning::sizes::{MOST_BENDS_TO_AVOID_MISFITS, MOST_VERTICES_FOR_MELTING};

/// In trials the search took no layer off the fan-planar drawings of random trees with 800 vertices or more.
const LARGEST_SEARCHED_TREE: usize = 2000;

/// Returns the best of the quick bounds for a graph that may be disconnected or pinned, or `None` if it is empty.
pub(super) fn bound_with_pins(task: Task<'_>, limit: Option<u32>) -> Option<Bound> {
    let unpinned = parts::quick_bound(task, limit);
    let Some(pins) = task.pins.filter(|pins| pins.binds_layers) else { return unpinned };
    Some(bounds::pins::bound(task, pins, unpinned))
}

/// The quick bounds of a part, and the answer of the two-layer engine.
pub(super) fn examine(task: Task<'_>, run: &Run<'_>) -> Bracket {
    if let Some(bound) = task.pins.and_then(|_| bound_with_pins(task, run.limit)) {
        return Bracket::new(bound);
    }
    let mut bracket = Bracket::new(bounds::quick(task, run.limit));
    let is_asked = matches!(run.options.engine, Engine::Auto | Engine::TwoLayer) && run.most_layers() >= 2;
    if is_asked && bracket.bound.floor == Floor::AtLeast(2) && task.class == Class::FanPlanar {
        match two_layer::draw(task.skeleton) {
            Ok(ladder) => bracket.offer(task, Some(ladder.arrangement(task.skeleton)), Method::TwoLayer),
            Err(_) if task.style.allows_flat() => {}
            Err(obstacle) => bracket.bound = Bound::at_least(3, Cause::TwoLayers(obstacle), task.rules()),
        }
    }
    bracket
}

/// Tries the quick methods, until one gives a drawing on `enough` layers.
pub(super) fn sketch(task: Task<'_>, bracket: &mut Bracket, enough: u32, run: &Run<'_>) {
    let Run { limit, stop, .. } = run;
    if bracket.fits(enough) || bracket.fallback.is_some() || *limit == Some(0) {
        return;
    }
    if task.pins.is_some() {
        let arrangement = greedy::pinned_within(task, *limit, stop);
        bracket.offer(task, arrangement.map(|arrangement| task.compacted(arrangement)), Method::Greedy);
        if !bracket.fits(enough) && !task.has_pinned_layers() && !stop.is_due() {
            let made = unpinned_sketch(task, enough, run).map(|free| greedy::conformed(task, &free, stop));
            for arrangement in
                made.into_iter().flatten().filter(|arrangement| arrangement.height() <= run.most_layers())
            {
                bracket.offer(task, Some(arrangement), Method::Greedy);
            }
        }
        return;
    }
    let (vertices, most) = (task.skeleton.vertex_count(), run.most_layers());
    let is_large = vertices > MOST_VERTICES_FOR_MELTING;
    bracket.offer(task, greedy::rooted_tree(task), Method::Forest);
    if !bracket.fits(enough) {
        bracket.offer(task, forest::arrangement(task), Method::Forest);
    }
    if !bracket.fits(if is_large { most } else { enough }) {
        bracket.offer(task, Some(greedy::draw(task, enough, *limit, stop)), Method::Greedy);
    }
    if bracket.best.is_none() && !bracket.bound.exceeds(*limit) {
        let arrangement = planar::arrangement(task)
            .filter(|arrangement| arrangement.size() <= vertices + MOST_BENDS_TO_AVOID_MISFITS);
        bracket.offer(task, arrangement, Method::Planar);
    }
    if is_large && !bracket.fits(most) {
        bracket.offer(
            task,
            spanning_tree(task).filter(|arrangement| arrangement.height() <= most),
            Method::Forest,
        );
    }
}

/// What the quick methods make of the task without its pins.
fn unpinned_sketch(task: Task<'_>, enough: u32, run: &Run<'_>) -> Option<Arrangement> {
    let parts = parts::split(Task { pins: None, ..task });
    let arrangements = parts.iter().map(|part| {
        let task = part.task(task);
        let mut bracket = examine(task, run);
        sketch(task, &mut bracket, enough, run);
        bracket.best.or(bracket.fallback).map(std::sync::Arc::unwrap_or_clone)
    });
    Some(parts::join(task, &parts, arrangements.collect::<Option<_>>()?))
}

/// Whether the part is a tree so large that a search would only sit out its time. An engine or a limit on the
/// layers that was asked for is still tried.
pub(super) fn is_final(task: Task<'_>, bracket: &Bracket, run: &Run<'_>) -> bool {
    let skeleton = task.skeleton;
    let is_free_tree = skeleton.links().len() < skeleton.vertex_count() && !skeleton.has_downward_links();
    skeleton.vertex_count() > LARGEST_SEARCHED_TREE
        && is_free_tree
        && task.class == Class::FanPlanar
        && task.pins.is_none()
        && bracket.best.is_some()
        && run.options.engine == Engine::Auto
        && run.limit.is_none()
}

/// A drawing of a spanning tree, in which all other links are misfits.
fn spanning_tree(task: Task<'_>) -> Option<Arrangement> {
    let (skeleton, tree) = (task.skeleton, task.skeleton.breadth_first(0));
    let is_branch = |&link: &usize| {
        let [a, b] = skeleton.links()[link].ends();
        tree.parent[a] as usize == b || tree.parent[b] as usize == a
    };
    let branches: Vec<usize> = (0..skeleton.links().len()).filter(is_branch).collect();
    let bare =
        Skeleton::new(skeleton.vertex_count(), branches.iter().map(|&link| skeleton.links()[link]).collect());
    let drawn = forest::arrangement(Task { skeleton: &bare, ..task })?;
    Some(Arrangement::with_misfits(skeleton, &branches, drawn))
}
