//! Keeps the *walls*, which are the sides of boxes, vertical while the rows move one at a time.
//!
//! A wall has an item in each row that it spans. These are drawn to a common x by the alternating direction method of
//! multipliers, and what is left of their differences is then removed by pushing to the right.

use crate::place::geometry::sign;
use crate::place::room::Room;
use crate::place::rows::{Rows, Wall};

/// How hard a wall's item is pulled to its goal. The method is quickest if that is about as hard as a line pulls.
pub(super) const STIFFNESS: f64 = 0.02;
/// The force that keeps a box narrow. It bends a line by a few points.
const SQUEEZE: f64 = 0.06;
/// The force that keeps boxes together if no line does, and the distance from the middle at which it is strongest.
const GATHER: f64 = 0.02;
const GATHER_RANGE: f64 = 200.0;

/// By item. Both are empty until `start`, and if there are no walls.
#[derive(Default)]
pub(super) struct WallGoals {
    /// Where each item of a wall is pulled.
    pub x: Vec<f64>,
    /// The sum of the item's distances from its wall, over all updates so far.
    misses: Vec<f64>,
}

impl WallGoals {
    pub fn start(rows: &Rows, room: &Room, x: &[f64]) -> Self {
        let count = if rows.walls().is_empty() { 0 } else { x.len() };
        let mut goals = Self { x: vec![0.0; count], misses: vec![0.0; count] };
        goals.update(rows, room, x);
        goals
    }

    /// Moves each wall to the mean of its items, and sets their goals anew. Returns the furthest that an item is from
    /// its wall.
    pub fn update(&mut self, rows: &Rows, room: &Room, x: &[f64]) -> f64 {
        if self.x.is_empty() {
            return 0.0;
        }
        let (middle, mut furthest) = (x.iter().sum::<f64>() / x.len() as f64, 0.0f64);
        for (cluster, least_width) in room.least_widths.iter().enumerate() {
            let mut places = [0, 1].map(|side| {
                let items = rows.wall(Wall { cluster, side });
                let sum: f64 = items.iter().map(|&item| x[item as usize] + self.misses[item as usize]).sum();
                let gather = GATHER * ((middle - sum / items.len() as f64) / GATHER_RANGE).clamp(-1.0, 1.0);
                (sum + (gather - sign(side) * SQUEEZE) / STIFFNESS) / items.len() as f64
            });
            let lack = (least_width - (places[1] - places[0])).max(0.0);
            for (side, place) in places.iter_mut().enumerate() {
                *place += sign(side) * lack / 2.0;
                for item in rows.wall(Wall { cluster, side }).iter().map(|&item| item as usize) {
                    furthest = furthest.max((x[item] - *place).abs());
                    self.misses[item] += x[item] - *place;
                    self.x[item] = *place - self.misses[item];
                }
            }
        }
        furthest
    }
}

/// Makes each wall vertical and each box wide enough, and keeps the items of each row apart.
pub(super) fn straighten(rows: &Rows, room: &Room, x: &mut [f64]) {
    if rows.walls().is_empty() {
        return;
    }
    // In each row, the items before this one are settled.
    let mut settled: Vec<usize> = (0..rows.count()).map(|row| rows.row(row).start + 1).collect();
    let mut push_until = |x: &mut [f64], row: usize, end: usize| {
        for item in settled[row]..end {
            x[item] = x[item].max(x[item - 1] + room.distance(item - 1));
        }
        settled[row] = end;
    };
    for &wall in rows.walls() {
        let (items, left) = (rows.wall(wall), rows.wall(Wall { side: 0, ..wall })[0] as usize);
        let mut place = if wall.side == 1 { x[left] + room.least_widths[wall.cluster] } else { f64::MIN };
        for &item in items {
            push_until(x, rows.row_of(item), item as usize + 1);
            place = place.max(x[item as usize]);
        }
        items.iter().for_each(|&item| x[item as usize] = place);
    }
    (0..rows.count()).for_each(|row| push_until(x, row, rows.row(row).end));
}

/// Moves vertical walls inward until they touch what their box holds, or the box is as narrow as its title.
pub(super) fn tighten(rows: &Rows, room: &Room, x: &mut [f64]) {
    for (cluster, least_width) in room.least_widths.iter().enumerate().rev() {
        let [left, right] = [0, 1].map(|side| rows.wall(Wall { cluster, side }));
        let [old_left, old_right] = [left[0], right[0]].map(|item| x[item as usize]);
        let (mut first, mut last) = (old_right, old_left);
        for (left, right) in left.iter().zip(right).map(|(&left, &right)| (left as usize, right as usize)) {
            if right > left + 1 {
                first = first.min(x[left + 1] - room.distance(left));
                last = last.max(x[right - 1] + room.distance(right - 1));
            }
        }
        let width = least_width.max(last - first);
        let start = (first.midpoint(last) - width / 2.0).min(old_right - width).max(old_left);
        for (items, place) in [(left, start), (right, start + width)] {
            items.iter().for_each(|&item| x[item as usize] = place);
        }
    }
}
