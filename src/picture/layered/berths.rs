//! How slanted lines leave a vertex, upward or downward, if one of them has a port there.
//!
//! Each gets a *berth*: a way from its port to a *mouth*, from which it runs straight to the rim of the row. A port
//! that does not face the next row is left sideways, by a lane along the vertex. Lines keep the order of their next
//! spots wherever the ports allow it.

use std::cmp::Ordering;

use hashbrown::HashMap;

use super::docks::{Dock, Docks};
use super::placement::Placement;
use super::room::Room;
use super::rows::{Exit, Rows};
use crate::picture::frame::sign;
use crate::picture::scene::{Node, Scene, Xy, xy};

const LANE_SPACING: f64 = 7.0;
/// Between lines that share a port, and the share of the port's width that they may use.
const TIP_SPACING: f64 = 10.0;
const TIP_SHARE: f64 = 0.7;
/// With more lines at a vertex, each takes the lane on the side of its next spot, and no other choice is tried.
const CHOICE_LIMIT: usize = 16;

/// By line and end: a polyline from the vertex to the mouth, seen from the vertex's centre.
#[derive(Default)]
pub(super) struct Berths(HashMap<(u32, u8), Vec<Xy>>);

/// The lines that leave one vertex towards one row, in the order of their next spots.
struct Quay<'a> {
    exits: &'a [Exit],
    docks: Vec<Option<&'a Dock>>,
    /// Half the size of the vertex.
    half: Xy,
    /// 0 is up, and 1 is down.
    facing: usize,
}

impl Berths {
    pub fn new(scene: &Scene<'_>, rows: &Rows, docks: &Docks, trial: &Placement) -> Self {
        let (exits, mut berths) = (rows.exits(Some(|line| docks.lean(line))), Self::default());
        for exits in exits.chunk_by(Exit::is_beside) {
            let docks: Vec<_> =
                exits.iter().map(|exit| docks.get(exit.line as usize, exit.end.into())).collect();
            if docks.iter().all(Option::is_none) {
                continue;
            }
            let Exit { spot, next, line, end } = exits[0];
            let node = &scene.nodes[scene.lines[line as usize].ends[usize::from(end)]];
            let quay =
                Quay { exits, docks, half: scene.frame.extent(node.half), facing: usize::from(next > spot) };
            let leftward =
                exits.partition_point(|exit| trial.x[exit.next as usize] < trial.x[spot as usize] - 1.0);
            let splits = if exits.len() <= CHOICE_LIMIT { 0..=exits.len() } else { leftward..=leftward };
            let split = splits.min_by_key(|&split| (quay.crossings(split), split.abs_diff(leftward)));
            let mut ways = quay.ways(split.unwrap_or(0));
            quay.fill_in(&mut ways, node, scene);
            berths.0.extend(exits.iter().map(|exit| (exit.line, exit.end)).zip(ways));
        }
        berths
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, line: usize, end: usize) -> Option<&[Xy]> {
        if self.is_empty() { None } else { self.0.get(&(line as u32, end as u8)).map(Vec::as_slice) }
    }

    /// The x of the mouth; 0 if there is none.
    pub fn mouth(&self, line: usize, end: usize) -> f64 {
        self.get(line, end).map_or(0.0, mouth)
    }

    pub fn reserve(&self, rows: &Rows, room: &mut Room) {
        for (line, course) in rows.courses().enumerate().take(if self.is_empty() { 0 } else { usize::MAX }) {
            let last = course.len() - 1;
            for (end, spot) in [course[0], course[last]].into_iter().enumerate() {
                for point in self.get(line, end).into_iter().flatten() {
                    room.widen(spot, usize::from(point.x > 0.0), point.x.abs() - 2.0);
                    room.heighten(rows.row_of(spot), point.y.abs());
                }
            }
            let [first, second] = [0, 1].map(|end| self.mouth(line, end));
            if last == 1 {
                room.add_lean([course[0], course[1]], first - second);
            } else {
                room.add_lean([course[0], course[1]], first);
                room.add_lean([course[last], course[last - 1]], second);
            }
        }
    }
}

fn mouth(way: &[Xy]) -> f64 {
    way.last().map_or(0.0, |point| point.x)
}

