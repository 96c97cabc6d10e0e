//! Says in one sentence what was found.

use fanplanar::{Aim, Class, Engine, Flow, Problem, ReasonKind, Solution, Status, Style};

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
        Status::Infeasible => Some(refusal(solution)).map(|(why, advice)| format!("{why}; try {advice}")),
        Status::Unknown => Some(format!(
            "no drawing of the whole graph was found or ruled out (at least {} needed; {})",
            count(bound, "layer"),
            why_open(solution, engine)
        )),
        _ => None,
    };
    picture.into_iter().chain(verdict).collect::<Vec<_>>().join(": ")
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

/// Why there is no drawing, and what to try.
pub fn refusal(solution: &Solution) -> (String, String) {
    let (problem, bound) = (solution.problem(), solution.lower_bound());
    let (class, style) = (problem.class(), problem.style());
    let limit = problem.max_layers().filter(|_| bound as usize <= solution.graph().vertex_count());
    let kind = solution.reason().map(fanplanar::Reason::kind);
    let downward = if problem.flow() == Flow::Down { " downward" } else { "" };
    let rules = match kind {
        Some(ReasonKind::OddCycle | ReasonKind::Trivial) => style.to_string(),
        Some(ReasonKind::UnevenCycle | ReasonKind::DirectedPath) => format!("{style}{downward}"),
        Some(ReasonKind::NotPlanar | ReasonKind::OutsideClass) => class.to_string(),
        _ => format!("{class} {style}{downward}"),
    };
    let (place, advice) = match (limit, kind) {
        (None, Some(ReasonKind::Pins)) => (" with them".into(), "other pins, or --ignore-pins".into()),
        (Some(limit), _) => (format!(" on {}", count(limit, "layer")), format!("--layers {bound} or more")),
        (None, Some(ReasonKind::OddCycle)) => (String::new(), "--style short".into()),
        (None, Some(ReasonKind::UnevenCycle)) => (String::new(), "--style upright".into()),
        (None, Some(ReasonKind::NotPlanar | ReasonKind::Density)) => (String::new(), wider_class(class)),
        (None, Some(ReasonKind::OutsideClass)) => (String::new(), "without --keep-embedding".into()),
        (None, _) => (" at any height".into(), looser_rules(problem)),
    };
    let cause = solution.reason().map_or(String::new(), |reason| format!("{reason}, so "));
    let kept = if problem.keeps_embedding() { " with this embedding" } else { "" };
    (format!("{cause}there is no {rules} drawing{kept}{place}"), advice)
}

fn wider_class(class: Class) -> String {
    match class {
        Class::KPlanar(0 | 1) => "--class fan-planar".into(),
        Class::KPlanar(most) => format!("--class {}-planar", most.saturating_add(1)),
        _ => "--class 3-planar".into(),
    }
}

fn looser_rules(problem: &Problem) -> String {
    match (problem.style(), problem.flow()) {
        (Style::Proper, _) => "--style upright".into(),
        (Style::Short, _) => "--style unconstrained".into(),
        (_, Flow::Down) => "--flow free".into(),
        _ => wider_class(problem.class()),
    }
}
