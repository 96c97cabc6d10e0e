//! A numbered line along each layer.

use super::placement::Placement;
use super::room::Room;
use super::rows::Rows;
use crate::picture::scene::{Figure, Label, Mark, Paint, Pen, Scene, blend, xy};

const OVERHANG: f64 = 12.0;

pub(super) fn add(scene: &mut Scene<'_>, rows: &Rows, room: &Room, placement: &Placement) {
    // The title is not placed yet, and must not count.
    let title = scene.title.take();
    let ((least, most), palette, frame) = (scene.bounds(), scene.palette, scene.frame);
    scene.title = title;
    let (start, end) = (frame.extent(least).x - OVERHANG, frame.extent(most).x + OVERHANG);
    let mut guide = |layer: Option<u64>, y: f64| {
        let at = |along: f64| frame.extent(xy(along, 0.0)) + frame.onto_page(xy(0.0, y));
        scene.backdrop.push(Mark::line(&[at(start), at(end)], Pen::solid(palette.guide)));
        if let Some(layer) = layer {
            let mut number = Label::plain(layer.to_string(), blend(palette.edge, palette.paper, 0.25));
            number.centre = at(start - 5.0 - frame.extent(number.half).x);
            scene.backdrop.extend(number.marks());
        }
    };
    for row in 0..rows.count() {
        let (layer, y, empty) = (rows.layer(row), placement.y[row], rows.empty_layers_above(row));
        for step in 1..=empty {
            let (top, bottom) = (placement.y[row - 1] + room.half_band[row - 1], y - room.half_band[row]);
            let y = bottom + (top - bottom) * f64::from(step) / f64::from(empty + 1);
            guide(layer.map(|layer| layer - u64::from(step)), y);
        }
        if layer.is_some() {
            guide(layer, y);
        }
    }
    // The label of a loop lies on its layer, and must not be struck through.
    for label in scene.lines.iter().filter_map(|line| line.label.as_deref()) {
        let round = scene.clusters.iter().rev().find(|cluster| cluster.rect.contains(label.centre));
        let ground = Paint::filled(round.map_or(palette.paper, |cluster| cluster.ground));
        scene.backdrop.push(Mark::Shape(Figure::rectangle(label.rect(), 0.0), ground));
    }
}
