//! Gives each item an x and each row a y. The order of each row stays, and so does the room that was reserved.

mod columns;
mod components;
mod springs;
mod walls;

use super::geometry::{Xy, slope, xy};
use super::room::{BEND_MARGIN, Room};
use super::rows::Rows;
use columns::VerticalChains;
use springs::Springs;

/// How many items and springs may be visited in all. So a large picture gets fewer passes over its rows.
const WORK: usize = 15_000_000;
const MOST_PASSES: usize = 600;
/// A picture that gets fewer passes is too large for anyone to mind a slight slant.
const LEAST_PASSES_FOR_COLUMNS: usize = 100;

/// They are upright.
pub(super) struct Coordinates {
    /// By item.
    pub x: Vec<f64>,
    /// By row.
    pub y: Vec<f64>,
}

impl Coordinates {
    pub fn new(rows: &Rows, room: &Room) -> Self {
        let mut springs = Springs::new(rows, room);
        let passes = (WORK / (1 + rows.item_count() + springs.count())).clamp(2, MOST_PASSES);
        // The heights of the strips depend on the slants of the lines, and what is straight depends on those heights.
        for _ in 0..2 {
            springs.relax(passes / 2);
            springs.space_rows();
        }
        springs.fix_walls();
        if passes >= LEAST_PASSES_FOR_COLUMNS {
            let mut columns = VerticalChains::new(rows, room);
            for _ in 0..3 {
                let candidates =
                    columns.nearly_vertical(&springs.x, |item, next| springs.is_steepest(item, next));
                columns.make_vertical(&mut springs.x, &candidates);
                springs.hold(columns.items());
                springs.relax(passes / 20);
            }
            springs.fix_walls();
            if rows.walls().is_empty() {
                components::close_gaps(rows, room, &mut springs.x);
            }
            springs.space_rows();
        }
        walls::tighten(rows, room, &mut springs.x);
        Self { x: springs.x, y: springs.y }
    }

    pub fn centre(&self, rows: &Rows, item: u32) -> Xy {
        xy(self.x[item as usize], self.y[rows.row_of(item)])
    }

    /// Widens the room of the bends at which lines pass a row at a slant here, so that in the next try those lines
    /// keep their distance from each other.
    pub fn allow_for_slants(&self, rows: &Rows, room: &mut Room) {
        for three in rows.courses().flat_map(|course| course.windows(3)) {
            let slant = |other: u32| slope(self.centre(rows, three[1]), self.centre(rows, other)).abs();
            let margin = BEND_MARGIN * slant(three[0]).max(slant(three[2])).hypot(1.0).min(2.2);
            room.reach[three[1] as usize].iter_mut().for_each(|reach| *reach = reach.max(margin));
        }
    }
}
