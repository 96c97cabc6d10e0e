//! Reads a saved result. `docs/reference/results.md` defines the format.

use std::fmt::Display;
use std::io::Read;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, de};

use super::drawing::{SavedDrawing, point};
use super::embedding::SavedEmbedding;
use crate::look::{GraphLook, Shared};
use crate::model::{
    Class, Drawing, Flow, Graph, Pin, Point, Problem, Reason, ReasonKind, Snake, Solution, Status,
    Stegosaurus, Style, parse_choice,
};
use crate::read::base::error::{ReadError, ReadFlaw};
use crate::read::text::source::TextSource;
use crate::verify::{Fault, Rule, check_claims};

/// Why a saved result was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResultError {
    /// The input is not a result.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// It is a result, but it breaks a rule.
    #[error(transparent)]
    Fault(#[from] Fault),
}

/// Reads a result in JSON and verifies it; `name` stands for the input in messages.
///
/// The drawing is checked against the rules, and the status and counts against the drawing. The
/// lower bound is taken on trust. A result with no drawing does not record its graph, which comes back empty.
///
/// # Errors
/// See [`ResultError`].
pub fn result(input: impl Read + Send, name: &str) -> Result<Solution, ResultError> {
    let mut solution = parse(input).map_err(|flaw| flaw.in_file(name))?.into_solution()?;
    check_claims(&mut solution)?;
    Ok(solution)
}

fn parse(input: impl Read + Send) -> Result<Saved, ReadFlaw> {
    let text = TextSource::read_all(input, &mut Vec::new())?;
    let malformed = |error| ReadFlaw::of_json(&text, "not a valid result", &error);
    let saved = serde_json::from_str::<Saved>(&text);
    // The version is judged first, since a later one may have changed anything else.
    let FormatVersion { format, version } = match &saved {
        Ok(saved) => FormatVersion { format: saved.format.clone(), version: saved.version },
        Err(_) => serde_json::from_str(&text).map_err(malformed)?,
    };
    if format.as_deref().is_some_and(|format| format != "fanplanar-result") {
        return Err(ReadFlaw::anywhere("not a result: its \"format\" is not \"fanplanar-result\""));
    }
    if let Some(version) = version.filter(|&version| !(1..=2).contains(&version)) {
        return Err(ReadFlaw::anywhere(format!(
            "the result has version {version}, and this program reads versions 1 and 2"
        )));
    }
    let saved = saved.map_err(malformed)?;
    if saved.drawing.is_none() && saved.status.is_none() {
        return Err(ReadFlaw::anywhere("not a valid result: it has neither a status nor a drawing"));
    }
    Ok(saved)
}

#[derive(Deserialize)]
struct FormatVersion {
    format: Option<String>,
    version: Option<u64>,
}

/// Only the class, the style and the drawing are needed, so that drawings from other tools can be checked.
#[derive(Deserialize)]
struct Saved {
    format: Option<String>,
    version: Option<u64>,
    name: Option<String>,
    class: FromWord<Class>,
    style: FromWord<Style>,
    flow: Option<FromWord<Flow>>,
    #[serde(default)]
    keep_embedding: bool,
    max_layers: Option<u32>,
    max_width: Option<u32>,
    #[serde(default)]
    pins: Vec<Pin>,
    #[serde(default)]
    only_pinned_flat_edges: bool,
    #[serde(default)]
    misfits_needed: usize,
    directed: Option<bool>,
    #[serde(default, deserialize_with = "status")]
    status: Option<Status>,
    height: Option<u32>,
    lower_bound: Option<u32>,
    none_at_any_height: Option<bool>,
    reason: Option<SavedReason>,
    crossings: Option<u64>,
    engine: Option<String>,
    #[serde(default)]
    too_large: bool,
    #[serde(default)]
    left_to_right: bool,
    #[serde(default)]
    look: Shared<GraphLook>,
    #[serde(default)]
    notes: Vec<String>,
    embedding: Option<SavedEmbedding>,
    drawing: Option<SavedDrawing>,
    stegosaurus: Option<SavedStegosaurus>,
}

struct FromWord<T>(T);

impl<'de, T: FromStr<Err: Display>> Deserialize<'de> for FromWord<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Self).map_err(de::Error::custom)
    }
}

fn status<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Status>, D::Error> {
    parse_choice("status", &String::deserialize(deserializer)?, &Status::ALL)
        .map(Some)
        .map_err(de::Error::custom)
}

fn reason_kind<'de, D: Deserializer<'de>>(deserializer: D) -> Result<ReasonKind, D::Error> {
    parse_choice("kind of reason", &String::deserialize(deserializer)?, ReasonKind::ALL)
        .map_err(de::Error::custom)
}

#[derive(Deserialize)]
struct SavedReason {
    #[serde(deserialize_with = "reason_kind")]
    kind: ReasonKind,
    text: String,
    #[serde(default)]
    vertices: Vec<String>,
}

