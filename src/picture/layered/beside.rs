//! What lies beside a vertex in its row: flat lines, loops, and the labels of both.

use hashbrown::HashMap;

use super::docks::Docks;
use super::placement::Placement;
use super::room::{LABEL_GAP, Room};
use super::rows::Rows;
use crate::picture::frame::sign;
use crate::picture::scene::{Scene, Xy, xy};

/// Added at both ends of a flat line, so that it is long enough to be seen.
const FLAT_MARGIN: f64 = 9.0;
const STRAND_SPACING: f64 = 9.0;
/// Parallel flat lines meet a vertex within this share of its height.
const FOOT_SHARE: f64 = 0.45;
const LOOP_LENGTH: f64 = 22.0;
const LOOP_HALF_HEIGHT: f64 = 10.0;

/// Where a line and its label go, before they are turned onto the page.
pub(super) struct Track {
    /// From inside the source to inside the target.
    pub points: Vec<Xy>,
    pub label: Xy,
}

struct Flat {
    line: usize,
    /// The left and the right end: their spots, and half their sizes.
    ends: [(u32, Xy); 2],
    /// Its distance below the middle of the row. For an arch, its number among the parallel ones.
    offset: f64,
    /// The largest offset among the parallel ones.
    spread: f64,
    /// From the centre of the left end.
    label: Xy,
}

pub(super) struct Beside {
    flats: Vec<Flat>,
    /// The line, the spot, and the track as seen from the spot.
    loops: Vec<(usize, u32, Track)>,
}

struct Planner<'a, 'b> {
    scene: &'a Scene<'b>,
    rows: &'a Rows,
    docks: &'a Docks,
    room: &'a mut Room,
    /// By spot and side, if there is a flat line: how far it and its labels rise above the middle of the row.
    rise: HashMap<(u32, usize), f64>,
}

impl Beside {
    /// Plans the flat lines and the loops, and makes room for them. Loops are the lines without a course.
    pub fn new(scene: &Scene<'_>, rows: &Rows, docks: &Docks, room: &mut Room) -> Self {
        let mut planner = Planner { scene, rows, docks, room, rise: HashMap::new() };
        let mut flats: Vec<Flat> = (rows.courses().enumerate().filter(|(_, course)| rows.is_flat(course)))
            .map(|(line, _)| {
                let mut ends = scene.lines[line].ends.map(|vertex| planner.end(vertex));
                ends.sort_by_key(|end| end.0);
                Flat { line, ends, offset: 0.0, spread: 0.0, label: Xy::default() }
            })
            .collect();
        let spots = |flat: &Flat| flat.ends.map(|end| end.0);
        flats.sort_by_key(spots);
        flats.chunk_by_mut(|a, b| spots(a) == spots(b)).for_each(|bundle| planner.stack(bundle));

        let mut loops: Vec<usize> = (rows.courses().len()..scene.lines.len()).collect();
        let vertex = |&line: &usize| scene.lines[line].ends[0];
        loops.sort_by_key(vertex);
        let loops = loops.chunk_by(|a, b| vertex(a) == vertex(b)).flat_map(|lines| planner.nest(lines));
        Self { flats, loops: loops.collect() }
    }

    /// The number of flat lines and loops.
    pub fn count(&self) -> usize {
        self.flats.len() + self.loops.len()
    }

    /// The line with this number among them.
    pub fn line(&self, number: usize) -> usize {
        self.flats.get(number).map_or_else(|| self.loops[number - self.flats.len()].0, |flat| flat.line)
    }

    pub fn track(
        &self,
        number: usize,
        rows: &Rows,
        docks: &Docks,
        room: &Room,
        placement: &Placement,
    ) -> Track {
        if let Some(flat) = self.flats.get(number) {
            return flat.track(rows, docks, room, placement);
        }
        let (_, spot, track) = &self.loops[number - self.flats.len()];
        let centre = placement.centre(rows, *spot);
        Track {
            points: track.points.iter().map(|&point| centre + point).collect(),
            label: centre + track.label,
        }
    }
}

/// How far from a vertex its parallel flat lines have spread out.
fn fork_length(spread: f64) -> f64 {
    12.0 + 0.3 * spread
}

impl Planner<'_, '_> {
    fn end(&self, vertex: usize) -> (u32, Xy) {
        (self.rows.of_vertex[vertex], self.scene.frame.extent(self.scene.nodes[vertex].half))
    }

