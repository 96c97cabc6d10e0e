//! The `.gr` format of the PACE challenges. Vertices are numbered from 1, and directions are not kept.

use std::io::{self, Write};

use crate::model::Graph;

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    writeln!(out, "p tw {} {}", graph.vertex_count(), graph.edges().len())?;
    (graph.edges().iter())
        .try_for_each(|edge| writeln!(out, "{} {}", edge.source.index() + 1, edge.target.index() + 1))
}
