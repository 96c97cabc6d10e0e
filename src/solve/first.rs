//! What can be said of a part before any search.

use std::sync::Arc;

use super::bounds::{self, Bound, Cause, NEVER};
use super::portfolio::{News, Standing};
use super::{Engine, Setting};
use crate::engines::{Task, forest, greedy, planar, search, two_layer};
use crate::model::{Class, Layout, Skeleton};

/// A drawing with more bends is too slow to write, and too tall to read.
const PLANAR_BEND_LIMIT: usize = 1_500_000;

/// The cheap bounds of a connected part without pins, and the answer of the two-layer engine.
pub(super) fn examine(task: Task<'_>, setting: &Setting<'_>) -> Standing {
    let mut standing = Standing::new(bounds::lower(task, setting.limit));
    let is_asked = matches!(setting.options.engine, Engine::Auto | Engine::TwoLayer)
        && setting.limit.is_none_or(|limit| limit >= 2);
    if is_asked && standing.bound.layers == 2 && task.class == Class::FanPlanar {
        match two_layer::draw(task.skeleton) {
            Ok(ladder) => {
                _ = standing.learn(News::Drawn(Arc::new(ladder.layout(task.skeleton)), "two-layer"))
            }
            Err(_) if task.style.allows_flat() => {}
            Err(obstacle) => standing.bound = Bound { layers: 3, cause: Cause::TwoLayers(obstacle) },
        }
    }
    standing
}

/// Tries the quick methods, until one gives a drawing on `enough` layers.
pub(super) fn sketch(task: Task<'_>, standing: &mut Standing, enough: u32, setting: &Setting<'_>) {
    let Setting { limit, stop, .. } = setting;
    if standing.fits(enough) || standing.rough.is_some() || *limit == Some(0) {
        return;
    }
    let offer = |standing: &mut Standing, layout: Option<Layout>, engine| {
        layout.into_iter().for_each(|layout| _ = standing.learn(News::Drawn(Arc::new(layout), engine)));
    };
    if task.pins.is_some() {
        let free = greedy::pinned(task, None, stop)
            .filter(|layout| limit.is_none_or(|limit| layout.height() <= limit));
        let layout = free.or_else(|| greedy::pinned(task, Some((*limit)?), stop));
        return offer(standing, layout.map(|layout| task.compacted(layout)), "greedy");
    }
    let (vertices, most) = (task.skeleton.vertex_count(), limit.unwrap_or(NEVER));
    let is_large = vertices > search::MELTING_LIMIT;
    offer(standing, greedy::rooted_tree(task), "forest");
    if !standing.fits(enough) {
        offer(standing, forest::layout(task), "forest");
    }
    if !standing.fits(if is_large { most } else { enough }) {
        offer(standing, Some(greedy::draw(task, enough, *limit, stop)), "greedy");
    }
    if standing.best.is_none() && !standing.bound.exceeds(*limit) {
        let layout = planar::layout(task).filter(|layout| layout.size() <= vertices + PLANAR_BEND_LIMIT);
        offer(standing, layout, "planar");
    }
    if is_large && !standing.fits(most) {
        offer(standing, spanning_tree(task).filter(|layout| layout.height() <= most), "forest");
    }
}

/// A drawing of a spanning tree, in which all other links are misfits.
fn spanning_tree(task: Task<'_>) -> Option<Layout> {
    let (skeleton, tree) = (task.skeleton, task.skeleton.breadth_first(0));
    let is_branch = |&link: &usize| {
        let [a, b] = skeleton.links()[link].ends();
        tree.parent[a] as usize == b || tree.parent[b] as usize == a
    };
    let branches: Vec<usize> = (0..skeleton.links().len()).filter(is_branch).collect();
    let bare =
        Skeleton::new(skeleton.vertex_count(), branches.iter().map(|&link| skeleton.links()[link]).collect());
    let mut layout = Layout::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
    layout.misfit.fill(true);
    layout.copy_from(
        forest::layout(Task { skeleton: &bare, ..task })?,
        skeleton.vertices(),
        branches.into_iter(),
    );
    Some(layout)
}
