//! The elements of Cytoscape.js, which networkx and the Cytoscape program write too.

use hashbrown::HashSet;

use super::file::{self, JsonFile, is_from_networkx, vertex_details};
use super::syntax::{Json, Object};
use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::MemoryCheck;
use crate::read::shared::details::{self, end_of_edge};

fn data(element: Json<'_>) -> Option<Object<'_>> {
    element.object()?.get(&["data"])?.object()
}

/// Whether the first of the list has all that matters under `data`.
fn lists_elements(list: Json<'_>) -> bool {
    let is_bare = |fields: Object<'_>| fields.get(&["id", "source", "from"]).is_none();
    list.first_value().is_some_and(|first| {
        first.object().is_some_and(is_bare)
            && data(first).is_some_and(|data| data.get(&["id", "source"]).is_some())
    })
}

/// The list of all elements, or the object with one list of nodes and one of edges, if the document has either.
pub(super) fn elements<'a>(document: Json<'a>, fields: &Object<'a>) -> Option<Json<'a>> {
    let has_lists = |fields: &Object<'_>| fields.get(&["edges", "nodes"]).is_some();
    let is_whole = |list: Json<'_>| lists_elements(list) || list.is_array() && list.first_value().is_none();
    let is_only_list = || fields.entries().filter(|(_, value)| value.is_array()).count() == 1;
    let stated = fields.get(&["elements"]).filter(|&elements| {
        elements.object().map_or_else(
            || lists_elements(elements) || is_whole(elements) && is_only_list(),
            |inner| has_lists(&inner),
        ) && !has_lists(fields)
    });
    let has_own_lists = || {
        let mut lists = ["nodes", "edges"].into_iter().filter_map(|name| fields.get(&[name]));
        fields.get(&["links"]).is_none() && lists.clone().any(lists_elements) && lists.all(is_whole)
    };
    stated.or_else(|| (lists_elements(document) || has_own_lists()).then_some(document))
}

pub(super) fn read<'a>(
    file: JsonFile<'a>,
    fields: &Object<'a>,
    elements: Json<'a>,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let data_of = |element| data(element).ok_or_else(|| file.flaw(element, "the element has no \"data\""));
    let is_edge = |element: &Json<'_>| match element.object().and_then(|fields| fields.get(&["group"])) {
        Some(group) => group.text() == "edges",
        None => data(*element).is_some_and(|data| data.get(&["source"]).and(data.get(&["target"])).is_some()),
    };
    let (edges, nodes) = match elements.object() {
        Some(lists) => (file.list(&lists, "edges")?, file.list(&lists, "nodes")?),
        None => file.array(elements, "elements")?.into_iter().partition(is_edge),
    };
    // networkx spells the id as Python prints it, but `value` and the ends of edges as JSON. Its "parent" is no group.
    let is_networkx = is_from_networkx(fields);
    let id_names: &[&str] = if is_networkx { &["value", "id"] } else { &["id"] };
    let parents = nodes.iter().filter(|_| !is_networkx).filter_map(|&node| data(node)?.get(&["parent"]));
    let mut frames: HashSet<_> = parents.map(Json::text).filter(|id| !id.is_empty()).collect();
    // A compound node is only a frame, unless an edge ends at it.
    if !frames.is_empty() {
        findings.ignore("groups");
        for data in edges.iter().filter_map(|&edge| data(edge)) {
            ["source", "target"]
                .iter()
                .filter_map(|&end| data.get(&[end]))
                .for_each(|id| _ = frames.remove(&id.text()));
        }
    }
    let directed = file.is_directed(fields)?.unwrap_or(false);
    let (mut graph, mut memory) = (Graph::new(directed), MemoryCheck::default());
    for &node in &nodes {
        let data = data_of(node)?;
        let id = file.needed(node, "node", &data, id_names)?.text();
        if !frames.contains(&id) {
            let mut details = vertex_details(&data);
            details.label = details.label.filter(|_| {
                !is_networkx
                    || data.get(&["label", "name"]).map(Json::raw) != data.get(&["id"]).map(Json::raw)
            });
            details.position = node.object().and_then(|fields| file::position(&fields)).or(details.position);
            details
                .add_to(&mut graph, &id)
                .and_then(|_| memory.check(&graph))
                .map_err(|cause| file.flaw(node, cause))?;
        }
    }
    details::drop_blank_positions(&mut graph);
    for edge in edges {
        let data = data_of(edge)?;
        let mut end = |name| {
            let id = file.needed(edge, "edge", &data, &[name])?;
            if nodes.is_empty() {
                graph.add_vertex(&id.text());
            }
            end_of_edge(&graph, name, &id.text()).map_err(|cause| file.flaw(id, cause))
        };
        let ends = [end("source")?, end("target")?];
        let is_directed = file.is_directed(&data)?.unwrap_or(directed);
        file.edge_details(&data, findings)?.add_to(&mut graph, ends, is_directed);
        memory.check(&graph).map_err(|cause| file.flaw(edge, cause))?;
    }
    Ok(graph)
}
