//! A layered drawing as users see it. Nothing here says that it is valid: the verifier does.

use super::Vertex;

/// A place on a layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Point {
    /// The layer; 1 is the top.
    pub layer: u32,
    /// The position along the layer. Only the order within a layer matters.
    pub x: i64,
}

impl Point {
    /// The point at `x` on `layer`.
    pub fn new(layer: u32, x: i64) -> Self {
        Self { layer, x }
    }
}

/// The line that stands for all edges between two different vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// Where the line starts.
    pub source: Vertex,
    /// Where the line ends.
    pub target: Vertex,
    /// One point on each layer that it passes, from `source` to `target`.
    pub bends: Vec<Point>,
    /// Whether it is exempt from the rules, and drawn dashed. A misfit may lack its bends.
    pub misfit: bool,
}

impl Route {
    /// A route that claims to obey the rules.
    pub fn new(source: Vertex, target: Vertex, bends: Vec<Point>) -> Self {
        Self { source, target, bends, misfit: false }
    }
}

/// A point for each vertex of a graph, and a route for each pair of adjacent vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    height: u32,
    points: Vec<Point>,
    routes: Vec<Route>,
}

impl Drawing {
    /// A drawing to hand to [`verify`](crate::verify()). `points` follows the order of the vertices.
    pub fn new(height: u32, points: Vec<Point>, routes: Vec<Route>) -> Self {
        Self { height, points, routes }
    }

    /// The number of layers.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The place of each vertex, by [`Vertex::index`].
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The routes. Loops have none, and parallel edges share one.
    pub fn routes(&self) -> &[Route] {
        &self.routes
    }

    /// The number of routes that are exempt from the rules.
    pub fn misfit_count(&self) -> usize {
        self.routes.iter().filter(|route| route.misfit).count()
    }
}