#[derive(Deserialize)]
struct SavedStegosaurus {
    vertices: Vec<SavedPoint>,
    snakes: Vec<SavedSnake>,
    stumps: Vec<[String; 2]>,
}

#[derive(Deserialize)]
struct SavedSnake {
    rungs: Vec<[String; 2]>,
    joints: Vec<Vec<String>>,
}

#[derive(Deserialize)]
struct SavedPoint {
    id: String,
    layer: i64,
    x: i64,
}

impl Saved {
    fn into_solution(self) -> Result<Solution, Fault> {
        let flow = self.flow.map_or(Flow::Free, |flow| flow.0);
        let mut problem = Problem::new(self.class.0, self.style.0, flow).with_pins(self.pins);
        if self.only_pinned_flat_edges && self.style.0 == Style::Unconstrained {
            problem = problem.with_only_pinned_flat_edges();
        }
        let problem = self.max_width.into_iter().fold(problem, Problem::with_max_width);
        let mut graph = Graph::new(self.directed.unwrap_or(flow != Flow::Free));
        if flow != Flow::Free && !graph.is_directed() {
            return Err(Fault::new(Rule::Claim, format!("the flow is {flow}, but the graph is undirected")));
        }
        graph.extras_mut().left_to_right = self.left_to_right;
        graph.extras_mut().look = self.look;
        graph.set_name(self.name.unwrap_or_default());
        let drawing =
            self.drawing.map(|drawing| drawing.into_drawing(self.height, &mut graph)).transpose()?;
        if let Some(embedding) = self.embedding.filter(|_| drawing.is_some()) {
            embedding.attach_to(&mut graph).map_err(|cause| Fault::new(Rule::Embedding, cause))?;
        }
        let mut notes = self.notes;
        let is_checkable = drawing.is_none() || graph.extras().rotations.is_some();
        if self.keep_embedding && !is_checkable {
            notes.push(
                "the result does not record the embedding that it claims to keep, so that is not checked"
                    .into(),
            );
        }
        let problem = problem.with_kept_embedding(self.keep_embedding && is_checkable);
        let is_whole = drawing.as_ref().is_some_and(|drawing| drawing.misfit_count() == 0);
        let status = self.status.unwrap_or(if is_whole { Status::Feasible } else { Status::Unknown });
        let stegosaurus = self
            .stegosaurus
            .zip(drawing.as_ref())
            .map(|(saved, drawing)| saved.around(&graph, drawing).map(Box::new))
            .transpose()?;
        // Without the field, a bound above the number of vertices says it, unless pins may have raised that.
        let is_beyond_all = drawing.is_some()
            && problem.pins().is_empty()
            && self.lower_bound.is_some_and(|bound| bound as usize > graph.vertex_count());
        let is_implied = status == Status::Infeasible && (self.max_layers.is_none() || is_beyond_all);
        Ok(Solution {
            none_at_any_height: self.none_at_any_height.unwrap_or(is_implied),
            stegosaurus,
            graph,
            problem: self.max_layers.into_iter().fold(problem, Problem::with_max_layers),
            status,
            lower_bound: self.lower_bound.or(self.height.filter(|_| status == Status::Optimal)).unwrap_or(0),
            reason: self.reason.map(|SavedReason { kind, text, vertices }| Reason { kind, text, vertices }),
            drawing,
            crossings: self.crossings,
            engine: self.engine.unwrap_or_default(),
            too_large: self.too_large,
            misfits_needed: self.misfits_needed,
            notes,
        })
    }
}

impl SavedStegosaurus {
    fn around(self, given: &Graph, drawing: &Drawing) -> Result<Stegosaurus, Fault> {
        let mut graph = given.clone();
        let mut points = vec![Point::new(0, 0); given.vertex_count()];
        for SavedPoint { id, layer, x } in self.vertices {
            let index = graph.add_vertex(&id).index();
            points.resize(graph.vertex_count(), Point::new(0, 0));
            points[index] = point(layer, x);
        }
        let vertex = |id: &String| {
            graph
                .vertex(id)
                .ok_or_else(|| Fault::new(Rule::Coverage, format!("the stegosaurus has no vertex {id}")))
        };
        let snakes = self.snakes.iter().map(|snake| {
            Ok(Snake {
                rungs: snake
                    .rungs
                    .iter()
                    .map(|[upper, lower]| Ok([vertex(upper)?, vertex(lower)?]))
                    .collect::<Result<_, Fault>>()?,
                joints: snake
                    .joints
                    .iter()
                    .map(|cell| cell.iter().map(vertex).collect())
                    .collect::<Result<_, Fault>>()?,
            })
        });
        let snakes = snakes.collect::<Result<_, Fault>>()?;
        let stumps = self
            .stumps
            .iter()
            .map(|[stump, hub]| Ok((vertex(stump)?, vertex(hub)?)))
            .collect::<Result<_, Fault>>()?;
        Ok(Stegosaurus::assemble(graph, drawing, points, snakes, stumps))
    }
}
