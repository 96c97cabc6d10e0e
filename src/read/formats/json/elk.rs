//! The graphs of the Eclipse Layout Kernel, before or after their layout. Nested nodes are flattened.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::file::{JsonFile, point};
use super::nested::NestedNode;
use super::syntax::{Json, Object};
use crate::look::EdgeLook;
use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::check_room;
use crate::read::shared::details::{self, EdgeDetails, VertexDetails};
use crate::read::shared::geometry::{Position, VertexBox, bends_between};

/// Without edges or options, only the sizes of its nodes tell it from a tree.
pub(super) fn is_graph(nodes: &[NestedNode<'_>]) -> bool {
    let is_sized = |node: &NestedNode<'_>| node.fields.pair(["width", "height"]).is_some();
    let has_edges = |node: &NestedNode<'_>| node.fields.get(&["edges"]).is_some_and(Json::is_array);
    nodes.iter().any(|node| has_edges(node) || node.fields.get(&["layoutOptions"]).is_some())
        || nodes[0].fields.get(&["id"]).is_some_and(|id| id.text() == "root")
            && nodes[1..].iter().all(is_sized)
            && nodes.len() > 1
}

struct ElkEdge<'a> {
    whole: Json<'a>,
    /// The node in which it is listed.
    holder: usize,
    /// The nodes at its sources and at its targets.
    ends: [Vec<usize>; 2],
}

pub(super) fn read<'a>(
    file: JsonFile<'a>,
    nodes: &[NestedNode<'a>],
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let owners = owners(file, nodes, findings)?;
    let edges = edges(file, nodes, &owners)?;
    // A node with children is only a frame, unless an edge ends at it.
    let mut is_vertex: Vec<bool> = (0..nodes.len()).map(|at| at > 0).collect();
    for parent in nodes.iter().filter_map(|node| node.parent).filter(|&parent| parent > 0) {
        is_vertex[parent] = false;
        findings.ignore("groups");
    }
    edges.iter().flat_map(|edge| edge.ends.iter().flatten()).for_each(|&node| is_vertex[node] = true);

    let (mut graph, mut corners, mut placed) = (Graph::directed(), Vec::<Position>::new(), Vec::new());
    for (node, is_vertex) in nodes.iter().zip(is_vertex) {
        // Coordinates count from the corner of the parent.
        let own = node.fields.pair(["x", "y"]);
        let corner = node.parent.map_or([0.0; 2], |parent| moved(own.unwrap_or_default(), corners[parent]));
        let size = node.fields.pair(["width", "height"]).unwrap_or_default();
        let own_box = own.map(|_| VertexBox { centre: moved(corner, size.map(|length| length / 2.0)), size });
        let id = node.fields.get(&["id"]).map(Json::text).unwrap_or_default();
        let details = VertexDetails {
            label: label(&node.fields),
            position: own_box.map(|own_box| own_box.centre),
            ..VertexDetails::default()
        };
        let vertex = is_vertex.then(|| details.add_to(&mut graph, &id)).transpose();
        placed.push(vertex.map_err(|cause| file.flaw_at(node.start, cause))?.map(|vertex| (vertex, own_box)));
        corners.push(corner);
    }
    details::drop_blank_positions(&mut graph);
    for ElkEdge { whole, holder, ends: [sources, targets] } in &edges {
        let fields = whole.object().unwrap_or_default();
        let container = fields.get(&["container"]).and_then(|id| owners.get(&id.text())).unwrap_or(holder);
        // The label and the route of a hyperedge go to the first of its edges.
        let (mut label, mut route) = (label(&fields), route(&fields, corners[*container]));
        if sources.len() > 1 || targets.len() > 1 {
            findings.note("an edge with several sources or targets is taken as one edge for each pair");
            route.clear();
        }
        for (source, from) in sources.iter().filter_map(|&node| placed[node]) {
            for (target, to) in targets.iter().filter_map(|&node| placed[node]) {
                let bends =
                    from.zip(to).map(|ends| bends_between(ends.into(), route.clone())).unwrap_or_default();
                let look = EdgeLook { label: label.take(), ..EdgeLook::default() };
                EdgeDetails { bends, look }.add_to(&mut graph, [source, target], true);
            }
        }
    }
    Ok(graph)
}

