//! The drawing under test, with its graph and its rules.

use std::hint::black_box;

use super::fault::{Fault, Rule};
use crate::model::{Drawing, Graph, Point, Problem, Route, Vertex};

/// More than a processor can have on their way from memory, and few enough to stay in the cache.
const FETCHED_ROUTES: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub graph: &'a Graph,
    pub problem: &'a Problem,
    pub drawing: &'a Drawing,
}

impl<'a> Subject<'a> {
    pub fn point(self, vertex: Vertex) -> Point {
        self.drawing.points()[vertex.index()]
    }

    /// The routes that must obey the rules, with their positions in the drawing.
    pub fn bound_routes(self) -> impl Iterator<Item = (usize, &'a Route)> {
        self.drawing.routes().iter().enumerate().filter(|(_, route)| !route.misfit)
    }

    /// The same, for a loop that looks at their ends. The points of a batch wait for memory together, ahead of their use.
    pub fn bound_routes_with_ends(self) -> impl Iterator<Item = (usize, &'a Route)> {
        let batches = self.drawing.routes().chunks(FETCHED_ROUTES).inspect(move |batch| {
            black_box(
                batch
                    .iter()
                    .fold(0, |all, route| all ^ self.point(route.source).x ^ self.point(route.target).x),
            );
        });
        batches.flatten().enumerate().filter(|(_, route)| !route.misfit)
    }

    /// The upper end first; the left end first if the route is flat.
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
