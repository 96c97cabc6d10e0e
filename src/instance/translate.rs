//! From the user's graph to a skeleton, and from an arrangement back to a drawing.

use super::{Arrangement, Link, Skeleton};
use crate::model::{Drawing, Flow, Graph, Point, Problem, Route, Vertex, cycles};

/// Drops loops and parallel edges, and marks the links that must point down. Each link stands for the first edge
/// between its ends that the flow binds, or else for the first of all; links are in the order of those edges.
pub(crate) fn of_problem(graph: &Graph, problem: &Problem) -> Skeleton {
    let is_bound = match problem.flow() {
        Flow::Free => Vec::new(),
        Flow::Down => cycles::on_no_cycle(graph, problem.pins()),
        Flow::Forward => cycles::not_feedback(graph, problem.pins()),
    };
    let joins = graph.edges().iter().enumerate().filter(|(_, edge)| edge.source != edge.target);
    let links = joins.map(|(index, edge)| {
        Link::new(edge.source.index(), edge.target.index(), is_bound.get(index) == Some(&true))
    });
    let mut all = Vec::with_capacity(graph.edges().len());
    all.extend(links);
    let multigraph = Skeleton::new(graph.vertex_count(), all);

    let mut is_copy = vec![false; multigraph.links().len()];
    // For each vertex, the last one from which it was seen, and the link that stays between them.
    let mut seen = vec![(u32::MAX, 0); graph.vertex_count()];
    let is_downward = |link: usize| multigraph.links()[link].downward;
    for vertex in multigraph.vertices() {
        for (neighbour, link) in multigraph.incident(vertex).filter(|&(neighbour, _)| neighbour > vertex) {
            let (from, staying) = (seen[neighbour].0 as usize, seen[neighbour].1 as usize);
            if from == vertex && (is_downward(staying) || !is_downward(link)) {
                is_copy[link] = true;
            } else {
                is_copy[staying] |= from == vertex;
                seen[neighbour] = (vertex as u32, link as u32);
            }
        }
    }
    if !is_copy.contains(&true) {
        return multigraph;
    }
    let firsts = multigraph.links().iter().zip(is_copy).filter(|&(_, is_copy)| !is_copy);
    Skeleton::new(graph.vertex_count(), firsts.map(|(&link, _)| link).collect())
}

pub(crate) fn to_drawing(skeleton: &Skeleton, arrangement: &Arrangement) -> Drawing {
    let point = |layer: u32, x: u32| Point::new(layer + 1, x.into());
    let routes = skeleton.links().iter().enumerate().map(|(index, link)| {
        let [source, target] = link.ends();
        let mut bends = Vec::new();
        if !arrangement.bends[index].is_empty() {
            let passed = arrangement.span(skeleton, index).0 + 1..;
            bends = passed.zip(&arrangement.bends[index]).map(|(layer, &x)| point(layer, x)).collect();
            if arrangement.layer[source] > arrangement.layer[target] {
                bends.reverse();
            }
        }
        Route {
            source: Vertex::at(source),
            target: Vertex::at(target),
            bends,
            misfit: arrangement.misfit[index],
        }
    });
    let points = arrangement.layer.iter().zip(&arrangement.x).map(|(&layer, &x)| point(layer, x));
    Drawing::new(arrangement.height(), points.collect(), routes.collect())
}

/// A drawing with these points and no bends, which spares a large graph the memory of an arrangement.
pub(crate) fn straight_drawing(skeleton: &Skeleton, points: Vec<Point>) -> Drawing {
    let route = |[source, target]: [usize; 2]| Route::new(Vertex::at(source), Vertex::at(target), Vec::new());
    let height = points.iter().map(|point| point.layer).max().unwrap_or(0);
    Drawing::new(height, points, skeleton.links().iter().map(|link| route(link.ends())).collect())
}

/// The inverse of `to_drawing`, for a drawing of the skeleton that has passed the verifier.
pub(crate) fn to_arrangement(skeleton: &Skeleton, drawing: &Drawing) -> Arrangement {
    let mut points: Vec<Point> = drawing
        .points()
        .iter()
        .chain(drawing.routes().iter().flat_map(|route| &route.bends))
        .copied()
        .collect();
    points.sort_unstable();
    let x = |point: &Point| {
        (points.partition_point(|other| other < point)
            - points.partition_point(|other| other.layer < point.layer)) as u32
    };
    let mut arrangement =
        Arrangement::on_layers(skeleton, drawing.points().iter().map(|point| point.layer - 1).collect());
    arrangement.x = drawing.points().iter().map(x).collect();
    let links = skeleton.links().iter().enumerate().map(|(index, link)| (link.ends(), index));
    let links: hashbrown::HashMap<_, _> =
        links.map(|([a, b], index)| ((a.min(b), a.max(b)), index)).collect();
    for route in drawing.routes() {
        let link = links[&(route.source.min(route.target).index(), route.source.max(route.target).index())];
        let mut bends = route.bends.clone();
        bends.sort_unstable();
        (arrangement.bends[link], arrangement.misfit[link]) = (bends.iter().map(x).collect(), route.misfit);
    }
    arrangement
}
