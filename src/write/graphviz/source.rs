//! The attributes and subgraphs that output in Graphviz's manner passes on.

use std::io::{self, Cursor};
use std::sync::Arc;

use crate::model::{DotSource, Pin, Vertex};
use crate::place::Layout;
use crate::read::{ReadOptions, Reader};
use crate::write::dot;

/// Returns those of the graph's file. A graph that was not read for Graphviz gets those that its own DOT would have.
pub(super) fn of(layout: &Layout) -> io::Result<Arc<DotSource>> {
    let shown = &layout.graphs.shown;
    let is_whole = |source: &Arc<DotSource>| {
        (source.vertices.len(), source.edges.len()) == (shown.vertex_count(), shown.edges().len())
    };
    if let Some(source) = shown.extras().dot_source.clone().filter(is_whole) {
        return Ok(source);
    }
    // The problem may have other clusters than the graph.
    let mut graph = shown.clone();
    let pins = &mut graph.extras_mut().pins;
    pins.retain(|pin| !matches!(pin, Pin::Cluster(..)));
    pins.extend(layout.sizes.nesting.clusters.iter().map(|cluster| {
        let members = cluster.members.iter().map(|&member| shown.id(Vertex::at(member)).to_owned());
        Pin::Cluster(cluster.id.clone(), members.collect())
    }));
    let mut text = Vec::new();
    dot::write(&mut text, &graph)?;
    let options = ReadOptions::for_graphviz(Vec::new(), Vec::new(), Vec::new());
    let read = Reader::new(Cursor::new(text), shown.name(), &options)
        .and_then(|mut graphs| graphs.next().transpose());
    let source = read.map_err(io::Error::other)?.and_then(|graph| graph.extras().dot_source.clone());
    source.filter(is_whole).ok_or_else(|| io::Error::other("DOT cannot tell the ids of this graph apart"))
}
