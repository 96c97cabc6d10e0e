//! Voltages in a thin graph whose links are equal resistors, by elimination in the order of least degree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;

use crate::instance::{Skeleton, Stop};

/// A graph whose elimination meets a higher degree is not thin.
const DEGREE_LIMIT: usize = 48;
const TICKS_PER_PAIR: u64 = 25;

/// A vertex as it was eliminated, with the conductance to each neighbour that it had then.
struct Star {
    centre: usize,
    arms: Vec<(usize, f64)>,
    total: f64,
}

pub(super) struct Network {
    stars: Vec<Star>,
}

impl Network {
    /// `None` if the graph is not thin, or time runs out.
    pub fn new(skeleton: &Skeleton, stop: &Stop) -> Option<Self> {
        let pair = |a: usize, b: usize| (a.min(b) as u32, a.max(b) as u32);
        let mut conductance: HashMap<(u32, u32), f64> =
            skeleton.links().iter().map(|link| (pair(link.ends()[0], link.ends()[1]), 1.0)).collect();
        let mut near: Vec<Vec<usize>> =
            skeleton.vertices().map(|v| skeleton.neighbours(v).collect()).collect();
        let mut degree: Vec<usize> = near.iter().map(Vec::len).collect();
        let mut queue: BinaryHeap<_> = skeleton.vertices().map(|v| Reverse((degree[v], v))).collect();
        let mut is_gone = vec![false; degree.len()];
        let mut stars = Vec::with_capacity(degree.len());
        while let Some(Reverse((queued, centre))) = queue.pop() {
            if is_gone[centre] || queued != degree[centre] {
                continue;
            }
            if queued > DEGREE_LIMIT || stars.len() % 256 == 0 && stop.is_due() {
                return None;
            }
            stop.spend(TICKS_PER_PAIR * (queued * queued / 2 + 20) as u64);
            is_gone[centre] = true;
            let arm = |other: usize| Some((other, conductance.remove(&pair(centre, other))?));
            let arms: Vec<(usize, f64)> =
                std::mem::take(&mut near[centre]).into_iter().filter_map(arm).collect();
            let total: f64 = arms.iter().map(|arm| arm.1).sum();
            for (at, &(a, to_a)) in arms.iter().enumerate() {
                degree[a] -= 1;
                for &(b, to_b) in &arms[..at] {
                    *conductance.entry(pair(a, b)).or_insert_with(|| {
                        for (here, there) in [(a, b), (b, a)] {
                            near[here].push(there);
                            degree[here] += 1;
                        }
                        0.0
                    }) += to_a * to_b / total;
                }
            }
            queue.extend(arms.iter().map(|&(other, _)| Reverse((degree[other], other))));
            stars.push(Star { centre, arms, total });
        }
        Some(Self { stars })
    }

    /// The voltages when `current` flows into each vertex. Its sum must be 0.
    pub fn voltages(&self, mut current: Vec<f64>) -> Vec<f64> {
        for Star { centre, arms, total } in &self.stars {
            arms.iter().for_each(|&(other, arm)| current[other] += current[*centre] * arm / total);
        }
        let mut voltage = vec![0.0; current.len()];
        for Star { centre, arms, total } in self.stars.iter().rev().filter(|star| star.total > 0.0) {
            let pull: f64 = arms.iter().map(|&(other, arm)| arm * voltage[other]).sum();
            voltage[*centre] = (current[*centre] + pull) / total;
        }
        voltage
    }
}
