//! The polyline of each route.
//!
//! Each row is a band, cut into one cell for each spot. A route stays inside the cells of its own
//! spots, so it meets no other label, and it crosses just what it crosses in the drawing.

use super::geometry::{Xy, straighten, xy};
use super::place::{Placement, Room, isotonic};
use super::rows::Rows;

/// How far a route keeps from the side of its cell.
const CLEARANCE: f64 = 3.0;
const PORT_SPACING: f64 = 8.0;

pub(super) struct Tracer<'a> {
    rows: &'a Rows,
    room: &'a Room,
    placement: &'a Placement,
    /// (spot, next spot, route), sorted, and the x at which that route leaves the band of the spot.
    exits: Vec<(u32, u32, u32)>,
    ports: Vec<f64>,
}

impl<'a> Tracer<'a> {
    pub fn new(rows: &'a Rows, room: &'a Room, placement: &'a Placement) -> Self {
        let mut exits = Vec::new();
        for (route, course) in (0..).zip(rows.courses()) {
            let slanted = course.windows(2).filter(|two| rows.row_of(two[0]) != rows.row_of(two[1]));
            exits.extend(slanted.flat_map(|two| [(two[0], two[1], route), (two[1], two[0], route)]));
        }
        exits.sort_unstable();
        let mut tracer = Self { rows, room, placement, exits, ports: Vec::new() };
        let sides = tracer.exits.chunk_by(|a, b| a.0 == b.0 && rows.row_of(a.1) == rows.row_of(b.1));
        tracer.ports = sides.flat_map(|side| tracer.spread(side)).collect();
        tracer
    }

    pub fn centre(&self, spot: u32) -> Xy {
        xy(self.placement.x[spot as usize], self.placement.y[self.rows.row_of(spot)])
    }

    fn cell(&self, spot: u32) -> (f64, f64) {
        let (x, reach) = (&self.placement.x, &self.room.reach);
        let border = |left: usize| (x[left] + reach[left][1]).midpoint(x[left + 1] - reach[left + 1][0]);
        let (row, spot) = (self.rows.row(self.rows.row_of(spot)), spot as usize);
        (
            if spot == row.start { f64::MIN } else { border(spot - 1) + CLEARANCE },
            if spot + 1 == row.end { f64::MAX } else { border(spot) - CLEARANCE },
        )
    }

    /// The ports of the routes on one side of a spot: on the straight line if there is room.
    fn spread(&self, side: &[(u32, u32, u32)]) -> impl Iterator<Item = f64> {
        let spot = side[0].0;
        let (centre, half_band) = (self.centre(spot), self.room.half_band[self.rows.row_of(spot)]);
        let ((left, right), [left_reach, right_reach]) = (self.cell(spot), self.room.reach[spot as usize]);
        let spacing = PORT_SPACING.min((right - left).min(left_reach + right_reach) / side.len() as f64);
        let last_start = (right - spacing * (side.len() - 1) as f64).max(left);
        let wishes = side.iter().zip(0..).map(move |(&(_, next, _), at)| {
            let way = self.centre(next) - centre;
            let straight = centre.x + way.x * half_band / way.y.abs();
            (straight.min(right).max(left) - spacing * f64::from(at), 1.0)
        });
        isotonic(wishes)
            .zip(0..)
            .map(move |(start, at)| start.clamp(left, last_start) + spacing * f64::from(at))
    }

    fn port(&self, spot: u32, next: u32, route: usize) -> Xy {
        let (centre, half_band) = (self.centre(spot), self.room.half_band[self.rows.row_of(spot)]);
        let x = self.exits.binary_search(&(spot, next, route as u32)).map_or(centre.x, |at| self.ports[at]);
        xy(x, centre.y + if next > spot { half_band } else { -half_band })
    }

    /// From the centre of the source to the centre of the target.
    pub fn polyline(&self, route: usize) -> Vec<Xy> {
        let course = self.rows.course(route);
        let (first, last) = (course[0], course[course.len() - 1]);
        if self.rows.row_of(first) == self.rows.row_of(last) {
            return self.flat(first, last);
        }
        let mut points = vec![self.centre(first)];
        for two in course.windows(2) {
            points.extend([self.port(two[0], two[1], route), self.port(two[1], two[0], route)]);
        }
        points.push(self.centre(last));
        straighten(&mut points);
        points
    }

    /// A misfit with vertices between its ends arches over them.
    fn flat(&self, first: u32, last: u32) -> Vec<Xy> {
        let (from, to) = (self.centre(first), self.centre(last));
        if !self.rows.has_vertex_between(first.min(last), first.max(last)) {
            return vec![from, to];
        }
        let lift = self.room.half_band[self.rows.row_of(first)] + 8.0 + (to - from).length().sqrt().min(26.0);
        let inward = 14.0f64.copysign(to.x - from.x);
        vec![from, from + xy(inward, -lift), to + xy(-inward, -lift), to]
    }
}
