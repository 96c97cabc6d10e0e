//! A stage of the reduction, as node-link JSON with its embedding and restrictions.

use std::io::{self, BufWriter, Write};

use serde_json::json;

use super::json::{write_embedding, write_list};
use crate::instance::Restriction;
use crate::model::Vertex;
use crate::reduce::Reduction;

/// Writes the graph of a reduction, its embedding, its number of layers and its restrictions.
///
/// # Errors
/// If `out` fails.
pub fn reduction(out: impl Write, reduction: &Reduction) -> io::Result<()> {
    let (mut out, graph) = (BufWriter::new(out), reduction.graph());
    let id = |vertex: usize| graph.id(Vertex::at(vertex));
    let restrictions = reduction.restrictions.iter().map(|&restriction| match restriction {
        Restriction::OnLayers { vertex, first, step } => {
            json!({"kind": "layers", "vertices": [id(vertex)], "first": first + 1, "step": step})
        }
        Restriction::Span { ends, least, most } => {
            json!({"kind": "span", "vertices": ends.map(id), "least": least, "most": most})
        }
        Restriction::Monotone(path) => json!({"kind": "monotone", "vertices": path.map(id)}),
        Restriction::NotBelow(ends) => json!({"kind": "not-below", "vertices": ends.map(id)}),
    });
    writeln!(
        out,
        "{{\n  \"stage\": \"{}\",\n  \"layers\": {},\n  \"directed\": false,",
        reduction.stage,
        reduction.layers()
    )?;
    write_embedding(&mut out, graph)?;
    write_list(&mut out, "nodes", graph.vertices().map(|vertex| json!({"id": graph.id(vertex)})), ",")?;
    let edges = graph
        .edges()
        .iter()
        .map(|edge| json!({"source": graph.id(edge.source), "target": graph.id(edge.target)}));
    write_list(&mut out, "edges", edges, ",")?;
    write_list(&mut out, "restrictions", restrictions, "")?;
    writeln!(out, "}}")?;
    out.flush()
}
