//! Lines act as springs on the x of their items. The energy is least when long lines are straight and parents are
//! centred. One row at a time moves to its best position, which is an isotonic regression.

use super::walls::{self, WallGoals};
use crate::place::geometry::isotonic::isotonic;
use crate::place::room::Room;
use crate::place::rows::Rows;

/// The weight of an item that must stay where it is.
const HELD: f64 = 1e9;
/// What each empty layer adds to the height of a strip.
const EMPTY_LAYER: f64 = 70.0;
/// A flat line pulls as hard as a slanted one that spans this height.
const FLAT_SPAN: f64 = 80.0;

pub(super) struct Springs<'a> {
    rows: &'a Rows,
    room: &'a Room,
    /// Where each item would lie if its row were packed from x = 0 on.
    packed: Vec<f64>,
    /// Each spring from both its ends, sorted: an item, the item at the other end, and the stiffness.
    springs: Vec<(u32, u32, f32)>,
    is_held: Vec<bool>,
    goals: WallGoals,
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl<'a> Springs<'a> {
    /// At the start the widest row is packed, and each other row lies where its neighbour towards that one pulls it.
    pub fn new(rows: &'a Rows, room: &'a Room) -> Self {
        let mut packed = Vec::with_capacity(rows.item_count());
        for row in 0..rows.count() {
            room.reach[rows.row(row)].iter().fold(0.0, |edge, [left, right]| {
                packed.push(edge + left);
                edge + left + right
            });
        }
        let mut springs = Vec::new();
        for course in rows.courses() {
            let stiffness = ((course.len() - 1) as f32).sqrt();
            springs.extend(
                course.windows(2).flat_map(|two| [(two[0], two[1], stiffness), (two[1], two[0], stiffness)]),
            );
        }
        springs.sort_unstable_by_key(|&(item, other, _)| (item, other));
        let width = |row: usize| packed[rows.row(row).end - 1];
        let widest = (0..rows.count()).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0);
        let (is_held, y, goals) = (vec![false; packed.len()], vec![0.0; rows.count()], WallGoals::default());
        let mut all = Self { rows, room, x: packed.clone(), packed, springs, is_held, goals, y };
        all.space_rows();
        for row in widest..rows.count() {
            all.settle(row, |other| row > widest && other < row);
        }
        for row in (0..widest).rev() {
            all.settle(row, |other| other > row);
        }
        all.goals = WallGoals::start(rows, room, &all.x);
        all
    }

    pub fn count(&self) -> usize {
        self.springs.len()
    }

    /// Settles each row in turn, down and up again, until nothing moves.
    pub fn relax(&mut self, most_passes: usize) {
        for _ in 0..most_passes {
            let down_and_up = (0..self.rows.count()).chain((0..self.rows.count()).rev());
            let longest_move = down_and_up.map(|row| self.settle(row, |_| true)).fold(0.0, f64::max);
            if longest_move.max(self.goals.update(self.rows, self.room, &self.x)) < 0.01 {
                break;
            }
        }
    }

    /// Keeps these items where they are from now on.
    pub fn hold(&mut self, items: impl Iterator<Item = u32>) {
        items.for_each(|item| self.is_held[item as usize] = true);
    }

    /// Makes the walls vertical, and holds them there.
    pub fn fix_walls(&mut self) {
        let rows = self.rows;
        self.goals = WallGoals::default();
        walls::straighten(rows, self.room, &mut self.x);
        self.hold(rows.walls().iter().flat_map(|&wall| rows.wall(wall)).copied());
    }

    /// Whether the spring from `item` to `other` is by far the steepest from `item` to that row.
    pub fn is_steepest(&self, item: u32, other: u32) -> bool {
        let Self { rows, springs, x, .. } = self;
        let run = |other: u32| (x[other as usize] - x[item as usize]).abs();
        let [first, end] = [other, other + 1].map(|at| springs.partition_point(|s| (s.0, s.1) < (item, at)));
        let beside = [first.wrapping_sub(1), end].into_iter().filter_map(|at| springs.get(at));
        let mut rivals = beside.filter(|rival| rival.0 == item && rows.row_of(rival.1) == rows.row_of(other));
        rivals.all(|rival| run(rival.1) > 2.0 * run(other) + 4.0)
    }

    /// Moves a row to where the springs pull it, counting only those to rows that `pulls`. Returns the longest move.
    fn settle(&mut self, row: usize, pulls: impl Fn(usize) -> bool) -> f64 {
        let Self { rows, room, packed, springs, is_held, goals, x, y } = self;
        let items = rows.row(row);
        let first = springs.partition_point(|&(item, ..)| (item as usize) < items.start);
        let mut springs = springs[first..].iter().peekable();
        // Each wish is a shift from the packed place, with a weight. Items keep their room if the shifts never fall.
        let mut wishes: Vec<(f64, f64)> = Vec::with_capacity(items.len());
        for item in items.clone() {
            let (mut sum, mut weight) = (0.0, 0.0);
            while let Some(&(_, other, stiffness)) = springs.next_if(|spring| spring.0 as usize == item) {
                let (other_row, offset, other) =
                    (rows.row_of(other), room.offset(item as u32, other), other as usize);
                if pulls(other_row) {
                    let span = if other_row == row { FLAT_SPAN } else { (y[other_row] - y[row]).abs() };
                    let pull = f64::from(stiffness) / span;
                    sum += pull * (x[other] + offset - packed[if other_row == row { other } else { item }]);
                    weight += pull;
                }
            }
            if let Some(goal) = goals.x.get(item).filter(|_| rows.is_wall(item)) {
                (sum, weight) = (walls::STIFFNESS * (goal - packed[item]), walls::STIFFNESS);
            }
            wishes.push(if is_held[item] { (x[item] - packed[item], HELD) } else { (sum / weight, weight) });
        }
        // An item that nothing pulls stays next to its neighbour in the row.
        let mut near = wishes.iter().find(|wish| wish.1 > 0.0).map_or(0.0, |wish| wish.0);
        let wishes = wishes.into_iter().map(|(at, weight)| {
            near = if weight > 0.0 { at } else { near };
            (near, weight.max(1e-9))
        });
        let moves = items.zip(isotonic(wishes)).map(|(item, shift)| {
            let new = packed[item] + shift;
            (std::mem::replace(&mut x[item], new) - new).abs()
        });
        moves.fold(0.0, f64::max)
    }

    /// Sets the y of each row. A strip grows with the slant of its lines, so that crossing angles stay open.
    pub fn space_rows(&mut self) {
        let Self { rows, room, springs, x, y, .. } = self;
        let mut longest_runs = vec![0.0f64; rows.count()];
        for &(item, other, _) in springs.iter() {
            let row = rows.row_of(item);
            if rows.row_of(other) + 1 == row {
                let run = x[item as usize] - x[other as usize] - room.offset(item, other);
                longest_runs[row] = longest_runs[row].max(run.abs());
            }
        }
        for (row, run) in longest_runs.into_iter().enumerate().skip(1) {
            let least = room.least_strip(rows, row) + f64::from(rows.empty_layers_above(row)) * EMPTY_LAYER;
            let strip = (0.3 * run).min(6.0 * run.sqrt()).max(least);
            y[row] = y[row - 1] + room.half_band[row - 1] + strip + room.half_band[row];
        }
    }
}
