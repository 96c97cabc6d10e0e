//! The *level* of each vertex: roughly the layer that suits it, on a scale that does not depend on the height.

use super::across;
use crate::instance::{Skeleton, Stop, Task};

/// The rounds of averaging, enough for a level to spread across a thin graph.
const ROUNDS: usize = 60;
/// A level pulls on those that downward links lead to. The pull fades by this with each link, so that a wrong level
/// does not reach far.
const FADE: f32 = 0.03;
const TICKS_PER_VISIT: u64 = 15;

pub(super) struct VertexLevels {
    /// For each vertex, how many layers must lie above it and below it.
    pub margins: Vec<[u32; 2]>,
    /// From -0.5 at the top to 0.5 at the bottom.
    pub level: Vec<f32>,
    /// The longest chain of downward links that cannot be flat, in layers.
    pub least_height: u32,
}

impl VertexLevels {
    /// `order` runs along the graph. `None` if time runs out.
    pub fn new(
        task: Task<'_>,
        order: &[usize],
        breadth: f32,
        depths: Option<&[Option<f32>]>,
        stop: &Stop,
    ) -> Option<Self> {
        let (skeleton, downward) = (task.skeleton, task.skeleton.topological_order());
        let (mut margins, step) = (vec![[0; 2]; order.len()], u32::from(!task.style.allows_flat()));
        for &vertex in &downward {
            for next in skeleton.successors(vertex) {
                margins[next][0] = margins[next][0].max(margins[vertex][0] + step);
            }
        }
        for &vertex in downward.iter().rev() {
            margins[vertex][1] = skeleton.successors(vertex).map(|v| margins[v][1] + step).max().unwrap_or(0);
        }
        let depth = margins.iter().map(|[above, _]| *above).max().unwrap_or(0);
        let level = if let Some(depths) = depths {
            across::by_depths(skeleton, order, breadth, depths)
        } else if depth == 0 {
            rising(skeleton, &downward, across::levels(skeleton, order, breadth, stop)?)
        } else {
            by_directions(skeleton, &downward, &margins, depth as f32, stop)?
        };
        Some(Self { margins, level, least_height: depth + 1 })
    }
}

/// Returns levels on which each downward link is as near to one layer long as can be.
fn by_directions(
    skeleton: &Skeleton,
    downward: &[usize],
    margins: &[[u32; 2]],
    depth: f32,
    stop: &Stop,
) -> Option<Vec<f32>> {
    let mut layer = vec![depth / 2.0; downward.len()];
    for _ in 0..ROUNDS {
        for &vertex in downward {
            let wish =
                |(other, link): (usize, usize)| layer[other] - f32::from(skeleton.links()[link].pull(vertex));
            let mean = skeleton.incident(vertex).map(wish).sum::<f32>() / skeleton.degree(vertex) as f32;
            layer[vertex] = mean.max(margins[vertex][0] as f32).min(depth - margins[vertex][1] as f32);
        }
        stop.spend(TICKS_PER_VISIT * downward.len() as u64);
        if stop.is_due() {
            return None;
        }
    }
    Some(layer.into_iter().map(|layer| layer / depth - 0.5).collect())
}

/// Makes levels grow along downward links: each becomes the mean of the greatest before it and the least after it.
fn rising(skeleton: &Skeleton, downward: &[usize], mut least: Vec<f32>) -> Vec<f32> {
    let mut greatest = least.clone();
    for &vertex in downward {
        skeleton
            .successors(vertex)
            .for_each(|next| greatest[next] = greatest[next].max(greatest[vertex] - FADE));
    }
    for &vertex in downward.iter().rev() {
        least[vertex] =
            skeleton.successors(vertex).map(|next| least[next] + FADE).fold(least[vertex], f32::min);
    }
    least.into_iter().zip(greatest).map(|(least, greatest)| least.midpoint(greatest)).collect()
}
