//! Checks the pins on layers and on the order within a layer, and the limit on the width.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;

use super::fault::{Fault, Rule};
use super::under_test::DrawingUnderTest;
use crate::model::{Pin, Point, Vertex};

pub(super) fn check_width(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let Some(width) = tested.problem.max_width() else { return Ok(()) };
    match vertices_per_layer(tested).into_iter().find(|&(_, count)| count > width as usize) {
        Some((layer, count)) => Err(Fault::new(
            Rule::Width,
            format!("layer {layer} has {count} vertices, and the limit is {width}"),
        )),
        None => Ok(()),
    }
}

/// Returns the number of vertices on each layer that has any.
fn vertices_per_layer(tested: DrawingUnderTest<'_>) -> BTreeMap<u32, usize> {
    let mut counts = BTreeMap::new();
    tested.drawing.points().iter().for_each(|point| *counts.entry(point.layer).or_default() += 1);
    counts
}

pub(super) fn check_pins(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let DrawingUnderTest { graph, problem, drawing } = tested;
    if problem.pins().is_empty() && !problem.has_only_pinned_flat_edges() {
        return Ok(());
    }
    let bottom = drawing.points().iter().map(|point| point.layer).max().unwrap_or(0);
    let broken = |pin: &Pin| Fault::new(Rule::Pin, format!("the pin {pin} does not hold"));
    // `tied` unites the vertices that pins force onto one layer. `firsts` has the first vertex that was
    // pinned to each named layer, and later ones are tied to it. `exclusive` has the pins whose layer may
    // hold no other vertex.
    let (mut tied, mut firsts, mut exclusive) =
        (UnionFind::new(graph.vertex_count()), BTreeMap::new(), Vec::new());
    for pin in problem.pins() {
        let vertices: Vec<Vertex> =
            pin.ids().iter().map(|id| graph.vertex(id)).collect::<Option<_>>().ok_or_else(|| broken(pin))?;
        let points: Vec<Point> = vertices.iter().map(|&vertex| tested.point(vertex)).collect();
        let Some(&first) = vertices.first().filter(|_| pin.binds_layers()) else { continue };
        let named = match pin {
            Pin::Layer(_, layer) => Some(*layer),
            Pin::Min(_) | Pin::Source(_) => Some(1),
            Pin::Max(_) | Pin::Sink(_) => Some(bottom),
            _ => None,
        };
        let is_in_order = !matches!(pin, Pin::Order(_)) || points.is_sorted_by(|a, b| a.x < b.x);
        if !is_in_order || points.iter().any(|point| point.layer != named.unwrap_or(points[0].layer)) {
            return Err(broken(pin));
        }
        let is_bottom = matches!(pin, Pin::Max(_) | Pin::Sink(_));
        let first = named.map_or(first, |layer| *firsts.entry((is_bottom, layer)).or_insert(first));
        vertices.iter().for_each(|vertex| _ = tied.union(first.index(), vertex.index()));
        if matches!(pin, Pin::Source(_) | Pin::Sink(_)) && exclusive.iter().all(|&(_, other)| other != first)
        {
            exclusive.push((pin, first));
        }
    }
    // Whether two vertices share a layer although no pin demands it.
    let share_by_chance = |a: Vertex, b: Vertex| {
        tested.point(a).layer == tested.point(b).layer && !tied.equiv(a.index(), b.index())
    };
    if let Some((pin, _)) =
        exclusive.into_iter().find(|&(_, first)| graph.vertices().any(|other| share_by_chance(first, other)))
    {
        return Err(broken(pin));
    }
    let mut routes = tested.fitting_routes().take_while(|_| problem.has_only_pinned_flat_edges());
    routes.find(|(_, route)| share_by_chance(route.source, route.target)).map_or(Ok(()), |(_, route)| {
        let detail =
            format!("the edge {} is flat, though its ends are not pinned to one layer", tested.name(route));
        Err(tested.fault(Rule::FlatEdge, &[route], detail))
    })
}
