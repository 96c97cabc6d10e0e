//! Checks that a drawing keeps the embedding of its graph.
//!
//! The given embedding is either `stated`, or read from coordinates by `sweep` and `untangle`. `drawn` works
//! out the embedding of the layered drawing, and `compare` holds one against the other.

mod active;
mod compare;
mod drawn;
mod edges;
mod point;
mod rotation_system;
mod stated;
mod sweep;
mod untangle;

use super::fault::Fault;
use super::sites::CrossingSites;
use super::under_test::DrawingUnderTest;
use crate::model::{Graph, Rotations};
use edges::SimpleEdges;

/// Checks that the drawing has the embedding that is left of the given one when the misfits are erased.
pub(super) fn check_kept(tested: DrawingUnderTest<'_>, sites: &CrossingSites) -> Result<(), Fault> {
    let routes = tested.drawing.routes();
    if !routes.is_empty() && tested.fitting_routes().next().is_none() {
        return Ok(());
    }
    let edges = SimpleEdges::new(tested.graph, routes.iter().map(|route| [route.source, route.target]));
    let given = match &tested.graph.extras().rotations {
        Some(rotations) => stated::embedding(&edges, rotations)?,
        None => untangle::embedding(&edges, &sweep::tangle(&edges, &|| false)?.unwrap_or_default())?,
    };
    let found = drawn::embedding(tested, sites, &edges, &given)?;
    compare::check_same(&edges, &given, &found, |edge| !routes[edge].misfit)
}

/// Checks that `rotations` state the embedding that the coordinates of `graph` have. If `gives_up` returns
/// true on the way, the check stops and passes.
pub(crate) fn check_rotations(
    graph: &Graph,
    rotations: &Rotations,
    gives_up: &dyn Fn() -> bool,
) -> Result<(), Fault> {
    if gives_up() {
        return Ok(());
    }
    let edges = SimpleEdges::new(graph, graph.edges().iter().map(|edge| [edge.source, edge.target]));
    let Some(tangle) = sweep::tangle(&edges, gives_up)? else { return Ok(()) };
    compare::check_same(
        &edges,
        &untangle::embedding(&edges, &tangle)?,
        &stated::embedding(&edges, rotations)?,
        |_| true,
    )
}
