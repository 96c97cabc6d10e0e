//! Splits a Pajek file into networks, and each into the sections that lines such as `*Arcs` start.

use super::line::LineWords;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{check_graph_count, check_vertex_count, reserve};
use crate::read::text::slices::{line_of, offset_of};

/// How a section lists its edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Listing {
    Pairs,
    /// A vertex, and then all its neighbours.
    Neighbours,
    Matrix,
}

pub(super) struct FileSection<'a> {
    pub listing: Listing,
    pub directed: bool,
    pub heading: &'a str,
    pub body: &'a str,
}

pub(super) struct PajekNetwork<'a> {
    pub count: usize,
    /// The number of vertices on the first side of a two-mode network.
    pub first_side: Option<usize>,
    pub heading: &'a str,
    pub vertices: &'a str,
    pub sections: Vec<FileSection<'a>>,
}

/// Without blank lines and comments.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_comment = |line: &str| line.starts_with(['%', '#']) || line.starts_with("/*");
    text.lines().map(str::trim).filter(move |line| !line.is_empty() && !is_comment(line))
}

/// In lower case, and without a relation's number, as in `*Arcs:2`.
pub(super) fn keyword(line: &str) -> Option<String> {
    let rest = line.strip_prefix('*')?;
    Some(rest.chars().take_while(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()).collect())
}

pub(super) fn networks<'a>(
    text: &'a str,
    findings: &mut Findings,
) -> Result<Vec<PajekNetwork<'a>>, ReadFlaw> {
    let mut headings = lines(text).filter(|line| line.starts_with('*')).peekable();
    let (mut networks, mut total) = (Vec::<PajekNetwork<'_>>::new(), 0u64);
    // A partition or a vector of a project has a `*Vertices` line of its own.
    let mut is_partition = false;
    while let Some(heading) = headings.next() {
        let flaw = |cause: String| ReadFlaw::at(line_of(text, heading), cause);
        let end = headings.peek().map_or(text.len(), |next| offset_of(text, next));
        let body = &text[offset_of(text, heading) + heading.len()..end];
        let (listing, directed) = match &*keyword(heading).unwrap_or_default() {
            "network" | "description" => continue,
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                findings.ignore("partitions and vectors");
                is_partition = !heading.to_ascii_lowercase().starts_with("*cluster");
                continue;
            }
            "vertices" if std::mem::take(&mut is_partition) => continue,
            "vertices" => {
                let (count, first_side) = counts(heading).map_err(flaw)?;
                // One short line asks for all these vertices, so the limit holds for the whole file.
                total += count as u64;
                check_vertex_count(total).and(check_graph_count(networks.len() + 1)).map_err(flaw)?;
                networks.push(PajekNetwork {
                    count,
                    first_side,
                    heading,
                    vertices: body,
                    sections: Vec::new(),
                });
                continue;
            }
            "arcs" => (Listing::Pairs, true),
            "edges" => (Listing::Pairs, false),
            "arcslist" => (Listing::Neighbours, true),
            "edgeslist" => (Listing::Neighbours, false),
            "matrix" => (Listing::Matrix, true),
            _ => return Err(flaw(format!("{} starts no section of a Pajek network", excerpt(heading)))),
        };
        let network = networks.last_mut().ok_or_else(|| flaw("a line *Vertices must come first".into()))?;
        let directed = directed && !(listing == Listing::Matrix && network.first_side.is_some());
        reserve(&mut network.sections, 1).map_err(flaw)?;
        network.sections.push(FileSection { listing, directed, heading, body });
    }
    if networks.is_empty() {
        return Err(ReadFlaw::anywhere("there is no line such as \"*Vertices 5\""));
    }
    Ok(networks)
}

fn counts(heading: &str) -> Result<(usize, Option<usize>), String> {
    let mut numbers = LineWords(heading).skip(1).map(|word| word.parse::<u64>().ok());
    let Some(count) = numbers.next().flatten() else {
        return Err(format!("expected the number of vertices, but found {}", excerpt(heading)));
    };
    match numbers.next().flatten().filter(|&side| side > 0) {
        Some(side) if side > count => Err(format!("one side has {side} of only {count} vertices")),
        side => Ok((check_vertex_count(count)?, side.map(|side| side as usize))),
    }
}
