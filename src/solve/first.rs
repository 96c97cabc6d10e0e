//! What can be said of a part before any search.

use std::sync::Arc;

use super::bounds::{self, Bound, Cause};
use super::portfolio::{News, Standing};
use super::{Engine, Setting};
use crate::engines::{Task, forest, greedy, two_layer};
use crate::model::{Class, Layout};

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
    let mut offer = |layout: Option<Layout>, engine| {
        layout.into_iter().for_each(|layout| _ = standing.learn(News::Drawn(Arc::new(layout), engine)));
        standing.fits(enough)
    };
    if task.pins.is_some() {
        let free = greedy::pinned(task, None, stop)
            .filter(|layout| limit.is_none_or(|limit| layout.height() <= limit));
        offer(
            free.or_else(|| greedy::pinned(task, Some((*limit)?), stop)).map(|layout| task.compacted(layout)),
            "greedy",
        );
        return;
    }
    if !offer(forest::layout(task), "forest") {
        offer(Some(greedy::draw(task, enough, *limit, stop)), "greedy");
    }
}
