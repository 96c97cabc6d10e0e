//! CSV edge lists. A vertex on its own has a row with no target.

use std::io::{self, Write};

use crate::model::{Graph, Vertex};

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let id = |vertex: Vertex| match graph.id(vertex) {
        "" => Err(io::Error::other("CSV cannot hold an empty id")),
        id => Ok(cell(id)),
    };
    let looks = &graph.extras().edge_looks;
    let has_labels = looks.values().any(|look| look.label.is_some());
    let label = |text: &str| if has_labels { format!(",{}", cell(text)) } else { String::new() };
    writeln!(out, "source,target{}", label("label"))?;
    for (index, edge) in graph.edges().iter().enumerate() {
        let text = looks.get(&index).and_then(|look| look.label.as_deref()).unwrap_or("");
        writeln!(out, "{},{}{}", id(edge.source)?, id(edge.target)?, label(text))?;
    }
    super::lone::lone_vertices(graph).try_for_each(|vertex| writeln!(out, "{},{}", id(vertex)?, label("")))
}

/// A spreadsheet runs a cell that starts like a formula, even in quotes, unless an apostrophe comes first.
/// Text that only looks guarded in this way gets one too, so that a reader can always take one off.
fn cell(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.')) {
        return text.into();
    }
    let is_formula = text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r']);
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, text.replace('"', "\"\""))
}
