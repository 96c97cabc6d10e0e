//! Loops. Those of a vertex nest on one side of it, each round the one before it and that one's label.

use super::row_planner::{LINE_SPACING, RowPlanner, RowRoute};
use crate::place::coordinates::Coordinates;
use crate::place::geometry::{Xy, sign, xy};
use crate::place::room::LABEL_GAP;
use crate::place::rows::Rows;

/// The size of the innermost loop.
const LENGTH: f64 = 22.0;
const HALF_HEIGHT: f64 = 10.0;

pub(super) struct Loop {
    item: u32,
    /// Relative to the item.
    route: RowRoute,
}

impl Loop {
    pub fn route(&self, rows: &Rows, coordinates: &Coordinates) -> RowRoute {
        let (centre, RowRoute { line, points, label }) = (coordinates.centre(rows, self.item), &self.route);
        RowRoute {
            line: *line,
            points: points.iter().map(|&point| centre + point).collect(),
            label: centre + *label,
        }
    }
}

/// The flat lines must be planned first, since loops give way to them.
pub(super) fn plan(planner: &mut RowPlanner<'_>) -> Vec<Loop> {
    let lines = &planner.sizes.lines;
    let mut loops: Vec<usize> = (planner.rows.courses().len()..lines.len()).collect();
    let vertex = |&line: &usize| lines[line].ends[0];
    loops.sort_by_key(vertex);
    loops.chunk_by(|a, b| vertex(a) == vertex(b)).flat_map(|lines| nest(planner, lines)).collect()
}

fn nest(planner: &mut RowPlanner<'_>, lines: &[usize]) -> Vec<Loop> {
    let (item, half) = planner.item_and_half(planner.sizes.lines[lines[0]].ends[0]);
    let favoured = planner.sizes.orientation.favoured_side();
    let is_free = |side: &usize| !planner.rises.contains_key(&(item, *side));
    let side = [favoured, 1 - favoured].into_iter().find(is_free).unwrap_or(favoured);

    // For each loop: how far it reaches from the item, half its height, and how far off its label lies.
    let (mut far, mut half_height, mut sizes) = (half.x + LENGTH, HALF_HEIGHT, Vec::new());
    let mut used = Xy::ZERO;
    for &line in lines {
        let label = planner.half_label(line).map_or(Xy::ZERO, |half| half + xy(LABEL_GAP, 0.0));
        sizes.push((far, half_height, far + label.x));
        used = xy(far + 2.0 * label.x, half_height.max(label.y));
        (far, half_height) = (used.x + LINE_SPACING, used.y + 5.0);
    }
    // With flat lines on both sides, the loops go above one of them.
    let middle = planner.rises.get(&(item, side)).map_or(0.0, |rise| -rise - used.y - 6.0);
    planner.room.keep_clear(item, side, [half.x, used.x]);
    planner.room.heighten(planner.rows.row_of(item), used.y - middle);

    let mut loops = Vec::with_capacity(lines.len());
    for (&line, (far, half_height, label)) in lines.iter().zip(sizes) {
        let ports = [0, 1].map(|end| planner.areas.get(line, end));
        // A loop leaves on its lower side, and comes back on its upper one.
        let [out, back] = [(0, 1), (1, 0)].map(|(end, level)| {
            let y = middle + sign(level) * half_height;
            let foot = xy(0.3 * half.x, (0.3 * y).clamp(-0.3 * half.y, 0.3 * half.y));
            let plain = [foot, xy(half.x + 4.0, y)].map(|corner| xy(sign(side) * corner.x, corner.y));
            ports[end].map_or(plain.into(), |port| port.way_to(side, level))
        });
        let is_sideways = ports.iter().flatten().all(|port| port.is_open[0][side]);
        let arch = ports[0].zip(ports[1]).filter(|_| !is_sideways).and_then(|(from, to)| from.arch_to(to));
        let points = arch.unwrap_or_else(|| joined(out, back, sign(side) * far));
        if ports.iter().any(Option::is_some) {
            planner.reserve(item, &points);
        }
        loops.push(Loop { item, route: RowRoute { line, points, label: xy(sign(side) * label, middle) } });
    }
    loops
}

/// Joins two polylines that lead from the ends of a loop to one side of the vertex. The loop turns at the x `far`.
fn joined(mut out: Vec<Xy>, mut back: Vec<Xy>, far: f64) -> Vec<Xy> {
    let [first, second] = [&out, &back].map(|way| way[way.len() - 1].y);
    let apart = if (first - second).abs() < HALF_HEIGHT { HALF_HEIGHT } else { 0.0 };
    for (way, y) in [(&mut out, first + apart), (&mut back, second - apart)] {
        let last = way.len() - 1;
        way[last] = xy(way[last].x.clamp(-far.abs(), far.abs()), y);
        way.push(xy(far, y));
    }
    out.into_iter().chain(back.into_iter().rev()).collect()
}
