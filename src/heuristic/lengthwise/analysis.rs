//! What is worked out once for a long graph, and shared by all runs of the beam: orders along it, and levels across it.

use std::sync::OnceLock;

use fastrand::Rng;

use super::depths;
use super::levels::VertexLevels;
use super::order::{self, OrderFreedom};
use super::potential::Network;
use crate::instance::{Skeleton, Stop, Task};
use crate::model::Class;
use crate::tuning::sizes::MOST_LENGTHWISE_BREADTH;

/// The variants of the order, in units of the breadth. The first is the best on the whole; a run that is stuck tries
/// the others.
const FREEDOMS: [OrderFreedom; 6] = [
    OrderFreedom { closing: 0.3, joining: 0.45, noise: 0.0, wait: f32::INFINITY },
    OrderFreedom { closing: 0.0, joining: 0.0, noise: 0.0, wait: f32::INFINITY },
    OrderFreedom { closing: 0.9, joining: 1.3, noise: 1.0, wait: f32::INFINITY },
    OrderFreedom { closing: 0.3, joining: 0.0, noise: 2.0, wait: 3.0 },
    OrderFreedom { closing: 0.15, joining: 0.45, noise: 3.0, wait: f32::INFINITY },
    OrderFreedom { closing: 3.0, joining: 0.9, noise: 1.0, wait: 8.0 },
];
const TICKS_PER_LINK: u64 = 600;

pub(super) struct Analysis<'a> {
    pub task: Task<'a>,
    pub levels: VertexLevels,
    /// The [depth](depths) of each link, if no links may cross and the graph is planar.
    pub depths: Option<Vec<Option<f32>>>,
    /// The mean number of vertices that are placed and still have links to come.
    pub breadth: f32,
    /// The orders by voltage, from either end.
    bases: [Vec<usize>; 2],
    orders: [[OnceLock<Vec<u32>>; FREEDOMS.len()]; 2],
}

fn breadth(skeleton: &Skeleton, order: &[usize]) -> f32 {
    let place = order::places(order.iter().copied());
    let wait = |v: usize| skeleton.neighbours(v).map(|other| place[other].saturating_sub(place[v])).max();
    skeleton.vertices().filter_map(wait).map(u64::from).sum::<u64>() as f32 / order.len() as f32
}

impl<'a> Analysis<'a> {
    /// `None` if the graph is not thin, or time runs out.
    pub fn new(task: Task<'a>, stop: &Stop) -> Option<Self> {
        let (skeleton, network) = (task.skeleton, Network::new(task.skeleton, stop)?);
        let first = skeleton.breadth_first(0).farthest();
        let last = skeleton.breadth_first(first).farthest();
        let wants_depths = task.class == Class::PLANAR && !skeleton.has_downward_links();
        // Depths come from a current between two single vertices, and only its own cuts meet each path once.
        let bases = [first, last].map(|root| order::by_voltage(skeleton, &network, root, !wants_depths));
        stop.spend(TICKS_PER_LINK * skeleton.links().len() as u64);
        let breadth = Some(breadth(skeleton, &bases[0]).max(1.0))
            .filter(|&breadth| breadth <= MOST_LENGTHWISE_BREADTH)?;
        let depths =
            wants_depths.then(|| depths::depths(skeleton, &network, &bases[0], breadth, stop)).flatten();
        let levels = VertexLevels::new(task, &bases[0], breadth, depths.as_deref(), stop)?;
        Some(Self { task, levels, depths, breadth, bases, orders: Default::default() })
    }

    /// An order from the end 0 or 1. Any `variant` will do; 0 is the usual one.
    pub fn order(&self, end: usize, variant: u8) -> &[u32] {
        let variant = usize::from(variant) % FREEDOMS.len();
        self.orders[end][variant].get_or_init(|| {
            let mut rng = Rng::with_seed(variant as u64);
            order::varied(self.task.skeleton, &self.bases[end], FREEDOMS[variant], self.breadth, &mut rng)
        })
    }
}
