//! Clusters and edge orders: the pins that only say what lies left of what.

use super::relations::Relations;
use super::solver::{Lit, Solver};
use crate::instance::{EdgeOrder, Task};
use crate::model::Nesting;

/// An upper estimate of the clauses that `relate` adds.
pub(super) fn clause_estimate(task: Task<'_>) -> f64 {
    task.pins.map_or(0.0, |pins| {
        let (n, m) = (task.skeleton.vertex_count() as f64, task.skeleton.links().len() as f64);
        let clusters = pins.nesting.clusters.len() as f64;
        clusters.min(1.0) * n * n
            + clusters.powi(3) / 3.0
            + if pins.edge_order.is_empty() { 0.0 } else { 2.0 * m * m }
    })
}

pub(super) fn relate(solver: &mut Solver, task: Task<'_>, relations: &Relations) {
    if let Some(pins) = task.pins {
        keep_clusters_apart(solver, &pins.nesting, relations);
        order_links(solver, task, &pins.edge_order, relations);
    }
}

/// Each cluster lies on one side of each of its siblings, and sibling clusters are in a linear order. A longer cycle
/// through vertices needs no clause, as "left" is transitive on their layer.
fn keep_clusters_apart(solver: &mut Solver, nesting: &Nesting, relations: &Relations) {
    let (vertices, objects) = (relations.vertices, nesting.node_count());
    let mut precedes = vec![vec![Lit::FALSE; objects]; nesting.clusters.len()];
    for (cluster, object) in (vertices..objects).enumerate() {
        let siblings = || (0..object).filter(|&other| nesting.parent(other) == nesting.parent(object));
        siblings().for_each(|other| precedes[cluster][other] = solver.fresh());
        let earlier: Vec<usize> = siblings().filter(|&other| other >= vertices).collect();
        for (position, &second) in earlier.iter().enumerate() {
            for &third in &earlier[..position] {
                let round = [
                    precedes[cluster][second],
                    precedes[second - vertices][third],
                    !precedes[cluster][third],
                ];
                solver.add(&round);
                solver.add(&round.map(|literal| !literal));
            }
        }
    }
    for u in (0..vertices).filter(|_| objects > vertices) {
        for v in (0..vertices).filter(|&v| v != u) {
            let [left, right] = nesting.siblings([u, v]);
            if let Some(cluster) = left.max(right).checked_sub(vertices) {
                let later_first = precedes[cluster][left.min(right)];
                solver.add(&[!relations.left(u, v), if left > right { later_first } else { !later_first }]);
            }
        }
    }
}

/// Links with a common end do not cross, so their order anywhere is their order at that end.
fn order_links(solver: &mut Solver, task: Task<'_>, order: &EdgeOrder, relations: &Relations) {
    for hub in task.skeleton.vertices() {
        let fan = order.sorted(hub, task.skeleton.incident(hub));
        for (position, &(b, later)) in fan.iter().enumerate() {
            for &(a, earlier) in &fan[..position] {
                let long =
                    task.style.allows_long().then(|| [later, earlier].map(|link| relations.object(link)));
                for [p, q] in [[b, a], [hub, a], [b, hub]].into_iter().chain(long) {
                    solver.add(&[!relations.bound[earlier], !relations.bound[later], !relations.left(p, q)]);
                }
            }
        }
    }
}
