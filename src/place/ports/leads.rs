//! How lines leave the top or the bottom of a vertex if one of them has a port there.
//!
//! Each of them gets a *lead*: a polyline from its port to a point from which the line runs vertically out of the row.
//! A port that does not face the next row is left sideways, by a *lane* along the vertex. The leads keep the order of
//! the lines' next items wherever the ports allow it.

use hashbrown::HashMap;

use super::areas::{PortArea, PortAreas};
use crate::place::coordinates::Coordinates;
use crate::place::geometry::{Xy, sign, xy};
use crate::place::room::Room;
use crate::place::rows::{LineEnd, Rows};
use crate::place::sizes::Sizes;

const LANE_SPACING: f64 = 7.0;
/// The gap between lines that share a port, and the share of the port's width that they may use.
const TIP_SPACING: f64 = 10.0;
const TIP_SHARE: f64 = 0.7;
/// With more lines on one side of a vertex, each takes the lane towards its next item, and no other choice is tried.
const CHOICE_LIMIT: usize = 16;

/// By line and end. The points are upright, and relative to the centre of the vertex.
#[derive(Default)]
pub(crate) struct Leads(HashMap<(usize, usize), Vec<Xy>>);

/// The top or the bottom of a vertex, with the lines that leave there in the order of their next items.
struct VertexSide<'a> {
    vertex: usize,
    /// 0 for the top, and 1 for the bottom.
    facing: usize,
    half: Xy,
    ends: &'a [LineEnd],
    /// The port of each of `ends`, if it has one.
    ports: Vec<Option<&'a PortArea>>,
}

impl Leads {
    /// The coordinates of a `trial` say in which direction each line will head.
    pub(in crate::place) fn new(sizes: &Sizes, rows: &Rows, areas: &PortAreas, trial: &Coordinates) -> Self {
        let mut leads = Self::default();
        for ends in rows.line_ends(Some(|line| areas.rightness(line))).chunk_by(LineEnd::is_beside) {
            let ports: Vec<_> =
                ends.iter().map(LineEnd::key).map(|(line, end)| areas.get(line, end)).collect();
            if ports.iter().all(Option::is_none) {
                continue;
            }
            let ((line, end), x) = (ends[0].key(), trial.x[ends[0].item as usize]);
            let vertex = sizes.lines[line].ends[end];
            let side =
                VertexSide { vertex, facing: ends[0].side(), half: sizes.upright_half(vertex), ends, ports };
            let leftward = ends.partition_point(|end| trial.x[end.next as usize] < x - 1.0);
            let split = (0..=ends.len())
                .filter(|_| ends.len() <= CHOICE_LIMIT)
                .min_by_key(|&split| (side.crossings(split), split.abs_diff(leftward)));
            let mut own = side.leads_of_ports(split.unwrap_or(leftward));
            side.add_portless_leads(&mut own, sizes);
            leads.0.extend(ends.iter().map(LineEnd::key).zip(own));
        }
        leads
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, line: usize, end: usize) -> Option<&[Xy]> {
        if self.is_empty() { None } else { self.0.get(&(line, end)).map(Vec::as_slice) }
    }

    /// The x at which the lead of this end leaves the row; 0 if there is no lead.
    pub fn exit_x(&self, line: usize, end: usize) -> f64 {
        self.get(line, end).map_or(0.0, exit_x)
    }

    /// Makes room for the leads, and records where the items must lie for the lines between them to be vertical.
    pub(in crate::place) fn reserve(&self, rows: &Rows, room: &mut Room) {
        if self.is_empty() {
            return;
        }
        for (line, course) in rows.courses().enumerate() {
            let last = course.len() - 1;
            for (end, item) in [course[0], course[last]].into_iter().enumerate() {
                for point in self.get(line, end).into_iter().flatten() {
                    room.widen(item, usize::from(point.x > 0.0), point.x.abs() - 2.0);
                    room.heighten(rows.row_of(item), point.y.abs());
                }
            }
            let [first, second] = [0, 1].map(|end| self.exit_x(line, end));
            if last == 1 {
                room.add_offset([course[0], course[1]], first - second);
            } else {
                room.add_offset([course[0], course[1]], first);
                room.add_offset([course[last], course[last - 1]], second);
            }
        }
    }
}

fn exit_x(lead: &[Xy]) -> f64 {
    lead.last().map_or(0.0, |point| point.x)
}

