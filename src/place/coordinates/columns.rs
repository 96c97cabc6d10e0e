//! Makes lines vertical that nearly are, since a slight slant looks like a slip.
//!
//! The items along such lines form *columns*. A column moves as one, and pushes its neighbours aside.

use hashbrown::HashMap;

use crate::place::geometry::sign;
use crate::place::room::Room;
use crate::place::rows::Rows;

/// A line that moves less than this sideways, from one row to the next, is nearly vertical.
const SLIGHT: f64 = 15.0;
/// The most items that are moved for one line, and that are looked at in all.
const PUSH_LIMIT: usize = 150;
const WORK: usize = 2_000_000;

pub(super) struct VerticalChains<'a> {
    rows: &'a Rows,
    room: &'a Room,
    /// For each item in a column: the next one above it, and below it.
    neighbours: HashMap<u32, [Option<u32>; 2]>,
    work: usize,
}

impl<'a> VerticalChains<'a> {
    /// The sides of boxes are columns from the start.
    pub fn new(rows: &'a Rows, room: &'a Room) -> Self {
        let mut columns = Self { rows, room, neighbours: HashMap::new(), work: 0 };
        let walls = rows.walls().iter().flat_map(|&wall| rows.wall(wall).windows(2));
        walls.for_each(|two| columns.tie(two[0], two[1]));
        columns
    }

    pub fn items(&self) -> impl Iterator<Item = u32> {
        self.neighbours.keys().copied()
    }

    /// Returns the courses that should become vertical, the steepest first.
    ///
    /// `is_steepest` says whether the piece between two items is by far the steepest that leaves the first towards
    /// that row. If it is not, the lines look best as they are, spread evenly.
    pub fn nearly_vertical(&self, x: &[f64], is_steepest: impl Fn(u32, u32) -> bool) -> Vec<&'a [u32]> {
        let (rows, room) = (self.rows, self.room);
        let slant = |course: &[u32]| {
            let runs = course
                .windows(2)
                .map(|two| x[two[1] as usize] - x[two[0] as usize] - room.offset(two[1], two[0]));
            let from_start = [0.0].into_iter().chain(runs).scan(0.0, |at, run| {
                *at += run;
                Some(*at)
            });
            let width = from_start.clone().fold(f64::MIN, f64::max) - from_start.fold(f64::MAX, f64::min);
            width / ((course.len() - 1) as f64).sqrt()
        };
        let mut slight: Vec<_> = (rows.courses())
            .filter(|course| rows.row_of(course[0]).abs_diff(rows.row_of(course[1])) == 1)
            .map(|course| (slant(course), course))
            .filter(|&(slant, course)| {
                let last = course.len() - 1;
                // A line from a port has its own place on the vertex, so the other lines there do not count.
                let is_alone =
                    |item: u32, next: u32| room.offset(item, next) != 0.0 || is_steepest(item, next);
                slant < SLIGHT && is_alone(course[0], course[1]) && is_alone(course[last], course[last - 1])
            })
            .collect();
        slight.sort_by(|a, b| a.0.total_cmp(&b.0));
        slight.into_iter().map(|(_, course)| course).collect()
    }

    /// Makes each piece of the courses vertical for which few items have to move.
    pub fn make_vertical(&mut self, x: &mut [f64], courses: &[&[u32]]) {
        for two in courses.iter().flat_map(|course| course.windows(2)) {
            if self.work > WORK {
                return;
            }
            self.join(x, two[0].min(two[1]), two[0].max(two[1]));
        }
    }

    fn neighbour(&self, item: u32, side: usize) -> Option<u32> {
        self.neighbours.get(&item)?[side]
    }

    /// Moves `upper` over `lower`, or `lower` under `upper`, whichever moves less, and ties the two into a column.
    fn join(&mut self, x: &mut [f64], upper: u32, lower: u32) {
        let run = x[lower as usize] - x[upper as usize] - self.room.offset(lower, upper);
        if self.neighbour(upper, 1).or(self.neighbour(lower, 0)).is_some() || run.abs() > 2.0 * SLIGHT {
            return;
        }
        let choices = [self.push(x, upper, run, lower), self.push(x, lower, -run, upper)];
        let cost = |shifts: &Vec<(u32, f64)>| shifts.iter().map(|(_, shift)| shift.abs()).sum::<f64>();
        if let Some(shifts) = choices.into_iter().flatten().min_by(|a, b| cost(a).total_cmp(&cost(b))) {
            shifts.into_iter().for_each(|(item, shift)| x[item as usize] += shift);
            self.tie(upper, lower);
        }
    }

    fn tie(&mut self, upper: u32, lower: u32) {
        self.neighbours.entry(upper).or_default()[1] = Some(lower);
        self.neighbours.entry(lower).or_default()[0] = Some(upper);
    }

    /// Returns how far each item has to move if `start` moves right by `distance`. `None` if `fixed` would have to
    /// move, or too many items would.
    fn push(&mut self, x: &[f64], start: u32, distance: f64, fixed: u32) -> Option<Vec<(u32, f64)>> {
        let (side, limit) = (usize::from(distance > 0.0), self.work + PUSH_LIMIT);
        let (mut shifts, mut pending) = (HashMap::<u32, f64>::new(), vec![(start, distance.abs())]);
        while let Some((item, need)) = pending.pop() {
            if need <= shifts.get(&item).copied().unwrap_or(0.0) + 1e-3 {
                continue;
            }
            self.work += 1;
            if item == fixed || self.work > limit {
                return None;
            }
            shifts.insert(item, need);
            let (at, reach) = (item as usize, &self.room.reach);
            let next = if side == 1 { at + 1 } else { at.wrapping_sub(1) };
            if self.rows.row(self.rows.row_of(item)).contains(&next) {
                let slack = (x[next] - x[at]).abs() - reach[at][side] - reach[next][1 - side];
                pending.push((next as u32, need - slack.max(0.0)));
            }
            pending.extend((0..2).filter_map(|side| Some((self.neighbour(item, side)?, need))));
        }
        // The order of a hash map differs from run to run, and that of a sum must not.
        let mut shifts: Vec<_> = shifts.into_iter().map(|(item, shift)| (item, sign(side) * shift)).collect();
        shifts.sort_unstable_by_key(|&(item, _)| item);
        Some(shifts)
    }
}
