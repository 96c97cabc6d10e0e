//! A picture of an embedding that has no drawing: keeps as many links as it can, in their embedding.

use hashbrown::HashSet;
use petgraph::unionfind::UnionFind;

use super::brief::Brief;
use super::forest;
use super::settle::{full_bound, settle};
use super::worker::SMALL_MODEL;
use crate::embedding::{Component, Embedding};
use crate::exact::Answer;
use crate::exact::sat::Height;
use crate::exact::sat::kept::{Model, Question};
use crate::heuristic::greedy;
use crate::instance::{Arrangement, Skeleton};
use crate::model::Class;
use crate::solve::options::Engine;

/// The conflicts for a batch of links. One that needs more is split.
const CONFLICTS_PER_BATCH: u64 = 1500;
/// The links are offered up to so many times, while the darts tried so far have taken well under a second.
const PASSES: usize = 3;
const CHEAP_WORK: usize = 12_000;

/// `None` if the pins leave no room for the vertices.
pub(super) fn draw(embedding: &Embedding, brief: Brief<'_>) -> Option<Arrangement> {
    let options = brief.options.clone().with_engine(Engine::Auto).without_progress();
    let brief = Brief { options: &options, stops: [brief.stops[1]; 2], ..brief };
    let fallback = match brief.pins {
        Some(_) => vertices_only(&embedding.skeleton, brief)?,
        None => forest::draw(embedding, brief.most_layers()),
    };
    let mut best = fewest_misfits(embedding, fallback, brief);
    if !brief.stops[1].is_due() {
        let kept: Vec<usize> = (0..best.misfit.len()).filter(|&link| !best.misfit[link]).collect();
        let lowest = settle(&embedding.with_only(&kept), brief)
            .arrangement
            .filter(|lower| lower.height() < best.height());
        best = lowest.map_or(best, |lower| Arrangement::with_misfits(&embedding.skeleton, &kept, lower));
    }
    greedy::route_misfits(&embedding.skeleton, &mut best, brief.stops[1]);
    Some(best)
}

/// Every link is a misfit. `None` if the pins leave no room.
pub(super) fn vertices_only(skeleton: &Skeleton, brief: Brief<'_>) -> Option<Arrangement> {
    let (bare, stop) = (Skeleton::new(skeleton.vertex_count(), Vec::new()), brief.stops[1]);
    let task = brief.task(&bare);
    let arrangement = match brief.pins {
        Some(_) => greedy::pinned(task, None, stop)
            .filter(|arrangement| arrangement.height() <= brief.most_layers())
            .or_else(|| greedy::pinned(task, Some(brief.problem.max_layers()?), stop))?,
        None => Arrangement {
            x: (0..bare.vertex_count() as u32).collect(),
            ..Arrangement::on_layers(&bare, vec![0; bare.vertex_count()])
        },
    };
    Some(Arrangement::with_misfits(skeleton, &[], task.compacted(arrangement)))
}

/// One link that is kept early may shut out many. So while that is cheap, the misfits get another go, ahead of the rest.
fn fewest_misfits(embedding: &Embedding, mut best: Arrangement, brief: Brief<'_>) -> Arrangement {
    let (skeleton, links) = (&embedding.skeleton, within_class(embedding, brief));
    // A link that joins two trees nearly always fits, so those go first.
    let mut trees = UnionFind::new(skeleton.vertex_count());
    let joins =
        |&link: &usize| trees.union(skeleton.links()[link].ends()[0], skeleton.links()[link].ends()[1]);
    let (mut early, mut late): (Vec<usize>, Vec<usize>) = links.into_iter().partition(joins);
    let mut work = 0;
    for _ in 0..PASSES {
        let links = [&early[..], &late].concat();
        let grown = grow(embedding, &links, early.len(), &best, brief, &mut work);
        (early, late) = links.into_iter().partition(|&link| grown.misfit[link]);
        best = std::cmp::min_by_key(grown, best, Arrangement::misfit_count);
        if early.len() < 2 || work > CHEAP_WORK || brief.stops[1].is_due() {
            break;
        }
    }
    best
}

