//! The comments that say what a formula is about.

use serde_json::{Value, json};

use crate::exact::sat::Height;
use crate::instance::{Link, Skeleton};
use crate::model::Problem;

pub(super) fn rules(problem: &Problem, height: Height) -> Value {
    let mut rules = json!({
        "class": problem.class().to_string(),
        "style": problem.nominal_style().to_string(),
        "pinned_edges_may_be_flat": problem.has_only_pinned_flat_edges(),
        "layers": if let Height::AtMost(layers) = height { Some(layers) } else { None },
        "max_width": problem.max_width(),
    });
    if problem.keeps_embedding() {
        rules["keep_embedding"] = Value::Bool(true);
    }
    rules
}

/// The rules, the pins and the edges, a line each. `id` names a vertex of the skeleton.
pub(super) fn lines<'a>(
    problem: &Problem,
    height: Height,
    skeleton: &Skeleton,
    id: impl Fn(usize) -> &'a str,
) -> Vec<String> {
    let edge = |link: &Link| json!({"edge": link.ends().map(&id), "downward": link.downward});
    let pins = problem.pins().iter().map(|pin| json!({"pin": pin}));
    [rules(problem, height)]
        .into_iter()
        .chain(pins)
        .chain(skeleton.links().iter().map(edge))
        .map(|line| line.to_string())
        .collect()
}
