//! Solves with a free embedding, for the least height: split, bound, close the gap, polish, join.

use super::bracket::Bracket;
use super::finish::Finish;
use super::method::Method;
use super::options::{Aim, Engine};
use super::parts::{self, Part};
use super::run::Run;
use super::{first, large, portfolio};
use crate::bounds::Cause;
use crate::instance::{Instance, SECOND, Task, translate};
use crate::model::{Solution, Status, Vertex};

/// Once one part is refuted, the others are searched for this share of the time, and for a second at most.
const SHARE_AFTER_REFUTATION: f64 = 0.3;

pub(super) fn solve(instance: &Instance<'_>, run: &Run<'_>) -> Solution {
    let whole = instance.task();
    let parts = parts::split(whole);
    let tasks: Vec<Task<'_>> = parts.iter().map(|part| part.task(whole)).collect();
    let mut brackets: Vec<Bracket> = tasks.iter().map(|&task| first::examine(task, run)).collect();

    let options = run.options;
    let has_second_aims = options.aim == Aim::Crossings || options.tidying || options.misfits;
    let searching = if has_second_aims { run.until_closing() } else { run.clone() };
    if !brackets.iter().any(|part| part.bound.exceeds(run.limit)) {
        close_gap(&tasks, &mut brackets, &searching);
    }
    let mut solution = conclude(instance, &parts, &tasks, &brackets);
    if solution.status == Status::Infeasible {
        if !options.misfits {
            return solution;
        }
        let rest = searching.with_share(SHARE_AFTER_REFUTATION);
        close_gap(&tasks, &mut brackets, &Run { horizon: rest.horizon.min(SECOND), ..rest });
    }

    let enough = enough(&brackets, run);
    for (&task, bracket) in tasks.iter().zip(&mut brackets) {
        if options.misfits && !bracket.fits(run.most_layers()) {
            first::sketch(task, bracket, enough, run)
        }
    }
    let height = run.limit.or(brackets.iter().filter_map(Bracket::height).max()).unwrap_or(0);
    let total: usize = parts.iter().map(|part| part.vertices.len()).sum();
    let (mut arrangements, mut needed) = (Vec::with_capacity(parts.len()), 0);
    for ((part, task), bracket) in parts.iter().zip(tasks).zip(brackets) {
        let share = 2.0 * part.vertices.len() as f64 / total as f64;
        let finish = Finish { task, run, height, share: share.min(1.0) };
        let Some((arrangement, misfits)) = finish.arrangement(bracket, &part.copied_links()) else {
            return solution;
        };
        arrangements.push(arrangement);
        needed += misfits;
    }
    solution.misfits_needed = if solution.status == Status::Infeasible { needed } else { 0 };
    solution.drawing = Some(translate::to_drawing(whole.skeleton, &parts::join(whole, &parts, arrangements)));
    solution
}

/// So many layers are as good as any fewer.
fn enough(brackets: &[Bracket], run: &Run<'_>) -> u32 {
    run.limit.or_else(|| brackets.iter().filter_map(|part| part.bound.floor.layers()).max()).unwrap_or(0)
}

/// Works on the parts that are not refuted.
fn close_gap(tasks: &[Task<'_>], brackets: &mut [Bracket], run: &Run<'_>) {
    let enough = enough(brackets, run);
    if matches!(run.options.engine, Engine::Auto | Engine::Search) {
        for (&task, bracket) in
            tasks.iter().zip(&mut *brackets).filter(|(_, part)| !part.bound.exceeds(run.limit))
        {
            first::sketch(task, bracket, enough, run);
        }
        large::draw(tasks, brackets, enough, run);
    }
    let is_open = |&part: &usize| {
        let bracket = &brackets[part];
        !bracket.bound.exceeds(run.limit)
            && !bracket.fits(enough)
            && !first::is_final(tasks[part], bracket, run)
    };
    let open: Vec<usize> = (0..tasks.len()).filter(is_open).collect();
    run.report(0, brackets);
    if run.options.engine != Engine::TwoLayer && !open.is_empty() {
        let (tasks, before): (Vec<Task<'_>>, _) =
            open.iter().map(|&part| (tasks[part], brackets[part].clone())).unzip();
        let after = portfolio::narrow(&tasks, before, enough, run);
        open.into_iter().zip(after).for_each(|(part, bracket)| brackets[part] = bracket);
        run.report(0, brackets);
    }
}

/// What was proved, as a solution that has no drawing yet.
fn conclude(instance: &Instance<'_>, parts: &[Part], tasks: &[Task<'_>], brackets: &[Bracket]) -> Solution {
    let Instance { graph, problem, .. } = instance;
    let Some((bound, part)) =
        brackets.iter().map(|part| &part.bound).zip(parts).rev().max_by_key(|(bound, _)| bound.floor)
    else {
        return Solution::open(graph, problem, Method::Greedy.name());
    };
    let (is_refuted, drawer) = (
        bound.exceeds(problem.max_layers()),
        brackets.iter().map(|part| part.method).fold(Method::Greedy, Method::max),
    );
    let method = match bound.cause {
        Cause::Search => Method::Sat,
        Cause::ThreeLayers => Method::ThreeLayer,
        Cause::TwoLayers(_) if drawer != Method::Sat => Method::TwoLayer,
        _ if is_refuted => Method::Bounds,
        _ => drawer,
    };
    let enough = problem.max_layers().or(bound.floor.layers()).unwrap_or(0);
    let is_stuck = |(&task, bracket): (&Task<'_>, &Bracket)| {
        !bracket.fits(enough) && portfolio::is_too_large(task, bracket)
    };
    let too_large = !is_refuted && tasks.iter().zip(brackets).any(is_stuck);
    let mut solution = Solution { too_large, ..Solution::open(graph, problem, method.name()) };
    bound.clone().record(&mut solution, |vertex| graph.id(Vertex::at(part.vertices[vertex] as usize)));
    solution
}
