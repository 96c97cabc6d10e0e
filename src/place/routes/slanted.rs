//! The polyline of each line that runs from row to row. All is upright.
//!
//! The band of each row is cut into one *cell* for each item. A line is pulled taut inside the cells of its own items,
//! so it meets no label, and it crosses just what it crosses in the drawing. At each end it has an *anchor* inside the
//! vertex, and an *exit* on the border of the band. A vertex's anchors and exits are in the order of the next items.

use std::hint::black_box;

use super::taut::{Gate, taut};
use crate::place::blocks;
use crate::place::coordinates::Coordinates;
use crate::place::geometry::isotonic::spread;
use crate::place::geometry::{Xy, sign, slope, xy};
use crate::place::ports::Leads;
use crate::place::room::Room;
use crate::place::rows::{LineEnd, Rows};
use crate::place::sizes::Sizes;

/// How far a line keeps from the side of its cell.
const CLEARANCE: f64 = 5.0;
/// How far the cell at the end of a row reaches.
const OPEN: f64 = 1e10;
/// The gaps between parallel lines, between arrowheads, and between lines that turn round one corner of a cell.
const PARALLEL_SPACING: f64 = 9.0;
const HEAD_SPACING: f64 = 8.0;
const TURN_SPACING: f64 = 7.0;

pub(super) struct SlantedLines<'a> {
    sizes: &'a Sizes,
    rows: &'a Rows,
    leads: &'a Leads,
    room: &'a Room,
    coordinates: &'a Coordinates,
    /// By line and end. Of an exit only the x is kept.
    anchors: Vec<[Xy; 2]>,
    exits: Vec<[f64; 2]>,
}

impl<'a> SlantedLines<'a> {
    pub fn new(
        sizes: &'a Sizes,
        rows: &'a Rows,
        leads: &'a Leads,
        room: &'a Room,
        coordinates: &'a Coordinates,
        threads: usize,
    ) -> Self {
        let rightness = |line: usize| leads.exit_x(line, 0) + leads.exit_x(line, 1);
        let (ends, count) = (rows.line_ends((!leads.is_empty()).then_some(rightness)), rows.courses().len());
        let has_lead = |end: &LineEnd| leads.get(end.key().0, end.key().1).is_some();
        // Each entry has the ends that leave one vertex towards one row, where none has a port.
        let sides: Vec<&[LineEnd]> =
            ends.chunk_by(LineEnd::is_beside).filter(|side| !has_lead(&side[0])).collect();
        let anchors = vec![[Xy::ZERO; 2]; count];
        let mut lines = Self { sizes, rows, leads, room, coordinates, anchors, exits: Vec::new() };
        let anchors = blocks::collect(sides.len(), threads, |block| {
            // These lie all over the memory, and a loop that does nothing but load them waits for all at once.
            let vertices = sides[block.clone()].iter().copied().flatten().map(|end| lines.vertex(end));
            black_box(vertices.map(|vertex| sizes.vertices[vertex].outline.half.x).sum::<f64>());
            sides[block].iter().flat_map(|side| lines.anchors_of(side)).collect()
        });
        for (end, anchor) in sides.iter().copied().flatten().zip(anchors) {
            lines.anchors[end.key().0][end.key().1] = anchor;
        }
        ends.iter().filter(|end| has_lead(end)).for_each(|end| lines.anchor_at_lead(end));
        let exits = |line| if rows.is_flat(rows.course(line)) { [0.0; 2] } else { lines.taut_exits(line) };
        lines.exits = blocks::collect(count, threads, |block| block.map(exits).collect());
        sides.iter().filter(|side| side.len() > 1).for_each(|side| lines.spread_exits(side));
        lines
    }

    fn vertex(&self, end: &LineEnd) -> usize {
        self.sizes.lines[end.key().0].ends[end.key().1]
    }

    fn has_head(&self, end: &LineEnd) -> bool {
        self.sizes.lines[end.key().0].has_head[end.key().1]
    }

