//! Searches all components of an embedding, the most pressing one first, and puts them side by side.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::pair::WorkerPair;
use super::run::KeptRun;
use super::search::ComponentSearch;
use crate::bounds::{Bound, Cause, embedded};
use crate::embedding::{Component, Embedding};
use crate::instance::Arrangement;
use crate::solve::first;
use crate::solve::method::Method;
use crate::solve::options::Progress;
use crate::tuning::sizes::MOST_DARTS_FOR_UNTIMED_DRAWING;

/// The search turns to another component after this many rounds that decide nothing. Each change means building new
/// models.
const TURN: u32 = 8;

pub(super) struct KeptOutcome {
    pub bound: Bound,
    pub arrangement: Option<Arrangement>,
    pub method: Method,
    pub too_large: bool,
}

/// Returns the best of the bounds that need no faces: the rule of the class, and those that hold for any embedding.
fn quick_bound(embedding: &Embedding, run: KeptRun<'_>) -> Bound {
    embedded::outside_class(embedding, run.rules)
        .or_else(|| first::bound_with_pins(run.task(&embedding.skeleton), run.problem.max_layers()))
        .unwrap_or(Bound::at_least(0, Cause::Vertex, run.rules.clone()))
}

/// Returns the best of the quick bounds and those from the patches and the depth of each component.
pub(super) fn full_bound(embedding: &Embedding, run: KeptRun<'_>) -> Bound {
    let (quick, rules) = (quick_bound(embedding, run), run.rules);
    if quick.exceeds(run.problem.max_layers()) {
        return quick;
    }
    let bound = |Component { embedding, vertices, .. }: Component| {
        let bound =
            embedded::patches(&embedding, rules).map(|patches| embedded::depth(&embedding, &patches, rules));
        bound.unwrap_or_else(|never| never).renamed(|vertex| vertices[vertex])
    };
    embedding
        .components()
        .into_iter()
        .filter(|part| !part.links.is_empty())
        .map(bound)
        .fold(quick, Bound::or_better)
}

pub(super) fn settle(embedding: &Embedding, run: KeptRun<'_>) -> KeptOutcome {
    let bound = if run.pins.is_some() { full_bound(embedding, run) } else { quick_bound(embedding, run) };
    let mut outcome = KeptOutcome { bound, arrangement: None, method: Method::Bounds, too_large: false };
    let is_late = embedding.plane.darts().len() > MOST_DARTS_FOR_UNTIMED_DRAWING && run.stops[0].is_due();
    if is_late || outcome.bound.exceeds(run.problem.max_layers()) {
        return outcome;
    }
    let skeleton = &embedding.skeleton;
    let components = match run.pins {
        Some(_) if skeleton.vertex_count() > 0 => vec![Component::whole(embedding.clone())],
        _ => embedding.components(),
    };
    let mut searches: Vec<ComponentSearch<'_>> =
        components.iter().map(|part| ComponentSearch::new(&part.embedding, run)).collect();
    std::thread::scope(|scope| {
        let mut pair = WorkerPair::new((run.options.threads() > 1).then_some(scope), run.options.seed);
        close_in(&mut searches, &components, &mut outcome.bound, run, &mut pair);
    });
    outcome.method = searches.iter().map(|search| search.method).max().unwrap_or(Method::Bounds);
    outcome.too_large = searches.iter().any(|search| search.has_given_up);
    let arrangements = searches.into_iter().map(|search| search.best).collect::<Option<Vec<_>>>();
    outcome.arrangement = arrangements.map(|arrangements| {
        Component::side_by_side(skeleton, &components, arrangements.into_iter().map(Arc::unwrap_or_clone))
    });
    outcome
}

fn close_in<'a>(
    searches: &mut [ComponentSearch<'a>],
    components: &[Component],
    bound: &mut Bound,
    run: KeptRun<'a>,
    pair: &mut WorkerPair<'_, 'a>,
) {
    let raise = |bound: &mut Bound, search: &ComponentSearch<'_>, at: usize| {
        if search.bound.floor > bound.floor {
            *bound = search.bound.clone().renamed(|vertex| components[at].vertices[vertex]);
        }
    };
    searches.iter().enumerate().for_each(|(at, search)| raise(bound, search, at));
    // Components without a drawing come first, by turns, and then the highest.
    let urgency = |search: &ComponentSearch<'_>, at: usize| match search.height() {
        None => (u32::MAX, Reverse(search.stalls / TURN), at),
        Some(height) => (height, Reverse(0), at),
    };
    let mut open: BinaryHeap<_> =
        searches.iter().enumerate().map(|(at, search)| urgency(search, at)).collect();
    // `done` is the greatest height of the components that are finished.
    let (mut done, mut reported) = (0, None);
    while let Some(lowest) = bound.floor.layers() {
        let highest = open.peek().map_or(done, |&(height, ..)| height.max(done));
        let progress = Progress { height: (highest != u32::MAX).then_some(highest), lower_bound: lowest };
        if !run.is_hasty && reported.replace(progress) != Some(progress) {
            run.options.listener.iter().for_each(|listener| listener(progress));
        }
        let phase = usize::from(progress.height.is_some());
        let Some((height, _, at)) = open.pop() else { break };
        if bound.exceeds(run.problem.max_layers()) {
            break;
        } else if !searches[at].is_open(lowest) {
            done = height.max(done);
        } else if run.stops[phase].is_due() {
            break;
        } else {
            searches[at].advance(lowest, phase, pair);
            raise(bound, &searches[at], at);
            open.push(urgency(&searches[at], at));
        }
    }
}
