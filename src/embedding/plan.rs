//! A drawing of an embedding as levels and headings. The order within layers follows from these.

use std::f32::consts::{PI, TAU};

use super::planarization::Embedding;
use super::plane::{Plane, twin};
use crate::instance::Arrangement;

// The headings of darts, in quarter turns counterclockwise. A flat link heads east or west.
pub(crate) const EAST: u8 = 0;
pub(crate) const UP: u8 = 1;
pub(crate) const WEST: u8 = 2;
pub(crate) const DOWN: u8 = 3;

/// How high each node of a planarization lies, and which way each dart points.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// For each node: 2i if it lies on layer i, and 2i + 1 if it lies in the strip below that layer.
    pub level: Vec<u32>,
    /// For each dart: `EAST`, `UP`, `WEST` or `DOWN`.
    pub heading: Vec<u8>,
    /// For each dart, whether its corner goes all the way round its node. Where all darts of a node have the
    /// same heading, only this tells that corner from those with the angle 0.
    pub is_full: Vec<bool>,
}

impl Plan {
    pub fn blank(plane: &Plane) -> Self {
        let darts = plane.darts().len();
        Self { level: vec![0; plane.node_count()], heading: vec![0; darts], is_full: vec![false; darts] }
    }

    /// Returns the angle of the corner of `dart`, in quarter turns.
    pub fn angle(&self, plane: &Plane, dart: usize) -> u8 {
        if self.is_full[dart] { 4 } else { (self.heading[plane.next(dart)] + 4 - self.heading[dart]) % 4 }
    }

    /// Sets the heading of `dart`, and the opposite heading for its twin.
    pub fn set_heading(&mut self, dart: usize, heading: u8) {
        (self.heading[dart], self.heading[twin(dart)]) = (heading % 4, (heading + 2) % 4);
    }

    /// Points `dart` up or down as the levels of its ends demand. If they are equal, it heads as `flat` says.
    pub fn aim(&mut self, plane: &Plane, dart: usize, flat: u8) {
        let order = self.level[plane.tail(dart)].cmp(&self.level[plane.head(dart)]);
        self.set_heading(dart, [DOWN, flat, UP][(order as i8 + 1) as usize]);
    }

    /// Gives a full corner to each vertex whose darts all have one heading. It is the corner of the dart that
    /// lies furthest counterclockwise, as `how_far_round` measures from a dart and its heading.
    fn mark_full_corners(&mut self, embedding: &Embedding, how_far_round: impl Fn(usize, u8) -> f64) {
        for vertex in embedding.skeleton.vertices() {
            let darts = embedding.plane.around(vertex);
            if darts.clone().all(|dart| self.heading[dart] == self.heading[embedding.plane.next(dart)]) {
                let rank = |dart: usize| how_far_round(dart, self.heading[dart]);
                let last = darts.max_by(|&a, &b| rank(a).total_cmp(&rank(b)));
                last.into_iter().for_each(|dart| self.is_full[dart] = true);
            }
        }
    }

    /// Reads the plan off `arrangement`, which must have this embedding.
    pub fn of_arrangement(embedding: &Embedding, arrangement: &Arrangement) -> Self {
        let (skeleton, plane) = (&embedding.skeleton, &embedding.plane);
        let mut plan = Self::blank(plane);
        skeleton.vertices().for_each(|vertex| plan.level[vertex] = 2 * arrangement.layer[vertex]);
        for (index, link) in skeleton.links().iter().enumerate() {
            let [a, b] = link.ends().map(|end| (arrangement.layer[end], arrangement.x[end]));
            let heading = [[EAST, WEST], [DOWN, UP]][usize::from(a.0 != b.0)][usize::from(a > b)];
            embedding.darts_of(index).for_each(|dart| plan.set_heading(dart, heading));
            for (dart, (other, _)) in embedding.darts_of(index).skip(1).zip(embedding.crossings_of(index)) {
                let ((top, bottom), (other_top, other_bottom)) =
                    (arrangement.span(skeleton, index), arrangement.span(skeleton, other));
                let (top, bottom) = (top.max(other_top), bottom.min(other_bottom));
                let is_left = |layer| {
                    arrangement.x_at(skeleton, index, layer) < arrangement.x_at(skeleton, other, layer)
                };
                // The two links cross in the strip where they swap sides. If there is none, one of them is
                // flat.
                let strip = (top..bottom).find(|&layer| is_left(layer) != is_left(layer + 1));
                plan.level[plane.tail(dart)] = strip.map_or(2 * top, |layer| 2 * layer + 1);
            }
        }
        plan.mark_full_corners(embedding, |dart, heading| {
            let (link, layer) = (embedding.link_of(dart), arrangement.layer[plane.tail(dart)]);
            match heading {
                UP => -f64::from(arrangement.x_at(skeleton, link, layer - 1)),
                DOWN => f64::from(arrangement.x_at(skeleton, link, layer + 1)),
                _ => 0.0,
            }
        });
        plan
    }

