//! Node-link JSON, as networkx and D3 read it.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::json::write_list;
use crate::model::{Graph, Rotations, Vertex};

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let extras = graph.extras();
    let nodes = graph.vertices().map(|vertex| {
        let (id, label) = (graph.id(vertex), graph.label(vertex));
        let mut row = graph.position(vertex).map_or(json!({}), |[x, y]| json!({"x": x, "y": y}));
        row["id"] = id.into();
        if label != id {
            row["label"] = label.into();
        }
        if let Some(look) = extras.vertex_looks.get(&vertex) {
            row["look"] = json!(look);
        }
        row
    });
    let edges = graph.edges().iter().enumerate().map(|(index, edge)| {
        let mut row = json!({"source": graph.id(edge.source), "target": graph.id(edge.target)});
        if edge.directed != graph.is_directed() {
            row["directed"] = edge.directed.into();
        }
        if let Some(bends) = extras.bends.get(&index) {
            row["bends"] = bends.iter().map(|[x, y]| json!({"x": x, "y": y})).collect();
        }
        if let Some(look) = extras.edge_looks.get(&index) {
            row["look"] = json!(look);
        }
        row
    });
    writeln!(
        out,
        "{{\n    \"directed\": {},\n    \"multigraph\": true,\n    \"graph\": {{}},",
        graph.is_directed()
    )?;
    if extras.left_to_right {
        writeln!(out, "    \"left_to_right\": true,")?;
    }
    if let Some(look) = extras.look.stated() {
        writeln!(out, "    \"look\": {},", json!(look))?;
    }
    if !extras.pins.is_empty() {
        write_list(out, "pins", extras.pins.iter(), ",")?;
    }
    if let Some(rotations) = &extras.rotations {
        writeln!(out, "    \"embedding\": {},", embedding(graph, rotations))?;
    }
    write_list(out, "nodes", nodes, ",")?;
    write_list(out, "edges", edges, "")?;
    writeln!(out, "}}")
}

/// The field `embedding`, which `docs/methods/embeddings.md` defines.
pub(super) fn embedding(graph: &Graph, rotations: &Rotations) -> Value {
    let ids = |vertices: &[Vertex]| vertices.iter().map(|&vertex| graph.id(vertex)).collect::<Value>();
    let around = graph.vertices().zip(&rotations.around);
    let crossings = (rotations.crossings.iter()).map(
        |(edge, by)| json!({"edge": ids(edge), "by": by.iter().map(|other| ids(other)).collect::<Value>()}),
    );
    let outer = rotations.outer.iter().map(|(edge, after)| json!({"edge": ids(edge), "after": after}));
    json!({
        "rotations": around.map(|(vertex, all)| (graph.id(vertex).to_owned(), ids(all))).collect::<Map<_, _>>(),
        "crossings": crossings.collect::<Value>(),
        "outer": outer.collect::<Value>(),
    })
}
