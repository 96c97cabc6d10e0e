//! Keeps one of each set of drawings that differ only by a mirror or by swapping twins.
//!
//! *Twins* are vertices with the same neighbours. The choice between mirror images is made on vertices and links that
//! no swap of twins moves, and neither mirror changes the relation by which the other is chosen. So all three choices
//! can be made at once.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::relations::Relations;
use super::solver::{Lit, Solver};
use crate::instance::{Skeleton, Task};

/// The most pairs that decide between two mirror images. Later ones are almost never reached.
const CHAIN_LENGTH: usize = 40;

pub(super) fn break_symmetries(solver: &mut Solver, task: Task<'_>, relations: &Relations) {
    let skeleton = task.skeleton;
    let mut has_twin = vec![false; skeleton.vertex_count()];
    for twins in if task.restrictions.is_empty() { twin_classes(skeleton) } else { Vec::new() } {
        for pair in twins.windows(2) {
            solver.add(&[!relations.above(pair[1], pair[0])]);
            solver.add(&[!relations.left(pair[1], pair[0])]);
        }
        twins.iter().for_each(|&twin| has_twin[twin] = true);
    }

    let weight = |v: usize| (!has_twin[v], skeleton.degree(v), Reverse(v));
    let hub = skeleton.vertices().max_by_key(|&v| weight(v)).unwrap_or(0);
    let mut anchors = skeleton.breadth_first(hub).order;
    anchors.retain(|&v| !has_twin[v]);
    let pairs = || anchors.iter().enumerate().flat_map(|(i, &v)| anchors[..i].iter().map(move |&u| (u, v)));
    if !skeleton.has_downward_links() && task.restrictions.is_empty() {
        prefer_first(solver, pairs().map(|(u, v)| [relations.above(u, v), relations.above(v, u)]));
    }
    if task.style.allows_long() {
        // Two links at one vertex meet far more often than two vertices do.
        let fixed = skeleton.incident(hub).filter(|&(v, _)| !has_twin[v] && !has_twin[hub]);
        let fan: Vec<usize> = fixed.map(|(_, link)| relations.object(link)).collect();
        let links = fan.iter().enumerate().flat_map(|(i, &f)| fan[..i].iter().map(move |&e| (e, f)));
        prefer_first(solver, links.chain(pairs()).map(|(p, q)| [relations.left(p, q), relations.left(q, p)]));
    } else {
        prefer_first(solver, pairs().map(|(u, v)| [relations.left(u, v), relations.left(v, u)]));
    }
}

/// Each pair holds two exclusive literals that a mirror swaps. This requires that, in the first pair in which either
/// holds, the first does.
fn prefer_first(solver: &mut Solver, pairs: impl Iterator<Item = [Lit; 2]>) {
    let mut undecided = Lit::TRUE;
    for [first, second] in pairs.filter(|pair| pair[0] != Lit::FALSE).take(CHAIN_LENGTH) {
        solver.add(&[!undecided, !second]);
        let still = solver.fresh();
        solver.add(&[!undecided, first, still]);
        undecided = still;
    }
}

/// The sets of vertices with the same neighbours and directions, be they adjacent to each other or not.
fn twin_classes(skeleton: &Skeleton) -> Vec<Vec<usize>> {
    let mut classes: BTreeMap<Vec<(usize, i8)>, Vec<usize>> = BTreeMap::new();
    for v in skeleton.vertices() {
        let mut around: Vec<_> =
            skeleton.incident(v).map(|(w, link)| (w, skeleton.links()[link].pull(v))).collect();
        around.sort_unstable();
        classes.entry(around.clone()).or_default().push(v);
        around.insert(around.partition_point(|&(w, _)| w < v), (v, 0));
        classes.entry(around).or_default().push(v);
    }
    classes.into_values().filter(|class| class.len() > 1).collect()
}
