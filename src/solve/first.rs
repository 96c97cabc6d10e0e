//! What can be said of each part before any search: a quick bound, and a first drawing, which is called a *sketch*.

use super::bracket::{self, Bracket};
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

/// Returns the best of the quick bounds for a graph that may be disconnected or pinned, or `None` if it is empty.
pub(super) fn bound_with_pins(task: Task<'_>, limit: Option<u32>) -> Option<Bound> {
    let unpinned = parts::quick_bound(task, limit);
    let Some(pins) = task.pins.filter(|pins| pins.binds_layers) else { return unpinned };
    Some(bounds::pins::bound(task, pins, unpinned))
}

/// Returns the first bracket of each part. Once a part is refuted, nothing is sketched unless misfits are wanted.
pub(super) fn brackets(tasks: &[Task<'_>], run: &Run<'_>) -> Vec<Bracket> {
    let mut brackets: Vec<Bracket> = tasks.iter().map(|&task| examine(task, run)).collect();
    let is_sketch_an_answer = run.options.engine.uses_heuristics();
    if !run.options.misfits && (!is_sketch_an_answer || bracket::any_refuted(&brackets, run.limit)) {
        return brackets;
    }
    let enough = bracket::enough(&brackets, run.limit);
    for (&task, bracket) in tasks.iter().zip(&mut brackets) {
        // An exact engine that was asked for by name gives the answer, and the sketch is shown only if that fails.
        let mut aside = (!is_sketch_an_answer).then(|| bracket.clone());
        sketch(task, aside.as_mut().unwrap_or(bracket), enough, run);
        if let Some(aside) = aside {
            bracket.fallback = if aside.fits(run.most_layers()) { aside.best } else { aside.fallback };
        }
    }
    brackets
}

/// Returns the quick bounds of a part, and the answer of the two-layer engine.
fn examine(task: Task<'_>, run: &Run<'_>) -> Bracket {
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
fn sketch(task: Task<'_>, bracket: &mut Bracket, enough: u32, run: &Run<'_>) {
    if bracket.fits(enough) || run.limit == Some(0) {
        return;
    }
    if task.pins.is_none() {
        return sketch_without_pins(task, bracket, enough, run);
    }
    let Run { limit, stop, .. } = run;
    let arrangement = greedy::pinned_within(task, *limit, stop);
    bracket.offer(task, arrangement.map(|arrangement| task.compacted(arrangement)), Method::Greedy);
    if !bracket.fits(enough) && !task.has_pinned_layers() && !stop.is_due() {
        let made = ignoring_pins(task, enough, run).map(|free| greedy::conformed(task, &free, stop));
        for arrangement in
            made.into_iter().flatten().filter(|arrangement| arrangement.height() <= run.most_layers())
        {
            bracket.offer(task, Some(arrangement), Method::Greedy);
        }
    }
}

fn sketch_without_pins(task: Task<'_>, bracket: &mut Bracket, enough: u32, run: &Run<'_>) {
    let Run { limit, stop, .. } = run;
    let (vertices, most) = (task.skeleton.vertex_count(), run.most_layers());
    let is_too_large_to_melt = vertices > MOST_VERTICES_FOR_MELTING;
    bracket.offer(task, greedy::rooted_tree(task), Method::Forest);
    if !bracket.fits(enough) {
        bracket.offer(task, forest::arrangement(task), Method::Forest);
    }
    if !bracket.fits(if is_too_large_to_melt { most } else { enough }) {
        bracket.offer(task, Some(greedy::draw(task, enough, *limit, stop)), Method::Greedy);
    }
    if bracket.best.is_none() && !bracket.bound.exceeds(*limit) {
        let arrangement = planar::arrangement(task)
            .filter(|arrangement| arrangement.size() <= vertices + MOST_BENDS_TO_AVOID_MISFITS);
        bracket.offer(task, arrangement, Method::Planar);
    }
    if is_too_large_to_melt && !bracket.fits(most) {
        let flowing = task.skeleton.has_downward_links().then(|| greedy::downward_forest(task.skeleton));
        for arrangement in [spanning_tree(task), flowing] {
            bracket.offer(
                task,
                arrangement.filter(|arrangement| arrangement.height() <= most),
                Method::Forest,
            );
        }
    }
}

/// Returns what the quick methods make of the task if its pins are left out. It may then fall into several parts.
fn ignoring_pins(task: Task<'_>, enough: u32, run: &Run<'_>) -> Option<Arrangement> {
    let parts = parts::split(Task { pins: None, ..task });
    let arrangements = parts.iter().map(|part| {
        let task = part.task(task);
        let mut bracket = examine(task, run);
        if !bracket.fits(enough) {
            sketch_without_pins(task, &mut bracket, enough, run);
        }
        bracket.best.or(bracket.fallback).map(std::sync::Arc::unwrap_or_clone)
    });
    Some(parts::join(task, &parts, arrangements.collect::<Option<_>>()?))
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
