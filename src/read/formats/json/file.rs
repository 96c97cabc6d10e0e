//! What the kinds of JSON have in common: places for errors, and the fields of a vertex and of an edge.

use std::borrow::Cow;

use serde::de::DeserializeOwned;

use super::syntax::{Json, Object};
use crate::look::EdgeLook;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::shared::details::{EdgeDetails, VertexDetails};
use crate::read::shared::geometry::{self, Position};
use crate::read::text::slices::line_of;

#[derive(Clone, Copy)]
pub(super) struct JsonFile<'a> {
    pub text: &'a str,
}

impl<'a> JsonFile<'a> {
    pub fn flaw(self, value: Json<'_>, cause: impl Into<String>) -> ReadFlaw {
        self.flaw_at(value.raw(), cause)
    }

    pub fn flaw_at(self, slice: &str, cause: impl Into<String>) -> ReadFlaw {
        ReadFlaw::at(line_of(self.text, slice.trim_start_matches([',', ' ', '\t', '\n'])), cause)
    }

    pub fn array(self, value: Json<'a>, what: &str) -> Result<Vec<Json<'a>>, ReadFlaw> {
        value.array().ok_or_else(|| self.flaw(value, format!("the {what} must be an array")))
    }

    /// It is empty if the field is missing.
    pub fn list(self, fields: &Object<'a>, name: &str) -> Result<Vec<Json<'a>>, ReadFlaw> {
        fields.get(&[name]).map_or(Ok(Vec::new()), |value| self.array(value, name))
    }

    /// The first of these fields of `owner`, which is a "node" or an "edge" as `what` says.
    pub fn needed(
        self,
        owner: Json<'_>,
        what: &str,
        fields: &Object<'a>,
        names: &[&str],
    ) -> Result<Json<'a>, ReadFlaw> {
        fields.get(names).ok_or_else(|| self.flaw(owner, format!("the {what} has no {}", names[0])))
    }

    pub fn is_directed(self, fields: &Object<'_>) -> Result<Option<bool>, ReadFlaw> {
        let Some(value) = fields.get(&["directed"]) else { return Ok(None) };
        match value.text().to_ascii_lowercase().as_str() {
            "true" | "1" => Ok(Some(true)),
            "false" | "0" => Ok(Some(false)),
            other => {
                Err(self
                    .flaw(value, format!("\"directed\" is {}, but must be true or false", excerpt(other))))
            }
        }
    }

    pub fn edge_details(self, fields: &Object<'a>, findings: &mut Findings) -> Result<EdgeDetails, ReadFlaw> {
        if fields.get(&["weight", "value"]).is_some_and(|weight| weight.number() != Some(1.0)) {
            findings.ignore("weights");
        }
        let bend = |bend| point(bend).ok_or_else(|| self.flaw(bend, "a bend needs the numbers x and y"));
        let bends = self.list(fields, "bends")?.into_iter().map(bend).collect::<Result<_, _>>()?;
        let label = fields.get(&["label"]).map(Json::text).filter(|label| !label.is_empty());
        let mut look: EdgeLook = look(fields);
        look.label = label.map(Cow::into_owned).or(look.label);
        Ok(EdgeDetails { bends, look })
    }
}

/// networkx writes this field into each document, and no one else does.
pub(super) fn is_from_networkx(fields: &Object<'_>) -> bool {
    fields.get(&["multigraph"]).is_some()
}

pub(super) fn vertex_details(fields: &Object<'_>) -> VertexDetails {
    VertexDetails {
        label: fields.get(&["label", "name"]).map(|label| label.text().into_owned()),
        position: position(fields),
        look: look(fields),
    }
}

/// Other programs may mean something else by this name, so what does not fit is passed over.
pub(super) fn look<T: DeserializeOwned + Default>(fields: &Object<'_>) -> T {
    fields.get(&["look"]).and_then(|look| serde_json::from_str(look.raw()).ok()).unwrap_or_default()
}

pub(super) fn position(node: &Object<'_>) -> Option<Position> {
    node.pair(["x", "y"]).or_else(|| point(node.get(&["pos", "position"])?))
}

/// From `{"x": 1, "y": 2}`, `[1, 2]` or `"1,2"`.
pub(super) fn point(value: Json<'_>) -> Option<Position> {
    value
        .object()
        .map_or_else(|| geometry::point(value.raw().trim_matches('"')), |fields| fields.pair(["x", "y"]))
}
