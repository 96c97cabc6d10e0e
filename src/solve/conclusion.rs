//! What the brackets of all parts together prove about the whole graph.

use super::bracket::Bracket;
use super::method::Method;
use super::parts::Part;
use super::portfolio;
use crate::bounds::Cause;
use crate::instance::{Instance, Task};
use crate::model::{Solution, Vertex};

/// Returns a solution with the best bound of any part and its reason, and with no drawing yet.
pub(super) fn of(
    instance: &Instance<'_>,
    parts: &[Part],
    tasks: &[Task<'_>],
    brackets: &[Bracket],
) -> Solution {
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