/// Offers the links in ever smaller batches, split first after the `early` ones, and keeps each batch with which a drawing
/// is found. `work` counts the darts that are tried.
fn grow(
    embedding: &Embedding,
    links: &[usize],
    early: usize,
    start: &Arrangement,
    brief: Brief<'_>,
    work: &mut usize,
) -> Arrangement {
    let (skeleton, stop) = (&embedding.skeleton, brief.stops[1]);
    let (mut best, mut kept, mut batches) = (start.clone(), Vec::new(), vec![links]);
    while let Some(batch) = batches.pop().filter(|_| !stop.is_due()) {
        let mut trial = [&kept[..], batch].concat();
        trial.sort_unstable();
        let part = Component::whole(embedding.with_only(&trial));
        let part = Component { links: trial, ..part };
        *work += part.embedding.plane.darts().len();
        if let Some(arrangement) = attempt(&part.embedding, &part.arrangement_in(&best), brief) {
            (best, kept) = (Arrangement::with_misfits(skeleton, &part.links, arrangement), part.links);
        } else if batch.len() > 1 {
            let is_first_split = batch.len() == links.len() && (1..links.len()).contains(&early);
            let (first, second) = batch.split_at(if is_first_split { early } else { batch.len() / 2 });
            batches.extend([second, first]);
        }
    }
    best
}

/// Links whose crossings among each other obey the class, those with the fewest crossings first.
fn within_class(embedding: &Embedding, brief: Brief<'_>) -> Vec<usize> {
    let (class, mut links) =
        (brief.problem.class(), (0..embedding.skeleton.links().len()).collect::<Vec<_>>());
    links.sort_by_key(|&link| embedding.darts_of(link).len());
    let mut is_kept = vec![false; links.len()];
    let crossing = |link: usize| embedding.crossings_of(link).map(|(other, _)| other);
    for &link in links.iter().take_while(|_| !brief.stops[1].is_due()) {
        is_kept[link] = true;
        let met: HashSet<usize> = crossing(link).filter(|&other| is_kept[other]).collect();
        let breaks = |&other: &usize| embedding.breach_at(other, class, |link| is_kept[link]).is_some();
        // The order of the crossings of three links that all cross each other cannot be kept.
        let closes_triple = |&other: &usize| {
            matches!(class, Class::KPlanar(2..)) && crossing(other).any(|third| met.contains(&third))
        };
        is_kept[link] = !breaks(&link) && !met.iter().any(|other| breaks(other) || closes_triple(other));
    }
    links.retain(|&link| is_kept[link]);
    links
}

/// A drawing on any height within the limit, if one is found with little effort.
fn attempt(embedding: &Embedding, guess: &Arrangement, brief: Brief<'_>) -> Option<Arrangement> {
    let hastily = || settle(embedding, Brief { is_hasty: true, ..brief }).arrangement;
    if brief.rules().allows_long && brief.pins.is_none() && brief.problem.max_layers().is_none() {
        return hastily();
    }
    // One question at a roomy height costs less than the climb to the least one. Most plane graphs need about the root of their size.
    let needed =
        full_bound(embedding, brief).floor.layers().filter(|&needed| needed <= brief.most_layers())?;
    let roomy = needed.saturating_add(2 + embedding.skeleton.vertex_count().isqrt() as u32 / 2);
    let height = Height::AtMost(roomy.min(brief.most_layers()));
    let question = Question { embedding, style: brief.problem.style(), pins: brief.pins, height };
    if question.clause_estimate() > SMALL_MODEL {
        return hastily();
    }
    match Model::new(question, Some(guess), brief.options.seed, brief.stops[1])
        .ok()?
        .decide(CONFLICTS_PER_BATCH)?
    {
        Answer::Drawn(arrangement) => Some(brief.task(&embedding.skeleton).compacted(arrangement)),
        _ => None,
    }
}
