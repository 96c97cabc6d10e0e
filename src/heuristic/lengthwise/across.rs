//! Finds the *level* of each vertex of a long graph: where it lies between one long side of the graph and the other.
//!
//! This is the smoothest function on the vertices that has mean 0 and variance 1 on every cut along the order. It is
//! found by power iteration in a moving range of the order. Iterating everywhere at once would leave stretches of
//! opposite sign, with a twist between each two. The *breadth* is the mean number of vertices on a cut.

use fastrand::Rng;

use super::order::places;
use crate::instance::{Skeleton, Stop};

/// The range moves by a stride of about two breadths at a time, and is this many strides long.
const STRIDES: usize = 5;
/// The iterations at each position of the range. In sum they are enough to tell the smoothest function from the next.
const ROUNDS: usize = 10;
/// A downward link asks its target to lie lower by this, divided by the breadth. More would bend the levels at each
/// source and sink.
const SLOPE: f32 = 0.1;
/// New values get this much noise, so that the function can grow where all before it is constant.
const NOISE: f32 = 0.1;
/// Keeps a cut of one vertex from being scaled without bound.
const LEAST_VARIANCE: f32 = 0.01;
/// A vertex is ranked among those on the cuts within this many breadths. Values within 1 / `SHARPNESS` partly tie.
const REACH: f32 = 1.5;
const SHARPNESS: f32 = 8.0;
/// Scales depths, which are spread evenly from 0 to 1, to a variance of 1.
const DEPTH_SCALE: f32 = 3.5;
const TICKS_PER_VISIT: u64 = 35;

/// The graph with its vertices numbered along the order.
struct NumberedGraph {
    /// Each neighbour, and how much lower it should lie.
    near: Vec<Vec<(usize, f32)>>,
    /// For each vertex its last neighbour, or itself. It lies on the cuts from its own place to there.
    until: Vec<usize>,
    value: Vec<f32>,
    /// Scratch space: the count, the sum and the sum of squares on each cut.
    sums: Vec<[f32; 3]>,
}

/// For each vertex a level from -0.5 to 0.5. `None` if time runs out.
pub(super) fn levels(skeleton: &Skeleton, order: &[usize], breadth: f32, stop: &Stop) -> Option<Vec<f32>> {
    let count = order.len();
    let mut graph = NumberedGraph::new(skeleton, order, breadth);
    let (stride, mut rng) = ((2.0 * breadth) as usize + 4, Rng::with_seed(0));
    let (window, blur) = (STRIDES * stride, breadth as usize + 1);
    let mut waiting: Vec<usize> = Vec::new();
    let mut start = 0;
    for fresh in (0..count).step_by(stride) {
        let end = (fresh + stride).min(count);
        for at in fresh..end {
            graph.value[at] = graph.mean_of_neighbours(at, at) + NOISE * (rng.f32() - 0.5);
        }
        waiting.extend(start..end.saturating_sub(window));
        start = end.saturating_sub(window);
        waiting.retain(|&at| graph.until[at] >= start);
        // The first ranges start from noise, and the last one has none after it, so they get more iterations.
        let rounds = ROUNDS * if start == 0 || end == count { STRIDES } else { 1 };
        for _ in 0..rounds {
            for at in (start..end).chain((start..end).rev()) {
                graph.value[at] = graph.mean_of_neighbours(at, end);
            }
            graph.standardise(&waiting, start, end, blur);
            if graph.is_upside_down(start, end) {
                waiting.iter().copied().chain(start..end).for_each(|at| graph.value[at] *= -1.0);
            }
        }
        stop.spend(TICKS_PER_VISIT * (rounds * (end - start)) as u64);
        if stop.is_due() {
            return None;
        }
    }
    Some(graph.levels(order, breadth))
}

/// Returns levels that follow the [depths](super::depths) of the links. A vertex with none lies level with its earlier
/// neighbours.
pub(super) fn by_depths(
    skeleton: &Skeleton,
    order: &[usize],
    breadth: f32,
    depths: &[Option<f32>],
) -> Vec<f32> {
    let mut graph = NumberedGraph::new(skeleton, order, breadth);
    for (at, &vertex) in order.iter().enumerate() {
        let known = skeleton.incident(vertex).filter_map(|(_, link)| depths[link]);
        graph.value[at] = match known.clone().count() {
            0 => graph.mean_of_neighbours(at, at),
            count => DEPTH_SCALE * known.sum::<f32>() / count as f32,
        };
    }
    graph.levels(order, breadth)
}

