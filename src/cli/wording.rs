//! Says in one sentence what was found.

use std::collections::HashSet;

use fanplanar::{Aim, Engine, Flow, Pin, Reason, ReasonKind, Solution, Status, Vertex};

use crate::interrupt;

pub fn count(number: impl Into<u64>, noun: &str) -> String {
    match number.into() {
        1 => format!("1 {noun}"),
        number => format!("{number} {noun}s"),
    }
}

pub fn outcome(solution: &Solution, engine: Engine, aim: Aim) -> String {
    let bound = solution.lower_bound();
    let picture = solution.drawing().map(|drawing| {
        let (layers, crossings) =
            (count(drawing.height(), "layer"), count(solution.crossings().unwrap_or(0), "crossing"));
        match solution.status() {
            Status::Optimal => format!("{layers} (optimal), {crossings}"),
            Status::Feasible if solution.problem().max_layers().is_some() || aim == Aim::Crossings => {
                format!("{layers}, {crossings}")
            }
            Status::Feasible => {
                format!("{layers} (at least {bound} needed; {}), {crossings}", why_open(solution, engine))
            }
            _ => {
                let proof = match solution.misfits_needed() {
                    0 => "not proved necessary".into(),
                    needed if needed == drawing.misfit_count() => "proved necessary".into(),
                    needed => format!("at least {needed} proved necessary"),
                };
                format!(
                    "{layers}, {crossings}, {} (dashed; {proof})",
                    count(drawing.misfit_count() as u64, "misfit edge")
                )
            }
        }
    });
    let verdict = match solution.status() {
        Status::Infeasible => Some(refusal(solution) + &advice(solution)),
        Status::Unknown => Some(format!(
            "no drawing of the whole graph was found or ruled out (at least {} needed; {})",
            count(bound, "layer"),
            why_open(solution, engine)
        )),
        _ => None,
    };
    picture.into_iter().chain(verdict).collect::<Vec<_>>().join(": ") + &folded_cycles(solution)
}

/// Under the flow `down` a cycle folds up to save layers, which is seldom how a diagram is meant.
fn folded_cycles(solution: &Solution) -> String {
    let (graph, problem) = (solution.graph(), solution.problem());
    let Some(drawing) = solution.drawing().filter(|_| problem.flow() == Flow::Down) else {
        return String::new();
    };
    let loose = problem.pins().iter().filter(|pin| matches!(pin, Pin::Loose(_)));
    let misfits =
        drawing.routes().iter().filter(|route| route.misfit).map(|route| (route.source, route.target));
    let exempt: HashSet<_> = loose
        .filter_map(|pin| graph.vertex(&pin.ids()[0]).zip(graph.vertex(&pin.ids()[1])))
        .chain(misfits.flat_map(|(source, target)| [(source, target), (target, source)]))
        .collect();
    let layer = |vertex: Vertex| drawing.points()[vertex.index()].layer;
    let rising = graph.edges().iter().filter(|edge| edge.directed && layer(edge.source) > layer(edge.target));
    let subject = match rising.filter(|edge| !exempt.contains(&(edge.source, edge.target))).count() {
        0 => return String::new(),
        1 => "1 edge on a cycle points".into(),
        number => format!("{number} edges on cycles point"),
    };
    format!("; {subject} up, and --flow forward draws cycles in the file's order")
}

pub fn why_open(solution: &Solution, engine: Engine) -> &'static str {
    if interrupt::has_come() {
        "interrupted"
    } else if engine == Engine::TwoLayer {
        "this engine stops at two layers"
    } else if engine == Engine::Search {
        "this engine proves nothing"
    } else if solution.is_too_large() {
        "the graph is too large for an exact search"
    } else {
        "time ran out, and --time-limit gives more"
    }
}

/// Why there is no drawing.
pub fn refusal(solution: &Solution) -> String {
    let problem = solution.problem();
    let (class, style, kind) =
        (problem.class(), problem.nominal_style(), solution.reason().map(Reason::kind));
    let downward = if problem.flow() == Flow::Free { "" } else { " downward" };
    let rules = match kind {
        Some(ReasonKind::OddCycle | ReasonKind::Trivial) => style.to_string(),
        Some(ReasonKind::UnevenCycle | ReasonKind::DirectedPath) => format!("{style}{downward}"),
        Some(ReasonKind::NotPlanar | ReasonKind::OutsideClass) => class.to_string(),
        _ => format!("{class} {style}{downward}"),
    };
    let rests_on_pins = matches!(kind, None | Some(ReasonKind::Pins | ReasonKind::Exhaustive));
    let conditions = [
        problem.keeps_embedding().then(|| "this embedding".to_owned()),
        (rests_on_pins && !problem.pins().is_empty()).then(|| "these pins".to_owned()),
        problem.max_width().filter(|_| rests_on_pins).map(|width| format!("a width of {width}")),
    ];
    let conditions = conditions.into_iter().flatten().collect::<Vec<_>>().join(" and ");
    let with = if conditions.is_empty() { "" } else { " with " };
    let place = match problem.max_layers().filter(|_| !solution.has_none_at_any_height()) {
        Some(limit) => format!(" on {}", count(limit, "layer")),
        None if rests_on_pins || kind == Some(ReasonKind::Patch) => " at any height".into(),
        None => String::new(),
    };
    let exception =
        if problem.has_only_pinned_flat_edges() { ", even if pinned edges may be flat" } else { "" };
    let cause = solution.reason().map_or(String::new(), |reason| format!("{reason}, so "));
    format!("{cause}there is no {rules} drawing{with}{conditions}{place}{exception}")
}

/// The flags that lead to the solution's remedy, as a clause that follows a refusal.
fn advice(solution: &Solution) -> String {
    let (problem, Some(remedy)) = (solution.problem(), solution.remedy()) else { return String::new() };
    let changes = [
        (remedy.class() != problem.class()).then(|| format!("--class {}", remedy.class())),
        (remedy.nominal_style() != problem.nominal_style())
            .then(|| format!("--style {}", remedy.nominal_style())),
        (remedy.flow() != problem.flow()).then(|| format!("--flow {}", remedy.flow())),
        remedy
            .max_layers()
            .filter(|&layers| Some(layers) != problem.max_layers())
            .map(|layers| format!("--layers {layers} or more")),
        (remedy.keeps_embedding() != problem.keeps_embedding()).then(|| "without --keep-embedding".into()),
        (remedy.max_width() != problem.max_width()).then(|| "without --max-width".into()),
        (remedy.pins() != problem.pins()).then(|| "other pins, or --ignore-pins".into()),
    ];
    format!("; try {}", changes.into_iter().flatten().collect::<Vec<_>>().join(" and "))
}