fn moved(point: Position, by: Position) -> Position {
    [point[0] + by[0], point[1] + by[1]]
}

/// The node that has each id, or has the port with that id.
fn owners<'a>(
    file: JsonFile<'a>,
    nodes: &[NestedNode<'a>],
    findings: &mut Findings,
) -> Result<HashMap<Cow<'a, str>, usize>, ReadFlaw> {
    let mut owners = HashMap::new();
    for (at, node) in nodes.iter().enumerate() {
        match node.fields.get(&["id"]) {
            Some(id) => _ = owners.insert(id.text(), at),
            None if at > 0 => return Err(file.flaw_at(node.start, "the node has no id")),
            None => {}
        }
        for id in file.list(&node.fields, "ports")?.into_iter().filter_map(|port| port.object()?.get(&["id"]))
        {
            findings.ignore("ports");
            owners.entry(id.text()).or_insert(at);
        }
    }
    Ok(owners)
}

fn edges<'a>(
    file: JsonFile<'a>,
    nodes: &[NestedNode<'a>],
    owners: &HashMap<Cow<'a, str>, usize>,
) -> Result<Vec<ElkEdge<'a>>, ReadFlaw> {
    let (mut edges, mut count) = (Vec::new(), 0usize);
    for (holder, node) in nodes.iter().enumerate() {
        for whole in file.list(&node.fields, "edges")? {
            let fields = whole.object().unwrap_or_default();
            let end = |names: [&str; 2]| -> Result<Vec<usize>, ReadFlaw> {
                let ids = file.needed(whole, "edge", &fields, &names)?;
                let owner = |id: Json<'_>| {
                    let cause =
                        || format!("the edge's {} {} is not a node or a port", names[0], excerpt(&id.text()));
                    owners.get(&*id.text()).copied().ok_or_else(|| file.flaw(id, cause()))
                };
                let ids = Some(ids.array().unwrap_or_else(|| vec![ids])).filter(|ids| !ids.is_empty());
                ids.ok_or_else(|| file.flaw(whole, format!("the edge has no {}", names[0])))?
                    .into_iter()
                    .map(owner)
                    .collect()
            };
            let ends = [end(["source", "sources"])?, end(["target", "targets"])?];
            count = count.saturating_add(ends[0].len().saturating_mul(ends[1].len()));
            edges.push(ElkEdge { whole, holder, ends });
        }
    }
    check_room(nodes.len(), count).map_err(|cause| file.flaw_at(nodes[0].start, cause))?;
    Ok(edges)
}

fn label(fields: &Object<'_>) -> Option<String> {
    let labels = fields.get(&["labels"]).and_then(Json::array).unwrap_or_default();
    let texts: Vec<_> =
        labels.into_iter().filter_map(|label| label.object()?.get(&["text"])).map(Json::text).collect();
    Some(texts.join("\n"))
        .filter(|text| !text.is_empty())
        .or_else(|| Some(fields.get(&["label"])?.string()?.into_owned()))
}

/// Older files have the points in the edge itself, and newer ones in its sections.
fn route(edge: &Object<'_>, origin: Position) -> Vec<Position> {
    let sections: Vec<_> = (edge.get(&["sections"]).and_then(Json::array).into_iter().flatten())
        .filter_map(Json::object)
        .collect();
    let points = sections.iter().chain([edge]).flat_map(|section| {
        let bends = section.get(&["bendPoints"]).and_then(Json::array).unwrap_or_default();
        section
            .get(&["startPoint", "sourcePoint"])
            .into_iter()
            .chain(bends)
            .chain(section.get(&["endPoint", "targetPoint"]))
    });
    points.filter_map(point).map(|point| moved(point, origin)).collect()
}
