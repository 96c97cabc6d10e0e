//! What the planning of flat lines and of loops shares. Both lie beside a vertex, within its row.

use hashbrown::HashMap;

use crate::place::geometry::{Xy, xy};
use crate::place::ports::PortAreas;
use crate::place::room::Room;
use crate::place::rows::Rows;
use crate::place::sizes::{LineLabel, Sizes};

/// The gap between parallel flat lines, and between nested loops.
pub(super) const LINE_SPACING: f64 = 9.0;

/// Where a line and its label go, upright.
pub(super) struct RowRoute {
    pub line: usize,
    /// From inside the source to inside the target.
    pub points: Vec<Xy>,
    /// The centre of the label, if the line has one.
    pub label: Xy,
}

pub(super) struct RowPlanner<'a> {
    pub sizes: &'a Sizes,
    pub rows: &'a Rows,
    pub areas: &'a PortAreas,
    pub room: &'a mut Room,
    /// By item and side, where there are flat lines: how far they and their labels rise above the middle of the row.
    pub rises: HashMap<(u32, usize), f64>,
}

impl RowPlanner<'_> {
    /// Returns the item of a vertex, and half its upright size.
    pub fn item_and_half(&self, vertex: usize) -> (u32, Xy) {
        (self.rows.of_vertex[vertex], self.sizes.upright_half(vertex))
    }

    /// Returns half the upright size of a line's label, with a margin.
    pub fn half_label(&self, line: usize) -> Option<Xy> {
        let half = self.sizes.lines[line].label(LineLabel::Main)?;
        Some(self.sizes.orientation.extent(half + xy(2.0, 0.0)) + xy(0.0, 2.0))
    }

    /// Reserves room for a polyline whose points are relative to an item.
    pub fn reserve(&mut self, item: u32, points: &[Xy]) {
        for point in points {
            self.room.widen(item, usize::from(point.x > 0.0), point.x.abs());
            self.room.heighten(self.rows.row_of(item), point.y.abs());
        }
    }
}
