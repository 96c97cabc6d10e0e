//! Gives each spot its coordinates, and keeps the order of each row.
//!
//! Edges act as springs. Their energy is least when long edges are straight and parents are centred.
//! One row at a time is moved to its best position, which is an isotonic regression.

use super::columns::Columns;
use super::gather::gather;
use super::placement::Placement;
use super::room::Room;
use super::rows::Rows;
use super::spread::isotonic;
use super::walls::{self, Goals};

/// The spots and springs that may be visited in all; large pictures get fewer sweeps.
const WORK: usize = 15_000_000;
const MOST_SWEEPS: usize = 600;
/// With fewer, the picture is too large for anyone to mind a slight slant.
const LEAST_SWEEPS_FOR_COLUMNS: usize = 100;
/// The weight of a spot that must stay where it is.
const HELD: f64 = 1e9;
/// What each empty layer adds to a gap.
const EMPTY_LAYER: f64 = 70.0;
/// A flat edge pulls like one that spans this height.
const FLAT_SPAN: f64 = 80.0;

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
    placer.goals = Goals::start(rows, room, &placer.x);
    // The gaps depend on the slants, and what is straight depends on the gaps.
    for _ in 0..2 {
        placer.relax(sweeps / 2);
        placer.space_rows();
    }
    placer.fix_walls();
    if sweeps >= LEAST_SWEEPS_FOR_COLUMNS {
        let mut columns = Columns::new(rows, room);
        for _ in 0..3 {
            columns.add(&mut placer.x, |x, spot, other| stands_out(&placer.springs, rows, x, spot, other));
            columns.spots().for_each(|spot| placer.is_held[spot as usize] = true);
            placer.relax(sweeps / 20);
        }
        placer.fix_walls();
        if rows.walls().is_empty() {
            gather(rows, room, &mut placer.x);
        }
        placer.space_rows();
    }
    walls::tighten(rows, room, &mut placer.x);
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

struct Placer<'a> {
    rows: &'a Rows,
    room: &'a Room,
    /// Where each spot would lie if its row were packed from x = 0 on.
    packed: Vec<f64>,
    /// (spot, other end, stiffness), sorted.
    springs: Vec<(u32, u32, f32)>,
    is_held: Vec<bool>,
    goals: Goals,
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
        let mut placer =
            Self { rows, room, x: packed.clone(), packed, springs, is_held, goals: Goals::default(), y };
        placer.space_rows();
        placer
    }

    fn width(&self, row: usize) -> f64 {
        self.packed[self.rows.row(row).end - 1]
    }

    fn relax(&mut self, most_sweeps: usize) {
        for _ in 0..most_sweeps {
            let down_and_up = (0..self.rows.count()).chain((0..self.rows.count()).rev());
            let longest_move = down_and_up.map(|row| self.settle(row, |_| true)).fold(0.0, f64::max);
            if longest_move.max(self.goals.update(self.rows, self.room, &self.x)) < 0.01 {
                break;
            }
        }
    }

    /// Makes the walls upright, and holds them there.
    fn fix_walls(&mut self) {
        self.goals = Goals::default();
        walls::straighten(self.rows, self.room, &mut self.x);
        let spots = self.rows.walls().iter().flat_map(|&wall| self.rows.wall(wall));
        spots.for_each(|&spot| self.is_held[spot as usize] = true);
    }

    /// Moves a row to where the springs from the chosen rows pull it. Returns the longest move.
    fn settle(&mut self, row: usize, pulls: impl Fn(usize) -> bool) -> f64 {
        let Self { rows, room, packed, springs, is_held, goals, x, y } = self;
        let spots = rows.row(row);
        let first = springs.partition_point(|&(spot, ..)| (spot as usize) < spots.start);
        let mut springs = springs[first..].iter().peekable();
        let mut wishes: Vec<(f64, f64)> = Vec::with_capacity(spots.len());
        for spot in spots.clone() {
            let (mut sum, mut weight) = (0.0, 0.0);
            while let Some(&(_, other, stiffness)) = springs.next_if(|spring| spring.0 as usize == spot) {
                let (other_row, lean, other) =
                    (rows.row_of(other), room.lean(spot as u32, other), other as usize);
                if pulls(other_row) {
                    let span = if other_row == row { FLAT_SPAN } else { (y[other_row] - y[row]).abs() };
                    let pull = f64::from(stiffness) / span;
                    sum += pull * (x[other] + lean - packed[if other_row == row { other } else { spot }]);
                    weight += pull;
                }
            }
            if let Some(goal) = goals.x.get(spot).filter(|_| rows.is_wall(spot)) {
                (sum, weight) = (walls::STIFFNESS * (goal - packed[spot]), walls::STIFFNESS);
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
                longest[row] = longest[row].max(
                    (self.x[spot as usize] - self.x[other as usize] - self.room.lean(spot, other)).abs(),
                );
            }
        }
        for (row, run) in longest.into_iter().enumerate().skip(1) {
            let least = self.room.least_gap(self.rows, row);
            let empty = f64::from(self.rows.empty_layers_above(row)) * EMPTY_LAYER;
            let gap = (0.3 * run).min(6.0 * run.sqrt()).max(least + empty);
            self.y[row] = self.y[row - 1] + self.room.half_band[row - 1] + gap + self.room.half_band[row];
        }
    }
}