impl VertexSide<'_> {
    /// Returns a lead for each end, which is empty if the end has no port. Of the lines that need a lane, the first
    /// `split` take a left one if they may, and the others a right one.
    fn leads_of_ports(&self, split: usize) -> Vec<Vec<Xy>> {
        let (mut facing, mut lanes) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (at, port) in self.ports.iter().enumerate().filter_map(|(at, port)| Some((at, (*port)?))) {
            let rather = usize::from(at >= split);
            let side = [rather, 1 - rather].into_iter().find(|&side| port.is_open[0][side]).unwrap_or(rather);
            (if port.is_open[1][self.facing] { &mut facing } else { &mut lanes[side] }).push((at, port));
        }
        let (mut leads, forward) = (vec![Vec::new(); self.ends.len()], sign(self.facing));
        facing.sort_by(|a, b| a.1.rect.centre.x.total_cmp(&b.1.rect.centre.x));
        for sharers in facing.chunk_by(|a, b| a.1.rect.centre.x == b.1.rect.centre.x) {
            for (number, &(at, port)) in sharers.iter().enumerate() {
                let (tip, gaps) = (port.tip(1, self.facing), (sharers.len() - 1) as f64);
                let offset =
                    |room: f64| (number as f64 - gaps / 2.0) * TIP_SPACING.min(2.0 * room / gaps.max(1.0));
                let room = TIP_SHARE * port.rect.half.x;
                let exit = xy(tip.x + offset(room.max(TIP_SPACING / 2.0)), forward * port.ring.y);
                leads[at] = vec![tip + xy(offset(room), 0.0), exit];
            }
        }
        for (side, mut lines) in lanes.into_iter().enumerate() {
            // The lanes nest, so the port that is furthest from the next row gets the outermost.
            let depth = |port: &PortArea| {
                if port.is_open[0][side] { -forward * port.rect.centre.y } else { f64::MAX }
            };
            let outward = |a: usize, b: usize| if side == 1 { a.cmp(&b) } else { b.cmp(&a) };
            lines.sort_by(|a, b| depth(a.1).total_cmp(&depth(b.1)).then(outward(a.0, b.0)));
            // Lanes that run up lie between those that run down.
            let nearest = lines.iter().map(|line| line.1.ring.x).fold(0.0, f64::max);
            let nearest = nearest + LANE_SPACING / 2.0 * (1 - self.facing) as f64;
            for (number, (at, port)) in lines.into_iter().enumerate() {
                let lane = sign(side) * (nearest + LANE_SPACING * number as f64);
                let mut lead = port.way_to(side, 1 - self.facing);
                lead.last_mut().into_iter().for_each(|turn| turn.x = lane);
                lead.push(xy(lane, forward * self.half.y));
                leads[at] = lead;
            }
        }
        leads
    }

    /// Counts the pairs of lines whose leads are out of order with this `split`. A line without a port can give way
    /// within the vertex, so it counts only against lanes.
    fn crossings(&self, split: usize) -> usize {
        let leads = self.leads_of_ports(split);
        let is_crossed = |left: usize, right: usize| {
            let slack = if leads[left].is_empty() || leads[right].is_empty() { self.half.x } else { 0.0 };
            self.ends[left].next != self.ends[right].next
                && exit_x(&leads[left]).total_cmp(&(exit_x(&leads[right]) + slack)).is_gt()
        };
        (0..leads.len()).map(|right| (0..right).filter(|&left| is_crossed(left, right)).count()).sum()
    }

    /// Spreads the lines that have no port evenly between their neighbours that have one.
    fn add_portless_leads(&self, leads: &mut [Vec<Xy>], sizes: &Sizes) {
        let (half, outline, mut start) = (self.half, &sizes.vertices[self.vertex].outline, 0);
        for run in self.ports.chunk_by(|a, b| a.is_none() == b.is_none()) {
            let bound = |at: usize, usual: f64| {
                leads.get(at).map_or(usual, |lead| exit_x(lead)).clamp(-half.x, half.x)
            };
            let (left, right) =
                (bound(usize::wrapping_sub(start, 1), -half.x), bound(start + run.len(), half.x));
            for step in (0..run.len()).filter(|&step| run[step].is_none()) {
                let x = left + (right - left) * (step + 1) as f64 / (run.len() + 1) as f64;
                let is_inside = |&point: &Xy| outline.contains(sizes.orientation.onto_page(point));
                let inside = [1.0, 0.7, 0.4].map(|share| xy(share * x, 0.0)).into_iter().find(is_inside);
                let (line, end) = self.ends[start + step].key();
                let beyond = sizes.lines[line].head_length(end) + 2.0;
                leads[start + step] =
                    vec![inside.unwrap_or_default(), xy(x, sign(self.facing) * (half.y + beyond))];
            }
            start += run.len();
        }
    }
}
