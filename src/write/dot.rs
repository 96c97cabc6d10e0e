//! Graphviz's language.

use std::io::{self, Write};

use super::escape::{DotId, dot_label};
use crate::model::Graph;

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let (keyword, mark) = if graph.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{keyword} {{")?;
    for vertex in graph.vertices() {
        let (id, label) = (graph.id(vertex), graph.label(vertex));
        write!(out, "  {}", DotId(id))?;
        if label != id || id.contains(['\\', '&']) {
            write!(out, " [label={}]", dot_label(label))?;
        }
        writeln!(out, ";")?;
    }
    for edge in graph.edges() {
        let undirected = if edge.directed == graph.is_directed() { "" } else { " [dir=none]" };
        writeln!(
            out,
            "  {} {mark} {}{undirected};",
            DotId(graph.id(edge.source)),
            DotId(graph.id(edge.target))
        )?;
    }
    writeln!(out, "}}")
}
