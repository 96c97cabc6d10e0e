//! Turns a plan into an arrangement, by finding the order within each layer.
//!
//! The boundary of a face *hits* a layer wherever it passes it, on the left or the right side of an item. A
//! *kink* is a zigzag of the boundary that can be straightened; `words` defines it. Straightening a kink
//! pairs up hits that have only the face between them, and each pair tells an item its right neighbour.

use super::plan::{EAST, Plan, UP, WEST};
use super::planarization::Embedding;
use super::plane::{Plane, twin};
use crate::instance::{Arrangement, Skeleton};

/// A place where the boundary of a face passes a layer.
#[derive(Clone, Copy)]
pub(crate) struct Hit {
    /// The vertex or bend that is passed. Bends are numbered after the vertices.
    pub item: usize,
    pub layer: u32,
    /// Whether the boundary runs up here. The face is on its left, so it then passes on the left of the item.
    pub is_up: bool,
    /// Whether the boundary has run up or down since the hit before. If not, a turn between them is large.
    has_left: bool,
}

/// Works out the order within layers for one plan.
pub(crate) struct Realizer<'a> {
    skeleton: &'a Skeleton,
    plane: &'a Plane,
    link_of_piece: &'a [u32],
    plan: &'a Plan,
    /// The vertices on their layers, in no order yet.
    blank: Arrangement,
    /// For each link the item number of its topmost bend, and then the number of all items.
    first_bend: Vec<usize>,
}

impl Embedding {
    pub fn realizer<'a>(&'a self, plan: &'a Plan) -> Realizer<'a> {
        Realizer::new(&self.skeleton, &self.plane, &self.link_of_piece, plan)
    }

    /// Returns the arrangement that `plan` describes, with the components side by side.
    pub fn arrangement(&self, plan: &Plan) -> Arrangement {
        let (mut arrangement, (component, count)) =
            (self.realizer(plan).arrangement(), self.plane.components());
        if count > 1 {
            let owners = self
                .skeleton
                .links()
                .iter()
                .zip(&arrangement.bends)
                .flat_map(|(link, bends)| bends.iter().map(|_| link.ends()[0]));
            let owners: Vec<usize> =
                self.skeleton.vertices().chain(owners).map(|vertex| component[vertex] as usize).collect();
            let mut starts = vec![0; count + 1];
            owners.iter().for_each(|&owner| starts[owner + 1] += 1);
            (1..count).for_each(|owner| starts[owner] += starts[owner - 1]);
            let mut shifts = owners.into_iter().map(|owner| starts[owner]);
            arrangement.for_each_x(&self.skeleton, |_, x| *x += shifts.next().unwrap_or(0));
            arrangement.renumber(&self.skeleton);
        }
        arrangement
    }
}

/// Consecutive hits that all run up or all run down, and whether the turn that ends them is small.
#[derive(Clone, Copy)]
struct HitRun {
    length: usize,
    ends_small: bool,
}

impl<'a> Realizer<'a> {
    pub fn new(skeleton: &'a Skeleton, plane: &'a Plane, link_of_piece: &'a [u32], plan: &'a Plan) -> Self {
        let blank = Arrangement::on_layers(
            skeleton,
            skeleton.vertices().map(|vertex| plan.level[vertex] / 2).collect(),
        );
        let mut first_bend = vec![skeleton.vertex_count()];
        for link in 0..skeleton.links().len() {
            let (top, bottom) = blank.span(skeleton, link);
            first_bend.push(first_bend[link] + (bottom - top).saturating_sub(1) as usize);
        }
        Self { skeleton, plane, link_of_piece, plan, blank, first_bend }
    }

    /// Returns the item at which the link of `dart` passes `layer`.
    fn bend(&self, dart: usize, layer: u32) -> usize {
        let link = self.link_of_piece[dart / 2] as usize;
        self.first_bend[link] + (layer - self.blank.span(self.skeleton, link).0 - 1) as usize
    }

    /// Returns the item at the tail of a flat dart. At a crossing, that is a bend of the other link.
    fn item_at(&self, dart: usize) -> usize {
        let node = self.plane.tail(dart);
        if node < self.skeleton.vertex_count() {
            node
        } else {
            self.bend(self.plane.next(dart), self.plan.level[node] / 2)
        }
    }

