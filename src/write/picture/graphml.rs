//! GraphML with the place of each vertex and bend. It cannot hold the backdrop.

use std::io::{self, Write};

use super::{edge_look, vertex_look};
use crate::write::graphml::{EdgeElement, NodeElement, write_elements};
use crate::write::scene::{Dash, Scene, Xy};

pub(super) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let page = scene.page();
    // Sixteenths are exact in binary, so sums of them print short.
    let short = |point: Xy| [point.x, point.y].map(|value| (value * 16.0).round() / 16.0);
    let nodes = scene.nodes.iter().map(|node| NodeElement {
        id: node.id,
        label: node.text,
        look: vertex_look(node),
        centre: Some(short(page.at(node.outline.centre))),
        size: Some(short(node.outline.half * 2.0)),
    });
    let edges = scene.lines.iter().map(|line| {
        let port = |point: Option<&Xy>, end: usize| {
            point.map_or([0.0; 2], |&point| short(point - scene.nodes[line.ends[end]].outline.centre))
        };
        let bends = line.points.iter().skip(1).take(line.points.len().saturating_sub(2));
        EdgeElement {
            ends: line.ends.map(|end| scene.nodes[end].id),
            directed: line.directed,
            look: edge_look(line),
            dashed: line.pen.dash == Dash::Dashed,
            text_colour: line.label.as_ref().map(|label| label.colour),
            ports: [port(line.points.first(), 0), port(line.points.last(), 1)],
            bends: bends.map(|&bend| short(page.at(bend))).collect(),
        }
    });
    write_elements(out, scene.is_directed(), nodes, edges)
}
