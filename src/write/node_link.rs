//! Node-link JSON, as networkx and D3 read it.

use std::io::{self, Write};

use serde_json::json;

use super::json::{write_embedding, write_list};
use crate::model::Graph;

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
    write_embedding(out, graph)?;
    write_list(out, "nodes", nodes, ",")?;
    write_list(out, "edges", edges, "")?;
    writeln!(out, "}}")
}
