//! Draws the large parts from end to end. It comes after the sketches and before the portfolio, which is slow on them.

use std::cmp::Reverse;

use super::bracket::Bracket;
use super::method::Method;
use super::run::Run;
use crate::heuristic::lengthwise::{self, LengthwiseGoal};
use crate::heuristic::threads::Threads;
use crate::heuristic::{ears, greedy};
use crate::instance::{Stop, Task};
use crate::tuning::shares::{LENGTHWISE_SHARE, MOST_LENGTHWISE_TICKS_PER_VERTEX};
use crate::tuning::sizes::{
    LEAST_VERTICES_OF_LENGTHWISE_PART, MOST_VERTICES_FOR_MELTING, MOST_VERTICES_OF_SMALL_GRAPH,
};

/// Improves the drawings of the parts, the largest first. A refuted one is drawn only if misfits are wanted.
pub(super) fn draw(tasks: &[Task<'_>], brackets: &mut [Bracket], mut enough: u32, run: &Run<'_>) {
    let size = |part: &usize| tasks[*part].skeleton.vertex_count();
    let is_open = |&part: &usize| {
        !brackets[part].fits(enough) && (run.options.misfits || !brackets[part].bound.exceeds(run.limit))
    };
    let mut parts: Vec<usize> = (0..tasks.len())
        .filter(|part| size(part) >= LEAST_VERTICES_OF_LENGTHWISE_PART)
        .filter(is_open)
        .collect();
    let mut vertices_left: usize = parts.iter().map(size).sum();
    if vertices_left <= MOST_VERTICES_OF_SMALL_GRAPH || !run.options.engine.uses_heuristics() {
        return;
    }
    parts.sort_by_key(|part| Reverse(size(part)));
    let (stop, mut ticks_left) = (run.stop.after_work(u64::MAX), run.with_share(LENGTHWISE_SHARE).horizon);
    for part in parts {
        // The height of the largest parts is often enough for the others, which then need little.
        let share = (2.0 * size(&part) as f64 / vertices_left as f64)
            .min(0.5 + size(&part) as f64 / vertices_left as f64 / 2.0);
        vertices_left -= size(&part);
        let (task, bracket) = (tasks[part], &mut brackets[part]);
        if bracket.fits(enough) || stop.is_due() {
            continue;
        }
        let begin = stop.now();
        let goal = LengthwiseGoal {
            enough,
            most: bracket.height().map_or(u32::MAX, |height| height - 1).min(run.most_layers()),
            tidies: run.options.tidying,
            ticks: ((ticks_left as f64 * share) as u64)
                .min(size(&part) as u64 * MOST_LENGTHWISE_TICKS_PER_VERTEX),
            seed: run.options.seed,
            threads: Threads { count: run.options.threads() },
        };
        draw_lengthwise(task, bracket, goal, &stop);
        if run.options.misfits && bracket.best.is_none() && size(&part) > MOST_VERTICES_FOR_MELTING {
            keep_planar_subgraph(task, bracket, run, &stop);
        }
        // A part with misfits may take more than its ticks. That is not charged, or the next part would get none.
        ticks_left = ticks_left.saturating_sub(goal.ticks.min(stop.now() - begin));
        enough = enough.max(bracket.height().filter(|_| run.limit.is_none()).unwrap_or(0));
        run.report(0, brackets);
    }
}

fn draw_lengthwise(task: Task<'_>, bracket: &mut Bracket, goal: LengthwiseGoal, stop: &Stop) {
    let skeleton = task.skeleton;
    if task.pins.is_none() {
        // The method for trees is hard to beat where directions do not bind.
        if skeleton.links().len() >= skeleton.vertex_count() || skeleton.has_downward_links() {
            bracket.offer(task, lengthwise::draw(task, goal, stop), Method::Lengthwise);
        }
    } else if !task.has_pinned_layers() && skeleton.breadth_first(0).order.len() == skeleton.vertex_count() {
        let free = lengthwise::draw(Task { pins: None, ..task }, goal, stop);
        let arrangements = free.into_iter().flat_map(|free| greedy::conformed(task, &free, stop));
        for arrangement in arrangements.filter(|arrangement| arrangement.height() <= goal.most) {
            bracket.offer(task, Some(arrangement), Method::Lengthwise);
        }
    }
}

fn keep_planar_subgraph(task: Task<'_>, bracket: &mut Bracket, run: &Run<'_>, stop: &Stop) {
    let misfits = bracket.fallback.as_ref().map_or(usize::MAX, |fallback| fallback.misfit_count());
    let arrangement = ears::arrangement(task, misfits, stop)
        .filter(|arrangement| arrangement.height() <= run.most_layers());
    bracket.offer(task, arrangement, Method::Planar);
}
