//! Makes lines upright that nearly are, since a slight slant looks like a slip.
//!
//! The spots along such lines form *columns*. A column moves as one, and pushes its neighbours aside.

use hashbrown::HashMap;

use super::room::Room;
use super::rows::Rows;
use crate::picture::frame::sign;

/// The longest run from one row to the next that counts as slight.
const SLIGHT: f64 = 15.0;
/// The most spots that are moved for one line, and that are looked at in all.
const PUSH_LIMIT: usize = 150;
const WORK: usize = 2_000_000;

pub(super) struct Columns<'a> {
    rows: &'a Rows,
    room: &'a Room,
    /// The next spot of the column: upward and downward.
    links: HashMap<u32, [Option<u32>; 2]>,
    work: usize,
}

impl<'a> Columns<'a> {
    /// The sides of boxes are columns from the start.
    pub fn new(rows: &'a Rows, room: &'a Room) -> Self {
        let mut columns = Self { rows, room, links: HashMap::new(), work: 0 };
        let walls = rows.walls().iter().flat_map(|&wall| rows.wall(wall).windows(2));
        walls.for_each(|two| columns.tie(two[0], two[1]));
        columns
    }

    pub fn spots(&self) -> impl Iterator<Item = u32> {
        self.links.keys().copied()
    }

    /// Takes the steepest lines first. `stands_out` says whether, of the segments that leave the first spot
    /// towards the row of the second, this one is by far the steepest; if not, they look best as they are.
    pub fn add(&mut self, x: &mut [f64], stands_out: impl Fn(&[f64], u32, u32) -> bool) {
        let (rows, room) = (self.rows, self.room);
        let slant = |course: &[u32]| {
            let runs = course
                .windows(2)
                .map(|two| x[two[1] as usize] - x[two[0] as usize] - room.lean(two[1], two[0]));
            let all = [0.0].into_iter().chain(runs).scan(0.0, |at, run| {
                *at += run;
                Some(*at)
            });
            let run = all.clone().fold(f64::MIN, f64::max) - all.fold(f64::MAX, f64::min);
            run / ((course.len() - 1) as f64).sqrt()
        };
        let mut slight: Vec<_> = (rows.courses())
            .filter(|course| rows.row_of(course[0]).abs_diff(rows.row_of(course[1])) == 1)
            .map(|course| (slant(course), course))
            .filter(|&(slant, course)| {
                let last = course.len() - 1;
                // Lines from different ports are no rivals.
                let is_alone =
                    |spot: u32, next: u32| room.lean(spot, next) != 0.0 || stands_out(x, spot, next);
                slant < SLIGHT && is_alone(course[0], course[1]) && is_alone(course[last], course[last - 1])
            })
            .collect();
        slight.sort_by(|a, b| a.0.total_cmp(&b.0));
        for two in slight.into_iter().flat_map(|(_, course)| course.windows(2)) {
            if self.work > WORK {
                return;
            }
            self.join(x, two[0].min(two[1]), two[0].max(two[1]));
        }
    }

    fn link(&self, spot: u32, way: usize) -> Option<u32> {
        self.links.get(&spot)?[way]
    }

    fn join(&mut self, x: &mut [f64], upper: u32, lower: u32) {
        let run = x[lower as usize] - x[upper as usize] - self.room.lean(lower, upper);
        if self.link(upper, 1).or(self.link(lower, 0)).is_some() || run.abs() > 2.0 * SLIGHT {
            return;
        }
        let plans = [self.push(x, upper, run, lower), self.push(x, lower, -run, upper)];
        let cost = |plan: &Vec<(u32, f64)>| plan.iter().map(|(_, shift)| shift.abs()).sum::<f64>();
        if let Some(plan) = plans.into_iter().flatten().min_by(|a, b| cost(a).total_cmp(&cost(b))) {
            plan.into_iter().for_each(|(spot, shift)| x[spot as usize] += shift);
            self.tie(upper, lower);
        }
    }

    fn tie(&mut self, upper: u32, lower: u32) {
        self.links.entry(upper).or_default()[1] = Some(lower);
        self.links.entry(lower).or_default()[0] = Some(upper);
    }

    /// How far each spot has to go if `start` goes `by` so much. `None` if `fixed` or too many would have to.
    fn push(&mut self, x: &[f64], start: u32, by: f64, fixed: u32) -> Option<Vec<(u32, f64)>> {
        let (side, limit) = (usize::from(by > 0.0), self.work + PUSH_LIMIT);
        let (mut shifts, mut pending) = (HashMap::<u32, f64>::new(), vec![(start, by.abs())]);
        while let Some((spot, need)) = pending.pop() {
            if need <= shifts.get(&spot).copied().unwrap_or(0.0) + 1e-3 {
                continue;
            }
            self.work += 1;
            if spot == fixed || self.work > limit {
                return None;
            }
            shifts.insert(spot, need);
            let (at, reach) = (spot as usize, &self.room.reach);
            let next = if side == 1 { at + 1 } else { at.wrapping_sub(1) };
            if self.rows.row(self.rows.row_of(spot)).contains(&next) {
                let slack = (x[next] - x[at]).abs() - reach[at][side] - reach[next][1 - side];
                pending.push((next as u32, need - slack.max(0.0)));
            }
            pending.extend((0..2).filter_map(|way| Some((self.link(spot, way)?, need))));
        }
        // The order of a hash map differs from run to run, and that of a sum must not.
        let mut plan: Vec<_> = shifts.into_iter().map(|(spot, shift)| (spot, sign(side) * shift)).collect();
        plan.sort_unstable_by_key(|&(spot, _)| spot);
        Some(plan)
    }
}
