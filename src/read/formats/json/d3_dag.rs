//! The two forms of d3-dag: nodes that list their parents, and a graph that it has saved.

use super::file::{JsonFile, point, vertex_details};
use super::nodes::{self, Reference};
use super::syntax::{Json, Object};
use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::limits::MemoryCheck;
use crate::read::shared::details::EdgeDetails;

/// `parentData` pairs each parent with the data of its edge. D3's own trees have one parent.
const PARENTS: [&str; 5] = ["parentIds", "parentData", "parents", "parentId", "parent"];

/// Whether these are nodes, of which some name their parents.
pub(super) fn lists_parents(list: Json<'_>) -> bool {
    let is_node = |fields: Object<'_>| {
        fields.get(&["id", "name"]).is_some() && fields.get(&["source", "from"]).is_none()
    };
    let has_parents = |node: Json<'_>| node.object().is_some_and(|fields| fields.get(&PARENTS).is_some());
    list.first_value().and_then(Json::object).is_some_and(is_node) && list.values().any(has_parents)
}

pub(super) fn read_parents<'a>(file: JsonFile<'a>, list: Json<'a>) -> Result<Graph, ReadFlaw> {
    let (nodes, mut graph, mut memory) =
        (file.array(list, "nodes")?, Graph::directed(), MemoryCheck::default());
    nodes::add(file, &mut graph, &nodes)?;
    for (child, node) in graph.vertices().zip(nodes) {
        let Some(parents) = node.object().and_then(|fields| fields.get(&PARENTS)) else { continue };
        for parent in parents.array().unwrap_or_else(|| vec![parents]) {
            let id = parent.first_value().unwrap_or(parent).text();
            match graph.vertex(&id) {
                Some(vertex) => graph.join(vertex, child, true),
                // A table gives the root a blank parent.
                None if id.is_empty() => {}
                None => return Err(file.flaw(parent, format!("the parent {} is not a node", excerpt(&id)))),
            }
            memory.check(&graph).map_err(|cause| file.flaw(parent, cause))?;
        }
    }
    Ok(graph)
}

/// It has a version `v`, and its nodes have only coordinates and `data`.
pub(super) fn is_saved_graph(fields: &Object<'_>) -> bool {
    let is_bare = |node: Object<'_>| node.entries().all(|(name, _)| ["x", "y", "data"].contains(&name));
    fields.get(&["v"]).and(fields.get(&["links"])).is_some()
        && fields.get(&["nodes"]).and_then(Json::first_value).and_then(Json::object).is_some_and(is_bare)
}

pub(super) fn read_saved<'a>(file: JsonFile<'a>, fields: &Object<'a>) -> Result<Graph, ReadFlaw> {
    let (mut graph, mut memory) = (Graph::directed(), MemoryCheck::default());
    for (index, node) in file.list(fields, "nodes")?.into_iter().enumerate() {
        let own = node.object().unwrap_or_default();
        let (data, inner) = (own.get(&["data"]), own.get(&["data"]).and_then(Json::object));
        let name = inner.as_ref().map_or(data, |inner| inner.get(&["id", "name"])).map(Json::text);
        let mut details = inner.as_ref().map(vertex_details).unwrap_or_default();
        details.position = own.pair(["x", "y"]);
        details.label = details.label.or(name.as_deref().map(str::to_owned));
        let id =
            name.filter(|name| graph.vertex(name).is_none()).unwrap_or_else(|| format!("_{index}").into());
        details
            .add_to(&mut graph, &id)
            .and_then(|_| memory.check(&graph))
            .map_err(|cause| file.flaw(node, cause))?;
    }
    for edge in file.list(fields, "links")? {
        let own = edge.object().unwrap_or_default();
        let end = |name| {
            let end = file.needed(edge, "edge", &own, &[name])?;
            Reference::Position.vertex(&graph, name, end).map_err(|cause| file.flaw(end, cause))
        };
        let ends = [end("source")?, end("target")?];
        let bends = file.list(&own, "points")?.into_iter().filter_map(point).collect();
        EdgeDetails { bends, ..EdgeDetails::default() }.add_to(&mut graph, ends, true);
        memory.check(&graph).map_err(|cause| file.flaw(edge, cause))?;
    }
    Ok(graph)
}
