//! graph6, sparse6 and digraph6. They keep neither ids nor labels.

use std::io::{self, Write};

use crate::model::Graph;

/// The matrix of a larger graph would take gigabytes.
const MATRIX_LIMIT: usize = 50_000;

/// Six bits to a byte, the highest first.
#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    count: usize,
}

impl Bits {
    fn with_vertex_count(count: usize) -> Self {
        let mut bits = Self::default();
        let (marks, width) = match count {
            0..63 => (0, 6),
            63..258_048 => (6, 18),
            _ => (12, 36),
        };
        bits.push(u64::MAX, marks);
        bits.push(count as u64, width);
        bits
    }

    fn push(&mut self, value: u64, width: u32) {
        for shift in (0..width).rev() {
            self.count += 1;
            self.bytes.resize(self.count.div_ceil(6), 0);
            if value >> shift & 1 == 1 {
                self.set(self.count - 1);
            }
        }
    }

    /// Returns whether the bit was clear.
    fn set(&mut self, position: usize) -> bool {
        let (byte, bit) = (&mut self.bytes[position / 6], 32 >> (position % 6));
        std::mem::replace(byte, *byte | bit) & bit == 0
    }

    fn write(self, out: &mut impl Write, prefix: &str) -> io::Result<()> {
        out.write_all(prefix.as_bytes())?;
        out.write_all(&self.bytes.into_iter().map(|byte| byte + 63).chain([b'\n']).collect::<Vec<_>>())
    }
}

/// graph6 for an undirected graph, and digraph6 for a directed one.
pub(super) fn dense(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let (n, directed) = (graph.vertex_count(), graph.is_directed());
    if n > MATRIX_LIMIT {
        return Err(io::Error::other(format!(
            "graph6 is limited to {MATRIX_LIMIT} vertices; choose sparse6"
        )));
    }
    let mut bits = Bits::with_vertex_count(n);
    let cells = if directed { n * n } else { n * n.saturating_sub(1) / 2 };
    bits.bytes.resize((bits.count + cells).div_ceil(6), 0);
    for edge in graph.edges() {
        let (source, target) = (edge.source.index(), edge.target.index());
        let (low, high) = (source.min(target), source.max(target));
        let cell = if directed { source * n + target } else { high * high.saturating_sub(1) / 2 + low };
        if !directed && low == high || !bits.set(bits.count + cell) || edge.directed != directed {
            return Err(io::Error::other(
                "graph6 cannot hold loops, parallel edges or mixed directions; choose another format",
            ));
        }
    }
    bits.write(out, if directed { "&" } else { "" })
}

pub(super) fn sparse(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    if graph.is_directed() {
        return Err(io::Error::other("sparse6 cannot hold directions; choose digraph6"));
    }
    let n = graph.vertex_count() as u64;
    let width = u64::BITS - n.saturating_sub(1).leading_zeros();
    let ends = graph.edges().iter().map(|edge| (edge.source.max(edge.target), edge.source.min(edge.target)));
    let mut edges: Vec<_> = ends.collect();
    edges.sort_unstable();
    let (mut bits, mut current) = (Bits::with_vertex_count(n as usize), 0);
    for (high, low) in edges.into_iter().map(|(high, low)| (high.index() as u64, low.index() as u64)) {
        if high > current + 1 {
            bits.push(1 << width | high, width + 1);
        }
        bits.push(u64::from(high == current + 1) << width | low, width + 1);
        current = high;
    }
    // In this one case, padding with ones alone would read as a loop at the last vertex.
    let padding = (6 * bits.bytes.len() - bits.count) as u32;
    let zero = u32::from(n == 1 << width && current + 2 == n && padding > width);
    bits.push(0, zero);
    bits.push(u64::MAX, padding - zero);
    bits.write(out, ":")
}
