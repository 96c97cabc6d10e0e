//! A picture of an embedding that has no drawing: keeps as many links as it can, in their embedding.

use hashbrown::HashSet;
use petgraph::unionfind::UnionFind;

use super::forest;
use super::run::KeptRun;
use super::settle::{full_bound, settle};
use crate::embedding::{Component, Embedding, Plan};
use crate::exact::Answer;
use crate::exact::sat::Height;
use crate::exact::sat::kept::{KeptModel, Question};
use crate::heuristic::greedy;
use crate::instance::{Arrangement, Drops, Skeleton, restore_flow};
use crate::model::Class;
use crate::solve::options::Engine;
use crate::tuning::sizes::MOST_CLAUSES_BEFORE_TABLES;

/// The SAT conflicts that are allowed for a batch of links. One that needs more is split.
const CONFLICTS_PER_BATCH: u64 = 1500;
/// The links are offered up to this many times, as long as the work so far has taken well under a second.
const PASSES: usize = 3;
const CHEAP_WORK: usize = 12_000;
/// Each round of stretching mends one more misfit on every downward path. Those that are left after this many rounds
/// most likely contradict the drawing.
const STRETCHING_ROUNDS: usize = 16;

/// The source and target of a link, which may be a misfit, and the number of layers by which it must descend.
type Descent = ([usize; 2], u32);

/// `None` if the pins leave no room for the vertices.
pub(super) fn draw(embedding: &Embedding, run: KeptRun<'_>) -> Option<Arrangement> {
    let options = run.options.clone().with_engine(Engine::Auto).without_progress();
    let run = KeptRun { options: &options, stops: [run.stops[1]; 2], ..run };
    let fallback = match run.pins {
        Some(_) => vertices_only(&embedding.skeleton, run)?,
        None => forest::draw(embedding, run.task(&embedding.skeleton), run.most_layers()),
    };
    let drops = Drops::kept_by(run.task(&embedding.skeleton), &fallback.layer);
    let drops: Vec<Descent> = drops.all(&embedding.skeleton).collect();
    let mut best = fewest_misfits(embedding, fallback, &drops, run);
    if !run.stops[1].is_due() {
        let kept: Vec<usize> = (0..best.misfit.len()).filter(|&link| !best.misfit[link]).collect();
        let part = embedding.with_only(&kept);
        let lowest = (settle(&part, run).arrangement)
            .and_then(|lowest| keeping_drops(&part, lowest, &drops, run))
            .filter(|lower| lower.height() < best.height());
        best = lowest.map_or(best, |lower| Arrangement::with_misfits(&embedding.skeleton, &kept, lower));
    }
    greedy::route_misfits(&embedding.skeleton, &mut best, run.stops[1]);
    Some(best)
}

/// Returns an arrangement in which every link is a misfit, or `None` if the pins leave no room.
pub(super) fn vertices_only(skeleton: &Skeleton, run: KeptRun<'_>) -> Option<Arrangement> {
    let (bare, stop) = (Skeleton::new(skeleton.vertex_count(), Vec::new()), run.stops[1]);
    // The links matter only for the flow.
    let task = run.task(if skeleton.has_downward_links() { skeleton } else { &bare });
    let mut vertices = Arrangement::on_layers(&bare, vec![0; bare.vertex_count()]);
    if run.pins.is_some() {
        let pinned = greedy::pinned_within(task, run.problem.max_layers(), stop)?;
        (vertices.layer, vertices.x) = (pinned.layer, pinned.x);
    } else {
        restore_flow(task, &mut vertices.layer, run.most_layers());
    }
    vertices.renumber(&bare);
    Some(Arrangement::with_misfits(skeleton, &[], run.task(&bare).compacted(vertices)))
}

