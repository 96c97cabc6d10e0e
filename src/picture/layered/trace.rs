//! The polyline of each line that is not flat.
//!
//! Each row is a band, cut into one cell for each spot. A line is pulled taut inside the cells of its
//! own spots, so it meets no label, and it crosses just what it crosses in the drawing. It starts at an
//! *anchor* inside its vertex and leaves the band by a *door*; both are in the order of the next spots.

use std::hint::black_box;

use super::berths::Berths;
use super::placement::Placement;
use super::room::Room;
use super::rows::{Exit, Rows};
use super::spread::spread;
use super::taut::{Gate, slope, taut};
use crate::picture::blocks;
use crate::picture::frame::sign;
use crate::picture::scene::{Scene, Xy, xy};

/// How far a line keeps from the side of its cell.
const CLEARANCE: f64 = 5.0;
/// The width of the cell at the end of a row.
const OPEN: f64 = 1e10;
const PARALLEL_SPACING: f64 = 9.0;
const HEAD_SPACING: f64 = 8.0;
/// Between lines that turn around the same corner of a cell.
const TURN_SPACING: f64 = 7.0;

pub(super) struct Tracer<'a> {
    rows: &'a Rows,
    room: &'a Room,
    placement: &'a Placement,
    berths: &'a Berths,
    anchors: Vec<[Xy; 2]>,
    doors: Vec<[f64; 2]>,
}

impl<'a> Tracer<'a> {
    pub fn new(
        scene: &Scene<'_>,
        rows: &'a Rows,
        room: &'a Room,
        placement: &'a Placement,
        berths: &'a Berths,
    ) -> Self {
        let lean = |line: usize| berths.mouth(line, 0) + berths.mouth(line, 1);
        let exits = rows.exits((!berths.is_empty()).then_some(lean));
        let has_berth = |exit: &Exit| berths.get(exit.line as usize, exit.end.into()).is_some();
        let sides = || exits.chunk_by(Exit::is_beside).filter(|side| !has_berth(&side[0]));
        let count = rows.courses().len();
        let mut tracer = Self {
            rows,
            room,
            placement,
            berths,
            anchors: vec![[Xy::default(); 2]; count],
            doors: Vec::new(),
        };
        let all_sides: Vec<&[Exit]> = sides().collect();
        let anchors = blocks::collect(all_sides.len(), scene.threads, |block| {
            // The lines and nodes lie all over the memory, and so they wait for it together.
            let exits = all_sides[block.clone()].iter().copied().flatten();
            let nodes =
                exits.map(|exit| &scene.nodes[scene.lines[exit.line as usize].ends[usize::from(exit.end)]]);
            black_box(nodes.map(|node| node.outline().half.x).sum::<f64>());
            all_sides[block].iter().flat_map(|side| tracer.anchors_of(side, scene)).collect()
        });
        for (exit, anchor) in all_sides.into_iter().flatten().zip(anchors) {
            tracer.anchors[exit.line as usize][usize::from(exit.end)] = anchor;
        }
        exits.iter().filter(|exit| has_berth(exit)).for_each(|exit| tracer.anchor_at_mouth(exit));
        let doors = |line| if rows.is_flat(rows.course(line)) { [0.0; 2] } else { tracer.aimed_doors(line) };
        tracer.doors = blocks::collect(count, scene.threads, |block| block.map(doors).collect());
        sides().filter(|side| side.len() > 1).for_each(|side| tracer.spread_doors(side, scene));
        tracer
    }

    fn centre(&self, spot: u32) -> Xy {
        self.placement.centre(self.rows, spot)
    }

    fn cell(&self, spot: u32) -> [f64; 2] {
        let (x, reach) = (&self.placement.x, &self.room.reach);
        let border = |left: usize| (x[left] + reach[left][1]).midpoint(x[left + 1] - reach[left + 1][0]);
        let (row, at) = (self.rows.row(self.rows.row_of(spot)), spot as usize);
        let left = if at == row.start { -OPEN } else { border(at - 1) + CLEARANCE };
        let right = if at + 1 == row.end { OPEN } else { border(at) - CLEARANCE };
        [left.max(x[at] - self.room.fence(spot, 0)), right.min(x[at] + self.room.fence(spot, 1))]
    }

    /// The y of the top or the bottom of the cell of `spot`: the one that faces `next`.
    fn rim(&self, spot: u32, next: u32) -> f64 {
        let row = self.rows.row_of(spot);
        self.placement.y[row] + sign(usize::from(next > spot)) * self.room.half_band[row]
    }

    fn gate(&self, spot: u32, next: u32) -> Gate {
        Gate { y: self.rim(spot, next), posts: self.cell(spot) }
    }

    fn gates(&self, line: usize) -> impl Iterator<Item = Gate> {
        self.rows
            .course(line)
            .windows(2)
            .flat_map(|two| [self.gate(two[0], two[1]), self.gate(two[1], two[0])])
    }

