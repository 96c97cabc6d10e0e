//! Plain edge lists. They keep neither labels nor directions.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::model::{Graph, Vertex};

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let field = |vertex: Vertex| match graph.id(vertex) {
        id if id.is_empty() || id.contains(['\n', '\r']) => {
            Err(io::Error::other(format!("an edge list cannot hold the id {id:?}")))
        }
        id if id.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.')) => Ok(Cow::from(id)),
        id => Ok(format!("\"{}\"", id.replace('"', "\"\"")).into()),
    };
    for edge in graph.edges() {
        writeln!(out, "{} {}", field(edge.source)?, field(edge.target)?)?;
    }
    super::lone::lone_vertices(graph).try_for_each(|vertex| writeln!(out, "{}", field(vertex)?))
}
