//! A *draft*, a drawing of the vertices placed so far, and its score. A vertex is *active* while it has links to come,
//! and a *strand* is a path that will run from it along the graph. A *way out* leads from it to the right end of its
//! layer or a neighbouring one.

use std::rc::Rc;

use super::forecast::VertexForecast;
use super::front::{DraftFront, ItemAt};
use super::history::History;
use super::row::{RowEnd, RowItem, bits};
use super::weights::{DISORDER, MISFIT, Weights};
use crate::instance::Task;

/// A way out that has to cross something counts as this share of a closed one.
const HINDERED: f32 = 0.3;
/// A way out is weighted by the strands that will need it: at least the first of these, and at most their sum.
const LEAST_NEED: f32 = 0.2;
const MOST_STRANDS: f32 = 2.0;
/// Strands further apart than so many layers would only make links long.
const WIDEST_SPACING: f32 = 1.5;

#[derive(Clone)]
pub(super) struct Draft {
    pub front: DraftFront,
    pub history: History,
    pub misfits: u32,
    /// The energy of the links to come, taken for [springs](super::forecast).
    pub tension: f32,
    /// The price of the latest links.
    pub link_price: f32,
    /// Lower is better.
    pub score: f32,
}

impl Draft {
    pub fn empty(task: Task<'_>, height: usize) -> Self {
        // No row has more items than there are vertices and links.
        let pitch = u32::MAX / (task.skeleton.vertex_count() + task.skeleton.links().len() + 1) as u32;
        let empty = Rc::new(RowEnd::new());
        let front = DraftFront { rows: vec![empty; height], class: task.class, pitch };
        Self { front, history: History::default(), misfits: 0, tension: 0.0, link_price: 0.0, score: 0.0 }
    }
}

pub(super) struct Scorer {
    pub weights: Weights,
    /// The forecast for each vertex at the current step.
    pub forecasts: Vec<VertexForecast>,
    pub allows_flat: bool,
    /// Whether forecasts have depths.
    pub has_depths: bool,
}

/// Hashes of a draft.
pub(super) struct DraftHashes {
    /// A hash of the layers and the ways out of the active vertices. Drafts that share it have much the same future.
    pub future: u64,
    /// A hash of the order of the active vertices.
    pub order: u64,
}

fn mix(hash: u64, value: u64) -> u64 {
    (hash.rotate_left(23) ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Scorer {
    /// Returns the price of the ways out that are closed to an item, and a summary of them for a hash.
    #[inline]
    pub fn confinement(&self, front: &DraftFront, place: ItemAt, item: &RowItem) -> (f32, u64) {
        let (VertexForecast { mass, needs, lean, .. }, weights) =
            (self.forecasts[item.vertex as usize], &self.weights);
        if needs == [false; 3] {
            return (0.0, 0);
        }
        let exits = front.exits(place, item, self.allows_flat);
        let [up, along, down] = exits.map(|exit| exit.map_or(1.0, |count| HINDERED * f32::from(count > 0)));
        let easiest = [up.min(along), up.min(along).min(down), along.min(down)];
        let shut: f32 =
            easiest.into_iter().zip(needs).map(|(price, is_needed)| price * f32::from(is_needed)).sum();
        let slant = up * f32::from(place.0 > 0 && (needs[0] || needs[1]))
            + down * f32::from(place.0 + 1 < front.rows.len() && (needs[2] || needs[1]));
        let price = weights.shut * shut
            + weights.closed_slant * slant
            + weights.closed_flat * along * f32::from(self.allows_flat)
            + weights.closed_lean * (lean[0] * up + lean[1] * down);
        let summary =
            exits.into_iter().fold(0, |summary, exit| 4 * summary + exit.map_or(3, |count| count.min(2)));
        (price * (LEAST_NEED + mass.min(MOST_STRANDS)), summary.into())
    }

    /// Counts how often active vertices lie against the order of their depths, or cannot pass one to their right on the
    /// side that their depths ask for.
    fn disorder(&self, front: &DraftFront) -> f32 {
        let (mut deepest, mut count) = (f32::MIN, 0.0);
        for (layer, row) in front.rows.iter().enumerate() {
            let above = deepest;
            let depths = |at: usize| self.forecasts[row.items[at].vertex as usize].depths;
            for (at, [least, greatest]) in bits(row.active).filter_map(|at| Some((at, depths(at)?))) {
                count += f32::from(least < above);
                deepest = deepest.max(least);
                for other in bits(row.active >> at >> 1).filter_map(|step| depths(at + 1 + step)) {
                    let [up, _, down] = front.exits((layer, at), &row.items[at], false);
                    count +=
                        f32::from(least < other[0] && up.is_none() || greatest > other[1] && down.is_none());
                }
            }
        }
        count
    }

    pub fn score(&self, draft: &mut Draft) -> DraftHashes {
        let (front, weights) = (&draft.front, &self.weights);
        let (mut confinement, mut future, mut order) = (0.0, 0, 0);
        // Sums over the layers, from which follows how far the strands are from an even spread.
        let (mut total, mut moment, mut squares, mut products) = (0.0, 0.0, 0.0, 0.0);
        for (layer, row) in front.rows.iter().enumerate() {
            let mut mass = 0.0;
            for at in bits(row.active) {
                let item = &row.items[at];
                let (price, summary) = self.confinement(front, (layer, at), item);
                confinement += price;
                mass += self.forecasts[item.vertex as usize].mass;
                future = mix(future, u64::from(item.vertex) << 16 | (layer as u64) << 8 | summary);
                order = mix(order, item.vertex.into());
            }
            let y = layer as f32 - front.middle();
            (moment, squares) = (moment + mass * y, squares + mass * y * y);
            products += mass * y * (total + mass / 2.0);
            total += mass;
        }
        let spacing = WIDEST_SPACING.min(front.rows.len() as f32 / total.max(1.0));
        let even = spacing * spacing * total * total * total / 12.0;
        let uneven = squares - 2.0 * spacing * (products - moment * total / 2.0) + even;
        draft.score = weights.spring * draft.tension
            + weights.uneven * uneven
            + MISFIT * draft.misfits as f32
            + draft.link_price
            + if self.has_depths { DISORDER * self.disorder(front) } else { 0.0 }
            + confinement;
        DraftHashes { future, order }
    }
}
