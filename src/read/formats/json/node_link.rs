//! Node-link JSON, as networkx and D3 write it, and bare arrays of edges.

use serde::de::DeserializeOwned;

use super::file::{JsonFile, is_from_networkx, look};
use super::nodes::{self, Reference};
use super::syntax::{Json, Object};
use crate::look::{GraphLook, Shared};
use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, reserve};
use crate::read::saved::embedding::SavedEmbedding;
use crate::read::shared::details::EdgeDetails;
use crate::read::text::slices::line_of;

/// `fields` are those of the document; it has none if it is a bare array of edges.
pub(super) fn read<'a>(
    file: JsonFile<'a>,
    document: Json<'a>,
    fields: &Object<'a>,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let nodes = fields.get(&["nodes", "vertices"]).map(|nodes| file.array(nodes, "nodes")).transpose()?;
    let edges = match (fields.get(&["links"]), fields.get(&["edges"])) {
        (Some(_), Some(edges)) => {
            return Err(file.flaw(edges, "there are both \"links\" and \"edges\"; keep one"));
        }
        (Some(edges), None) | (None, Some(edges)) => file.array(edges, "edges")?,
        // With another array, the edges are likely there under a name that we do not know.
        _ if nodes.is_some() && fields.entries().filter(|(_, value)| value.is_array()).count() == 1 => {
            Vec::new()
        }
        _ => document.array().ok_or_else(|| {
            let cause = "this JSON holds no graph: it has neither \"links\", \"edges\", \"adjacency\", \"elements\" nor \
                         \"children\", and its keys are not vertices that list one another";
            file.flaw(document, cause)
        })?,
    };
    if is_matrix(&edges) {
        return Err(file.flaw(edges[0], "this is a matrix, and no list of edges; save it as CSV"));
    }
    let directed = file.is_directed(fields)?.unwrap_or(false);
    let (mut graph, mut memory) = (Graph::new(directed), MemoryCheck::default());
    let key = nodes::add(file, &mut graph, nodes.as_deref().unwrap_or_default())?;
    let mut listed = Vec::new();
    reserve(&mut listed, edges.len()).map_err(|cause| file.flaw(document, cause))?;
    for edge in edges {
        listed.push(ListedEdge::new(file, edge, findings)?);
    }
    let ends = listed.iter().flat_map(|edge| edge.ends);
    let reference = match &nodes {
        Some(nodes) => Reference::of(&graph, (nodes, key), ends, is_from_networkx(fields), findings),
        None => Reference::Id,
    };
    for ListedEdge { ends: [source, target], directed: own, details } in listed {
        let mut end = |end: Json<'_>, which| match nodes {
            Some(_) => reference.vertex(&graph, which, end).map_err(|cause| file.flaw(end, cause)),
            None => Ok(graph.add_vertex(&end.text())),
        };
        let ends = [end(source, "source")?, end(target, "target")?];
        details.map(|details| *details).unwrap_or_default().add_to(&mut graph, ends, own.unwrap_or(directed));
        memory.check(&graph).map_err(|cause| file.flaw(source, cause))?;
    }
    add_extras(file, &mut graph, fields)?;
    Ok(graph)
}

/// As edges, the rows of a square of zeros and ones would join the same two vertices again and again.
fn is_matrix(rows: &[Json<'_>]) -> bool {
    let is_row = |cells: Vec<Json<'_>>| {
        cells.len() == rows.len() && cells.iter().all(|cell| matches!(cell.raw(), "0" | "1" | "0.0" | "1.0"))
    };
    rows.len() > 2 && rows.iter().all(|row| row.array().is_some_and(is_row))
}

struct ListedEdge<'a> {
    ends: [Json<'a>; 2],
    directed: Option<bool>,
    /// Most edges have none.
    details: Option<Box<EdgeDetails>>,
}

impl<'a> ListedEdge<'a> {
    fn new(file: JsonFile<'a>, edge: Json<'a>, findings: &mut Findings) -> Result<Self, ReadFlaw> {
        if let Some(&[source, target, ref rest @ ..]) = edge.array().as_deref() {
            if !rest.is_empty() {
                findings.ignore("values after the two ends of an edge");
            }
            return Ok(Self { ends: [source, target], directed: None, details: None });
        }
        let fields = edge.object().unwrap_or_default();
        let end = |names: [&str; 2]| {
            let end = file.needed(edge, "edge", &fields, &names)?;
            // D3 puts the node itself in the place of its id.
            Ok::<_, ReadFlaw>(end.object().and_then(|node| node.get(&["id", "index", "name"])).unwrap_or(end))
        };
        let details = file.edge_details(&fields, findings)?;
        Ok(Self {
            ends: [end(["source", "from"])?, end(["target", "to"])?],
            directed: file.is_directed(&fields)?,
            details: (details != EdgeDetails::default()).then(|| Box::new(details)),
        })
    }
}

/// A field of our own, which must be right if it is there.
fn own<T: DeserializeOwned>(
    file: JsonFile<'_>,
    fields: &Object<'_>,
    name: &str,
) -> Result<Option<T>, ReadFlaw> {
    let read = |value: Json<'_>| {
        serde_json::from_str(value.raw()).map_err(|error| {
            let flaw = ReadFlaw::of_json(value.raw(), &format!("\"{name}\" is not valid"), &error);
            flaw.starting_on(line_of(file.text, value.raw()))
        })
    };
    fields.get(&[name]).map(read).transpose()
}

fn add_extras(file: JsonFile<'_>, graph: &mut Graph, fields: &Object<'_>) -> Result<(), ReadFlaw> {
    if let Some((saved, value)) =
        own::<SavedEmbedding>(file, fields, "embedding")?.zip(fields.get(&["embedding"]))
    {
        saved.attach_to(graph).map_err(|cause| file.flaw(value, cause))?;
    }
    if let Some(pins) = own(file, fields, "pins")? {
        graph.extras_mut().pins = pins;
    }
    let graph_look: Shared<GraphLook> = look(fields);
    if graph_look.stated().is_some() {
        graph.extras_mut().look = graph_look;
    }
    if let Some(left_to_right) = own(file, fields, "left_to_right")? {
        graph.extras_mut().left_to_right = left_to_right;
    }
    Ok(())
}