    /// Returns the hits of the face on the left of the dart `first`, starting in that dart's corner.
    pub fn hits(&self, first: usize) -> Vec<Hit> {
        let Self { plane, plan, .. } = *self;
        let (mut hits, mut has_left) = (Vec::new(), false);
        for dart in plane.boundary_from(first) {
            let (node, heading) = (plane.tail(dart), plan.heading[dart]);
            let (from, to) = (plan.level[node], plan.level[plane.head(dart)]);
            let swept = (1..plan.angle(plane, dart)).rev().map(|step| (heading + step) % 4);
            for side in swept.filter(|&side| from % 2 == 0 && side % 2 == 0) {
                hits.push(Hit {
                    item: node,
                    layer: from / 2,
                    is_up: side == WEST,
                    has_left: std::mem::take(&mut has_left),
                });
            }
            if heading % 2 == 1 {
                let (start, is_up) = (hits.len(), heading == UP);
                let passed = from.min(to) / 2 + 1..from.max(to).div_ceil(2);
                hits.extend(passed.map(|layer| Hit {
                    item: self.bend(dart, layer),
                    layer,
                    is_up,
                    has_left: true,
                }));
                if is_up {
                    hits[start..].reverse();
                }
                has_left = true;
            }
        }
        hits.iter_mut().take(1).for_each(|hit| hit.has_left |= has_left);
        hits
    }

    /// Returns the x of each item. Each component counts from 0.
    pub fn positions(&self) -> Vec<u32> {
        let count = self.first_bend[self.first_bend.len() - 1];
        let (mut right_of, mut is_first) = (vec![None; count], vec![true; count]);
        let mut join = |left: usize, right: usize| (right_of[left], is_first[right]) = (Some(right), false);
        for dart in self.plane.darts().filter(|&dart| self.plan.heading[dart] == EAST) {
            join(self.item_at(dart), self.item_at(twin(dart)));
        }
        for first in (0..self.plane.face_count()).filter_map(|face| self.plane.boundary(face).next()) {
            pair_hits(
                self.hits(first),
                |a, b| {
                    if a.is_up { join(b.item, a.item) } else { join(a.item, b.item) }
                },
            );
        }
        let mut x = vec![0; count];
        for first in (0..count).filter(|&item| is_first[item]) {
            let row = std::iter::successors(Some(first), |&item| right_of[item]).take(count);
            (0..).zip(row).for_each(|(position, item)| x[item] = position);
        }
        x
    }

    pub fn arrangement(self) -> Arrangement {
        let (x, mut arrangement) = (self.positions(), self.blank);
        arrangement.x.copy_from_slice(&x[..self.skeleton.vertex_count()]);
        arrangement.bends = self.first_bend.windows(2).map(|range| x[range[0]..range[1]].to_vec()).collect();
        arrangement
    }
}

/// Calls `pair` with each two of a face's `hits` that are neighbours on a layer, with the face between.
fn pair_hits(mut hits: Vec<Hit>, mut pair: impl FnMut(Hit, Hit)) {
    let is_after_peak = |&at: &usize| !hits[at].is_up && hits[(at + hits.len() - 1) % hits.len()].is_up;
    let Some(top) =
        (0..hits.len()).filter(is_after_peak).min_by_key(|&at| (hits[at].layer, !hits[at].has_left))
    else {
        return;
    };
    hits.rotate_left(top);
    let mut open: Vec<Hit> = Vec::new();
    // Pairs off `length` hits on each side of the small turn just before `open[turn]`, and removes them.
    let mut zip_up = |open: &mut Vec<Hit>, turn: usize, length: usize| {
        (0..length).for_each(|step| pair(open[turn - 1 - step], open[turn + step]));
        open.drain(turn - length..turn + length);
    };
    let (mut runs, mut done) = (vec![HitRun { length: 0, ends_small: hits[0].has_left }], 0);
    for run in hits.chunk_by(|a, b| a.is_up == b.is_up) {
        done += run.len();
        open.extend(run);
        runs.push(HitRun { length: run.len(), ends_small: hits[done % hits.len()].has_left });
        // The turns around the run y are a kink if they differ in size, and the runs beside y reach as far.
        while let [.., w, x, y, z] = runs[..]
            && x.ends_small != y.ends_small
            && (x.length, w.ends_small) >= (y.length, y.ends_small)
            && (z.length, z.ends_small) >= (y.length, x.ends_small)
        {
            let turn = open.len() - z.length - if y.ends_small { 0 } else { y.length };
            zip_up(&mut open, turn, y.length);
            runs.truncate(runs.len() - 3);
            runs.push(HitRun { length: x.length + z.length - y.length, ..z });
        }
    }
    // What is left of an inner face is one run down and one run up, which lie opposite each other.
    if let [HitRun { ends_small: true, .. }, down, up] = runs[..] {
        zip_up(&mut open, down.length, down.length.min(up.length));
    }
}
