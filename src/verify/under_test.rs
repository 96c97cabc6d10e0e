//! The drawing under test, with its graph and its rules.

use std::hint::black_box;

use super::fault::{Fault, Rule};
use crate::model::{Drawing, Graph, Point, Problem, Route, Vertex};

/// A batch of this many routes has more points than a processor fetches at once, but fits in the cache.
const FETCHED_ROUTES: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct DrawingUnderTest<'a> {
    pub graph: &'a Graph,
    pub problem: &'a Problem,
    pub drawing: &'a Drawing,
}

impl<'a> DrawingUnderTest<'a> {
    pub fn point(self, vertex: Vertex) -> Point {
        self.drawing.points()[vertex.index()]
    }

    /// Returns the routes that are not misfits, and so must obey the rules, each with its index.
    pub fn fitting_routes(self) -> impl Iterator<Item = (usize, &'a Route)> {
        self.drawing.routes().iter().enumerate().filter(|(_, route)| !route.misfit)
    }

    /// Like `fitting_routes`, but quicker for a loop that reads the points of their ends. It reads those
    /// points a batch ahead, so that the cache misses of a batch overlap.
    pub fn fitting_routes_with_ends(self) -> impl Iterator<Item = (usize, &'a Route)> {
        let batches = self.drawing.routes().chunks(FETCHED_ROUTES).inspect(move |batch| {
            black_box(
                batch
                    .iter()
                    .fold(0, |all, route| all ^ self.point(route.source).x ^ self.point(route.target).x),
            );
        });
        batches.flatten().enumerate().filter(|(_, route)| !route.misfit)
    }

    /// Returns the ends of `route` with the upper one first, or the left one if the route is flat.
    pub fn ordered_ends(self, route: &Route) -> [Vertex; 2] {
        if self.point(route.source) <= self.point(route.target) {
            [route.source, route.target]
        } else {
            [route.target, route.source]
        }
    }

    pub fn name(self, route: &Route) -> String {
        format!("{}-{}", self.graph.id(route.source), self.graph.id(route.target))
    }

    pub fn fault(self, rule: Rule, routes: &[&Route], detail: String) -> Fault {
        let id = |vertex| self.graph.id(vertex).to_owned();
        let edges = routes.iter().map(|route| (id(route.source), id(route.target))).collect();
        Fault { rule, edges, detail }
    }
}
