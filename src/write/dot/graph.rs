//! A graph with its looks, coordinates and pins.

use std::io::{self, Write};

use super::attributes::Attributes;
use super::pins;
use super::syntax::words;
use crate::look::{Blank, ClusterLook};
use crate::model::{Graph, Nesting, Vertex};
use crate::picture::escape::DotId;
use crate::picture::scene::{Figure, xy};
use crate::place::geometry::path;
use crate::write::nested::visits;

pub(crate) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let ((keyword, mark), extras) = (words(graph.is_directed()), graph.extras());
    writeln!(out, "{keyword} {{")?;
    // DOT's y grows upward.
    let point = |[x, y]: [f64; 2]| format!("{x},{}", 0.0 - y);
    let orderings = pins::orderings(graph);
    for vertex in graph.vertices() {
        let look = extras.vertex_looks.get(&vertex).cloned().unwrap_or_default();
        let mut attributes =
            Attributes::of_vertex(graph.id(vertex), graph.label(vertex), &look, &look.detail);
        attributes.set_some("ordering", orderings.get(&vertex));
        attributes.set_some("pos", graph.position(vertex).map(point));
        writeln!(out, "  {}{attributes};", DotId(graph.id(vertex)))?;
    }
    let loose = pins::loose_edges(graph);
    for (index, edge) in graph.edges().iter().enumerate() {
        let mut look = extras.edge_looks.get(&index).cloned().unwrap_or_default();
        look.arrows = look.arrows.or((edge.directed != graph.is_directed()).then_some([false; 2]));
        let mut attributes = Attributes::of_edge(&look, &look.detail, look.dash());
        if let (Some(source), Some(bends), Some(target)) =
            (graph.position(edge.source), extras.bends.get(&index), graph.position(edge.target))
        {
            let corners: Vec<_> =
                [&source].into_iter().chain(bends).chain([&target]).map(|&[x, y]| xy(x, y)).collect();
            let controls = path::controls(&Figure::polyline(&corners).steps());
            attributes
                .set_words("pos", &controls.into_iter().map(|at| point([at.x, at.y])).collect::<Vec<_>>());
        }
        let ids = [edge.source, edge.target].map(|end| graph.id(end));
        attributes.set_some("constraint", loose.contains(&ids).then_some(false));
        writeln!(out, "  {} {mark} {}{attributes};", DotId(ids[0]), DotId(ids[1]))?;
    }
    pins::write_ranks(out, graph)?;
    let clusters = Nesting::new(graph, graph.pins()).clusters;
    let visits =
        visits(graph.vertex_count(), clusters.iter().map(|cluster| (cluster.parent, &cluster.members[..])));
    pins::write_clusters(
        out,
        visits,
        |vertex| graph.id(Vertex::at(vertex)),
        |index| {
            let id = &*clusters[index].id;
            (id, Attributes::of_cluster(id, extras.look.clusters.get(id).unwrap_or(ClusterLook::blank())))
        },
    )?;
    let rankdir =
        [["TB", "BT"], ["LR", "RL"]][usize::from(extras.left_to_right)][usize::from(extras.look.reversed)];
    let own =
        Attributes::of_graph(&extras.look, rankdir, extras.edge_looks.values().map(|look| &*look.detail));
    if !own.is_empty() {
        writeln!(out, "  graph{own};")?;
    }
    writeln!(out, "}}")
}
