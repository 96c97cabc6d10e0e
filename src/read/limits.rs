//! How much an input may ask for. `docs/input.md` states these limits.

use super::error::Flaw;
use crate::model::{EDGE_LIMIT, Graph, VERTEX_LIMIT};

/// The bytes held at once: a whole file, or one graph of a stream.
pub(super) const SIZE_LIMIT: usize = 1 << 30;
/// Subgraphs of DOT and lists of GML.
pub(super) const DEPTH_LIMIT: usize = 1000;

pub(super) fn check_vertex_count(count: u64) -> Result<usize, String> {
    if count > VERTEX_LIMIT as u64 {
        return Err(format!("{count} vertices are more than the limit of {VERTEX_LIMIT}"));
    }
    Ok(count as usize)
}

pub(super) fn check_edge_count(count: usize) -> Result<(), String> {
    if count > EDGE_LIMIT {
        return Err(format!("the graph has more edges than the limit of {EDGE_LIMIT}"));
    }
    Ok(())
}

pub(super) fn check_size(graph: &Graph) -> Result<(), String> {
    check_vertex_count(graph.vertex_count() as u64)?;
    check_edge_count(graph.edges().len())
}

pub(super) fn too_deep(line: usize, what: &str, limit: usize) -> Flaw {
    Flaw::at(line, format!("{what} are nested deeper than the limit of {limit}"))
}
