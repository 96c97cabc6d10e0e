//! A numbered line along each layer.

use super::frame::Frame;
use super::place::Placement;
use super::room::Room;
use super::rows::Rows;
use crate::write::scene::{Form, Ink, Mark, Pen, Scene, Step, Text, Xy, blend, xy};

const OVERHANG: f64 = 12.0;

pub(super) fn add(scene: &mut Scene<'_>, frame: Frame, rows: &Rows, room: &Room, placement: &Placement) {
    let ((least, most), palette) = (scene.bounds(), scene.palette);
    let (start, end) = (frame.extent(least).x - OVERHANG, frame.extent(most).x + OVERHANG);
    let mut guide = |layer: Option<u64>, y: f64| {
        let steps = vec![Step::Move(frame.extent(xy(start, y))), Step::Line(frame.extent(xy(end, y)))];
        scene.backdrop.push(Mark::Shape(Form::Path(steps), Ink::stroked(Pen::solid(palette.guide))));
        if let Some(layer) = layer {
            let colour = blend(palette.edge, palette.paper, 0.25);
            let mut number = Text { centre: Xy::default(), content: layer.to_string().into(), colour };
            number.centre = frame.extent(xy(start - 5.0 - frame.extent(number.half()).x, y));
            scene.backdrop.push(Mark::Text(number));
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
        let patch = Form::Rectangle { centre: label.centre, half: label.half(), radius: 0.0 };
        scene.backdrop.push(Mark::Shape(patch, Ink::filled(palette.paper)));
    }
}
