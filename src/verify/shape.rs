//! Checks the rules that need no look at crossings. Each check relies on those above it in this file.

use super::fault::{Fault, Rule};
use super::under_test::DrawingUnderTest;
use crate::model::{Point, Route, Vertex};

/// Packs two vertices, in either order, into one number that sorts quickly.
fn pair(a: Vertex, b: Vertex) -> u64 {
    (a.min(b).index() as u64) << 32 | a.max(b).index() as u64
}

/// Checks that each vertex has a point, and each pair of adjacent vertices exactly one route.
pub(super) fn check_coverage(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let DrawingUnderTest { graph, drawing, .. } = tested;
    let (vertices, points) = (graph.vertex_count(), drawing.points().len());
    if points != vertices {
        let detail = format!("the graph has {vertices} vertices, but the drawing has {points}");
        return Err(Fault::new(Rule::Coverage, detail));
    }
    if drawing.routes().iter().any(|route| route.source.max(route.target).index() >= vertices) {
        return Err(Fault::new(Rule::Coverage, "a route ends at a vertex of another graph".into()));
    }
    let joins = graph.edges().iter().filter(|edge| edge.source != edge.target);
    let mut wanted = Vec::with_capacity(graph.edges().len());
    wanted.extend(joins.map(|edge| pair(edge.source, edge.target)));
    let mut drawn: Vec<u64> = drawing.routes().iter().map(|route| pair(route.source, route.target)).collect();
    // The routes usually come in the order of the edges, and then one sort serves both lists.
    let is_in_order = wanted == drawn;
    drawn.sort_unstable();
    if is_in_order {
        wanted.copy_from_slice(&drawn);
    } else {
        wanted.sort_unstable();
    }
    wanted.dedup();
    if wanted == drawn {
        return Ok(());
    }
    let agreeing = wanted.iter().zip(&drawn).take_while(|(a, b)| a == b).count();
    let next = |pairs: &[u64]| pairs.get(agreeing).copied().unwrap_or(u64::MAX);
    let culprit = next(&wanted).min(next(&drawn));
    let route =
        Route::new(Vertex::at((culprit >> 32) as usize), Vertex::at(culprit as u32 as usize), Vec::new());
    let complaint = if culprit == next(&wanted) {
        "is not drawn"
    } else if route.source == route.target {
        "is a loop, which has no route"
    } else if wanted.binary_search(&culprit).is_ok() {
        "is listed twice"
    } else {
        "is not in the graph"
    };
    Err(tested.fault(Rule::Coverage, &[&route], format!("the edge {} {complaint}", tested.name(&route))))
}

pub(super) fn check_layers(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let height = tested.drawing.height();
    if let Some(limit) = tested.problem.max_layers().filter(|&limit| height > limit) {
        return Err(Fault::new(Rule::Layers, format!("the height {height} exceeds the limit of {limit}")));
    }
    match tested.graph.vertices().find(|&vertex| !(1..=height).contains(&tested.point(vertex).layer)) {
        Some(vertex) => {
            let detail = format!("the vertex {} is off the layers 1 to {height}", tested.graph.id(vertex));
            Err(Fault::new(Rule::Layers, detail))
        }
        None => Ok(()),
    }
}

/// Checks that the style allows each route, and that the route bends once on each layer that it passes.
pub(super) fn check_routes(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let style = tested.problem.style();
    for (_, route) in tested.fitting_routes_with_ends() {
        let (from, to) = (tested.point(route.source).layer, tested.point(route.target).layer);
        let span = from.abs_diff(to);
        let passed = |step: u32| if from < to { from + step } else { from - step };
        let (rule, complaint) = if span == 0 && !style.allows_flat() {
            (Rule::FlatEdge, format!("is flat, which the {style} style forbids"))
        } else if span > 1 && !style.allows_long() {
            (Rule::LongEdge, format!("is long, which the {style} style forbids"))
        } else if !route.bends.iter().map(|bend| bend.layer).eq((1..span).map(passed)) {
            (Rule::Bends, "needs exactly one bend on each layer that it passes, in order".into())
        } else {
            continue;
        };
        return Err(tested.fault(rule, &[route], format!("the edge {} {complaint}", tested.name(route))));
    }
    Ok(())
}

/// Checks that no two items share a point, and that no flat edge runs over a vertex.
pub(super) fn check_points(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let mut taken = tested.drawing.points().to_vec();
    taken.sort_unstable();
    let mut bends: Vec<Point> =
        tested.fitting_routes().flat_map(|(_, route)| &route.bends).copied().collect();
    bends.sort_unstable();
    let repeated = |points: &[Point]| points.windows(2).find(|two| two[0] == two[1]).map(|two| two[0]);
    let bend_on_vertex = || bends.iter().copied().find(|bend| taken.binary_search(bend).is_ok());
    if let Some(point) = repeated(&taken).or_else(|| repeated(&bends)).or_else(bend_on_vertex) {
        return Err(shared_point(tested, point));
    }
    let ends = |(index, route)| (tested.ordered_ends(route).map(|end| tested.point(end)), index);
    let routes = tested.fitting_routes_with_ends().take_while(|_| tested.problem.style().allows_flat());
    let mut flat: Vec<_> = routes.map(ends).filter(|([left, right], _)| left.layer == right.layer).collect();
    // In this order, one walk along the vertices finds what follows each left end. It must be the right end.
    flat.sort_unstable_by_key(|&([left, _], _)| left);
    let mut later = taken.into_iter().peekable();
    let blocked = flat.into_iter().filter_map(|([left, right], index)| {
        while later.next_if(|&point| point <= left).is_some() {}
        later.peek().filter(|&&next| next != right).map(|&next| (index, next))
    });
    blocked.min().map_or(Ok(()), |(index, point)| {
        let (route, hit) = (&tested.drawing.routes()[index], vertices_at(tested, point).concat());
        let detail = format!("the flat edge {} passes through {hit}", tested.name(route));
        Err(tested.fault(Rule::ThroughVertex, &[route], detail))
    })
}

/// Names up to two vertices that lie on `point`.
fn vertices_at(tested: DrawingUnderTest<'_>, point: Point) -> Vec<String> {
    let here = tested.graph.vertices().filter(|&vertex| tested.point(vertex) == point);
    here.take(2).map(|vertex| format!("the vertex {}", tested.graph.id(vertex))).collect()
}

fn shared_point(tested: DrawingUnderTest<'_>, point: Point) -> Fault {
    let mut items = vertices_at(tested, point);
    let bending =
        tested.fitting_routes().map(|(_, route)| route).filter(|route| route.bends.contains(&point));
    let routes: Vec<&Route> = bending.take(2 - items.len()).collect();
    items.extend(routes.iter().map(|route| format!("a bend of {}", tested.name(route))));
    let detail = format!("{} share the point x = {} on layer {}", items.join(" and "), point.x, point.layer);
    tested.fault(Rule::SharedPoint, &routes, detail)
}
