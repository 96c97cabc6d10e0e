//! Node-link JSON, as networkx and D3 read it.

use std::io::{self, Write};

use serde_json::json;

use super::json::write_list;
use crate::model::Graph;

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let nodes = graph.vertices().map(|vertex| match (graph.id(vertex), graph.label(vertex)) {
        (id, label) if id == label => json!({"id": id}),
        (id, label) => json!({"id": id, "label": label}),
    });
    let edges = graph.edges().iter().map(|edge| {
        let mut row = json!({"source": graph.id(edge.source), "target": graph.id(edge.target)});
        if edge.directed != graph.is_directed() {
            row["directed"] = edge.directed.into();
        }
        row
    });
    writeln!(
        out,
        "{{\n    \"directed\": {},\n    \"multigraph\": true,\n    \"graph\": {{}},",
        graph.is_directed()
    )?;
    write_list(out, "nodes", nodes, ",")?;
    write_list(out, "edges", edges, "")?;
    writeln!(out, "}}")
}
