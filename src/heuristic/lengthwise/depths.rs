//! Finds which paths of a long planar graph must run above which.
//!
//! A current runs from end to end through an embedding that has both ends on its outer face. The *depth* of a link is
//! the share of the current that passes above it, so depths grow from the top to the bottom of each cut.

use fastrand::Rng;

use super::potential::Network;
use crate::embedding::{Plane, left_right, twin};
use crate::instance::{Skeleton, Stop};

/// The pairs of end vertices that are tried. Only about two vertices of each cut lie on the outer face.
const MOST_TRIES: usize = 100;
/// A link with less current is in a dead end, which may lie on any side.
const LEAST_CURRENT: f64 = 1e-7;
const TICKS_PER_LINK: u64 = 200;

/// For each link its depth from 0 to 1, unless it is in a dead end. `None` if no such embedding is found.
pub(super) fn depths(
    skeleton: &Skeleton,
    network: &Network,
    order: &[usize],
    breadth: f32,
    stop: &Stop,
) -> Option<Vec<Option<f32>>> {
    let plane = closed(skeleton, order, breadth, stop)?;
    let (closing, mut inflow) = (2 * skeleton.links().len(), vec![0.0; order.len()]);
    (inflow[plane.tail(closing)], inflow[plane.head(closing)]) = (-1.0, 1.0);
    let voltage = network.voltages(inflow);
    let current = |dart: usize| voltage[plane.tail(dart)] - voltage[plane.head(dart)];
    let (mut above, mut open) = (vec![None; plane.face_count()], vec![(plane.face(twin(closing)), 1.0)]);
    while let Some((face, depth)) = open.pop() {
        if above[face].is_none() {
            above[face] = Some(depth);
            let own = plane.boundary(face).filter(|&dart| dart < closing);
            open.extend(own.map(|dart| (plane.face(twin(dart)), depth + current(dart))));
        }
    }
    let depth = |dart: usize| {
        let depth = above[plane.face(dart)]? + current(dart) / 2.0;
        (current(dart).abs() > LEAST_CURRENT).then_some(depth as f32)
    };
    Some((0..closing).step_by(2).map(depth).collect())
}

/// An embedding with one more link, the last, from near one end of the order to near the other.
fn closed(skeleton: &Skeleton, order: &[usize], breadth: f32, stop: &Stop) -> Option<Plane> {
    if !left_right::is_planar(skeleton) {
        return None;
    }
    let mut tails: Vec<u32> =
        skeleton.links().iter().flat_map(|link| link.ends()).map(|end| end as u32).collect();
    let (own, mut rng) = (tails.len(), Rng::with_seed(0));
    let darts: Vec<u32> = (0..own as u32 + 2).collect();
    for tries in 0..MOST_TRIES {
        let reach = tries.min(2 * breadth as usize + tries / 2).min(order.len() / 3);
        let ends = [order[rng.usize(..=reach)], order[order.len() - 1 - rng.usize(..=reach)]];
        stop.spend(TICKS_PER_LINK * own as u64 / 2);
        if stop.is_due() {
            break;
        } else if skeleton.neighbours(ends[0]).all(|other| other != ends[1]) {
            tails.splice(own.., ends.map(|end| end as u32));
            if let Some(next) = left_right::embed(order.len(), &tails, &darts) {
                return Some(Plane::new(order.len(), tails, next));
            }
        }
    }
    None
}
