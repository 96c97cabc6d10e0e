//! Was the embedding kept? The given one and the drawn one are each worked out here, and compared.

mod compare;
mod drawn;
mod edges;
mod point;
mod sketch;
mod stated;
mod status;
mod sweep;
mod untangle;

use super::fault::Fault;
use super::meetings::Meetings;
use super::subject::Subject;
use crate::model::{Graph, Rotations};
use edges::Edges;

/// Misfits are taken out of the given embedding first.
pub(super) fn check_kept(subject: Subject<'_>, meetings: &Meetings) -> Result<(), Fault> {
    let routes = subject.drawing.routes();
    if !routes.is_empty() && subject.bound_routes().next().is_none() {
        return Ok(());
    }
    let edges = Edges::new(subject.graph, routes.iter().map(|route| [route.source, route.target]));
    let given = match &subject.graph.extras().rotations {
        Some(rotations) => stated::sketch(&edges, rotations)?,
        None => untangle::sketch(&edges, &sweep::tangle(&edges, &|| false)?.unwrap_or_default())?,
    };
    let found = drawn::sketch(subject, meetings, &edges, &given)?;
    compare::check_same(&edges, &given, &found, |edge| !routes[edge].misfit)
}

/// Checks that these rotations are those of the graph's coordinates, unless `gives_up` ends that early.
pub(crate) fn check_rotations(
    graph: &Graph,
    rotations: &Rotations,
    gives_up: &dyn Fn() -> bool,
) -> Result<(), Fault> {
    if gives_up() {
        return Ok(());
    }
    let edges = Edges::new(graph, graph.edges().iter().map(|edge| [edge.source, edge.target]));
    let Some(tangle) = sweep::tangle(&edges, gives_up)? else { return Ok(()) };
    compare::check_same(
        &edges,
        &untangle::sketch(&edges, &tangle)?,
        &stated::sketch(&edges, rotations)?,
        |_| true,
    )
}
