//! Gives everything in a scene its place.

use std::hint::black_box;
use std::io;

use super::berths::Berths;
use super::beside::{Beside, Track};
use super::boxes;
use super::clearing::Clearing;
use super::docks::Docks;
use super::labels::{self, SideLabel};
use super::place::place;
use super::placement::Placement;
use super::room::{Claims, Room};
use super::rows::Rows;
use super::trace::Tracer;
use super::{guides, outside, sides, titles};
use crate::model::{Nesting, Point};
use crate::picture::blocks;
use crate::picture::scene::{Scene, Xy, straighten};

/// Pictures with fewer vertices and bends are placed again, with room for what the first try shows.
const FINE_SPOT_LIMIT: usize = 20_000;
/// How often titles and outside labels that lie on lines may ask for more room.
const MOST_RETRIES: usize = 2;

/// All that is settled before anything has coordinates.
struct Plan {
    rows: Rows,
    labels: Vec<SideLabel>,
    docks: Docks,
    berths: Berths,
    claims: Claims,
}

/// The nesting is that of the scene's clusters, and the points are those of its nodes.
pub(super) fn arrange(
    scene: &mut Scene<'_>,
    rows: Rows,
    clusters: (&Nesting, &[Point]),
    layer_lines: bool,
) -> io::Result<()> {
    let mut plan = Plan::new(scene, rows, clusters)?;
    scene.has_lines_on_top = !plan.docks.is_empty();
    let mut retries = if plan.rows.spot_count() < FINE_SPOT_LIMIT { MOST_RETRIES } else { 0 };
    loop {
        let (room, placement) = plan.lay(scene);
        let mut is_crowded = false;
        if !scene.clusters.is_empty() || outside::has_labels(scene) {
            let mut clearing = Clearing::new(scene);
            is_crowded |= titles::lay_in_boxes(scene, &mut clearing, &mut plan.claims);
            is_crowded |= outside::lay(scene, &mut clearing, &mut plan.claims);
        }
        if !is_crowded || retries == 0 {
            if layer_lines {
                guides::add(scene, &plan.rows, &room, &placement);
            }
            titles::lay_on_page(scene);
            return Ok(());
        }
        retries -= 1;
    }
}

impl Plan {
    fn new(scene: &Scene<'_>, mut rows: Rows, (nesting, points): (&Nesting, &[Point])) -> io::Result<Self> {
        let (mut labels, docks) = (labels::of_slanted_lines(scene, &rows), Docks::new(scene));
        let trial = |rows: &Rows| place(rows, &Room::new(rows, scene));
        let (mut order, mut steps) = (None, Vec::new());
        if !labels.is_empty() || !scene.clusters.is_empty() {
            let x = trial(&rows).x;
            if !scene.clusters.is_empty() {
                order = nesting.left_to_right(points, |vertex| x[rows.of_vertex[vertex] as usize] as i64);
            }
            if !labels.is_empty() {
                (rows, steps) =
                    rows.with_label_rows(&x, &labels.iter().map(|label| label.line).collect::<Vec<_>>());
            }
        }
        if !docks.is_empty() {
            rows.order_parallels(|line| docks.lean(line));
        }
        if let Some(order) = order {
            rows = sides::with_walls(&rows, scene, &order)?;
        }
        labels.iter_mut().zip(steps).for_each(|(label, step)| label.bend = rows.course(label.line)[step]);
        let berths = if docks.is_empty() {
            Berths::default()
        } else {
            Berths::new(scene, &rows, &docks, &trial(&rows))
        };
        Ok(Self { rows, labels, docks, berths, claims: Claims::default() })
    }

    fn make_room(&self, scene: &Scene<'_>) -> (Room, Beside) {
        let rows = &self.rows;
        let mut room = Room::new(rows, scene);
        self.labels.iter().for_each(|label| label.reserve(rows, &mut room, scene.frame));
        self.berths.reserve(rows, &mut room);
        let beside = Beside::new(scene, rows, &self.docks, &mut room);
        room.allow_for_ends(rows, scene);
        room.grant(rows, &self.claims);
        boxes::reserve(scene, rows, &self.claims, &mut room);
        room.part_components(rows);
        (room, beside)
    }

    /// Places the nodes, the boxes, and the lines with the labels that have room of their own.
    fn lay(&mut self, scene: &mut Scene<'_>) -> (Room, Placement) {
        let (mut room, mut beside) = self.make_room(scene);
        let mut placement = place(&self.rows, &room);
        if (self.rows.of_vertex.len() + 1..FINE_SPOT_LIMIT).contains(&self.rows.spot_count()) {
            self.labels.iter_mut().for_each(|label| label.allow_for_slant(&self.rows, &placement));
            (room, beside) = self.make_room(scene);
            room.allow_for_slants(&self.rows, &placement);
            placement = place(&self.rows, &room);
        }
        let (rows, frame) = (&self.rows, scene.frame);
        for (node, &spot) in scene.nodes.iter_mut().zip(&rows.of_vertex) {
            node.centre = frame.onto_page(placement.centre(rows, spot));
        }
        boxes::lay(scene, rows, &room, &placement);
        let tracer = Tracer::new(scene, rows, &room, &placement, &self.berths);
        let traced = blocks::collect(rows.courses().len(), scene.threads, |block| {
            fetch_nodes(scene, block.clone());
            let slanted = block.filter(|&line| !rows.is_flat(rows.course(line)));
            slanted.map(|line| (line, self.on_page(scene, line, tracer.points(line)))).collect()
        });
        traced.into_iter().for_each(|(line, points)| scene.lines[line].points = points);
        for label in &self.labels {
            label.lay(&mut scene.lines[label.line], placement.centre(rows, label.bend), frame);
        }
        let tracked = blocks::collect(beside.count(), scene.threads, |block| {
            fetch_nodes(scene, block.clone().map(|number| beside.line(number)));
            let tracks = block.map(|number| {
                (beside.line(number), beside.track(number, rows, &self.docks, &room, &placement))
            });
            tracks
                .map(|(line, Track { points, label })| (line, self.on_page(scene, line, points), label))
                .collect()
        });
        for (line, points, label) in tracked {
            scene.lines[line].points = points;
            scene.lines[line].label.iter_mut().for_each(|text| text.centre = frame.onto_page(label));
        }
        boxes::end_lines(scene);
        (room, placement)
    }

    /// Puts a line on the page, and ends it at the outlines of its vertices, unless it ends at a port.
    fn on_page(&self, scene: &Scene<'_>, index: usize, mut points: Vec<Xy>) -> Box<[Xy]> {
        let line = &scene.lines[index];
        points.iter_mut().for_each(|point| *point = scene.frame.onto_page(*point));
        straighten(&mut points);
        for (end, node) in line.ends.into_iter().enumerate() {
            points.reverse();
            if self.docks.get(index, end).is_none() {
                scene.nodes[node].outline().clip_end(&mut points);
            }
        }
        points.as_slice().into()
    }
}

/// Brings the nodes of these lines into the cache. They lie all over the memory, and so they wait for it together.
fn fetch_nodes(scene: &Scene<'_>, lines: impl Iterator<Item = usize>) {
    let nodes = lines.flat_map(|line| scene.lines[line].ends).map(|end| &scene.nodes[end]);
    black_box(nodes.map(|node| node.outline().half.x).sum::<f64>());
}
