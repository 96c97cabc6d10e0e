//! Solves with the embedding kept.

mod forest;
mod misfits;
mod pair;
mod run;
mod search;
mod settle;
mod worker;

use std::time::Instant;

use super::error::SolveError;
use super::method::Method;
use super::options::Engine;
use super::run::Run;
use crate::embedding::Embedding;
use crate::instance::{Arrangement, Instance, Stop, translate};
use crate::model::{Class, Graph, Problem, Rotations, Solution, Status, Vertex};
use crate::tuning::shares::{KEPT_CLOSING_PER_DART, KEPT_SEARCH_SHARE};
use crate::tuning::sizes::{LEAST_DARTS_FOR_REREADING_THREAD, MOST_CROSSINGS_FOR_REREADING};
use crate::verify::{Fault, check_rotations};
use run::KeptRun;
use settle::{KeptOutcome, settle};

/// The note on untangled edges names at most so many pairs.
const PAIRS_SHOWN: usize = 3;

pub(super) fn solve(instance: &Instance<'_>, run: &Run<'_>) -> Result<Solution, SolveError> {
    let (&Instance { graph, ref problem, ref skeleton, .. }, options) = (instance, run.options);
    let stop = if run.horizon == u64::MAX { run.stop.clone() } else { run.stop.after_work(run.horizon) };
    let kept_run = KeptRun {
        problem,
        rules: &instance.rules,
        pins: instance.pinning.as_ref(),
        options,
        stops: [&stop; 2],
        is_hasty: false,
    };
    let wants_picture = options.misfits && problem.max_layers() != Some(0);
    let Some(embedding) = Embedding::of_graph_until(graph, skeleton.clone(), &stop)? else {
        let arrangement = misfits::vertices_only(skeleton, kept_run).filter(|_| wants_picture);
        let drawing = arrangement.map(|arrangement| translate::to_drawing(skeleton, &arrangement));
        return Ok(Solution {
            drawing,
            lower_bound: 1,
            ..Solution::open(graph, problem, Method::Bounds.name())
        });
    };
    check_support(graph, &embedding, problem, options.engine)?;
    let is_read = graph.extras().rotations.is_none();
    let reread = (is_read && embedding.crossing_count() <= MOST_CROSSINGS_FOR_REREADING)
        .then(|| embedding.rotations());

    let [early, late] = closing_times(&embedding, &stop, run);
    let kept_run = KeptRun { stops: [if wants_picture { &early } else { &late }, &late], ..kept_run };
    let search = || {
        let mut outcome = settle(&embedding, kept_run);
        if outcome.arrangement.is_none() && wants_picture {
            outcome.arrangement = misfits::draw(&embedding, kept_run);
        }
        outcome
    };
    let is_apart = options.threads() > 1 && embedding.plane.darts().len() >= LEAST_DARTS_FOR_REREADING_THREAD;
    let KeptOutcome { bound, arrangement, method, too_large } =
        beside_check(search, graph, reread.as_ref(), is_apart, &late).map_err(SolveError::Unverified)?;

    let mut solution = Solution { too_large, ..Solution::open(graph, problem, method.name()) };
    if skeleton.vertex_count() > 0 {
        bound.record(&mut solution, |vertex| graph.id(Vertex::at(vertex)));
    }
    let is_shown = |_: &Arrangement| solution.status != Status::Infeasible || options.misfits;
    solution.drawing =
        arrangement.filter(is_shown).map(|arrangement| translate::to_drawing(skeleton, &arrangement));
    solution.notes.extend(notes(graph, &embedding));
    if is_read && solution.drawing.is_some() {
        solution.graph.extras_mut().rotations = Some(reread.unwrap_or_else(|| embedding.rotations()));
    }
    Ok(solution)
}

/// Returns when to stop if there is no drawing yet, and when to stop in any case. Neither is before `KEPT_SEARCH_SHARE`
/// of the limit.
fn closing_times(embedding: &Embedding, stop: &Stop, run: &Run<'_>) -> [Stop; 2] {
    let spare = run.time_limit().unwrap_or_default().mul_f64(1.0 - KEPT_SEARCH_SHARE);
    let closing = KEPT_CLOSING_PER_DART.saturating_mul(embedding.plane.darts().len() as u32);
    [spare, closing.min(spare)].map(|reserve| Stop {
        deadline: stop.deadline.map(|end| end.checked_sub(reserve).unwrap_or_else(Instant::now)),
        ..stop.clone()
    })
}

/// A "no" rests on the reading of the coordinates as much as a drawing does, so the verifier reads them too, while time lasts.
fn beside_check<T>(
    search: impl FnOnce() -> T,
    graph: &Graph,
    rotations: Option<&Rotations>,
    is_apart: bool,
    stop: &Stop,
) -> Result<T, Fault> {
    let check = || rotations.map_or(Ok(()), |rotations| check_rotations(graph, rotations, &|| stop.is_due()));
    std::thread::scope(|scope| {
        let apart = is_apart.then(|| std::thread::Builder::new().spawn_scoped(scope, check).ok()).flatten();
        let outcome = search();
        apart.and_then(|thread| thread.join().ok()).unwrap_or_else(check).map(|()| outcome)
    })
}

fn name(graph: &Graph, embedding: &Embedding, link: usize) -> String {
    embedding.skeleton.links()[link].ends().map(|end| graph.id(Vertex::at(end))).join("-")
}

fn notes(graph: &Graph, embedding: &Embedding) -> impl Iterator<Item = String> {
    let links = embedding.skeleton.links();
    let (adjacent, apart): (Vec<[usize; 2]>, Vec<[usize; 2]>) =
        embedding.untangled.iter().partition(|&&[one, other]| links[one].touches(links[other]));
    let untangled = |pairs: &[[usize; 2]], how: &str| {
        let names = pairs
            .iter()
            .take(PAIRS_SHOWN)
            .map(|pair| pair.map(|link| name(graph, embedding, link)).join(" and "));
        let (shown, more) =
            (names.collect::<Vec<_>>().join(", "), if pairs.len() > PAIRS_SHOWN { ", ..." } else { "" });
        match pairs.len() {
            0 => None,
            1 => Some(format!("the edges {shown} {how}, and were untangled")),
            count => Some(format!("{count} pairs of edges {how}, and were untangled: {shown}{more}")),
        }
    };
    [
        untangled(&adjacent, "cross or touch beside their common end"),
        untangled(&apart, "graze each other"),
        embedding
            .was_nested
            .then(|| "a component lay inside another; they now stand side by side".to_owned()),
    ]
    .into_iter()
    .flatten()
}

fn check_support(
    graph: &Graph,
    embedding: &Embedding,
    problem: &Problem,
    engine: Engine,
) -> Result<(), SolveError> {
    if embedding.breach(problem.class()).is_some() {
        return Ok(());
    }
    let name = |link: usize| name(graph, embedding, link);
    if matches!(problem.class(), Class::KPlanar(2..))
        && let Some(links) = embedding.mutual_crossing()
    {
        let links = links.map(name).join(", ");
        return Err(SolveError::Unsupported(format!(
            "the edges {links} all cross each other, and the order of such crossings cannot be kept"
        )));
    }
    if engine == Engine::Reduction
        && problem.style().allows_long()
        && let Some(breach) = embedding.breach(Class::KPlanar(1))
    {
        let link = name(breach.link);
        return Err(SolveError::Unsupported(format!(
            "with long edges the reduction needs a 1-planar embedding, but {link} is crossed twice"
        )));
    }
    Ok(())
}
