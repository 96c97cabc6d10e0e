//! Searches all components of an embedding, the most pressing one first, and puts them side by side.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::brief::Brief;
use super::crew::Crew;
use super::search::Search;
use crate::bounds::{Bound, Cause, embedded};
use crate::embedding::{Component, Embedding};
use crate::instance::Arrangement;
use crate::solve::first;
use crate::solve::method::Method;
use crate::solve::options::Progress;

/// A component is left for the others after so many rounds that decide nothing. Each change costs its models.
const TURN: u32 = 8;
/// An embedding up to this size gets its first drawing however late it is, which takes a few hundredths of a second.
const PROMPT_DARTS: usize = 50_000;

pub(super) struct Outcome {
    pub bound: Bound,
    pub arrangement: Option<Arrangement>,
    pub method: Method,
    pub too_large: bool,
}

/// The rule of the class, and the bounds that hold whatever the embedding.
fn quick_bound(embedding: &Embedding, brief: Brief<'_>) -> Bound {
    embedded::outside_class(embedding, brief.rules())
        .or_else(|| first::bound_with_pins(brief.problem, brief.task(&embedding.skeleton)))
        .unwrap_or(Bound::at_least(0, Cause::Vertex, brief.rules()))
}

/// The same, and the bounds from the patches and the depth of each component.
pub(super) fn full_bound(embedding: &Embedding, brief: Brief<'_>) -> Bound {
    let (quick, rules) = (quick_bound(embedding, brief), brief.rules());
    if quick.exceeds(brief.problem.max_layers()) {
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

pub(super) fn settle(embedding: &Embedding, brief: Brief<'_>) -> Outcome {
    let bound =
        if brief.pins.is_some() { full_bound(embedding, brief) } else { quick_bound(embedding, brief) };
    let mut outcome = Outcome { bound, arrangement: None, method: Method::Bounds, too_large: false };
    let is_late = embedding.plane.darts().len() > PROMPT_DARTS && brief.stops[0].is_due();
    if is_late || outcome.bound.exceeds(brief.problem.max_layers()) {
        return outcome;
    }
    let skeleton = &embedding.skeleton;
    let components = match brief.pins {
        Some(_) if skeleton.vertex_count() > 0 => vec![Component::whole(embedding.clone())],
        _ => embedding.components(),
    };
    let mut searches: Vec<Search<'_>> =
        components.iter().map(|part| Search::new(&part.embedding, brief)).collect();
    std::thread::scope(|scope| {
        let mut crew = Crew::new((brief.options.threads() > 1).then_some(scope), brief.options.seed);
        close_in(&mut searches, &components, &mut outcome.bound, brief, &mut crew);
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
    searches: &mut [Search<'a>],
    components: &[Component],
    bound: &mut Bound,
    brief: Brief<'a>,
    crew: &mut Crew<'_, 'a>,
) {
    let raise = |bound: &mut Bound, search: &Search<'_>, at: usize| {
        if search.bound.floor > bound.floor {
            *bound = search.bound.clone().renamed(|vertex| components[at].vertices[vertex]);
        }
    };
    searches.iter().enumerate().for_each(|(at, search)| raise(bound, search, at));
    // Those without a drawing come first, by turns, and then the highest.
    let urgency = |search: &Search<'_>, at: usize| match search.height() {
        None => (u32::MAX, Reverse(search.stalls / TURN), at),
        Some(height) => (height, Reverse(0), at),
    };
    let mut open: BinaryHeap<_> =
        searches.iter().enumerate().map(|(at, search)| urgency(search, at)).collect();
    // The greatest height of those that are done with.
    let (mut done, mut reported) = (0, None);
    while let Some(lowest) = bound.floor.layers() {
        let highest = open.peek().map_or(done, |&(height, ..)| height.max(done));
        let progress = Progress { height: (highest != u32::MAX).then_some(highest), lower_bound: lowest };
        if !brief.is_hasty && reported.replace(progress) != Some(progress) {
            brief.options.listener.iter().for_each(|listener| listener(progress));
        }
        let phase = usize::from(progress.height.is_some());
        let Some((height, _, at)) = open.pop() else { break };
        if bound.exceeds(brief.problem.max_layers()) {
            break;
        } else if !searches[at].is_open(lowest) {
            done = height.max(done);
        } else if brief.stops[phase].is_due() {
            break;
        } else {
            searches[at].advance(lowest, phase, crew);
            raise(bound, &searches[at], at);
            open.push(urgency(&searches[at], at));
        }
    }
}
