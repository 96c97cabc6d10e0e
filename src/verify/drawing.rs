//! Runs all checks of a drawing. Each may rely on those before it.

use super::fault::Fault;
use super::sites::CrossingSites;
use super::under_test::DrawingUnderTest;
use super::{class, clusters, edge_order, embedding, flow, pins, shape};
use crate::model::{Drawing, Graph, Problem};

/// What the verifier measured in a valid drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The number of crossings among the routes that are not misfits.
    pub crossings: u64,
    /// The number of routes that were exempt from the rules.
    pub misfits: usize,
}

/// Checks that `drawing` shows all of `graph` and that all routes but misfits obey `problem`.
///
/// Takes O(s log s) time for s vertices, routes and bends, however many crossings there are. Two cases can
/// add to that. In the classes from 2-planar on, long edges with many different spans take up to
/// O(s^(4/3) log s). A kept embedding lists its crossings, so they count toward s.
///
/// # Errors
/// The first [`Fault`] found, which names the rule and the edges.
///
/// ```
/// use fanplanar::{Class, Drawing, Graph, Point, Problem, Route, Rule, verify};
///
/// let mut graph = Graph::undirected();
/// graph.add_edges([("a", "b"), ("c", "d")]);
/// let points = vec![Point::new(1, 0), Point::new(2, 1), Point::new(1, 1), Point::new(2, 0)];
/// let routes = graph.edges().iter().map(|e| Route::new(e.source, e.target, vec![])).collect();
/// let drawing = Drawing::new(2, points, routes);
///
/// let problem = Problem::for_graph(&graph);
/// assert_eq!(verify(&graph, &problem, &drawing).unwrap().crossings, 1);
/// let fault = verify(&graph, &problem.with_class(Class::PLANAR), &drawing).unwrap_err();
/// assert_eq!(fault.rule(), Rule::TooManyCrossings);
/// ```
pub fn verify(graph: &Graph, problem: &Problem, drawing: &Drawing) -> Result<Report, Fault> {
    let tested = DrawingUnderTest { graph, problem, drawing };
    shape::check_coverage(tested)?;
    shape::check_layers(tested)?;
    shape::check_routes(tested)?;
    shape::check_points(tested)?;
    pins::check_width(tested)?;
    pins::check_pins(tested)?;
    flow::check_flow(tested)?;
    clusters::check_clusters(tested)?;
    edge_order::check_edge_orders(tested)?;
    let sites = CrossingSites::of(tested);
    let crossings = class::check_crossings(tested, &sites)?;
    if problem.keeps_embedding() {
        embedding::check_kept(tested, &sites)?;
    }
    Ok(Report { crossings, misfits: drawing.misfit_count() })
}
