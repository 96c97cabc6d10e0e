//! The steps of placement, from top to bottom.

use super::coordinates::Coordinates;
use super::error::LayoutError;
use super::labels::{self, RoomRequests, SideLabel};
use super::places::Places;
use super::ports::{Leads, PortAreas};
use super::room::Room;
use super::routes::{RowLines, Tracer};
use super::rows::Rows;
use super::sizes::Sizes;
use super::{boxes, layer_lines};
use crate::model::Drawing;

/// A picture with fewer items is placed again, with room for what the first try shows.
const RETRY_ITEM_LIMIT: usize = 20_000;
/// How often titles and floating labels that lie on lines may ask for more room.
const MOST_RETRIES: usize = 2;

/// All that is settled before anything has coordinates.
struct Prepared<'a> {
    sizes: &'a Sizes,
    rows: Rows,
    side_labels: Vec<SideLabel>,
    areas: PortAreas,
    leads: Leads,
    requests: RoomRequests,
}

/// Returns the place of everything, and the rows, which say what crosses what.
pub(super) fn place(drawing: &Drawing, sizes: &Sizes, threads: usize) -> Result<(Places, Rows), LayoutError> {
    let mut prepared = Prepared::new(drawing, sizes)?;
    let mut retries = if prepared.rows.item_count() < RETRY_ITEM_LIMIT { MOST_RETRIES } else { 0 };
    loop {
        let (room, row_lines, coordinates) = prepared.coordinates();
        let mut places = prepared.places(&room, &row_lines, &coordinates, threads);
        let wants_room = labels::place_in_free_room(sizes, &mut places, &mut prepared.requests)?;
        if !wants_room || retries == 0 {
            layer_lines::place(sizes, &prepared.rows, &room, &coordinates, &mut places);
            labels::place_graph_title(sizes, &mut places);
            return Ok((places, prepared.rows));
        }
        retries -= 1;
    }
}

impl<'a> Prepared<'a> {
    fn new(drawing: &Drawing, sizes: &'a Sizes) -> Result<Self, LayoutError> {
        let mut rows = Rows::new(drawing, &sizes.lines)?;
        let (mut side_labels, areas) = (SideLabel::all(sizes, &rows), PortAreas::new(sizes));
        // Where the order leaves a choice, it is made by a trial that has only the vertices and bends.
        let trial = |rows: &Rows| Coordinates::new(rows, &Room::new(rows, sizes));
        let (mut order, mut label_steps) = (None, Vec::new());
        if !side_labels.is_empty() || !sizes.clusters.is_empty() {
            let x = trial(&rows).x;
            if !sizes.clusters.is_empty() {
                let wish = |vertex: usize| x[rows.of_vertex[vertex] as usize] as i64;
                order = sizes.nesting.left_to_right(drawing.points(), wish);
            }
            if !side_labels.is_empty() {
                let labelled: Vec<usize> = side_labels.iter().map(|label| label.line).collect();
                (rows, label_steps) = rows.with_label_rows(&x, &labelled)?;
            }
        }
        if !areas.is_empty() {
            rows.order_parallels(|line| areas.rightness(line));
        }
        if let Some(order) = order {
            rows = rows.with_walls(sizes, &order)?;
        }
        for (label, step) in side_labels.iter_mut().zip(label_steps) {
            label.bend = rows.course(label.line)[step];
        }
        let leads =
            if areas.is_empty() { Leads::default() } else { Leads::new(sizes, &rows, &areas, &trial(&rows)) };
        Ok(Self { sizes, rows, side_labels, areas, leads, requests: RoomRequests::default() })
    }

    fn room(&self) -> (Room, RowLines) {
        let Self { sizes, rows, .. } = self;
        let mut room = Room::new(rows, sizes);
        self.side_labels.iter().for_each(|label| label.reserve(rows, &mut room, sizes.orientation));
        self.leads.reserve(rows, &mut room);
        let row_lines = RowLines::new(sizes, rows, &self.areas, &mut room);
        room.allow_for_ends(rows, sizes);
        self.requests.grant(rows, &mut room);
        boxes::reserve(sizes, rows, |cluster| self.requests.beside_title(cluster), &mut room);
        room.separate_components(rows);
        (room, row_lines)
    }

    /// Lines that pass a row at a slant need more room in it, so a small picture with bends gets a second try.
    fn coordinates(&mut self) -> (Room, RowLines, Coordinates) {
        let (mut room, mut row_lines) = self.room();
        let mut coordinates = Coordinates::new(&self.rows, &room);
        if (self.rows.of_vertex.len() + 1..RETRY_ITEM_LIMIT).contains(&self.rows.item_count()) {
            self.side_labels.iter_mut().for_each(|label| label.allow_for_slant(&self.rows, &coordinates));
            (room, row_lines) = self.room();
            coordinates.allow_for_slants(&self.rows, &mut room);
            coordinates = Coordinates::new(&self.rows, &room);
        }
        (room, row_lines, coordinates)
    }

    /// Places the vertices, the boxes, the lines, and the labels that have room of their own.
    fn places(&self, room: &Room, row_lines: &RowLines, coordinates: &Coordinates, threads: usize) -> Places {
        let Self { sizes, rows, areas, leads, .. } = self;
        let centre = |&item: &u32| sizes.orientation.onto_page(coordinates.centre(rows, item));
        let mut places = Places {
            centres: rows.of_vertex.iter().map(centre).collect(),
            boxes: boxes::rectangles(sizes, rows, room, coordinates),
            ..Places::default()
        };
        Tracer { sizes, rows, areas, leads, room, coordinates, threads }.trace(row_lines, &mut places);
        self.side_labels.iter().for_each(|label| label.place(sizes, rows, coordinates, &mut places));
        boxes::cut_lines(sizes, &mut places);
        places
    }
}
