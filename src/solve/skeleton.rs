//! From the user's graph to a skeleton, and from a layout back to a drawing.

use rustworkx_core::petgraph::{algo::kosaraju_scc, graph::DiGraph};

use crate::model::{Drawing, Flow, Graph, Layout, Link, Point, Route, Skeleton, Vertex};

/// Drops loops and all but the first of parallel edges, and marks the links that must point down.
pub(crate) fn of_graph(graph: &Graph, flow: Flow) -> Skeleton {
    let component = (flow == Flow::Down).then(|| strong_components(graph));
    let joins = graph.edges().iter().filter(|edge| edge.source != edge.target);
    let links = joins.map(|edge| {
        let (source, target) = (edge.source.index(), edge.target.index());
        // Parallel edges that disagree on direction lie in one component, so any of them may speak for all.
        Link::new(source, target, component.as_ref().is_some_and(|of| of[source] != of[target]))
    });
    let multigraph = Skeleton::new(graph.vertex_count(), links.collect());

    let mut is_copy = vec![false; multigraph.links().len()];
    let mut seen_from = vec![usize::MAX; graph.vertex_count()];
    for vertex in multigraph.vertices() {
        for (neighbour, link) in multigraph.incident(vertex) {
            is_copy[link] = std::mem::replace(&mut seen_from[neighbour], vertex) == vertex;
        }
    }
    if !is_copy.contains(&true) {
        return multigraph;
    }
    let firsts = multigraph.links().iter().zip(is_copy).filter(|&(_, is_copy)| !is_copy);
    Skeleton::new(graph.vertex_count(), firsts.map(|(&link, _)| link).collect())
}

/// An undirected edge of a mixed graph can be followed both ways.
fn strong_components(graph: &Graph) -> Vec<u32> {
    let mut arcs = DiGraph::<(), ()>::with_capacity(graph.vertex_count(), graph.edges().len());
    let nodes: Vec<_> = graph.vertices().map(|_| arcs.add_node(())).collect();
    for edge in graph.edges() {
        let (source, target) = (nodes[edge.source.index()], nodes[edge.target.index()]);
        arcs.add_edge(source, target, ());
        if !edge.directed {
            arcs.add_edge(target, source, ());
        }
    }
    let mut component = vec![0; nodes.len()];
    for (number, members) in (0..).zip(kosaraju_scc(&arcs)) {
        members.iter().for_each(|member| component[member.index()] = number);
    }
    component
}

pub(super) fn to_drawing(skeleton: &Skeleton, layout: &Layout) -> Drawing {
    let point = |layer: u32, x: u32| Point::new(layer + 1, x.into());
    let routes = skeleton.links().iter().enumerate().map(|(index, link)| {
        let [source, target] = link.ends();
        let mut bends = Vec::new();
        if !layout.bends[index].is_empty() {
            let passed = layout.span(skeleton, index).0 + 1..;
            bends = passed.zip(&layout.bends[index]).map(|(layer, &x)| point(layer, x)).collect();
            if layout.layer[source] > layout.layer[target] {
                bends.reverse();
            }
        }
        Route { source: Vertex::at(source), target: Vertex::at(target), bends, misfit: layout.misfit[index] }
    });
    let points = layout.layer.iter().zip(&layout.x).map(|(&layer, &x)| point(layer, x));
    Drawing::new(layout.height(), points.collect(), routes.collect())
}

/// The inverse of `to_drawing`, for a drawing of the skeleton that has passed the verifier.
pub(super) fn to_layout(skeleton: &Skeleton, drawing: &Drawing) -> Layout {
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
    let mut layout =
        Layout::on_layers(skeleton, drawing.points().iter().map(|point| point.layer - 1).collect());
    layout.x = drawing.points().iter().map(x).collect();
    let links = skeleton.links().iter().enumerate().map(|(index, link)| (link.ends(), index));
    let links: hashbrown::HashMap<_, _> =
        links.map(|([a, b], index)| ((a.min(b), a.max(b)), index)).collect();
    for route in drawing.routes() {
        let link = links[&(route.source.min(route.target).index(), route.source.max(route.target).index())];
        let mut bends = route.bends.clone();
        bends.sort_unstable();
        (layout.bends[link], layout.misfit[link]) = (bends.iter().map(x).collect(), route.misfit);
    }
    layout
}
