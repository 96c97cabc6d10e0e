//! What pins add to a problem: a style that gives way, lower bounds, and the blame for a conflict.

use super::bounds::{Bound, Cause, NEVER};
use super::{SECOND, Setting, free, parts};
use crate::engines::Task;
use crate::model::{Graph, Pin, Pinning, Problem, Reason, ReasonKind, Skeleton, Solution, Status};

/// The problem as it will be solved: a style that nobody named allows the flat edges that pins force.
pub(super) fn adapt(
    graph: &Graph,
    whole: &Skeleton,
    problem: &Problem,
) -> Result<(Problem, Option<Pinning>), String> {
    let pinning = Pinning::new(graph, problem)?;
    let is_pinned_flat = |pins: &Pinning| {
        whole.links().iter().map(|link| link.ends()).any(|[a, b]| pins.group[a] == pins.group[b])
    };
    if problem.lets_pins_flatten() && pinning.as_ref().is_some_and(is_pinned_flat) {
        let problem = problem.clone().with_only_pinned_flat_edges();
        return Pinning::new(graph, &problem).map(|pinning| (problem, pinning));
    }
    Ok((problem.clone(), pinning))
}

/// The best of the bounds that the pins give, and of those that hold without them.
pub(super) fn lower_bound(task: Task<'_>, pins: &Pinning, problem: &Problem) -> Bound {
    let layers = descent(task, pins).map_or(NEVER, |layers| layers.max(pins.least_height()));
    let unpinned = parts::lower_bounds(task.skeleton, problem, task.class);
    let pinned = Bound { layers, cause: Cause::Pins };
    let best = unpinned.fold(pinned, |best, bound| if bound.layers >= best.layers { bound } else { best });
    if pins.exact_height().is_some_and(|height| height < best.layers) && best.layers != NEVER {
        Bound { layers: NEVER, cause: Cause::Pins }
    } else {
        best
    }
}

/// The layers that it takes for each downward link that may not be flat to descend; `None` if none do.
fn descent(task: Task<'_>, pins: &Pinning) -> Option<u32> {
    let slanted = || {
        task.skeleton
            .links()
            .iter()
            .enumerate()
            .filter(|&(index, _)| !task.allows_flat(index))
            .map(|(_, link)| link)
    };
    let between_groups = |link: &crate::model::Link| link.ends().map(|end| pins.group[end]);
    if slanted().map(between_groups).any(|[a, b]| a == b) {
        return None;
    }
    let links = slanted()
        .filter(|link| link.downward)
        .map(between_groups)
        .map(|[a, b]| crate::model::Link::new(a, b, true));
    let groups = Skeleton::new(pins.groups.len(), links.collect());
    let (order, mut layer) = (groups.topological_order(), vec![0; pins.groups.len()]);
    for &group in &order {
        let fixed = pins.groups[group].layer.unwrap_or(layer[group]);
        if fixed < layer[group] || pins.groups[group].is_bottom && groups.successors(group).next().is_some() {
            return None;
        }
        layer[group] = fixed;
        groups.successors(group).for_each(|next| layer[next] = layer[next].max(fixed + 1));
    }
    (order.len() == layer.len()).then(|| layer.into_iter().max().map_or(0, |lowest| lowest + 1))
}

/// Names, in the reason of an infeasible solution, as few pins as are found to rule out every drawing.
pub(super) fn blame(solution: &mut Solution, whole: &Skeleton, setting: &Setting<'_>) {
    let options = setting.options.clone().with_misfits(false).with_tidying(false).without_progress();
    let setting = Setting { options: &options, horizon: SECOND / 4, ..setting.clone() };
    let Solution { graph, problem, .. } = &*solution;
    let attempt = |pins: &[Pin]| {
        let problem = problem.clone().with_pins(pins.iter().cloned());
        let pinning = Pinning::new(graph, &problem).ok().filter(|_| !setting.stop.is_due())?;
        Some(free::solve(graph, whole, &problem, pinning.as_ref(), &setting))
            .filter(|rest| rest.status == Status::Infeasible)
    };
    let guilty = Pin::fewest(problem.pins(), |pins| attempt(pins).is_some());
    if guilty.is_empty() {
        // The reason must not speak of pins, and must hold for the bound that goes with it.
        attempt(&[])
            .into_iter()
            .for_each(|rest| (solution.reason, solution.lower_bound) = (rest.reason, rest.lower_bound));
        return;
    }
    let mut vertices: Vec<String> = guilty.iter().flat_map(Pin::ids).cloned().collect();
    vertices.sort();
    vertices.dedup();
    let text = format!("{} cannot hold", Pin::list(&guilty));
    solution.reason = Some(Reason { kind: ReasonKind::Pins, text, vertices });
}
