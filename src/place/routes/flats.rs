//! Flat lines: those that join two vertices of one row.
//!
//! Parallel ones fork from their ends, and run one above the other. One with a vertex between its ends, which only a
//! misfit can have, is an *arch* over that vertex.

use super::row_planner::{LINE_SPACING, RowPlanner, RowRoute};
use crate::place::coordinates::Coordinates;
use crate::place::geometry::{Xy, xy};
use crate::place::ports::PortAreas;
use crate::place::room::{LABEL_GAP, Room};
use crate::place::rows::Rows;

/// Added at both ends of a flat line, so that it is long enough to be seen.
const MARGIN: f64 = 9.0;
/// Parallel lines meet a vertex within this share of its height.
const FOOT_SHARE: f64 = 0.45;

pub(super) struct FlatLine {
    pub line: usize,
    /// The left and the right end: their items, and half their sizes.
    ends: [(u32, Xy); 2],
    /// Its distance below the middle of the row. For an arch, its number among the parallel ones.
    offset: f64,
    /// The largest offset among the parallel ones.
    spread: f64,
    /// The centre of its label, relative to the left end.
    label: Xy,
}

pub(super) fn plan(planner: &mut RowPlanner<'_>) -> Vec<FlatLine> {
    let rows = planner.rows;
    let flat = |(line, _): (usize, _)| {
        let mut ends = planner.sizes.lines[line].ends.map(|vertex| planner.item_and_half(vertex));
        ends.sort_by_key(|end| end.0);
        FlatLine { line, ends, offset: 0.0, spread: 0.0, label: Xy::ZERO }
    };
    let mut flats: Vec<_> =
        rows.courses().enumerate().filter(|(_, course)| rows.is_flat(course)).map(flat).collect();
    let items = |flat: &FlatLine| flat.ends.map(|end| end.0);
    flats.sort_by_key(items);
    flats.chunk_by_mut(|a, b| items(a) == items(b)).for_each(|parallels| stack(planner, parallels));
    flats
}

/// How far from a vertex its parallel lines have spread out.
fn fork_length(spread: f64) -> f64 {
    12.0 + 0.3 * spread
}

/// Stacks parallel lines, each with its label above it, and reserves their room.
fn stack(planner: &mut RowPlanner<'_>, parallels: &mut [FlatLine]) {
    let [(left, left_half), (right, right_half)] = parallels[0].ends;
    let is_arch = planner.rows.has_vertex_between(left, right);
    let halves: Vec<Xy> =
        parallels.iter().map(|flat| planner.half_label(flat.line).unwrap_or_default()).collect();
    let step = |half: &Xy| (2.0 * half.y + 2.0).max(LINE_SPACING);
    let spread = halves[1..].iter().map(step).sum::<f64>() / 2.0;
    let mut offset = -spread - step(&halves[0]);
    let mut rise = planner.rises.get(&(left, 1)).copied().unwrap_or(0.0);
    let start = left_half.x + fork_length(spread) + LABEL_GAP;
    let widest = halves.iter().map(|half| half.x).fold(0.0, f64::max);
    for ((flat, half), number) in parallels.iter_mut().zip(&halves).zip(0..) {
        offset += step(half);
        let base = if is_arch { -rise } else { offset };
        flat.offset = if is_arch { f64::from(number) } else { offset };
        flat.spread = spread;
        flat.label = xy(start + widest, base - half.y);
        rise = rise.max(2.0 * half.y - base);
        for (side, item) in [left, right].into_iter().enumerate() {
            planner.reserve(item, &flat.way_from_port(side, planner.rows, planner.areas).unwrap_or_default());
        }
    }
    if widest > 0.0 {
        planner.room.keep_clear(left, 1, [left_half.x + LABEL_GAP, start + 2.0 * widest]);
    }
    planner.room.heighten(planner.rows.row_of(left), rise);
    planner.rises.insert((left, 1), rise);
    if !is_arch {
        planner.rises.insert((right, 0), offset);
        for (item, side, half) in [(left, 1, left_half), (right, 0, right_half)] {
            planner.room.widen(item, side, half.x + MARGIN);
            // The vertex's other lines must leave clear of the fork.
            if spread > FOOT_SHARE * half.y {
                planner.room.keep_clear(item, side, [0.4 * half.x, half.x + fork_length(spread)]);
            }
        }
    }
}

impl FlatLine {
    /// Returns a polyline from the port at the left or the right end towards the other end, if there is a port.
    fn way_from_port(&self, side: usize, rows: &Rows, areas: &PortAreas) -> Option<Vec<Xy>> {
        if areas.is_empty() {
            return None;
        }
        let end = usize::from(rows.course(self.line)[0] != self.ends[side].0);
        Some(areas.get(self.line, end)?.way_to(1 - side, 0))
    }

    pub fn route(&self, rows: &Rows, areas: &PortAreas, room: &Room, coordinates: &Coordinates) -> RowRoute {
        let [(left, left_half), (right, right_half)] = self.ends;
        let (from, to, row) =
            (coordinates.centre(rows, left), coordinates.centre(rows, right), rows.row_of(left));
        let start_at = |side: usize, usual: &[Xy]| -> Vec<Xy> {
            let placed = |way: Vec<Xy>| way.into_iter().map(|point| [from, to][side] + point).collect();
            self.way_from_port(side, rows, areas).map_or(usual.into(), placed)
        };
        let mut points: Vec<Xy> = if rows.has_vertex_between(left, right) {
            // An arch stays below the row above. Longer ones are higher, so no two run along each other.
            let band = room.half_band[row];
            let headroom =
                row.checked_sub(1).map(|above| from.y - coordinates.y[above] - room.half_band[above]);
            let (span, most) = (to.x - from.x, headroom.map_or(60.0, |all| all - band - 12.0));
            let height = most * span / (span + 4.0 * most) / (1.0 + 0.5 * self.offset);
            let (start, end) = (from + xy(14.0, -band - 8.0), to + xy(-14.0, -band - 8.0));
            let arc = [0.0, 0.15, 0.5, 0.85, 1.0]
                .map(|share| start.lerp(end, share) - xy(0.0, 4.0 * height * share * (1.0 - share)));
            start_at(0, &[from]).into_iter().chain(arc).chain(start_at(1, &[to]).into_iter().rev()).collect()
        } else {
            let fork = |centre: Xy, half: Xy, way: f64| {
                let foot = self.offset * (FOOT_SHARE * half.y / self.spread.max(1.0)).min(1.0);
                [(0.0, foot), (half.x, foot), (half.x + fork_length(self.spread), self.offset)]
                    .map(|(x, y)| centre + xy(way * x, y))
            };
            let back = start_at(1, &fork(to, right_half, -1.0));
            start_at(0, &fork(from, left_half, 1.0)).into_iter().chain(back.into_iter().rev()).collect()
        };
        if rows.course(self.line)[0] != left {
            points.reverse();
        }
        let slack = to.x - from.x - room.reach[left as usize][1] - room.reach[right as usize][0];
        let label = from + self.label + xy(if left + 1 == right { slack / 2.0 } else { 0.0 }, 0.0);
        RowRoute { line: self.line, points, label }
    }
}