    fn are_parallel(&self, two: &[LineEnd]) -> bool {
        let far_vertex = |near: LineEnd| self.vertex(&LineEnd { end: 1 - near.end, ..near });
        far_vertex(two[0]) == far_vertex(two[1])
    }

    fn centre(&self, item: u32) -> Xy {
        self.coordinates.centre(self.rows, item)
    }

    /// Returns the x of the left and the right side of an item's cell.
    fn cell(&self, item: u32) -> [f64; 2] {
        let (x, reach) = (&self.coordinates.x, &self.room.reach);
        let border = |left: usize| (x[left] + reach[left][1]).midpoint(x[left + 1] - reach[left + 1][0]);
        let (row, at) = (self.rows.row(self.rows.row_of(item)), item as usize);
        let left = if at == row.start { -OPEN } else { border(at - 1) + CLEARANCE };
        let right = if at + 1 == row.end { OPEN } else { border(at) - CLEARANCE };
        [left.max(x[at] - self.room.free_reach(item, 0)), right.min(x[at] + self.room.free_reach(item, 1))]
    }

    /// Returns the y of the top or the bottom of an item's cell: the one that faces the item `next`.
    fn rim(&self, item: u32, next: u32) -> f64 {
        let row = self.rows.row_of(item);
        self.coordinates.y[row] + sign(usize::from(next > item)) * self.room.half_band[row]
    }

    fn gate(&self, item: u32, next: u32) -> Gate {
        Gate { y: self.rim(item, next), posts: self.cell(item) }
    }

    fn gates(&self, line: usize) -> impl Iterator<Item = Gate> {
        self.rows
            .course(line)
            .windows(2)
            .flat_map(|two| [self.gate(two[0], two[1]), self.gate(two[1], two[0])])
    }

    /// Spreads the anchors along a wide vertex, and moves them towards its outline if that spares a line a turn.
    fn anchors_of(&self, side: &[LineEnd]) -> impl Iterator<Item = Xy> {
        let (LineEnd { item, next, .. }, orientation) = (side[0], self.sizes.orientation);
        let outline = &self.sizes.vertices[self.vertex(&side[0])].outline;
        let (centre, half, gate) =
            (self.centre(item), orientation.extent(outline.half), self.gate(item, next));
        let parallels = side.windows(2).filter(|two| self.are_parallel(two)).count() as f64;
        // The anchors lie on a horizontal segment that reaches this far to both sides, `depth` below the centre.
        let mut reach = (half.x - half.y).max((parallels * PARALLEL_SPACING / 2.0).min(0.7 * half.x));

        let slant = |end: &LineEnd| slope(centre, self.centre(end.next));
        let needed = [(0, &side[0]), (1, &side[side.len() - 1])].map(|(way, end)| {
            let room = (gate.posts[way] - centre.x).abs() - reach;
            (gate.y - centre.y).abs() - room / (sign(way) * slant(end)).max(1e-9)
        });
        // Arrowheads that aimed at one point of the outline would hide each other.
        let is_crowded = side.len() > 1 && side.iter().any(|end| self.has_head(end));
        let deepest = half.y - half.x.min(half.y) * if is_crowded { 0.8 } else { 0.15 };
        let mut depth = needed[0].max(needed[1]).max(half.y - half.x).min(deepest).max(0.0);
        depth *= sign(usize::from(next > item));
        let is_inside = |x: f64, y: f64| outline.contains(orientation.onto_page(xy(x, y)));
        while !(is_inside(-reach, depth) && is_inside(reach, depth)) && reach + depth.abs() > 0.01 {
            (reach, depth) = (0.85 * reach, 0.85 * depth);
        }

        let wishes: Vec<f64> = side.iter().map(|end| 0.6 * slant(end) * reach).collect();
        let gap =
            |two: &[LineEnd]| if parallels == 0.0 || self.are_parallel(two) { PARALLEL_SPACING } else { 2.0 };
        let bounds = [0, 1].map(|way| sign(way) * reach.min(self.room.free_reach(item, way)));
        spread(&wishes, side.windows(2).map(gap), bounds).into_iter().map(move |x| centre + xy(x, depth))
    }

