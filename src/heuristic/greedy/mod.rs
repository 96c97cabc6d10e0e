//! A quick first drawing of any size: try a few layerings, order them, and keep the links that fit.
//! It proves nothing. It settles easy graphs, and it is the picture of last resort.

mod arranging;
mod barycentres;
mod fitting;
mod group_flow;
mod layering;
mod misfits;
mod ordering;
mod pinned;
mod splitting;

pub(crate) use misfits::route_misfits;
pub(crate) use pinned::{conformed, pinned, pinned_within};

use crate::instance::{Arrangement, Skeleton, Stop, Task};

const PASS_PAIRS: usize = 4;

/// A tree whose links all lead down from one root, in the usual way: by depth, with siblings in their given order.
pub(crate) fn rooted_tree(task: Task<'_>) -> Option<Arrangement> {
    let skeleton = task.skeleton;
    let is_tree = skeleton.links().len() + 1 == skeleton.vertex_count()
        && skeleton.links().iter().all(|link| link.downward);
    let mut roots = skeleton.vertices().filter(|&v| skeleton.successors(v).count() == skeleton.degree(v));
    (is_tree && roots.next().is_some() && roots.next().is_none()).then(|| downward_forest(skeleton))
}

/// Hangs each vertex on the last link of the longest downward path to it, and makes all other links misfits. Even those
/// keep the flow, since each vertex lies below all that lead to it.
pub(crate) fn downward_forest(skeleton: &Skeleton) -> Arrangement {
    let (mut layer, mut entering) = (vec![0; skeleton.vertex_count()], vec![None; skeleton.vertex_count()]);
    for vertex in skeleton.topological_order() {
        for (next, link) in skeleton.leaving(vertex) {
            if layer[next] <= layer[vertex] {
                (layer[next], entering[next]) = (layer[vertex] + 1, Some(link));
            }
        }
    }
    let mut arrangement = Arrangement::on_layers(skeleton, layer);
    arrangement.misfit.fill(true);
    entering.iter().flatten().for_each(|&link| arrangement.misfit[link] = false);
    let mut row: Vec<usize> = skeleton.vertices().filter(|&v| entering[v].is_none()).collect();
    while !row.is_empty() {
        (0..).zip(&row).for_each(|(x, &vertex)| arrangement.x[vertex] = x);
        let leaving = row.into_iter().flat_map(|vertex| skeleton.leaving(vertex));
        let children = leaving.filter(|&(next, link)| entering[next] == Some(link));
        row = children.map(|(next, _)| next).collect();
    }
    arrangement
}

/// The arrangement with the fewest misfits, then layers, among those tried. It stops at one that has no
/// misfit and at most `enough` layers, and it never uses more than `limit`, which is at least 1.
pub(crate) fn draw(task: Task<'_>, enough: u32, limit: Option<u32>, stop: &Stop) -> Arrangement {
    let layerings = layering::Layerings::new(task);
    let attempt = |kind| {
        let (layer, rank) = layerings.layering(kind, limit);
        let mut ordered = ordering::by_rank(task, layer, &rank, stop);
        let mut best = fitting::fit(task, ordered.clone());
        if best.misfit_count() > 0 && !stop.is_due() {
            ordering::by_barycentres(task.skeleton, &mut ordered, PASS_PAIRS);
            if !stop.is_due() {
                best = std::cmp::min_by_key(best, fitting::fit(task, ordered), Arrangement::cost);
            }
        }
        best
    };
    let kinds = layerings.kinds();
    let mut best = attempt(kinds[0]);
    for &kind in &kinds[1..] {
        if best.cost() <= (0, enough) || stop.is_due() {
            break;
        }
        best = std::cmp::min_by_key(best, attempt(kind), Arrangement::cost);
    }
    best
}
