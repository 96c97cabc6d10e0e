//! Makes graphs together with a drawing that the verifier accepts.

use fastrand::Rng;

use crate::model::{Drawing, Graph, Pin, Point, Problem, Route, Style, Vertex};
use crate::verify::verify;

pub const STYLES: [Style; 5] =
    [Style::Unconstrained, Style::Proper, Style::Short, Style::Upright, Style::Unconstrained];

/// Random edges with random bends, each kept if the drawing stays valid. Each is written from the top down.
pub fn planted(rng: &mut Rng, problem: &Problem, layers: u32, width: usize) -> (Graph, Drawing) {
    let mut points = Vec::new();
    for layer in 1..=layers {
        points.extend((0..rng.usize(width / 2..=width)).map(|_| Point::new(layer, rng.i64(0..1_000_000))));
    }
    let mut pairs: Vec<[usize; 2]> = (0..points.len()).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
    let favoured = [[0, 2], [0, 3], [1, 1], [1, 2]][rng.usize(..4)];
    pairs.sort_by_cached_key(|&[a, b]| {
        rng.u32(..100) + if favoured.contains(&(points[b].layer - points[a].layer)) { 0 } else { 50 }
    });
    let (mut graph, mut routes) = (Graph::numbered(points.len(), false), Vec::new());
    for [a, b] in pairs {
        let middle = points[a].x.midpoint(points[b].x);
        let bends = (points[a].layer + 1..points[b].layer)
            .map(|layer| Point::new(layer, middle + rng.i64(-200_000..200_000)));
        let mut grown = graph.clone();
        grown.join(Vertex::at(a), Vertex::at(b), false);
        routes.push(Route::new(Vertex::at(a), Vertex::at(b), bends.collect()));
        match verify(&grown, problem, &Drawing::new(layers, points.clone(), routes.clone())) {
            Ok(_) => graph = grown,
            Err(_) => _ = routes.pop(),
        }
    }
    (graph, Drawing::new(layers, points, routes))
}

pub fn directed_graph(vertices: usize, routes: &[Route]) -> Graph {
    let mut graph = Graph::numbered(vertices, true);
    routes.iter().for_each(|route| graph.join(route.source, route.target, true));
    graph
}

pub fn reversed(route: &Route) -> Route {
    Route::new(route.target, route.source, route.bends.iter().rev().copied().collect())
}

/// Directs the edges of a planted drawing downward, and then turns some of them round wherever the problem still
/// accepts the drawing: because they close a cycle, or, if `loosens`, because a pin takes them out of the flow.
pub fn with_directions(
    rng: &mut Rng,
    drawing: &Drawing,
    mut problem: Problem,
    loosens: bool,
) -> (Graph, Problem, Drawing) {
    let (points, mut routes) = (drawing.points(), drawing.routes().to_vec());
    rng.shuffle(&mut routes);
    let with_routes = |routes: &[Route]| Drawing::new(drawing.height(), points.to_vec(), routes.to_vec());
    for _ in 0..routes.len() / 2 {
        let (index, mut turned, mut pins) =
            (rng.usize(..routes.len()), routes.clone(), problem.pins().to_vec());
        turned[index] = reversed(&routes[index]);
        if loosens && rng.bool() {
            pins.push(Pin::Loose(
                [turned[index].source, turned[index].target].map(|end| end.index().to_string()),
            ));
        }
        let looser = problem.clone().with_pins(pins);
        if verify(&directed_graph(points.len(), &turned), &looser, &with_routes(&turned)).is_ok() {
            (routes, problem) = (turned, looser);
        }
    }
    let (graph, drawing) = (directed_graph(points.len(), &routes), with_routes(&routes));
    verify(&graph, &problem, &drawing).unwrap();
    (graph, problem, drawing)
}