/// Keeps as many links as it can. One that is kept early may shut out many, so while that is cheap it starts again,
/// with the misfits first.
fn fewest_misfits(
    embedding: &Embedding,
    mut best: Arrangement,
    drops: &[Descent],
    run: KeptRun<'_>,
) -> Arrangement {
    let (skeleton, links) = (&embedding.skeleton, within_class(embedding, run));
    // A link that joins two trees nearly always fits, so those go first.
    let mut trees = UnionFind::new(skeleton.vertex_count());
    let joins =
        |&link: &usize| trees.union(skeleton.links()[link].ends()[0], skeleton.links()[link].ends()[1]);
    let (mut early, mut late): (Vec<usize>, Vec<usize>) = links.into_iter().partition(joins);
    let mut work = 0;
    for _ in 0..PASSES {
        let links = [&early[..], &late].concat();
        let grown = grow(embedding, &links, early.len(), &best, drops, run, &mut work);
        (early, late) = links.into_iter().partition(|&link| grown.misfit[link]);
        best = std::cmp::min_by_key(grown, best, Arrangement::misfit_count);
        if early.len() < 2 || work > CHEAP_WORK || run.stops[1].is_due() {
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
    drops: &[Descent],
    run: KeptRun<'_>,
    work: &mut usize,
) -> Arrangement {
    let (skeleton, stop) = (&embedding.skeleton, run.stops[1]);
    let (mut best, mut kept, mut batches) = (start.clone(), Vec::new(), vec![links]);
    while let Some(batch) = batches.pop().filter(|_| !stop.is_due()) {
        let mut trial = [&kept[..], batch].concat();
        trial.sort_unstable();
        let part = Component::whole(embedding.with_only(&trial));
        let part = Component { links: trial, ..part };
        *work += part.embedding.plane.darts().len();
        if let Some(arrangement) = attempt(&part.embedding, &part.arrangement_in(&best), drops, run) {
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
fn within_class(embedding: &Embedding, run: KeptRun<'_>) -> Vec<usize> {
    let (class, mut links) = (run.problem.class(), (0..embedding.skeleton.links().len()).collect::<Vec<_>>());
    links.sort_by_key(|&link| embedding.darts_of(link).len());
    let mut is_kept = vec![false; links.len()];
    let crossing = |link: usize| embedding.crossings_of(link).map(|(other, _)| other);
    for &link in links.iter().take_while(|_| !run.stops[1].is_due()) {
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

/// Returns a drawing that keeps the `drops`, on any height within the limit, if one is found with little effort.
fn attempt(
    embedding: &Embedding,
    guess: &Arrangement,
    drops: &[Descent],
    run: KeptRun<'_>,
) -> Option<Arrangement> {
    let hasty = || settle(embedding, KeptRun { is_hasty: true, ..run }).arrangement;
    let is_any_height_fine =
        run.rules.allows_long && run.pins.is_none() && run.problem.max_layers().is_none();
    if is_any_height_fine && let Some(arrangement) = keeping_drops(embedding, hasty()?, drops, run) {
        return Some(arrangement);
    }
    // One question at a roomy height costs less than the climb to the least one. Most plane graphs need about the
    // square root of their size.
    let needed = full_bound(embedding, run).floor.layers().filter(|&needed| needed <= run.most_layers())?;
    let needed = if drops.is_empty() { needed } else { needed.max(guess.height()) };
    let roomy = needed.saturating_add(2 + embedding.skeleton.vertex_count().isqrt() as u32 / 2);
    let height = Height::AtMost(roomy.min(run.most_layers()));
    let question = Question { embedding, style: run.problem.style(), pins: run.pins, height };
    if question.clause_estimate() > MOST_CLAUSES_BEFORE_TABLES {
        return (!is_any_height_fine).then(|| keeping_drops(embedding, hasty()?, drops, run))?;
    }
    let mut model = KeptModel::new(question, Some(guess), run.options.seed, run.stops[1]).ok()?;
    drops.iter().for_each(|&(ends, drop)| model.keep_below(ends, drop));
    match model.decide(CONFLICTS_PER_BATCH)? {
        Answer::Drawn(arrangement) => Some(run.task(&embedding.skeleton).compacted(arrangement)),
        _ => None,
    }
}

/// Returns the drawing of the embedding if it keeps the `drops`. If it does not, this tries to stretch it, by moving the
/// targets down with all that must lie below them. That needs long links, no flat ones, and no pins.
fn keeping_drops(
    embedding: &Embedding,
    arrangement: Arrangement,
    drops: &[Descent],
    run: KeptRun<'_>,
) -> Option<Arrangement> {
    let (skeleton, layer) = (&embedding.skeleton, &arrangement.layer);
    if drops.iter().all(|&([source, target], drop)| layer[source] + drop <= layer[target]) {
        return Some(arrangement);
    }
    let has_flat = skeleton.links().iter().any(|link| layer[link.ends()[0]] == layer[link.ends()[1]]);
    if !run.rules.allows_long || has_flat || run.pins.is_some() {
        return None;
    }
    let mut plan = Plan::of_arrangement(embedding, &arrangement);
    for _ in 0..STRETCHING_ROUNDS {
        let before = plan.level.clone();
        for &([source, target], drop) in drops {
            plan.level[target] = plan.level[target].max(plan.level[source] + 2 * drop);
        }
        plan = plan.with_levels(embedding);
        if plan.level == before {
            let stretched = run.task(skeleton).compacted(embedding.arrangement(&plan));
            return Some(stretched).filter(|stretched| stretched.height() <= run.most_layers());
        }
    }
    None
}
