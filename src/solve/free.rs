//! Solves with a free embedding, for the least height: part by part, side by side.

use super::bounds::{Cause, NEVER};
use super::finish::Finish;
use super::parts::{self, Part};
use super::portfolio::{self, Standing};
use super::{Aim, Engine, SECOND, Setting, first, pins, skeleton};
use crate::engines::Task;
use crate::model::{Graph, Pinning, Problem, Skeleton, Solution, Status, Vertex};

pub(super) fn solve(
    graph: &Graph,
    whole: &Skeleton,
    problem: &Problem,
    pinning: Option<&Pinning>,
    setting: &Setting<'_>,
) -> Solution {
    let parts = if pinning.is_some() { vec![Part::whole(whole)] } else { parts::split(whole, problem) };
    let tasks: Vec<Task<'_>> = parts
        .iter()
        .map(|part| Task {
            pins: pinning,
            has_arrows: graph.is_directed(),
            ..Task::new(&part.skeleton, problem.class(), problem.style())
        })
        .collect();
    let examine = |&task: &Task<'_>| match pinning {
        Some(pinning) => Standing::new(pins::lower_bound(task, pinning, problem)),
        None => first::examine(task, setting),
    };
    let mut standings: Vec<Standing> = tasks.iter().map(examine).collect();
    let is_refuted = |standings: &[Standing]| standings.iter().any(|part| part.bound.exceeds(setting.limit));
    if !is_refuted(&standings) {
        let has_second_aims =
            setting.options.aim == Aim::Crossings || setting.options.tidying || setting.options.misfits;
        let stop = if has_second_aims { setting.before_second_aims() } else { setting.stop.clone() };
        search(&tasks, &mut standings, &Setting { stop, ..setting.clone() });
    }
    let mut solution = conclude(graph, problem, &parts, &tasks, &standings);
    if solution.status == Status::Infeasible {
        if !setting.options.misfits {
            return solution;
        }
        // The other parts still have to be drawn.
        search(
            &tasks,
            &mut standings,
            &Setting { horizon: SECOND, stop: setting.stop.after_share(0.3), ..setting.clone() },
        );
    }

    let enough = enough(&standings, setting);
    tasks.iter().zip(&mut standings).filter(|_| setting.options.misfits).for_each(|(&task, standing)| {
        if !standing.fits(setting.limit.unwrap_or(NEVER)) {
            first::sketch(task, standing, enough, setting)
        }
    });
    let height = setting.limit.or(standings.iter().filter_map(Standing::height).max()).unwrap_or(0);
    let total: usize = parts.iter().map(|part| part.vertices.len()).sum();
    let (mut layouts, mut needed) = (Vec::with_capacity(parts.len()), 0);
    for ((part, task), standing) in parts.iter().zip(tasks).zip(standings) {
        let share = 2.0 * part.vertices.len() as f64 / total as f64;
        let finish = Finish { task, setting, height, share: share.min(1.0) };
        let Some((layout, misfits)) = finish.run(standing, &part.copied_links()) else { return solution };
        layouts.push(layout);
        needed += misfits;
    }
    solution.misfits_needed = if solution.status == Status::Infeasible { needed } else { 0 };
    solution.drawing =
        Some(skeleton::to_drawing(whole, &parts::join(whole, problem.class(), &parts, layouts)));
    solution
}

/// So many layers are as good as any fewer.
fn enough(standings: &[Standing], setting: &Setting<'_>) -> u32 {
    let bounds =
        standings.iter().filter(|part| !part.bound.exceeds(setting.limit)).map(|part| part.bound.layers);
    setting.limit.or(bounds.max()).unwrap_or(0)
}

/// Works on the parts that are not refuted.
fn search(tasks: &[Task<'_>], standings: &mut [Standing], setting: &Setting<'_>) {
    let (enough, mut open) = (enough(standings, setting), Vec::new());
    for (part, standing) in
        standings.iter_mut().enumerate().filter(|(_, part)| !part.bound.exceeds(setting.limit))
    {
        if matches!(setting.options.engine, Engine::Auto | Engine::Search) {
            first::sketch(tasks[part], standing, enough, setting);
        }
        open.extend((!standing.fits(enough)).then_some(part));
    }
    setting.report(standings);
    if setting.options.engine != Engine::TwoLayer && !open.is_empty() {
        let (tasks, before): (Vec<Task<'_>>, _) =
            open.iter().map(|&part| (tasks[part], standings[part].clone())).unzip();
        let after = portfolio::run(&tasks, before, enough, setting);
        open.into_iter().zip(after).for_each(|(part, standing)| standings[part] = standing);
        setting.report(standings);
    }
}

/// What was proved, as a solution that has no drawing yet.
fn conclude(
    graph: &Graph,
    problem: &Problem,
    parts: &[Part],
    tasks: &[Task<'_>],
    standings: &[Standing],
) -> Solution {
    let Some((standing, part)) =
        standings.iter().zip(parts).rev().max_by_key(|(standing, _)| standing.bound.layers)
    else {
        return Solution::open(graph, problem, "greedy");
    };
    let made = |engine: &&str| standings.iter().any(|part| part.engine == *engine);
    let engine = match standing.bound.cause {
        Cause::Search => "sat",
        Cause::TwoLayers(_) if !made(&"sat") => "two-layer",
        _ if standing.bound.exceeds(problem.max_layers()) => "bounds",
        _ => ["sat", "search", "two-layer", "planar", "forest"].into_iter().find(made).unwrap_or("greedy"),
    };
    let enough = problem.max_layers().unwrap_or(standing.bound.layers);
    let is_stuck = |(&task, standing): (&Task<'_>, &Standing)| {
        !standing.fits(enough) && portfolio::is_too_large(task, standing)
    };
    let too_large =
        !standing.bound.exceeds(problem.max_layers()) && tasks.iter().zip(standings).any(is_stuck);
    let mut solution = Solution { too_large, ..Solution::open(graph, problem, engine) };
    standing
        .bound
        .clone()
        .record(&mut solution, |vertex| graph.id(Vertex::at(part.vertices[vertex] as usize)));
    solution
}