    /// Spreads the anchors along a wide vertex, and moves them towards its rim if that spares a bend.
    fn anchors_of(&self, side: &[Exit], scene: &Scene<'_>) -> impl Iterator<Item = Xy> {
        let frame = scene.frame;
        let Exit { spot, next, line, end } = side[0];
        let outline = scene.nodes[scene.lines[line as usize].ends[usize::from(end)]].outline();
        let (centre, half, gate) = (self.centre(spot), frame.extent(outline.half), self.gate(spot, next));
        let parallels = side.windows(2).filter(|two| are_parallel(two, scene)).count() as f64;
        let mut spine = (half.x - half.y).max((parallels * PARALLEL_SPACING / 2.0).min(0.7 * half.x));

        let slant = |exit: &Exit| slope(centre, self.centre(exit.next));
        let needed = [(0, &side[0]), (1, &side[side.len() - 1])].map(|(way, exit)| {
            let room = (gate.posts[way] - centre.x).abs() - spine;
            (gate.y - centre.y).abs() - room / (sign(way) * slant(exit)).max(1e-9)
        });
        // Arrowheads that aimed at one point of the rim would hide each other.
        let is_crowded = side.len() > 1 && side.iter().any(|exit| has_head(exit, scene));
        let deepest = half.y - half.x.min(half.y) * if is_crowded { 0.8 } else { 0.15 };
        let mut depth = needed[0].max(needed[1]).max(half.y - half.x).min(deepest).max(0.0);
        depth *= sign(usize::from(next > spot));
        let is_inside = |x: f64, y: f64| outline.contains(outline.centre + frame.onto_page(xy(x, y)));
        while !(is_inside(-spine, depth) && is_inside(spine, depth)) && spine + depth.abs() > 0.01 {
            (spine, depth) = (0.85 * spine, 0.85 * depth);
        }

        let wishes: Vec<f64> = side.iter().map(|exit| 0.6 * slant(exit) * spine).collect();
        let gap =
            |two: &[Exit]| if parallels == 0.0 || are_parallel(two, scene) { PARALLEL_SPACING } else { 2.0 };
        let bounds = [0, 1].map(|way| sign(way) * spine.min(self.room.fence(spot, way)));
        spread(&wishes, side.windows(2).map(gap), bounds).into_iter().map(move |x| centre + xy(x, depth))
    }

    fn anchor_at_mouth(&mut self, &Exit { spot, next, line, end }: &Exit) {
        let x = self.centre(spot).x + self.berths.mouth(line as usize, end.into());
        let just_inside = self.rim(spot, next) - sign(usize::from(next > spot)) * 0.5;
        self.anchors[line as usize][usize::from(end)] = xy(x, just_inside);
    }

    fn aimed_doors(&self, line: usize) -> [f64; 2] {
        let ([start, end], course) = (self.anchors[line], self.rows.course(line));
        let last = course.len() - 1;
        let gates = [self.gate(course[0], course[1]), self.gate(course[last], course[last - 1])];
        let door = |from: Xy, to: Xy, gate: &Gate| from.x + slope(from, to) * (gate.y - from.y).abs();
        let mut doors = [door(start, end, &gates[0]), door(end, start, &gates[1])];
        let is_open = |(gate, x): (&Gate, f64)| (gate.posts[0]..=gate.posts[1]).contains(&x);
        if last > 1 || !gates.iter().zip(doors).all(is_open) {
            let path = taut(start, self.gates(line), end);
            doors = [door(start, path[1], &gates[0]), door(end, path[path.len() - 2], &gates[1])];
        }
        [0, 1].map(|at| if self.berths.get(line, at).is_some() { [start, end][at].x } else { doors[at] })
    }

    /// Keeps parallel lines and arrowheads apart, and lines that would merge at a corner.
    fn spread_doors(&mut self, side: &[Exit], scene: &Scene<'_>) {
        let (spot, cell) = (side[0].spot, self.cell(side[0].spot));
        let wish = |exit: &Exit| self.doors[exit.line as usize][usize::from(exit.end)];
        let turns = |exit: &Exit| cell.iter().any(|post| (post - wish(exit)).abs() < 0.01);
        let gap = |two: &[Exit]| {
            let widening = slope(self.centre(spot), self.centre(two[0].next)).hypot(1.0).min(2.5);
            match two.iter().any(|exit| has_head(exit, scene)) {
                _ if are_parallel(two, scene) => PARALLEL_SPACING * widening,
                true => HEAD_SPACING * widening,
                false if two.iter().any(turns) => TURN_SPACING * widening,
                false => (wish(&two[1]) - wish(&two[0])).clamp(0.0, TURN_SPACING),
            }
        };
        let wishes: Vec<f64> = side.iter().map(wish).collect();
        for (exit, x) in side.iter().zip(spread(&wishes, side.windows(2).map(gap), cell)) {
            self.doors[exit.line as usize][usize::from(exit.end)] = x;
        }
    }

    pub fn points(&self, line: usize) -> Vec<Xy> {
        let ([start, end], course) = (self.anchors[line], self.rows.course(line));
        let last = course.len() - 1;
        let [first_door, last_door] = [(0, 0, 1), (1, last, last - 1)]
            .map(|(end, at, next)| xy(self.doors[line][end], self.rim(course[at], course[next])));
        if last == 1 && self.berths.is_empty() {
            return vec![start, first_door, last_door, end];
        }
        let [before, after] = [(0, 0, start), (1, last, end)].map(|(end, at, anchor)| {
            let centre = self.centre(course[at]);
            self.berths
                .get(line, end)
                .map_or(vec![anchor], |way| way.iter().map(|&point| centre + point).collect())
        });
        let inner = self.gates(line).skip(1).take(2 * last - 2);
        before.into_iter().chain(taut(first_door, inner, last_door)).chain(after.into_iter().rev()).collect()
    }
}

fn has_head(exit: &Exit, scene: &Scene<'_>) -> bool {
    scene.lines[exit.line as usize].heads[usize::from(exit.end)]
}

fn are_parallel(two: &[Exit], scene: &Scene<'_>) -> bool {
    let far_end = |exit: Exit| scene.lines[exit.line as usize].ends[usize::from(1 - exit.end)];
    far_end(two[0]) == far_end(two[1])
}
