//! Node-link JSON, as networkx and D3 write it.

use std::borrow::Cow;

use hashbrown::HashSet;
use serde::de::DeserializeOwned;

use super::syntax::{Json, Object, cause_of};
use crate::model::{EdgeLook, Graph, Vertex};
use crate::read::embedding::SavedEmbedding;
use crate::read::error::{Flaw, excerpt};
use crate::read::findings::Findings;
use crate::read::geometry::{self, Position};
use crate::read::parts::{EdgeDetails, VertexDetails, end_of_edge};
use crate::read::text::line_of;

/// `fields` are those of the document; it has none if it is a bare array of edges.
pub(super) fn read<'a>(
    text: &'a str,
    document: Json<'a>,
    fields: Object<'a>,
    findings: &mut Findings,
) -> Result<Graph, Flaw> {
    let is_graph = |fields: &Object<'_>| fields.get(&["nodes", "links", "edges"]).is_some();
    let fields = if is_graph(&fields) {
        fields
    } else {
        fields.get(&["graph"]).and_then(Json::object).unwrap_or_default()
    };
    let file = File { text };
    let nodes = fields.get(&["nodes", "vertices"]).map(|nodes| file.array(nodes, "nodes")).transpose()?;
    let edges = match (fields.get(&["links"]), fields.get(&["edges"])) {
        (Some(_), Some(edges)) => {
            return Err(file.flaw(edges, "there are both \"links\" and \"edges\"; keep one"));
        }
        (Some(edges), None) | (None, Some(edges)) => file.array(edges, "edges")?,
        // With another array, the edges are likely there under a name that we do not know.
        _ if nodes.is_some() && fields.values().filter(|value| value.raw().starts_with('[')).count() == 1 => {
            Vec::new()
        }
        _ => document.array().ok_or_else(|| {
            file.flaw(document, "this is not node-link JSON: it has neither \"links\" nor \"edges\"")
        })?,
    };
    let directed = file.is_directed(&fields)?.unwrap_or(false);
    let mut graph = Graph::new(directed);
    let has_ids = file.add_nodes(&mut graph, nodes.as_deref().unwrap_or_default())?;
    let links: Vec<Link<'_>> =
        edges.into_iter().map(|edge| file.link(edge, findings)).collect::<Result<_, _>>()?;
    let ends = || links.iter().flat_map(|link| link.ends);
    if nodes.is_none() {
        ends().for_each(|end| _ = graph.add_vertex(&end.text()));
    }
    let count = graph.vertex_count();
    let position_of = |end: Json<'_>| end.raw().parse().ok().filter(|&index: &usize| index < count);
    let by_position = ends().all(|end| position_of(end).is_some())
        && !(has_ids && ends().all(|end| graph.vertex(&end.text()).is_some()));
    if by_position && has_ids {
        findings.note(
            "the ends of the links are not all ids, so they are taken as positions in \"nodes\", from 0",
        );
    }
    for link in links {
        let end = |end: Json<'_>, name| match position_of(end).filter(|_| by_position) {
            Some(index) => Ok(Vertex::at(index)),
            None => end_of_edge(&graph, name, &end.text()).map_err(|cause| file.flaw(end, cause)),
        };
        let ends = [end(link.ends[0], "source")?, end(link.ends[1], "target")?];
        link.details.add_to(&mut graph, ends, link.directed.unwrap_or(directed));
    }
    file.add_extras(&mut graph, &fields)?;
    Ok(graph)
}

struct Link<'a> {
    ends: [Json<'a>; 2],
    directed: Option<bool>,
    details: EdgeDetails,
}

struct File<'a> {
    text: &'a str,
}

impl<'a> File<'a> {
    fn flaw(&self, value: Json<'_>, cause: impl Into<String>) -> Flaw {
        Flaw::at(line_of(self.text, value.raw()), cause)
    }

    fn array(&self, value: Json<'a>, what: &str) -> Result<Vec<Json<'a>>, Flaw> {
        value.array().ok_or_else(|| self.flaw(value, format!("the {what} must be an array")))
    }

    /// A field of our own, which must be right if it is there.
    fn own<T: DeserializeOwned>(&self, fields: &Object<'_>, name: &str) -> Result<Option<T>, Flaw> {
        let read = |value: Json<'_>| {
            serde_json::from_str(value.raw()).map_err(|error| {
                let line = line_of(self.text, value.raw()) + error.line().saturating_sub(1);
                Flaw::at(line, format!("\"{name}\" is not valid: {}", cause_of(&error)))
            })
        };
        fields.get(&[name]).map(read).transpose()
    }

