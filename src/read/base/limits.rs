//! How much an input may ask for. `docs/reference/input.md` states these limits.

use super::error::ReadFlaw;
use crate::model::{EDGE_LIMIT, Graph, VERTEX_LIMIT, has_memory_for};

/// The bytes held at once: a whole file, or one graph of a stream.
pub(crate) const SIZE_LIMIT: usize = 1 << 30;
/// Subgraphs of DOT and Mermaid, and lists of GML.
pub(crate) const DEPTH_LIMIT: usize = 1000;
/// The graphs of a file that is no stream. Each costs up to a kilobyte, however few bytes spell it.
const GRAPH_LIMIT: usize = 1_000_000;
/// The bytes of blank lines and comments before a graph. Without it, an endless stream of them would stall.
const FILLER_LIMIT: usize = 8 << 20;

/// About what a graph holds for each, with the slack of growing tables.
const VERTEX_BYTES: usize = 64;
const EDGE_BYTES: usize = 16;

const NO_MEMORY: &str = "reading this needs more memory than the limit of this process";

pub(crate) fn check_vertex_count(count: u64) -> Result<usize, String> {
    if count > VERTEX_LIMIT as u64 {
        return Err(format!("{count} vertices are more than the limit of {VERTEX_LIMIT}"));
    }
    Ok(count as usize)
}

pub(crate) fn check_edge_count(count: usize) -> Result<(), String> {
    if count > EDGE_LIMIT {
        return Err(format!("the graph has more edges than the limit of {EDGE_LIMIT}"));
    }
    Ok(())
}

pub(crate) fn check_size(graph: &Graph) -> Result<(), String> {
    check_vertex_count(graph.vertex_count() as u64)?;
    check_edge_count(graph.edges().len())
}

/// For a graph that is about to be built.
pub(crate) fn check_room(vertices: usize, edges: usize) -> Result<(), String> {
    check_vertex_count(vertices as u64)?;
    check_edge_count(edges)?;
    check_memory(vertices * VERTEX_BYTES + edges * EDGE_BYTES)
}

pub(crate) fn check_graph_count(count: usize) -> Result<(), String> {
    if count > GRAPH_LIMIT {
        return Err(format!("holds more graphs than the limit of {GRAPH_LIMIT}"));
    }
    Ok(())
}

pub(crate) fn check_filler(bytes: usize) -> Result<(), ReadFlaw> {
    if bytes > FILLER_LIMIT {
        let limit = FILLER_LIMIT >> 20;
        return Err(ReadFlaw::anywhere(format!(
            "has more blank lines and comments in a row than the limit of {limit} MiB"
        )));
    }
    Ok(())
}

pub(crate) fn check_memory(bytes: usize) -> Result<(), String> {
    if has_memory_for(bytes) { Ok(()) } else { Err(NO_MEMORY.into()) }
}

pub(crate) fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<(), String> {
    list.try_reserve(more).map_err(|_| NO_MEMORY.into())
}

/// Watches a graph that grows by steps.
#[derive(Default)]
pub(crate) struct MemoryCheck {
    /// The size in bytes up to which there is known to be memory.
    granted: usize,
}

impl MemoryCheck {
    pub fn check(&mut self, graph: &Graph) -> Result<(), String> {
        check_size(graph)?;
        self.check_bytes(bytes_of(graph))
    }

    /// Tables grow by doubling, so each step may need as much again.
    pub fn check_bytes(&mut self, held: usize) -> Result<(), String> {
        if held > self.granted {
            check_memory(held.saturating_mul(2))?;
            self.granted = held + held / 2;
        }
        Ok(())
    }
}

fn bytes_of(graph: &Graph) -> usize {
    /// An entry in a half-full tree, with its text.
    const LOOK_BYTES: usize = 160;
    let extras = graph.extras();
    let looks = extras.labels.len() + extras.vertex_looks.len() + extras.edge_looks.len();
    graph.vertex_count() * VERTEX_BYTES + graph.edges().len() * EDGE_BYTES + looks * LOOK_BYTES
}

/// The graphs of a file, which are all held at once.
pub(crate) fn gather(graphs: impl Iterator<Item = Result<Graph, ReadFlaw>>) -> Result<Vec<Graph>, ReadFlaw> {
    const EMPTY_GRAPH_BYTES: usize = 300;
    let (mut gathered, mut memory, mut held) = (Vec::new(), MemoryCheck::default(), 0);
    for graph in graphs {
        held += gathered.last().map_or(0, |last| EMPTY_GRAPH_BYTES + bytes_of(last));
        gathered.push(graph?);
        check_graph_count(gathered.len())
            .and_then(|()| memory.check_bytes(held))
            .map_err(ReadFlaw::anywhere)?;
    }
    Ok(gathered)
}

/// Returns the cause for refusing what is nested too deep. `what` is a plural, such as "lists".
pub(crate) fn too_deep(what: &str, limit: usize) -> String {
    format!("{what} are nested deeper than the limit of {limit}")
}
