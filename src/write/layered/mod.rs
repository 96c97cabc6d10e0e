//! Turns a layered drawing into a scene. The order in each layer stays, and so do the crossings.

mod beside;
mod columns;
mod fans;
mod frame;
mod guides;
mod inventor;
mod labels;
pub(super) mod looks;
mod place;
mod room;
mod rows;
mod taut;
mod trace;

use std::io;

use super::scene::{Scene, Standing, Xy, straighten};
use super::{Bundles, PictureOptions};
use crate::model::Solution;
use beside::{Beside, Track};
use frame::Frame;
use labels::Label;
use place::place;
use room::Room;
use rows::Rows;
use trace::Tracer;

/// Pictures with fewer vertices and bends are placed a second time, with room for the slants of the first.
const FINE_SPOT_LIMIT: usize = 20_000;

/// The nodes are in the order of the vertices. The crossings are listed if they are asked for or needed.
pub(super) fn scene<'a>(
    solution: &'a Solution,
    options: &PictureOptions,
    with_crossings: bool,
) -> io::Result<Scene<'a>> {
    let (mut scene, rows) = unplaced(solution, options)?;
    if with_crossings || options.fans {
        scene.crossings = fans::crossings(&rows, &scene.lines)?;
    }
    if options.fans {
        fans::colour(&mut scene);
    }
    arrange(&mut scene, rows, Frame::new(solution.graph(), options), options.layer_lines);
    if let Some(edges) = &options.highlight {
        scene.highlight(edges)?;
    }
    Ok(scene)
}

/// A scene with everything at the origin, whose last lines are the loops.
fn unplaced<'a>(solution: &'a Solution, options: &PictureOptions) -> io::Result<(Scene<'a>, Rows)> {
    let drawing =
        solution.drawing().ok_or_else(|| io::Error::other("there is no drawing to make a picture of"))?;
    let given = solution.graph();
    let (graph, drawing) =
        solution.stegosaurus().map_or((given, drawing), |around| (around.graph(), around.drawing()));
    let mut scene = Scene::new(given.name(), options);
    let palette = scene.palette;
    scene.nodes.extend(graph.vertices().map(|vertex| {
        let standing =
            if vertex.index() < given.vertex_count() { Standing::Regular } else { Standing::Added };
        let mut node = looks::node(graph, vertex, standing, palette);
        looks::shrink_if_bare(&mut node, graph, vertex);
        node
    }));

    let Bundles { firsts, copies, loops } = Bundles::new(graph, drawing);
    let routed = || {
        let all = firsts.iter().copied().enumerate().chain(copies.iter().copied());
        all.map(|(route, edge)| (&drawing.routes()[route], edge))
    };
    let edges =
        routed().map(|(route, edge)| (edge, route.misfit)).chain(loops.iter().map(|&edge| (edge, false)));
    scene.lines.extend(edges.map(|(edge, misfit)| {
        let standing = match misfit {
            true => Standing::Misfit,
            false if edge < given.edges().len() => Standing::Regular,
            false => Standing::Added,
        };
        looks::line(graph, edge, standing, palette, options.fans)
    }));
    let rows =
        Rows::new(drawing, scene.lines.iter().zip(routed()).map(|(line, (route, _))| (line.ends, route)))?;
    Ok((scene, rows))
}

fn arrange(scene: &mut Scene<'_>, mut rows: Rows, frame: Frame, layer_lines: bool) {
    let mut labels = labels::of_slanted_lines(scene, &rows, frame);
    if !labels.is_empty() {
        let first_try = place(&rows, &Room::new(&rows, &scene.nodes, frame));
        let bends;
        (rows, bends) =
            rows.with_label_rows(&first_try.x, &labels.iter().map(|label| label.line).collect::<Vec<_>>());
        labels.iter_mut().zip(bends).for_each(|(label, bend)| label.bend = bend);
    }
    let (mut room, mut beside) = make_room(scene, &rows, frame, &labels);
    let mut placement = place(&rows, &room);
    if (rows.of_vertex.len() + 1..FINE_SPOT_LIMIT).contains(&rows.spot_count()) {
        labels.iter_mut().for_each(|label| label.allow_for_slant(&rows, &placement));
        (room, beside) = make_room(scene, &rows, frame, &labels);
        room.allow_for_slants(&rows, &placement);
        placement = place(&rows, &room);
    }
    for (node, &spot) in scene.nodes.iter_mut().zip(&rows.of_vertex) {
        node.outline.centre = frame.onto_page(placement.centre(&rows, spot));
    }
    let tracer = Tracer::new(scene, frame, &rows, &room, &placement);
    for (line, _) in rows.courses().enumerate().filter(|(_, course)| !rows.is_flat(course)) {
        lay(scene, line, tracer.points(line), frame);
    }
    for label in &labels {
        label.lay(&mut scene.lines[label.line], placement.centre(&rows, label.bend), frame);
    }
    for (line, Track { points, label }) in beside.tracks(&rows, &room, &placement) {
        lay(scene, line, points, frame);
        scene.lines[line].label.iter_mut().for_each(|text| text.centre = frame.onto_page(label));
    }
    if layer_lines {
        guides::add(scene, frame, &rows, &room, &placement);
    }
}

fn make_room(scene: &Scene<'_>, rows: &Rows, frame: Frame, labels: &[Label]) -> (Room, Beside) {
    let mut room = Room::new(rows, &scene.nodes, frame);
    labels.iter().for_each(|label| label.reserve(rows, &mut room, frame));
    let beside = Beside::new(scene, rows, frame, &mut room);
    room.part_components(rows);
    (room, beside)
}

/// Puts a line on the page, and ends it at the outlines of its vertices.
fn lay(scene: &mut Scene<'_>, line: usize, mut points: Vec<Xy>, frame: Frame) {
    let line = &mut scene.lines[line];
    points.iter_mut().for_each(|point| *point = frame.onto_page(*point));
    straighten(&mut points);
    for end in line.ends {
        points.reverse();
        scene.nodes[end].outline.clip_end(&mut points);
    }
    line.points = points.as_slice().into();
}
