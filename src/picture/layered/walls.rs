//! Keeps the sides of boxes upright while the rows move one at a time.
//!
//! Each row has its own copy of a wall. The copies are drawn to a common x by the alternating direction method of
//! multipliers, and what is left of their differences is then removed by pushing to the right.

use super::room::Room;
use super::rows::{Rows, Wall};
use crate::picture::frame::sign;

/// How hard a copy is pulled to its goal: about as hard as an edge pulls, at which the method is quickest.
pub(super) const STIFFNESS: f64 = 0.02;
/// The force that keeps a box narrow. It bends an edge by a few pixels.
const SQUEEZE: f64 = 0.06;
/// The force that keeps boxes together if no edge does, and the distance at which it is whole.
const GATHER: f64 = 0.02;
const GATHER_RANGE: f64 = 200.0;

/// By spot. Both are empty until `start`, and if there are no walls.
#[derive(Default)]
pub(super) struct Goals {
    /// Where each copy is pulled.
    pub x: Vec<f64>,
    /// The sum of its misses so far.
    debts: Vec<f64>,
}

impl Goals {
    pub fn start(rows: &Rows, room: &Room, x: &[f64]) -> Self {
        let count = if rows.walls().is_empty() { 0 } else { x.len() };
        let mut goals = Self { x: vec![0.0; count], debts: vec![0.0; count] };
        goals.update(rows, room, x);
        goals
    }

    /// Returns the furthest that a copy is from its wall.
    pub fn update(&mut self, rows: &Rows, room: &Room, x: &[f64]) -> f64 {
        if self.x.is_empty() {
            return 0.0;
        }
        let (middle, mut furthest) = (x.iter().sum::<f64>() / x.len() as f64, 0.0f64);
        for (cluster, least_width) in room.least_widths.iter().enumerate() {
            let mut places = [0, 1].map(|side| {
                let spots = rows.wall(Wall { cluster, side });
                let sum: f64 = spots.iter().map(|&spot| x[spot as usize] + self.debts[spot as usize]).sum();
                let gather = GATHER * ((middle - sum / spots.len() as f64) / GATHER_RANGE).clamp(-1.0, 1.0);
                (sum + (gather - sign(side) * SQUEEZE) / STIFFNESS) / spots.len() as f64
            });
            let lack = (least_width - (places[1] - places[0])).max(0.0);
            for (side, place) in places.iter_mut().enumerate() {
                *place += sign(side) * lack / 2.0;
                for spot in rows.wall(Wall { cluster, side }).iter().map(|&spot| spot as usize) {
                    furthest = furthest.max((x[spot] - *place).abs());
                    self.debts[spot] += x[spot] - *place;
                    self.x[spot] = *place - self.debts[spot];
                }
            }
        }
        furthest
    }
}

/// Makes each wall upright and each box wide enough, and keeps the spots of each row apart.
pub(super) fn straighten(rows: &Rows, room: &Room, x: &mut [f64]) {
    if rows.walls().is_empty() {
        return;
    }
    // In each row, the spots before this one are settled.
    let mut settled: Vec<usize> = (0..rows.count()).map(|row| rows.row(row).start + 1).collect();
    let mut push_until = |x: &mut [f64], row: usize, end: usize| {
        for spot in settled[row]..end {
            x[spot] = x[spot].max(x[spot - 1] + room.distance(spot - 1));
        }
        settled[row] = end;
    };
    for &wall in rows.walls() {
        let (spots, left) = (rows.wall(wall), rows.wall(Wall { side: 0, ..wall })[0] as usize);
        let mut place = if wall.side == 1 { x[left] + room.least_widths[wall.cluster] } else { f64::MIN };
        for &spot in spots {
            push_until(x, rows.row_of(spot), spot as usize + 1);
            place = place.max(x[spot as usize]);
        }
        spots.iter().for_each(|&spot| x[spot as usize] = place);
    }
    (0..rows.count()).for_each(|row| push_until(x, row, rows.row(row).end));
}

/// Moves upright walls inward until they touch what their box holds, or the box is as narrow as its title.
pub(super) fn tighten(rows: &Rows, room: &Room, x: &mut [f64]) {
    for (cluster, least_width) in room.least_widths.iter().enumerate().rev() {
        let [left, right] = [0, 1].map(|side| rows.wall(Wall { cluster, side }));
        let [old_left, old_right] = [left[0], right[0]].map(|spot| x[spot as usize]);
        let (mut first, mut last) = (old_right, old_left);
        for (left, right) in left.iter().zip(right).map(|(&left, &right)| (left as usize, right as usize)) {
            if right > left + 1 {
                first = first.min(x[left + 1] - room.distance(left));
                last = last.max(x[right - 1] + room.distance(right - 1));
            }
        }
        let width = least_width.max(last - first);
        let start = (first.midpoint(last) - width / 2.0).min(old_right - width).max(old_left);
        for (spots, place) in [(left, start), (right, start + width)] {
            spots.iter().for_each(|&spot| x[spot as usize] = place);
        }
    }
}