    /// An end with a lead is anchored where the lead leaves the band.
    fn anchor_at_lead(&mut self, line_end @ &LineEnd { item, next, .. }: &LineEnd) {
        let (line, end) = line_end.key();
        let just_inside = self.rim(item, next) - sign(line_end.side()) * 0.5;
        self.anchors[line][end] = xy(self.centre(item).x + self.leads.exit_x(line, end), just_inside);
    }

    /// Returns the exits that the line would take if it were pulled taut between its anchors.
    fn taut_exits(&self, line: usize) -> [f64; 2] {
        let ([start, end], course) = (self.anchors[line], self.rows.course(line));
        let last = course.len() - 1;
        let gates = [self.gate(course[0], course[1]), self.gate(course[last], course[last - 1])];
        let exit = |from: Xy, to: Xy, gate: &Gate| from.x + slope(from, to) * (gate.y - from.y).abs();
        let mut exits = [exit(start, end, &gates[0]), exit(end, start, &gates[1])];
        let is_open = |(gate, x): (&Gate, f64)| (gate.posts[0]..=gate.posts[1]).contains(&x);
        if last > 1 || !gates.iter().zip(exits).all(is_open) {
            let path = taut(start, self.gates(line), end);
            exits = [exit(start, path[1], &gates[0]), exit(end, path[path.len() - 2], &gates[1])];
        }
        [0, 1].map(|at| if self.leads.get(line, at).is_some() { [start, end][at].x } else { exits[at] })
    }

    /// Keeps parallel lines and arrowheads apart, and lines that would merge at a corner of the cell.
    fn spread_exits(&mut self, side: &[LineEnd]) {
        let (item, cell) = (side[0].item, self.cell(side[0].item));
        let wish = |end: &LineEnd| self.exits[end.key().0][end.key().1];
        let turns = |end: &LineEnd| cell.iter().any(|post| (post - wish(end)).abs() < 0.01);
        let gap = |two: &[LineEnd]| {
            let widening = slope(self.centre(item), self.centre(two[0].next)).hypot(1.0).min(2.5);
            match two.iter().any(|end| self.has_head(end)) {
                _ if self.are_parallel(two) => PARALLEL_SPACING * widening,
                true => HEAD_SPACING * widening,
                false if two.iter().any(turns) => TURN_SPACING * widening,
                false => (wish(&two[1]) - wish(&two[0])).clamp(0.0, TURN_SPACING),
            }
        };
        let wishes: Vec<f64> = side.iter().map(wish).collect();
        for (end, x) in side.iter().zip(spread(&wishes, side.windows(2).map(gap), cell)) {
            self.exits[end.key().0][end.key().1] = x;
        }
    }

    /// Returns the polyline from the anchor or port at the source to that at the target.
    pub fn points(&self, line: usize) -> Vec<Xy> {
        let ([start, end], course) = (self.anchors[line], self.rows.course(line));
        let last = course.len() - 1;
        let [first_exit, last_exit] = [(0, 0, 1), (1, last, last - 1)]
            .map(|(end, at, next)| xy(self.exits[line][end], self.rim(course[at], course[next])));
        if last == 1 && self.leads.is_empty() {
            return vec![start, first_exit, last_exit, end];
        }
        let [before, after] = [(0, 0, start), (1, last, end)].map(|(end, at, anchor)| {
            let centre = self.centre(course[at]);
            self.leads
                .get(line, end)
                .map_or(vec![anchor], |lead| lead.iter().map(|&point| centre + point).collect())
        });
        let inner = self.gates(line).skip(1).take(2 * last - 2);
        before.into_iter().chain(taut(first_exit, inner, last_exit)).chain(after.into_iter().rev()).collect()
    }
}
