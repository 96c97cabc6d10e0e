//! A numbered line along each layer.

use super::coordinates::Coordinates;
use super::geometry::{Rect, xy};
use super::places::{LayerLine, Places};
use super::room::Room;
use super::rows::Rows;
use super::sizes::Sizes;

/// How far a line reaches beyond all else, and the gap between it and its number.
const OVERHANG: f64 = 12.0;
const NUMBER_GAP: f64 = 5.0;

/// Does nothing unless `sizes` asks for the lines.
pub(super) fn place(sizes: &Sizes, rows: &Rows, room: &Room, coordinates: &Coordinates, places: &mut Places) {
    let Some(digit) = sizes.layer_digit else { return };
    let ((least, most), orientation) = (places.bounds(sizes), sizes.orientation);
    let (start, end) = (orientation.extent(least).x - OVERHANG, orientation.extent(most).x + OVERHANG);
    let mut add = |layer: Option<u64>, y: f64| {
        let at = |along: f64| orientation.extent(xy(along, 0.0)) + orientation.onto_page(xy(0.0, y));
        let number = layer.map(|layer| {
            let half = xy(digit.x * f64::from(layer.max(1).ilog10() + 1), digit.y);
            (layer, Rect { centre: at(start - NUMBER_GAP - orientation.extent(half).x), half })
        });
        places.layer_lines.extend(number.map(|number| LayerLine { ends: [at(start), at(end)], number }));
    };
    for row in 0..rows.count() {
        let (layer, y, empty) = (rows.layer(row), coordinates.y[row], rows.empty_layers_above(row));
        for step in 1..=empty {
            let (top, bottom) = (coordinates.y[row - 1] + room.half_band[row - 1], y - room.half_band[row]);
            let y = bottom + (top - bottom) * f64::from(step) / f64::from(empty + 1);
            add(layer.map(|layer| layer - u64::from(step)), y);
        }
        add(layer, y);
    }
}
