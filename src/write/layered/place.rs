//! Gives each spot its coordinates, and keeps the order of each row.
//!
//! Edges act as springs. Their energy is least when long edges are straight and parents are centred.
//! One row at a time is moved to its best position, which is an isotonic regression.

use super::columns::Columns;
use super::room::Room;
use super::rows::Rows;
use crate::write::scene::{Xy, xy};

/// The spots and springs that may be visited in all; large pictures get fewer sweeps.
const WORK: usize = 15_000_000;
const MOST_SWEEPS: usize = 600;
/// With fewer, the picture is too large for anyone to mind a slight slant.
const LEAST_SWEEPS_FOR_COLUMNS: usize = 100;
/// The weight of a spot that must stay where it is.
const HELD: f64 = 1e9;
const LEAST_GAP: f64 = 40.0;
/// What each empty layer adds to a gap.
const EMPTY_LAYER: f64 = 70.0;
/// A flat edge pulls like one that spans this height.
const FLAT_SPAN: f64 = 80.0;

pub(super) struct Placement {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl Placement {
    pub fn centre(&self, rows: &Rows, spot: u32) -> Xy {
        xy(self.x[spot as usize], self.y[rows.row_of(spot)])
    }
}

pub(super) fn place(rows: &Rows, room: &Room) -> Placement {
    let mut placer = Placer::new(rows, room);
    let widest = (0..rows.count()).max_by(|&a, &b| placer.width(a).total_cmp(&placer.width(b))).unwrap_or(0);
    for row in widest..rows.count() {
        placer.settle(row, |other| row > widest && other < row);
    }
    for row in (0..widest).rev() {
        placer.settle(row, |other| other > row);
    }
    let sweeps = (WORK / (1 + rows.spot_count() + placer.springs.len())).clamp(2, MOST_SWEEPS);
    // The gaps depend on the slants, and what is straight depends on the gaps.
    for _ in 0..2 {
        placer.relax(sweeps / 2);
        placer.space_rows();
    }
    if sweeps >= LEAST_SWEEPS_FOR_COLUMNS {
        let mut columns = Columns::new(rows, room);
        for _ in 0..3 {
            columns.add(&mut placer.x, |x, spot, other| stands_out(&placer.springs, rows, x, spot, other));
            columns.spots().for_each(|spot| placer.is_held[spot as usize] = true);
            placer.relax(sweeps / 20);
        }
        placer.space_rows();
    }
    Placement { x: placer.x, y: placer.y }
}

/// Whether no other spring from `spot` to the row of `other` is nearly as steep.
fn stands_out(springs: &[(u32, u32, f32)], rows: &Rows, x: &[f64], spot: u32, other: u32) -> bool {
    let run = |other: u32| (x[other as usize] - x[spot as usize]).abs();
    let [first, end] = [other, other + 1].map(|at| springs.partition_point(|s| (s.0, s.1) < (spot, at)));
    let beside = [first.wrapping_sub(1), end].into_iter().filter_map(|at| springs.get(at));
    let mut rivals = beside.filter(|rival| rival.0 == spot && rows.row_of(rival.1) == rows.row_of(other));
    rivals.all(|rival| run(rival.1) > 2.0 * run(other) + 4.0)
}

/// Things that sit together: their total weight, the place that they want, and their number.
struct Block {
    weight: f64,
    at: f64,
    count: usize,
}

/// The non-decreasing sequence nearest to the weighted wishes, by pooling adjacent violators.
pub(super) fn isotonic(wishes: impl Iterator<Item = (f64, f64)>) -> impl Iterator<Item = f64> {
    let mut blocks: Vec<Block> = Vec::new();
    for (at, weight) in wishes {
        let mut block = Block { weight, at, count: 1 };
        while let Some(before) = blocks.pop_if(|before| before.at >= block.at) {
            let weight = before.weight + block.weight;
            let at = (before.at * before.weight + block.at * block.weight) / weight;
            block = Block { weight, at, count: before.count + block.count };
        }
        blocks.push(block);
    }
    blocks.into_iter().flat_map(|block| std::iter::repeat_n(block.at, block.count))
}

struct Placer<'a> {
    rows: &'a Rows,
    room: &'a Room,
    /// Where each spot would lie if its row were packed from x = 0 on.
    packed: Vec<f64>,
    /// (spot, other end, stiffness), sorted.
    springs: Vec<(u32, u32, f32)>,
    is_held: Vec<bool>,
    x: Vec<f64>,
    y: Vec<f64>,
}