    fn half_label(&self, line: usize) -> Option<Xy> {
        self.scene.lines[line]
            .label
            .as_ref()
            .map(|label| self.scene.frame.extent(label.half + xy(2.0, 0.0)) + xy(0.0, 2.0))
    }

    /// Makes room for a polyline, which is seen from the spot.
    fn make_way(&mut self, spot: u32, way: &[Xy]) {
        for point in way {
            self.room.widen(spot, usize::from(point.x > 0.0), point.x.abs());
            self.room.heighten(self.rows.row_of(spot), point.y.abs());
        }
    }

    /// Stacks parallel flat lines, each with its label above it.
    fn stack(&mut self, bundle: &mut [Flat]) {
        let [(left, left_half), (right, right_half)] = bundle[0].ends;
        let is_arch = self.rows.has_vertex_between(left, right);
        let halves: Vec<Xy> =
            bundle.iter().map(|flat| self.half_label(flat.line).unwrap_or_default()).collect();
        let step = |half: &Xy| (2.0 * half.y + 2.0).max(STRAND_SPACING);
        let spread = halves[1..].iter().map(step).sum::<f64>() / 2.0;
        let mut offset = -spread - step(&halves[0]);
        let mut rise = self.rise.get(&(left, 1)).copied().unwrap_or(0.0);
        let start = left_half.x + fork_length(spread) + LABEL_GAP;
        let widest = halves.iter().map(|half| half.x).fold(0.0, f64::max);
        for ((flat, half), number) in bundle.iter_mut().zip(&halves).zip(0..) {
            offset += step(half);
            let base = if is_arch { -rise } else { offset };
            flat.offset = if is_arch { f64::from(number) } else { offset };
            flat.spread = spread;
            flat.label = xy(start + widest, base - half.y);
            rise = rise.max(2.0 * half.y - base);
            for (side, spot) in [left, right].into_iter().enumerate() {
                self.make_way(spot, &flat.way(side, self.rows, self.docks).unwrap_or_default());
            }
        }
        if widest > 0.0 {
            self.room.reserve(left, 1, [left_half.x + LABEL_GAP, start + 2.0 * widest]);
        }
        self.room.heighten(self.rows.row_of(left), rise);
        self.rise.insert((left, 1), rise);
        if !is_arch {
            self.rise.insert((right, 0), offset);
            for (spot, side, half) in [(left, 1, left_half), (right, 0, right_half)] {
                self.room.widen(spot, side, half.x + FLAT_MARGIN);
                // Parallel lines fork, and the vertex's other lines must leave clear of the fork.
                if spread > FOOT_SHARE * half.y {
                    self.room.reserve(spot, side, [0.4 * half.x, half.x + fork_length(spread)]);
                }
            }
        }
    }

    /// Nests the loops of a vertex, each around the one before it and that one's label.
    fn nest(&mut self, lines: &[usize]) -> Vec<(usize, u32, Track)> {
        let (spot, half) = self.end(self.scene.lines[lines[0]].ends[0]);
        let favoured = self.scene.frame.favoured_side();
        let is_free = |side: &usize| !self.rise.contains_key(&(spot, *side));
        let side = [favoured, 1 - favoured].into_iter().find(is_free).unwrap_or(favoured);

        let (mut far, mut spread, mut sizes) = (half.x + LOOP_LENGTH, LOOP_HALF_HEIGHT, Vec::new());
        let mut used = Xy::default();
        for &line in lines {
            let label = self.half_label(line).map_or(Xy::default(), |half| half + xy(LABEL_GAP, 0.0));
            sizes.push((far, spread, far + label.x));
            used = xy(far + 2.0 * label.x, spread.max(label.y));
            (far, spread) = (used.x + STRAND_SPACING, used.y + 5.0);
        }
        // With flat lines on both sides, the loops go above one of them.
        let middle = self.rise.get(&(spot, side)).map_or(0.0, |rise| -rise - used.y - 6.0);
        self.room.reserve(spot, side, [half.x, used.x]);
        self.room.heighten(self.rows.row_of(spot), used.y - middle);

        let mut tracks = Vec::with_capacity(lines.len());
        for (&line, (far, spread, label)) in lines.iter().zip(sizes) {
            let [out, back] = [(0, 1), (1, 0)].map(|(end, level)| {
                let y = middle + sign(level) * spread;
                let foot = xy(0.3 * half.x, (0.3 * y).clamp(-0.3 * half.y, 0.3 * half.y));
                let plain = [foot, xy(half.x + 4.0, y)].map(|corner| xy(sign(side) * corner.x, corner.y));
                self.docks.get(line, end).map_or(plain.into(), |dock| dock.way_to(side, level))
            });
            let docks = [0, 1].map(|end| self.docks.get(line, end));
            let is_sideways = docks.iter().flatten().all(|dock| dock.is_open[0][side]);
            let arch =
                docks[0].zip(docks[1]).filter(|_| !is_sideways).and_then(|(from, to)| from.arch_to(to));
            let points = arch.unwrap_or_else(|| joined(out, back, sign(side) * far));
            if docks.iter().any(Option::is_some) {
                self.make_way(spot, &points);
            }
            tracks.push((line, spot, Track { points, label: xy(sign(side) * label, middle) }));
        }
        tracks
    }
}

