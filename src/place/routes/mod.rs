//! Gives each line its polyline.
//!
//! Flat lines and loops lie within one row, and are planned before anything has coordinates, since they need room
//! there. Slanted lines, which run from row to row, are pulled taut afterwards.

mod flats;
mod loops;
mod row_planner;
mod slanted;
mod taut;

use std::hint::black_box;

use super::blocks;
use super::coordinates::Coordinates;
use super::geometry::{Rect, Xy, polyline};
use super::places::{LabelOf, Places};
use super::ports::{Leads, PortAreas};
use super::room::Room;
use super::rows::Rows;
use super::sizes::{LineLabel, Sizes};
use flats::FlatLine;
use loops::Loop;
use row_planner::{RowPlanner, RowRoute};
use slanted::SlantedLines;

/// The plans of the lines that lie within one row.
pub(super) struct RowLines {
    flats: Vec<FlatLine>,
    loops: Vec<Loop>,
}

impl RowLines {
    /// Reserves room for the lines and their labels.
    pub fn new(sizes: &Sizes, rows: &Rows, areas: &PortAreas, room: &mut Room) -> Self {
        let mut planner = RowPlanner { sizes, rows, areas, room, rises: Default::default() };
        Self { flats: flats::plan(&mut planner), loops: loops::plan(&mut planner) }
    }
}

pub(super) struct Tracer<'a> {
    pub sizes: &'a Sizes,
    pub rows: &'a Rows,
    pub areas: &'a PortAreas,
    pub leads: &'a Leads,
    pub room: &'a Room,
    pub coordinates: &'a Coordinates,
    pub threads: usize,
}

impl Tracer<'_> {
    /// Adds the lines to `places`, which must have the vertices; and the main labels of flat lines and loops.
    pub fn trace(&self, RowLines { flats, loops }: &RowLines, places: &mut Places) {
        let Self { sizes, rows, areas, leads, room, coordinates, threads } = *self;
        let (slanted, centres) =
            (SlantedLines::new(sizes, rows, leads, room, coordinates, threads), &places.centres);
        places.lines = blocks::collect(sizes.lines.len(), threads, |block| {
            self.prefetch(centres, block.clone());
            let is_slanted = |line: usize| line < rows.courses().len() && !rows.is_flat(rows.course(line));
            let points = |line| is_slanted(line).then(|| self.onto_page(centres, line, slanted.points(line)));
            block.map(|line| points(line).unwrap_or_default()).collect()
        });
        drop(slanted);
        let finish = |RowRoute { line, points, label }| (line, self.onto_page(centres, line, points), label);
        let of_flats = blocks::collect(flats.len(), threads, |block| {
            self.prefetch(centres, flats[block.clone()].iter().map(|flat| flat.line));
            flats[block].iter().map(|flat| finish(flat.route(rows, areas, room, coordinates))).collect()
        });
        let of_loops = loops.iter().map(|own| finish(own.route(rows, coordinates)));
        for (line, points, label) in of_flats.into_iter().chain(of_loops) {
            places.lines[line] = points;
            if let Some(half) = sizes.lines[line].label(LineLabel::Main) {
                let centre = sizes.orientation.onto_page(label);
                places.labels.insert(LabelOf::Line(line, LineLabel::Main), Rect { centre, half });
            }
        }
    }

    /// Turns an upright polyline onto the page, and cuts each end that has no port at the outline of its vertex.
    fn onto_page(&self, centres: &[Xy], line: usize, mut points: Vec<Xy>) -> Box<[Xy]> {
        points.iter_mut().for_each(|point| *point = self.sizes.orientation.onto_page(*point));
        polyline::straighten(&mut points);
        for (end, vertex) in self.sizes.lines[line].ends.into_iter().enumerate() {
            points.reverse();
            if self.areas.get(line, end).is_none() {
                self.sizes.vertices[vertex].outline.clip_end(centres[vertex], &mut points);
            }
        }
        points.as_slice().into()
    }

    /// Brings the vertices of these lines into the cache. They lie all over the memory, and a loop that does nothing
    /// but load them waits for all at once.
    fn prefetch(&self, centres: &[Xy], lines: impl Iterator<Item = usize>) {
        let ends = lines.flat_map(|line| self.sizes.lines[line].ends);
        black_box(ends.map(|end| self.sizes.vertices[end].outline.half.x + centres[end].x).sum::<f64>());
    }
}
