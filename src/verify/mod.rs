//! Is this drawing what it claims to be? Integer arithmetic only, and no code from any engine.

mod claims;
mod class;
mod crossings;
mod embedding;
mod fault;
mod flow;
mod pins;
mod shape;

pub(crate) use claims::check_claims;
pub use fault::{Fault, Rule};

use crate::model::{Drawing, Flow, Graph, Point, Problem, Route, Vertex};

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
/// Takes O(s log s + c) time for s vertices, routes and bends, and c crossings.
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
    let subject = Subject { graph, problem, drawing };
    shape::check_coverage(subject)?;
    shape::check_layers(subject)?;
    shape::check_routes(subject)?;
    shape::check_points(subject)?;
    pins::check_width(subject)?;
    pins::check_pins(subject)?;
    if problem.flow() == Flow::Down {
        flow::check_downward(subject)?;
    }
    let mut judge = class::Judge::new(subject);
    crossings::for_each(subject, |crossing| judge.admit(crossing))?;
    if problem.keeps_embedding() {
        embedding::check_kept(subject)?;
    }
    Ok(Report { crossings: judge.crossings(), misfits: drawing.misfit_count() })
}

/// What is being checked.
#[derive(Clone, Copy)]
struct Subject<'a> {
    graph: &'a Graph,
    problem: &'a Problem,
    drawing: &'a Drawing,
}

impl<'a> Subject<'a> {
    fn point(self, vertex: Vertex) -> Point {
        self.drawing.points()[vertex.index()]
    }

    /// The routes that must obey the rules, with their positions in the drawing.
    fn bound_routes(self) -> impl Iterator<Item = (usize, &'a Route)> {
        self.drawing.routes().iter().enumerate().filter(|(_, route)| !route.misfit)
    }

    /// The upper end first; the left end first if the route is flat.
    fn ordered_ends(self, route: &Route) -> [Vertex; 2] {
        if self.point(route.source) <= self.point(route.target) {
            [route.source, route.target]
        } else {
            [route.target, route.source]
        }
    }

    fn name(self, route: &Route) -> String {
        format!("{}-{}", self.graph.id(route.source), self.graph.id(route.target))
    }

    fn fault(self, rule: Rule, routes: &[&Route], detail: String) -> Fault {
        let id = |vertex| self.graph.id(vertex).to_owned();
        let edges = routes.iter().map(|route| (id(route.source), id(route.target))).collect();
        Fault { rule, edges, detail }
    }
}