/// A loop from two ways that lead from its ends to one side of the vertex. It turns at the x `far`.
fn joined(mut out: Vec<Xy>, mut back: Vec<Xy>, far: f64) -> Vec<Xy> {
    let [first, second] = [&out, &back].map(|way| way[way.len() - 1].y);
    let apart = if (first - second).abs() < LOOP_HALF_HEIGHT { LOOP_HALF_HEIGHT } else { 0.0 };
    for (way, y) in [(&mut out, first + apart), (&mut back, second - apart)] {
        let last = way.len() - 1;
        way[last] = xy(way[last].x.clamp(-far.abs(), far.abs()), y);
        way.push(xy(far, y));
    }
    out.into_iter().chain(back.into_iter().rev()).collect()
}

impl Flat {
    /// From the port at the left or the right end towards the other end, if there is a port.
    fn way(&self, side: usize, rows: &Rows, docks: &Docks) -> Option<Vec<Xy>> {
        if docks.is_empty() {
            return None;
        }
        let end = usize::from(rows.course(self.line)[0] != self.ends[side].0);
        Some(docks.get(self.line, end)?.way_to(1 - side, 0))
    }

    fn track(&self, rows: &Rows, docks: &Docks, room: &Room, placement: &Placement) -> Track {
        let [(left, _), (right, _)] = self.ends;
        let (from, to, row) =
            (placement.centre(rows, left), placement.centre(rows, right), rows.row_of(left));
        let docked = |side: usize, usual: &[Xy]| -> Vec<Xy> {
            let placed = |way: Vec<Xy>| way.into_iter().map(|point| [from, to][side] + point).collect();
            self.way(side, rows, docks).map_or(usual.into(), placed)
        };
        let mut points: Vec<Xy> = if rows.has_vertex_between(left, right) {
            // A misfit arches over the vertices between its ends, and stays below the row above.
            let band = room.half_band[row];
            let headroom =
                row.checked_sub(1).map(|above| from.y - placement.y[above] - room.half_band[above]);
            let (span, most) = (to.x - from.x, headroom.map_or(60.0, |all| all - band - 12.0));
            // Longer arches are higher, so no two run along each other.
            let height = most * span / (span + 4.0 * most) / (1.0 + 0.5 * self.offset);
            let (start, end) = (from + xy(14.0, -band - 8.0), to + xy(-14.0, -band - 8.0));
            let arc = [0.0, 0.15, 0.5, 0.85, 1.0]
                .map(|share| start.towards(end, share) - xy(0.0, 4.0 * height * share * (1.0 - share)));
            docked(0, &[from]).into_iter().chain(arc).chain(docked(1, &[to]).into_iter().rev()).collect()
        } else {
            let fork = |centre: Xy, half: Xy, way: f64| {
                let foot = self.offset * (FOOT_SHARE * half.y / self.spread.max(1.0)).min(1.0);
                [(0.0, foot), (half.x, foot), (half.x + fork_length(self.spread), self.offset)]
                    .map(|(x, y)| centre + xy(way * x, y))
            };
            let [(_, left_half), (_, right_half)] = self.ends;
            let [out, back] =
                [docked(0, &fork(from, left_half, 1.0)), docked(1, &fork(to, right_half, -1.0))];
            out.into_iter().chain(back.into_iter().rev()).collect()
        };
        if rows.course(self.line)[0] != left {
            points.reverse();
        }
        let slack = to.x - from.x - room.reach[left as usize][1] - room.reach[right as usize][0];
        Track {
            points,
            label: from + self.label + xy(if left + 1 == right { slack / 2.0 } else { 0.0 }, 0.0),
        }
    }
}
