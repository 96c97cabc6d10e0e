//! Solves with the embedding kept: component by component, side by side.

mod misfits;
mod search;

use super::bounds::{Bound, Cause, NEVER};
use super::{Engine, Options, Progress, SolveError, parts, skeleton};
use crate::embedding::{Component, Embedding};
use crate::model::{Class, Graph, Layout, Problem, Skeleton, Solution, Status, Stop, Vertex};
use search::Search;

/// What all components share.
#[derive(Clone, Copy)]
struct Setting<'a> {
    problem: &'a Problem,
    options: &'a Options,
    stop: &'a Stop,
    /// Whether any drawing will do, found with little effort.
    is_hasty: bool,
}

struct Outcome {
    /// In the vertices of the whole.
    bound: Bound,
    layout: Option<Layout>,
    engine: &'static str,
    too_large: bool,
}

pub(super) fn solve(
    graph: &Graph,
    whole: &Skeleton,
    problem: &Problem,
    options: &Options,
    stop: &Stop,
) -> Result<Solution, SolveError> {
    let embedding = Embedding::of_graph(graph, whole.clone())?;
    check_support(graph, &embedding, problem, options.engine)?;
    // A picture with misfits needs some of the time.
    let early = stop.after_share(if options.misfits { 0.75 } else { 1.0 });
    let setting = Setting { problem, options, stop: &early, is_hasty: false };
    let Outcome { bound, mut layout, engine, too_large } = settle(&embedding, setting);

    let mut solution = Solution { too_large, ..Solution::open(graph, problem, engine) };
    if whole.vertex_count() > 0 {
        bound.record(&mut solution, |vertex| graph.id(Vertex::at(vertex)));
    }
    if layout.is_none() && options.misfits && problem.max_layers() != Some(0) {
        layout = Some(misfits::draw(&embedding, Setting { stop, ..setting }));
    }
    solution.drawing = layout
        .filter(|_| solution.status != Status::Infeasible || options.misfits)
        .map(|layout| skeleton::to_drawing(whole, &layout));
    if embedding.was_nested {
        solution.notes.push("a component lay inside another; they now stand side by side".into());
    }
    if graph.extras().rotations.is_none() && solution.drawing.is_some() {
        solution.graph.extras_mut().rotations = Some(embedding.rotations());
    }
    Ok(solution)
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
    let name =
        |link: usize| embedding.skeleton.links()[link].ends().map(|end| graph.id(Vertex::at(end))).join("-");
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

/// The bounds that hold whatever the embedding, and the rule of the class.
fn cheap_bound(embedding: &Embedding, problem: &Problem) -> Bound {
    if let Some(breach) = embedding.breach(problem.class()) {
        let links = [breach.link].into_iter().chain(breach.crossing);
        return Bound {
            layers: NEVER,
            cause: Cause::OutsideClass(
                links.flat_map(|link| embedding.skeleton.links()[link].ends()).collect(),
            ),
        };
    }
    // The embedding is in its class, so the bounds that test the class have nothing to say.
    let bounds = parts::lower_bounds(&embedding.skeleton, problem, Class::KPlanar(u32::MAX));
    bounds.rev().max_by_key(|bound| bound.layers).unwrap_or(Bound { layers: 0, cause: Cause::Vertex })
}

fn settle(embedding: &Embedding, setting: Setting<'_>) -> Outcome {
    let limit = setting.problem.max_layers();
    let mut outcome = Outcome {
        bound: cheap_bound(embedding, setting.problem),
        layout: None,
        engine: "bounds",
        too_large: false,
    };
    if outcome.bound.exceeds(limit) {
        return outcome;
    }
    let components = embedding.components();
    let mut searches: Vec<Search<'_>> =
        components.iter().map(|part| Search::new(&part.embedding, setting)).collect();
    let mut open: Vec<usize> = (0..searches.len()).collect();
    loop {
        for &at in &open {
            if searches[at].bound.layers > outcome.bound.layers {
                outcome.bound = searches[at].bound.clone().renamed(|vertex| components[at].vertices[vertex]);
            }
        }
        let height =
            searches.iter().try_fold(0, |height, search| Some(search.best.as_ref()?.height().max(height)));
        setting
            .options
            .listener
            .iter()
            .filter(|_| !setting.is_hasty)
            .for_each(|listener| listener(Progress { height, lower_bound: outcome.bound.layers }));
        open.retain(|&at| searches[at].is_open(outcome.bound.layers));
        if open.is_empty() || outcome.bound.exceeds(limit) || setting.stop.is_due() {
            break;
        }
        open.iter().for_each(|&at| searches[at].advance(outcome.bound.layers));
    }
    outcome.engine =
        searches.iter().map(|search| search.engine).find(|engine| !engine.is_empty()).unwrap_or("bounds");
    outcome.too_large = searches.iter().any(|search| search.too_large);
    let layouts = searches.into_iter().map(|search| search.best).collect::<Option<Vec<_>>>();
    outcome.layout = layouts.map(|layouts| side_by_side(&embedding.skeleton, &components, layouts));
    outcome
}

fn side_by_side(whole: &Skeleton, components: &[Component], layouts: Vec<Layout>) -> Layout {
    let (mut joined, mut start) = (Layout::on_layers(whole, vec![0; whole.vertex_count()]), 0);
    for (Component { embedding, vertices, links }, mut layout) in components.iter().zip(layouts) {
        let width = layout.widths(&embedding.skeleton).into_iter().max().unwrap_or(0);
        layout.for_each_x(&embedding.skeleton, |_, x| *x += start);
        joined.copy_from(layout, vertices.iter().copied(), links.iter().copied());
        start += width;
    }
    joined
}
