//! The graphs of a sweep: those of all inputs in turn, or a shard of them.

use super::error::SweepError;
use crate::model::Graph;
use crate::read::{ReadError, Reader};

pub struct InputGraph {
    pub graph: Graph,
    /// Its place among the graphs of all inputs and shards, from 1.
    pub number: u64,
    /// Whether its name is a line that stands for it alone. Incremental sparse6 needs the line before.
    pub is_named_by_code: bool,
}

impl InputGraph {
    /// The graph's name as the first field of a line.
    pub fn name(&self) -> String {
        self.graph.name().replace(['\t', '\n', '\r'], " ")
    }

    /// Tells a resumed sweep whether it meets the same graph.
    pub fn fingerprint(&self) -> u64 {
        let ends = self.graph.edges().iter().flat_map(|edge| [edge.source, edge.target]);
        ends.map(|end| end.index() as u64).fold(mix(1, self.graph.vertex_count() as u64), mix)
    }
}

/// The step of FNV-1a. The standard library's hash may change from one build to the next.
pub fn mix(digest: u64, value: u64) -> u64 {
    (digest ^ value).wrapping_mul(0x100_0000_01b3)
}

pub trait InputGraphs: Iterator<Item = Result<InputGraph, SweepError>> + Send + 'static {}

impl<T: Iterator<Item = Result<InputGraph, SweepError>> + Send + 'static> InputGraphs for T {}

pub fn graphs(
    inputs: impl Iterator<Item = Result<Reader<'static>, ReadError>> + Send + 'static,
    [shard, shards]: [u64; 2],
) -> Result<impl InputGraphs, SweepError> {
    if shard >= shards {
        return Err(SweepError::Usage(format!("there is no shard {shard} of {shards}: they count from 0")));
    }
    let all = inputs.flat_map(|input| {
        let (reader, error) = input.map_or_else(|error| (None, Some(error)), |reader| (Some(reader), None));
        let file = reader.as_ref().map_or("", Reader::name).to_owned();
        let graphs = reader.into_iter().flatten().chain(error.map(Err));
        graphs.map(move |graph| graph.map(|graph| (is_code(graph.name(), &file), graph)))
    });
    // Every shard reports a malformed line, since none can read on.
    let taken = (0..).zip(all).filter(move |(index, graph)| graph.is_err() || index % shards == shard);
    Ok(taken.map(|(index, graph)| {
        let (is_named_by_code, graph) = graph?;
        Ok(InputGraph { graph, number: index + 1, is_named_by_code })
    }))
}

fn is_code(name: &str, file: &str) -> bool {
    let is_the_files = name.strip_prefix(file).is_some_and(|rest| rest.is_empty() || rest.starts_with('#'));
    !is_the_files && !name.starts_with(';')
}