    /// Returns angles to try as `east` in `of_bearings`. First comes the direction that is furthest from
    /// those of all links, then its opposite, and then some that are evenly spread.
    pub fn likely_easts(embedding: &Embedding) -> impl Iterator<Item = f32> {
        let mut slopes: Vec<f32> = embedding.bearings.iter().map(|[start, _]| start.rem_euclid(PI)).collect();
        slopes.sort_unstable_by(f32::total_cmp);
        slopes.extend(slopes.first().map(|first| first + PI));
        let widest = slopes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        let avoided = widest.map_or(0.0, |two| two[0].midpoint(two[1]));
        let turns = if slopes.len() < 10_000 { 16 } else { 1 };
        [avoided, avoided + PI].into_iter().chain((0..turns).map(|turn| 0.001 + TAU * turn as f32 / 16.0))
    }

    /// Makes a plan from the input's coordinates, turned so that the angle `east` is horizontal. Returns
    /// `None` without coordinates, or if the headings break the flow or fit no drawing, as bends can cause.
    pub fn of_bearings(embedding: &Embedding, east: f32) -> Option<Self> {
        let (plane, mut plan) = (&embedding.plane, Self::blank(&embedding.plane));
        let bearing =
            |dart: usize| (embedding.bearings[embedding.link_of(dart)][dart % 2] - east).rem_euclid(TAU);
        for (index, link) in embedding.skeleton.links().iter().enumerate() {
            embedding.bearings.get(index)?;
            let is_up = bearing(embedding.darts_of(index).next()?) < PI;
            if is_up && link.downward {
                return None;
            }
            embedding.darts_of(index).for_each(|dart| plan.set_heading(dart, if is_up { UP } else { DOWN }));
        }
        plan.mark_full_corners(embedding, |dart, _| bearing(dart).into());
        let closes =
            |node| plane.around(node).map(|dart| u32::from(plan.angle(plane, dart))).sum::<u32>() == 4;
        let is_outer = |face| embedding.outer.iter().any(|&dart| plane.face(dart) == face);
        let winds_once = |face| {
            let winding: i64 = plane.boundary(face).map(|dart| 2 - i64::from(plan.angle(plane, dart))).sum();
            winding == if is_outer(face) { -4 } else { 4 }
        };
        let is_valid = (0..plane.node_count()).all(closes) && (0..plane.face_count()).all(winds_once);
        is_valid.then(|| plan.with_levels(embedding))
    }

    /// Finds levels for the headings, which must all be up or down and make every face wind once.
    ///
    /// As in the upward drawings of Bertolazzi et al., where a large turn is followed by two small ones, it
    /// is made to reach less far than the second. Each node then goes as near the top as these demands and
    /// its darts allow.
    pub fn with_levels(mut self, embedding: &Embedding) -> Self {
        let plane = &embedding.plane;
        // For each node, the nodes that must lie below it.
        let mut below: Vec<Vec<usize>> = vec![Vec::new(); plane.node_count()];
        plane
            .darts()
            .filter(|&dart| self.heading[dart] == DOWN)
            .for_each(|dart| below[plane.tail(dart)].push(plane.head(dart)));
        for face in 0..plane.face_count() {
            let mut turns: Vec<usize> =
                plane.boundary(face).filter(|&dart| self.angle(plane, dart) != 2).collect();
            for _ in 0..2 {
                let first_large = turns.iter().position(|&dart| self.is_full[dart]).unwrap_or(0);
                turns.rotate_left(first_large);
                for turn in std::mem::take(&mut turns) {
                    while let [.., large, small] = turns[..]
                        && self.is_full[large]
                        && !self.is_full[small]
                        && !self.is_full[turn]
                    {
                        let (inner, outer) = (plane.tail(large), plane.tail(turn));
                        if self.heading[large] == DOWN {
                            below[outer].push(inner)
                        } else {
                            below[inner].push(outer)
                        }
                        turns.truncate(turns.len() - 2);
                    }
                    turns.push(turn);
                }
            }
        }
        let mut waiting = vec![0; plane.node_count()];
        below.iter().flatten().for_each(|&node| waiting[node] += 1);
        let mut ready: Vec<usize> = (0..plane.node_count()).filter(|&node| waiting[node] == 0).collect();
        while let Some(node) = ready.pop() {
            for &lower in &below[node] {
                let least = if embedding.is_vertex(lower) {
                    (self.level[node] | 1) + 1
                } else {
                    self.level[node] | 1
                };
                self.level[lower] = self.level[lower].max(least);
                waiting[lower] -= 1;
                ready.extend((waiting[lower] == 0).then_some(lower));
            }
        }
        self
    }
}
