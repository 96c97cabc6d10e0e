//! Objects with `children`, which make a tree in networkx and D3, and hold one another in ELK.

use hashbrown::HashSet;

use super::file::{JsonFile, vertex_details};
use super::syntax::{Json, JsonCursor, Object};
use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::limits::{MemoryCheck, check_vertex_count};
use crate::read::shared::details::fresh_ids;

/// About what is held for a node with a few fields, and for its vertex.
const NODE_BYTES: usize = 300;

pub(super) struct NestedNode<'a> {
    pub parent: Option<usize>,
    /// All but `children`.
    pub fields: Object<'a>,
    /// Its opening brace, as a slice of the text.
    pub start: &'a str,
}

/// Parents come before their children. It takes one pass, where asking each node for its children would take one
/// for each level.
pub(super) fn flatten<'a>(file: JsonFile<'a>, root: Json<'a>) -> Result<Vec<NestedNode<'a>>, ReadFlaw> {
    let (mut nodes, mut memory) = (Vec::<NestedNode<'_>>::new(), MemoryCheck::default());
    let (mut cursor, mut current, mut is_in_list) = (JsonCursor(root.raw()), None, true);
    loop {
        let start = cursor.0;
        match current {
            _ if is_in_list && cursor.accept('{') => {
                nodes.push(NestedNode { parent: current, fields: Object::default(), start });
                (current, is_in_list) = (Some(nodes.len() - 1), false);
                let room = check_vertex_count(nodes.len() as u64)
                    .and_then(|count| memory.check_bytes(count * NODE_BYTES));
                room.map_err(|cause| file.flaw_at(start, cause))?;
            }
            _ if is_in_list && cursor.accept(']') => is_in_list = false,
            Some(node) if !is_in_list => {
                if cursor.accept('}') {
                    (current, is_in_list) = (nodes[node].parent, true);
                    if current.is_none() {
                        return Ok(nodes);
                    }
                    continue;
                }
                let malformed = || file.flaw_at(start, "malformed JSON");
                let key = cursor.value().and_then(Json::string).ok_or_else(malformed)?;
                is_in_list = key.eq_ignore_ascii_case("children") && cursor.accept('[');
                if !is_in_list {
                    nodes[node].fields.push(key, cursor.value().ok_or_else(malformed)?);
                }
            }
            _ => return Err(file.flaw_at(start, "each of the children must be an object")),
        }
    }
}

/// Edges point from parent to child. Nodes with one `id` are one vertex, as d3-dag shares them; `name` may repeat.
pub(super) fn read_tree(file: JsonFile<'_>, nodes: &[NestedNode<'_>]) -> Result<Graph, ReadFlaw> {
    let name_of = |node: &NestedNode<'_>| {
        node.fields.get(&["id", "name", "label"]).map(|name| name.text().into_owned())
    };
    if nodes.iter().all(|node| name_of(node).is_none()) {
        return Err(file.flaw_at(nodes[0].start, "no node of this tree has an \"id\" or a \"name\""));
    }
    let mut fresh_ids = fresh_ids(nodes.iter().filter_map(name_of));
    let (mut graph, mut vertices, mut edges) = (Graph::directed(), Vec::new(), HashSet::new());
    for node in nodes {
        let name = name_of(node);
        let known = name.as_ref().and_then(|name| graph.vertex(name));
        let vertex = known.filter(|_| node.fields.get(&["id"]).is_some()).unwrap_or_else(|| {
            let id = name.filter(|_| known.is_none()).or_else(|| fresh_ids.next()).unwrap_or_default();
            let (vertex, mut details) = (graph.add_vertex(&id), vertex_details(&node.fields));
            details.label = details.label.or_else(|| node.fields.get(&["id"]).is_none().then(String::new));
            details.give_to(&mut graph, vertex, &id);
            vertex
        });
        vertices.push(vertex);
        if let Some(parent) = node.parent.filter(|&parent| edges.insert((vertices[parent], vertex))) {
            graph.join(vertices[parent], vertex, true);
        }
    }
    Ok(graph)
}
