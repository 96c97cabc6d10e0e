//! Orders of the vertices along the long direction of a graph.
//!
//! An electric current through each block orders it by voltage. Unlike the distance from one end, voltage has no local
//! peak, so parallel paths of unequal length stay abreast. What hangs on a vertex follows it at once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::potential::Network;
use crate::instance::Skeleton;

/// A biconnected part, less the vertex through which it is reached from the root.
struct HangingBlock {
    entry: usize,
    members: Vec<usize>,
}

/// Returns the blocks, each after those that hang on its members.
fn blocks(skeleton: &Skeleton, root: usize) -> Vec<HangingBlock> {
    let mut number = vec![usize::MAX; skeleton.vertex_count()];
    let (mut blocks, mut open, mut count) = (Vec::new(), Vec::new(), 1);
    number[root] = 0;
    // A vertex, its neighbours to come, the least number that its subtree reaches, and its place in `open`.
    let mut path = vec![(root, skeleton.neighbours(root), 0, 0)];
    while let Some((_, neighbours, low, _)) = path.last_mut() {
        match neighbours.next() {
            Some(next) if number[next] == usize::MAX => {
                number[next] = count;
                path.push((next, skeleton.neighbours(next), count, open.len()));
                open.push(next);
                count += 1;
            }
            Some(next) => *low = number[next].min(*low),
            None => {
                let (Some((_, _, low, place)), Some(parent)) = (path.pop(), path.last_mut()) else { break };
                parent.2 = low.min(parent.2);
                if low >= number[parent.0] {
                    blocks.push(HangingBlock { entry: parent.0, members: open.split_off(place) });
                }
            }
        }
    }
    blocks
}

/// Returns the vertices from `root` to the far end. `spreads` says whether the current is [spread].
pub(super) fn by_voltage(skeleton: &Skeleton, network: &Network, root: usize, spreads: bool) -> Vec<usize> {
    let mut blocks = blocks(skeleton, root);
    // For each vertex, the greatest distance from the root in what hangs on it, and the size of that.
    let (mut reach, mut size) = (skeleton.breadth_first(root).depth, vec![1; skeleton.vertex_count()]);
    let mut hanging = vec![Vec::new(); size.len()];
    let mut current = vec![0.0; size.len()];
    let mut exits = Vec::with_capacity(blocks.len());
    for (index, HangingBlock { entry, members }) in blocks.iter().enumerate() {
        let exit = members.iter().copied().max_by_key(|&v| (reach[v], size[v])).unwrap_or(*entry);
        let total: usize = members.iter().map(|&v| size[v]).sum();
        (reach[*entry], size[*entry]) = (reach[*entry].max(reach[exit]), size[*entry] + total);
        hanging[*entry].push((total, index));
        current[*entry] -= 1.0;
        current[exit] += 1.0;
        exits.push(exit);
    }
    let mut voltage = network.voltages(current);
    if spreads {
        voltage = network.voltages(spread(&blocks, &voltage));
    }
    hanging.iter_mut().for_each(|hanging| hanging.sort_unstable());
    let (mut order, mut stack) = (Vec::with_capacity(size.len()), vec![root]);
    while let Some(vertex) = stack.pop() {
        order.push(vertex);
        for (_, index) in std::mem::take(&mut hanging[vertex]).into_iter().rev() {
            let members = &mut blocks[index].members;
            members.sort_by(|&a, &b| voltage[b].total_cmp(&voltage[a]));
            // The largest part that hangs on the block's far end waits until the whole block is done.
            let onward = hanging[exits[index]].pop();
            hanging[members[0]].extend(onward);
            stack.append(members);
        }
    }
    order
}

/// Returns a current that enters and leaves a block everywhere, the more the nearer to an end. One from a single vertex
/// would reach the rest of that end late, so the first cuts would be slanted.
fn spread(blocks: &[HangingBlock], voltage: &[f64]) -> Vec<f64> {
    let mut current = vec![0.0; voltage.len()];
    for HangingBlock { entry, members } in blocks {
        let (all, count) = (members.iter().chain([entry]), (members.len() + 1) as f64);
        let mean = all.clone().map(|&v| voltage[v]).sum::<f64>() / count;
        let scale = all.clone().map(|&v| (voltage[v] - mean).abs()).sum::<f64>();
        all.for_each(|&v| current[v] += (voltage[v] - mean) / scale);
    }
    current
}

/// For each vertex, its place in the order.
pub(super) fn places(order: impl ExactSizeIterator<Item = usize>) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    (0..).zip(order).for_each(|(place, vertex)| places[vertex] = place);
    places
}

/// How far an order may stray from that by voltage.
#[derive(Clone, Copy)]
pub(super) struct OrderFreedom {
    /// A vertex comes this much sooner for each vertex whose last link it takes, and `joining` sooner for each placed
    /// neighbour.
    pub closing: f32,
    pub joining: f32,
    pub noise: f32,
    /// A vertex is due at most this long after its first neighbour.
    pub wait: f32,
}

/// Returns an order near `base` in which each vertex but the first follows a neighbour, and few wait long for theirs.
pub(super) fn varied(
    skeleton: &Skeleton,
    base: &[usize],
    freedom: OrderFreedom,
    unit: f32,
    rng: &mut Rng,
) -> Vec<u32> {
    let OrderFreedom { closing, joining, noise, wait } = freedom;
    let [closing, joining, noise, wait] =
        [closing, joining, noise, wait].map(|share| i64::from((share * unit) as u32));
    let mut due = vec![0; base.len()];
    (0..).zip(base).for_each(|(place, &vertex)| due[vertex] = place + rng.i64(0..=noise));
    let mut missing: Vec<usize> = skeleton.vertices().map(|v| skeleton.degree(v)).collect();
    let (mut is_placed, mut sooner) = (vec![false; base.len()], vec![0; base.len()]);
    let mut queue = BinaryHeap::from([Reverse((0, base[0]))]);
    let mut order = Vec::with_capacity(base.len());
    while let Some(Reverse((_, vertex))) = queue.pop() {
        if std::mem::replace(&mut is_placed[vertex], true) {
            continue;
        }
        order.push(vertex as u32);
        for other in skeleton.neighbours(vertex) {
            missing[other] -= 1;
            if !is_placed[other] {
                due[other] = due[other].min(order.len() as i64 + wait);
                sooner[other] += joining + if missing[other] == 0 { closing } else { 0 };
                queue.push(Reverse((due[other] - sooner[other], other)));
            }
        }
        for waiting in
            skeleton.neighbours(vertex).chain([vertex]).filter(|&v| is_placed[v] && missing[v] == 1)
        {
            for last in skeleton.neighbours(waiting).filter(|&v| !is_placed[v]) {
                sooner[last] += closing;
                queue.push(Reverse((due[last] - sooner[last], last)));
            }
        }
    }
    order
}