impl Quay<'_> {
    /// The ways of the lines that have a port. Those before `split` take a left lane if they need one and may.
    fn ways(&self, split: usize) -> Vec<Vec<Xy>> {
        let (mut facing, mut lanes) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (at, dock) in self.docks.iter().enumerate().filter_map(|(at, dock)| Some((at, (*dock)?))) {
            let rather = usize::from(at >= split);
            let side = [rather, 1 - rather].into_iter().find(|&side| dock.is_open[0][side]).unwrap_or(rather);
            (if dock.is_open[1][self.facing] { &mut facing } else { &mut lanes[side] }).push((at, dock));
        }
        let (mut ways, forward) = (vec![Vec::new(); self.exits.len()], sign(self.facing));
        facing.sort_by(|a, b| a.1.rect.centre.x.total_cmp(&b.1.rect.centre.x));
        for sharers in facing.chunk_by(|a, b| a.1.rect.centre.x == b.1.rect.centre.x) {
            for (number, &(at, dock)) in sharers.iter().enumerate() {
                let (tip, gaps) = (dock.tip(1, self.facing), (sharers.len() - 1) as f64);
                let offset =
                    |room: f64| (number as f64 - gaps / 2.0) * TIP_SPACING.min(2.0 * room / gaps.max(1.0));
                let room = TIP_SHARE * dock.rect.half.x;
                let mouth = xy(tip.x + offset(room.max(TIP_SPACING / 2.0)), forward * dock.ring.y);
                ways[at] = vec![tip + xy(offset(room), 0.0), mouth];
            }
        }
        for (side, mut lines) in lanes.into_iter().enumerate() {
            // The lanes nest, so the port that is furthest back gets the outermost.
            let back =
                |dock: &Dock| if dock.is_open[0][side] { -forward * dock.rect.centre.y } else { f64::MAX };
            let outward = |a: usize, b: usize| if side == 1 { a.cmp(&b) } else { b.cmp(&a) };
            lines.sort_by(|a, b| back(a.1).total_cmp(&back(b.1)).then(outward(a.0, b.0)));
            // Lanes that run up lie between those that run down.
            let nearest = lines.iter().map(|line| line.1.ring.x).fold(0.0, f64::max);
            let nearest = nearest + LANE_SPACING / 2.0 * (1 - self.facing) as f64;
            for (number, (at, dock)) in lines.into_iter().enumerate() {
                let lane = sign(side) * (nearest + LANE_SPACING * number as f64);
                let mut way = dock.way_to(side, 1 - self.facing);
                way.last_mut().into_iter().for_each(|turn| turn.x = lane);
                way.push(xy(lane, forward * self.half.y));
                ways[at] = way;
            }
        }
        ways
    }

    /// The pairs of lines whose mouths are out of order. A line without a port counts only against lanes.
    fn crossings(&self, split: usize) -> usize {
        if self.exits.len() > CHOICE_LIMIT {
            return 0;
        }
        let ways = self.ways(split);
        let is_crossed = |left: usize, right: usize| {
            let slack = if ways[left].is_empty() || ways[right].is_empty() { self.half.x } else { 0.0 };
            self.exits[left].next != self.exits[right].next
                && mouth(&ways[left]).total_cmp(&(mouth(&ways[right]) + slack)) == Ordering::Greater
        };
        (0..ways.len()).map(|right| (0..right).filter(|&left| is_crossed(left, right)).count()).sum()
    }

    /// Spreads the lines that have no port between their neighbours that have one.
    fn fill_in(&self, ways: &mut [Vec<Xy>], node: &Node<'_>, scene: &Scene<'_>) {
        let (Xy { x: width, y: depth }, mut start) = (self.half, 0);
        for run in self.docks.chunk_by(|a, b| a.is_none() == b.is_none()) {
            let bound =
                |at: usize, usual: f64| ways.get(at).map_or(usual, |way| mouth(way)).clamp(-width, width);
            let (left, right) =
                (bound(usize::wrapping_sub(start, 1), -width), bound(start + run.len(), width));
            for step in (0..run.len()).filter(|&step| run[step].is_none()) {
                let x = left + (right - left) * (step + 1) as f64 / (run.len() + 1) as f64;
                let is_inside = |&point: &Xy| node.outline().contains(scene.frame.onto_page(point));
                let inside = [1.0, 0.7, 0.4].map(|share| xy(share * x, 0.0)).into_iter().find(is_inside);
                let Exit { line, end, .. } = self.exits[start + step];
                let lead = scene.lines[line as usize].head_length(end.into()) + 2.0;
                ways[start + step] =
                    vec![inside.unwrap_or_default(), xy(x, sign(self.facing) * (depth + lead))];
            }
            start += run.len();
        }
    }
}
