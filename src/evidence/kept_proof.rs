//! The formula and the refutation behind a lower bound for a kept embedding.

use std::cmp::Reverse;

use serde_json::{Value, json};

use super::header;
use crate::bounds::ceiling;
use crate::embedding::{Component, Embedding};
use crate::exact::Answer;
use crate::exact::sat::kept::{KeptModel, Question, refute_on_record};
use crate::exact::sat::{Height, Record};
use crate::instance::{Instance, Stop, Task};
use crate::model::Vertex;
use crate::solve::SolveError;
use crate::tuning::capacity::CLAUSE_LIMIT;

/// Shows that there is no drawing on so many layers, or on any number. With the record come lines of JSON that say what
/// the formula is about. `None` if time runs out.
pub(super) fn refute(
    instance: &Instance<'_>,
    layers: Option<u32>,
    seed: u64,
    stop: &Stop,
) -> Result<Option<(Vec<String>, Record)>, SolveError> {
    let (problem, pins) = (&instance.problem, instance.pinning.as_ref());
    let Some(whole) = Embedding::of_graph_until(instance.graph, instance.skeleton.clone(), stop)? else {
        return Ok(None);
    };
    if let Some(breach) = whole.breach(problem.class()) {
        let mut links = [&[breach.link], &breach.crossing[..]].concat();
        links.sort_unstable();
        let record = refute_on_record(&whole, problem.class(), &breach);
        let mut part = Component::whole(whole.with_only(&links));
        part.embedding.outer.clear();
        return Ok(Some((describe(instance, &part, Height::Any), record)));
    }
    let mut parts = if pins.is_some() { vec![Component::whole(whole)] } else { whole.components() };
    parts.sort_by_key(|part| Reverse(part.links.len()));
    let mut complaint = "there is no lower bound to prove";
    for part @ Component { embedding, .. } in parts.iter().filter(|part| !part.vertices.is_empty()) {
        let task = Task { pins, ..Task::new(&embedding.skeleton, problem.class(), problem.style()) };
        let height = ceiling::question(task, layers, ceiling::of_embedding(task, &embedding.plane));
        let question = Question { embedding, style: problem.style(), pins, height };
        match (question.clause_estimate() <= CLAUSE_LIMIT)
            .then(|| KeptModel::decide_on_record(question, seed, stop))
        {
            Some((Some(Answer::Refuted), record)) => {
                return Ok(Some((describe(instance, part, height), record)));
            }
            Some((Some(Answer::Undecided), _)) => return Ok(None),
            Some((Some(Answer::Drawn(_)), _)) => {}
            _ => complaint = "the graph is too large for a proof; a subgraph from `explain` may not be",
        }
    }
    Err(SolveError::Unsupported(complaint.into()))
}

/// The rules, the pins, the edges, and their embedding in the terms of the field `embedding`.
fn describe(
    instance: &Instance<'_>,
    Component { embedding, vertices, .. }: &Component,
    height: Height,
) -> Vec<String> {
    let id = |vertex: usize| instance.graph.id(Vertex::at(vertices[vertex]));
    let ids = |list: &[Vertex]| list.iter().map(|vertex| id(vertex.index())).collect::<Vec<_>>();
    let mut lines = Vec::new();
    let rotations = embedding.rotations();
    let rings = rotations.around.iter().enumerate().filter(|(_, ring)| !ring.is_empty());
    lines.extend(rings.map(|(vertex, ring)| json!({"vertex": id(vertex), "rotation": ids(ring)})));
    lines.extend(rotations.crossings.iter().map(|(edge, by)| {
        json!({"crossed": ids(edge), "by": by.iter().map(|other| ids(other)).collect::<Vec<_>>()})
    }));
    lines.extend(rotations.outer.iter().map(|(edge, after)| json!({"outer": ids(edge), "after": after})));
    header::lines(&instance.problem, height, &embedding.skeleton, id)
        .into_iter()
        .chain(lines.iter().map(Value::to_string))
        .collect()
}
