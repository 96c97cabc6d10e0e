//! Chooses layers that keep the flow for the groups of vertices that pins tie together.

use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use crate::instance::{Drops, Pinning, Task};

/// Returns the groups in the order of the flow, and for each the layer nearest to its `wanted` one that keeps the
/// `drops` and leaves room above the groups that pins fix. Where there is no such room, some drops are not kept.
/// The limit on width is not looked at.
pub(super) fn layers(
    task: Task<'_>,
    pins: &Pinning,
    drops: &Drops,
    wanted: &[u32],
    height: u32,
) -> (Vec<usize>, Vec<u32>) {
    let leaving = |group: usize| {
        let links =
            pins.groups[group].members.iter().flat_map(|&member| drops.leaving(task.skeleton, member));
        links.map(|(target, drop)| (pins.group[target], drop))
    };
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<_> = pins.groups.iter().map(|_| graph.add_node(())).collect();
    for group in 0..nodes.len() {
        leaving(group).for_each(|(target, _)| _ = graph.add_edge(nodes[group], nodes[target], ()));
    }
    // The groups on a cycle keep the flow only on one common layer, so they form a block.
    let components = kosaraju_scc(&graph).into_iter().rev();
    let mut blocks: Vec<Vec<usize>> =
        components.map(|cycle| cycle.into_iter().map(|node| node.index()).collect()).collect();
    blocks.iter_mut().for_each(|block| block.sort_unstable());

    let fixed = |block: &[usize]| block.iter().find_map(|&group| pins.groups[group].fixed_layer(height));
    let last = (height - 1).saturating_sub(pins.is_exclusive[1].into());
    let mut latest = vec![u32::MAX; nodes.len()];
    for block in blocks.iter().rev() {
        let allowed = block
            .iter()
            .flat_map(|&group| leaving(group))
            .map(|(target, drop)| latest[target].saturating_sub(drop));
        let lowest = fixed(block).unwrap_or_else(|| allowed.fold(last, u32::min));
        block.iter().for_each(|&group| latest[group] = lowest);
    }
    let mut layer = wanted.to_vec();
    for block in &blocks {
        let asked = block.iter().map(|&group| layer[group]).fold(pins.is_exclusive[0].into(), u32::max);
        let own = fixed(block).unwrap_or(asked.min(latest[block[0]]));
        for &group in block {
            leaving(group).for_each(|(target, drop)| layer[target] = layer[target].max(own + drop));
        }
        block.iter().for_each(|&group| layer[group] = own);
    }
    (blocks.concat(), layer)
}
