//! Turns a layered drawing into a scene. The order in each layer stays, and so do the crossings.

mod beside;
mod fans;
mod frame;
mod guides;
mod inventor;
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
use beside::Beside;
use frame::Frame;
use place::place;
use room::Room;
use rows::Rows;
use trace::{Tracer, Track};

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
        looks::node(graph, vertex, standing, palette)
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
    let half_label = |line: usize| scene.lines[line].label.as_ref().map(|label| frame.extent(label.half()));
    let (labelled, halves): (Vec<usize>, Vec<Xy>) = (rows.courses().enumerate())
        .filter_map(|(line, course)| Some((line, half_label(line).filter(|_| !rows.is_flat(course))?)))
        .unzip();
    let mut label_bends = Vec::new();
    if !labelled.is_empty() {
        let first_try = place(&rows, &Room::new(&rows, &scene.nodes, frame));
        (rows, label_bends) = rows.with_label_rows(&first_try.x, &labelled);
    }
    let (mut room, side) = (Room::new(&rows, &scene.nodes, frame), frame.favoured_side());
    label_bends
        .iter()
        .zip(&halves)
        .for_each(|(&bend, &half)| room.reserve_for_label(&rows, bend, side, half));
    let beside = Beside::new(scene, &rows, frame, &mut room);

    let placement = place(&rows, &room);
    for (node, &spot) in scene.nodes.iter_mut().zip(&rows.of_vertex) {
        node.outline.centre = frame.onto_page(placement.centre(&rows, spot));
    }
    let tracer = Tracer::new(scene, frame, &rows, &room, &placement);
    let slanted = rows.courses().enumerate().filter(|(_, course)| !rows.is_flat(course)).map(|(line, _)| {
        let points = tracer.points(line);
        let label = labelled
            .binary_search(&line)
            .map(|at| tracer.label_centre(&points, label_bends[at], side, halves[at]));
        (line, Track { points, label: label.unwrap_or_default() })
    });
    slanted
        .chain(beside.tracks(&rows, &room, &placement))
        .for_each(|(line, track)| lay(scene, line, track, frame));
    if layer_lines {
        guides::add(scene, frame, &rows, &room, &placement);
    }
}

/// Puts a line on the page, and ends it at the outlines of its vertices.
fn lay(scene: &mut Scene<'_>, line: usize, Track { mut points, label }: Track, frame: Frame) {
    let line = &mut scene.lines[line];
    points.iter_mut().for_each(|point| *point = frame.onto_page(*point));
    straighten(&mut points);
    for end in line.ends {
        points.reverse();
        scene.nodes[end].outline.clip_end(&mut points);
    }
    line.points = points.as_slice().into();
    line.label.iter_mut().for_each(|text| text.centre = frame.onto_page(label));
}