impl NumberedGraph {
    fn new(skeleton: &Skeleton, order: &[usize], breadth: f32) -> Self {
        let place = places(order.iter().copied());
        let near_one = |&vertex: &usize| -> Vec<_> {
            let slope = |link: usize| SLOPE / breadth * f32::from(skeleton.links()[link].pull(vertex));
            skeleton.incident(vertex).map(|(other, link)| (place[other] as usize, slope(link))).collect()
        };
        let near: Vec<_> = order.iter().map(near_one).collect();
        let until =
            near.iter().enumerate().map(|(at, near)| near.iter().map(|n| n.0).fold(at, usize::max)).collect();
        Self { near, until, value: vec![0.0; order.len()], sums: Vec::new() }
    }

    /// Returns the levels by the vertices' own numbers.
    fn levels(&self, order: &[usize], breadth: f32) -> Vec<f32> {
        let ranks = self.ranks((REACH * breadth) as usize + 2);
        places(order.iter().copied()).into_iter().map(|at| ranks[at as usize]).collect()
    }

    /// Returns the value that the neighbours before `end` ask for, on average.
    fn mean_of_neighbours(&self, at: usize, end: usize) -> f32 {
        let known = self.near[at].iter().filter(|near| near.0 < end);
        let (sum, count) = known
            .fold((0.0, 0.0), |(sum, count), &(other, slope)| (sum + self.value[other] - slope, count + 1.0));
        if count == 0.0 { self.value[at] } else { sum / count }
    }

    /// Whether the downward links in a range point up, on the whole.
    fn is_upside_down(&self, start: usize, end: usize) -> bool {
        let links =
            (start..end).flat_map(|at| self.near[at].iter().map(move |&(other, slope)| (at, other, slope)));
        let inner = links.filter(|&(at, other, _)| (start..at).contains(&other));
        inner.map(|(at, other, slope)| slope * (self.value[other] - self.value[at])).sum::<f32>() < 0.0
    }

    /// Gives the values in a range mean 0 and variance 1, as measured on the cuts at most `blur` places away. `waiting`
    /// has the earlier vertices that are on its cuts.
    fn standardise(&mut self, waiting: &[usize], start: usize, end: usize, blur: usize) {
        let Self { sums, value, until, .. } = self;
        sums.clear();
        sums.resize(end - start + 2, [0.0; 3]);
        for at in waiting.iter().copied().chain(start..end) {
            let powers = [1.0, value[at], value[at] * value[at]];
            for (cut, sign) in [(at.max(start), 1.0), (end.min(until[at] + 1), -1.0)] {
                (0..3).for_each(|power| sums[cut - start + 1][power] += sign * powers[power]);
            }
        }
        // The first pass gives the sums on each cut, and the second those on all cuts up to it.
        for cut in (1..sums.len()).chain(1..sums.len()) {
            (0..3).for_each(|power| sums[cut][power] += sums[cut - 1][power]);
        }
        for (cut, value) in value[start..end].iter_mut().enumerate() {
            let (before, after) = (sums[cut.saturating_sub(blur)], sums[(cut + blur + 1).min(end - start)]);
            let [mean, square] = [1, 2].map(|power| (after[power] - before[power]) / (after[0] - before[0]));
            *value = (*value - mean) / (square - mean * mean).max(LEAST_VARIANCE).sqrt();
        }
    }

    /// The share of smaller values on the cuts at most `reach` places from each vertex, less a half.
    fn ranks(&self, reach: usize) -> Vec<f32> {
        let (count, mut near) = (self.value.len(), Vec::new());
        near.extend(0..reach.min(count));
        let rank = |at: usize| {
            let (first, last) = (at.saturating_sub(reach), at + reach);
            near.extend((last < count).then_some(last));
            near.retain(|&other| self.until[other] >= first);
            let (mut lead, mut total) = (0.0, 0.0);
            for &other in &near {
                let cuts = (self.until[other].min(last) + 1 - other.max(first)) as f32;
                lead += cuts * (SHARPNESS * (self.value[at] - self.value[other])).clamp(-1.0, 1.0);
                total += cuts;
            }
            lead / total / 2.0
        };
        (0..count).map(rank).collect()
    }
}