impl<'a> Placer<'a> {
    fn new(rows: &'a Rows, room: &'a Room) -> Self {
        let mut packed = Vec::with_capacity(rows.spot_count());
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
        springs.sort_unstable_by_key(|&(spot, other, _)| (spot, other));
        let (is_held, y) = (vec![false; packed.len()], vec![0.0; rows.count()]);
        let mut placer = Self { rows, room, x: packed.clone(), packed, springs, is_held, y };
        placer.space_rows();
        placer
    }

    fn width(&self, row: usize) -> f64 {
        self.packed[self.rows.row(row).end - 1]
    }

    fn relax(&mut self, most_sweeps: usize) {
        for _ in 0..most_sweeps {
            let down_and_up = (0..self.rows.count()).chain((0..self.rows.count()).rev());
            if down_and_up.map(|row| self.settle(row, |_| true)).fold(0.0, f64::max) < 0.01 {
                break;
            }
        }
    }

    /// Moves a row to where the springs from the chosen rows pull it. Returns the longest move.
    fn settle(&mut self, row: usize, pulls: impl Fn(usize) -> bool) -> f64 {
        let Self { rows, packed, springs, is_held, x, y, .. } = self;
        let spots = rows.row(row);
        let first = springs.partition_point(|&(spot, ..)| (spot as usize) < spots.start);
        let mut springs = springs[first..].iter().peekable();
        let mut wishes: Vec<(f64, f64)> = Vec::with_capacity(spots.len());
        for spot in spots.clone() {
            let (mut sum, mut weight) = (0.0, 0.0);
            while let Some(&(_, other, stiffness)) = springs.next_if(|spring| spring.0 as usize == spot) {
                let (other_row, other) = (rows.row_of(other), other as usize);
                if pulls(other_row) {
                    let span = if other_row == row { FLAT_SPAN } else { (y[other_row] - y[row]).abs() };
                    let pull = f64::from(stiffness) / span;
                    sum += pull * (x[other] - packed[if other_row == row { other } else { spot }]);
                    weight += pull;
                }
            }
            wishes.push(if is_held[spot] { (x[spot] - packed[spot], HELD) } else { (sum / weight, weight) });
        }
        // A spot that nothing pulls stays next to its neighbour in the row.
        let mut near = wishes.iter().find(|wish| wish.1 > 0.0).map_or(0.0, |wish| wish.0);
        let wishes = wishes.into_iter().map(|(at, weight)| {
            near = if weight > 0.0 { at } else { near };
            (near, weight.max(1e-9))
        });
        let moves = spots.zip(isotonic(wishes)).map(|(spot, shift)| {
            let new = packed[spot] + shift;
            (std::mem::replace(&mut x[spot], new) - new).abs()
        });
        moves.fold(0.0, f64::max)
    }

    /// Gaps grow with the slant of their edges, so that crossing angles stay open.
    fn space_rows(&mut self) {
        let mut longest = vec![0.0f64; self.rows.count()];
        for &(spot, other, _) in &self.springs {
            let row = self.rows.row_of(spot);
            if self.rows.row_of(other) + 1 == row {
                longest[row] = longest[row].max((self.x[spot as usize] - self.x[other as usize]).abs());
            }
        }
        for (row, run) in longest.into_iter().enumerate().skip(1) {
            let is_halved = self.rows.layer(row - 1).and(self.rows.layer(row)).is_none();
            let least = if is_halved { LEAST_GAP / 2.0 } else { LEAST_GAP };
            let empty = f64::from(self.rows.empty_layers_above(row)) * EMPTY_LAYER;
            let gap = (0.3 * run).min(6.0 * run.sqrt()).max(least + empty);
            self.y[row] = self.y[row - 1] + self.room.half_band[row - 1] + gap + self.room.half_band[row];
        }
    }
}
