//! graph6, sparse6 and digraph6, as defined in the file `formats.txt` of McKay's nauty.

use std::collections::BTreeSet;

use crate::model::{EDGE_LIMIT, Graph};
use crate::read::base::limits::{check_edge_count, check_vertex_count};

/// The code on a line, without white space and headers. It is empty for a line that holds none.
pub(crate) fn code_on(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii();
    let headers: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];
    let code = headers.iter().find_map(|header| line.strip_prefix(*header)).unwrap_or(line);
    if code.starts_with(b"#") || code == b"\x1a" { &[] } else { code }
}

/// Whether a word is more likely a damaged code than the name of a vertex.
pub(crate) fn is_code_like(word: &str) -> bool {
    let is_name = word.len() == 1
        || word.starts_with(|c: char| c.is_lowercase() || c.is_ascii_digit() || !c.is_ascii());
    !is_name || word.contains(['?', '~', '@', '`'])
}

/// Whether a line that is well-formed may be a word all the same, as "Graphs" is.
pub(crate) fn is_word_like(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    line.iter().all(|&byte| byte.is_ascii_alphabetic() || byte == b'_')
        && line.iter().any(|byte| b"aeiouy".contains(&byte.to_ascii_lowercase()))
}

/// Whether `decode` would accept this as the first code of a stream.
pub(crate) fn is_well_formed(code: &[u8]) -> bool {
    Graph6Decoder::default().read(code).is_ok()
}

/// Holds the last graph, since an incremental sparse6 code gives only the changes from it.
#[derive(Default)]
pub(crate) struct Graph6Decoder {
    vertex_count: Option<usize>,
    edges: Vec<(u32, u32)>,
}

impl Graph6Decoder {
    pub fn decode(&mut self, code: &[u8]) -> Result<Graph, String> {
        let directed = code.starts_with(b"&");
        let mut graph = Graph::numbered(self.read(code)?, directed);
        graph.join_all(&self.edges);
        graph.set_name(String::from_utf8_lossy(code));
        Ok(graph)
    }

    /// Updates the edges, and returns the number of vertices.
    fn read(&mut self, code: &[u8]) -> Result<usize, String> {
        let (kind, body) = match code {
            [b':' | b';', body @ ..] => ("sparse6", body),
            [b'&', body @ ..] => ("digraph6", body),
            _ => ("graph6", code),
        };
        if let Some(at) = body.iter().position(|byte| !(63..=126).contains(byte)) {
            let column = code.len() - body.len() + at + 1;
            return Err(format!("{kind} has no character '{}' (column {column})", body[at].escape_ascii()));
        }
        let mut bits = BitReader { bytes: body, position: 0 };
        if code.starts_with(b";") {
            let count = self.vertex_count.ok_or("incremental sparse6 needs a graph before it")?;
            let (old, changes) =
                (BTreeSet::from_iter(self.edges.drain(..)), sparse_edges(count, bits).collect());
            self.edges.extend(old.symmetric_difference(&changes));
            return Ok(count);
        }
        let count = *self.vertex_count.insert(vertex_count(&mut bits)?);
        self.edges.clear();
        if code.starts_with(b":") {
            self.edges.extend(sparse_edges(count, bits).take(EDGE_LIMIT + 1));
        } else {
            self.edges.extend(matrix_edges(kind, count, code.starts_with(b"&"), bits)?.take(EDGE_LIMIT + 1));
        }
        check_edge_count(self.edges.len())?;
        Ok(count)
    }
}

/// Six bits to a byte, the highest first.
struct BitReader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl BitReader<'_> {
    fn take(&mut self, count: u32) -> Option<u64> {
        (0..count).try_fold(0, |value, _| {
            let bit = (self.bytes.get(self.position / 6)? - 63) >> (5 - self.position % 6) & 1;
            self.position += 1;
            Some(value << 1 | u64::from(bit))
        })
    }
}

fn vertex_count(bits: &mut BitReader<'_>) -> Result<usize, String> {
    let (skipped, width) = match bits.bytes {
        [126, 126, ..] => (12, 36),
        [126, ..] => (6, 18),
        _ => (0, 6),
    };
    bits.position = skipped;
    check_vertex_count(bits.take(width).ok_or("the line ends inside the number of vertices")?)
}

fn matrix_edges(
    kind: &str,
    count: usize,
    directed: bool,
    mut bits: BitReader<'_>,
) -> Result<impl Iterator<Item = (u32, u32)>, String> {
    let n = count as u64;
    let cells = if directed { n * n } else { n * n.saturating_sub(1) / 2 };
    let (wanted, found) = (bits.position as u64 / 6 + cells.div_ceil(6), bits.bytes.len() as u64);
    if wanted != found {
        return Err(format!(
            "a {kind} code for {count} vertices has {wanted} characters, but this has {found}"
        ));
    }
    let count = count as u32;
    let row = move |outer: u32| {
        (0..if directed { count } else { outer })
            .map(move |inner| if directed { (outer, inner) } else { (inner, outer) })
    };
    Ok((0..count).flat_map(row).filter(move |_| bits.take(1) == Some(1)))
}

fn sparse_edges(count: usize, mut bits: BitReader<'_>) -> impl Iterator<Item = (u32, u32)> {
    let width = usize::BITS - count.saturating_sub(1).leading_zeros();
    let mut current = 0;
    std::iter::from_fn(move || {
        loop {
            current += bits.take(1)? as usize;
            let other = bits.take(width)? as usize;
            if current >= count {
                return None;
            }
            if other <= current {
                return Some((other as u32, current as u32));
            }
            current = other;
        }
    })
}