    fn add_extras(&self, graph: &mut Graph, fields: &Object<'_>) -> Result<(), Flaw> {
        if let Some((saved, value)) =
            self.own::<SavedEmbedding>(fields, "embedding")?.zip(fields.get(&["embedding"]))
        {
            saved.attach_to(graph).map_err(|cause| self.flaw(value, cause))?;
        }
        if let Some(pins) = self.own(fields, "pins")? {
            graph.extras_mut().pins = pins;
        }
        if let Some(left_to_right) = self.own(fields, "left_to_right")? {
            graph.extras_mut().left_to_right = left_to_right;
        }
        Ok(())
    }

    fn is_directed(&self, fields: &Object<'_>) -> Result<Option<bool>, Flaw> {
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

    /// Returns whether the nodes have ids. If not, names that all differ serve as ids, or else positions.
    fn add_nodes(&self, graph: &mut Graph, nodes: &[Json<'a>]) -> Result<bool, Flaw> {
        let field = |node: Json<'a>, names| node.object().map_or(Some(node), |fields| fields.get(names));
        let has_ids = nodes.is_empty() || nodes.iter().any(|&node| field(node, &["id"]).is_some());
        let mut seen = HashSet::new();
        let has_names = !has_ids
            && nodes.iter().all(|&node| field(node, &["name"]).is_some_and(|name| seen.insert(name.text())));
        for (index, &node) in nodes.iter().enumerate() {
            let fields = node.object();
            let id = if has_ids || has_names {
                let id = fields
                    .as_ref()
                    .map_or(Some(node), |fields| fields.get(&[if has_ids { "id" } else { "name" }]));
                id.ok_or_else(|| self.flaw(node, "this node has no id, but others have"))?.text()
            } else {
                index.to_string().into()
            };
            let details = fields.map(|fields| VertexDetails {
                label: fields.get(&["label", "name"]).map(|label| label.text().into_owned()),
                position: position(&fields),
                look: look(&fields),
            });
            details.unwrap_or_default().add_to(graph, &id).map_err(|cause| self.flaw(node, cause))?;
        }
        Ok(has_ids)
    }

    fn link(&self, edge: Json<'a>, findings: &mut Findings) -> Result<Link<'a>, Flaw> {
        if let Some(&[source, target, ref rest @ ..]) = edge.array().as_deref() {
            if !rest.is_empty() {
                findings.ignore("values after the two ends of an edge");
            }
            return Ok(Link { ends: [source, target], directed: None, details: EdgeDetails::default() });
        }
        let fields = edge.object().unwrap_or_default();
        let end = |names: [&str; 2]| {
            let end =
                fields.get(&names).ok_or_else(|| self.flaw(edge, format!("the edge has no {}", names[0])))?;
            // D3 puts the node itself in the place of its id.
            Ok::<_, Flaw>(end.object().and_then(|node| node.get(&["id", "index"])).unwrap_or(end))
        };
        if fields.get(&["weight", "value"]).is_some_and(|weight| weight.number() != Some(1.0)) {
            findings.ignore("weights");
        }
        let bends = fields.get(&["bends"]).map(|bends| self.array(bends, "bends")).transpose()?;
        let bend = |bend| point(bend).ok_or_else(|| self.flaw(bend, "a bend needs the numbers x and y"));
        let bends = bends.into_iter().flatten().map(bend).collect::<Result<_, _>>()?;
        let label = fields.get(&["label"]).map(Json::text).filter(|label| !label.is_empty());
        let mut look: EdgeLook = look(&fields);
        look.label = label.map(Cow::into_owned).or(look.label);
        Ok(Link {
            ends: [end(["source", "from"])?, end(["target", "to"])?],
            directed: self.is_directed(&fields)?,
            details: EdgeDetails { bends, look },
        })
    }
}

/// Other programs may mean something else by this name, so what does not fit is passed over.
fn look<T: DeserializeOwned + Default>(fields: &Object<'_>) -> T {
    fields.get(&["look"]).and_then(|look| serde_json::from_str(look.raw()).ok()).unwrap_or_default()
}

fn position(node: &Object<'_>) -> Option<Position> {
    x_and_y(node).or_else(|| point(node.get(&["pos", "position"])?))
}

fn x_and_y(fields: &Object<'_>) -> Option<Position> {
    Some([fields.get(&["x"])?.number()?, fields.get(&["y"])?.number()?])
}

/// From `{"x": 1, "y": 2}`, `[1, 2]` or `"1,2"`.
fn point(value: Json<'_>) -> Option<Position> {
    value.object().map_or_else(|| geometry::point(value.raw().trim_matches('"')), |fields| x_and_y(&fields))
}
