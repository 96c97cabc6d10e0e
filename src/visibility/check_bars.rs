//! Checks a bar-1-visibility representation. It knows nothing of layers or of how the bars were made.

use std::collections::BTreeSet;

use super::flaw::Flaw;
use super::segments::{Bar, Sight};
use crate::model::{Graph, Vertex};

/// Checks that each vertex has a bar, by [`Vertex::index`], and each pair of adjacent vertices one line of
/// sight; that no two bars meet and no two lines overlap; and that each line passes at most one bar.
///
/// Returns the most bars that a vertical line meets. Takes O(s log s) time for s vertices and edges.
///
/// # Errors
/// The first [`Flaw`] found.
pub fn verify_bars(graph: &Graph, bars: &[Bar], sights: &[Sight]) -> Result<usize, Flaw> {
    let count = graph.vertex_count();
    if bars.len() > count || sights.iter().any(|sight| sight.source.max(sight.target).index() >= count) {
        return Err(Flaw::ForeignVertex);
    }
    let has_bar = |vertex: &Vertex| bars.get(vertex.index()).is_some_and(|bar| bar.x1 <= bar.x2);
    if let Some(vertex) = graph.vertices().find(|vertex| !has_bar(vertex)) {
        return Err(Flaw::MissingVertex(graph.id(vertex).to_owned()));
    }
    check_pairs(graph, sights)?;
    check_disjoint(graph, bars)?;
    sweep(graph, bars, sights)
}

fn blame(flaw: fn(String, String) -> Flaw, graph: &Graph, (a, b): (Vertex, Vertex)) -> Flaw {
    flaw(graph.id(a).to_owned(), graph.id(b).to_owned())
}

/// Checks that each pair of adjacent vertices has exactly one line of sight, and that no other pair has one.
fn check_pairs(graph: &Graph, sights: &[Sight]) -> Result<(), Flaw> {
    let pair = |a: Vertex, b: Vertex| (a.min(b), a.max(b));
    let joins = graph.edges().iter().filter(|edge| edge.source != edge.target);
    let mut wanted = Vec::with_capacity(graph.edges().len());
    wanted.extend(joins.map(|edge| pair(edge.source, edge.target)));
    let mut given: Vec<_> = sights.iter().map(|sight| pair(sight.source, sight.target)).collect();
    let sort = |pairs: &mut [(Vertex, Vertex)]| {
        pairs.sort_unstable_by_key(|&(a, b)| (a.index() as u64) << 32 | b.index() as u64);
    };
    // The lines usually come in the order of the edges, and then one sort serves both lists.
    let is_in_order = wanted == given;
    sort(&mut given);
    if is_in_order {
        wanted.copy_from_slice(&given);
    } else {
        sort(&mut wanted);
    }
    wanted.dedup();
    let agreed = wanted.iter().zip(&given).take_while(|(a, b)| a == b).count();
    match (wanted.get(agreed), given.get(agreed)) {
        (Some(&edge), sight) if sight.is_none_or(|&sight| edge < sight) => {
            Err(blame(Flaw::MissingEdge, graph, edge))
        }
        (_, Some(&sight)) => Err(blame(Flaw::SpareSight, graph, sight)),
        _ => Ok(()),
    }
}

fn check_disjoint(graph: &Graph, bars: &[Bar]) -> Result<(), Flaw> {
    let mut sorted: Vec<(Bar, Vertex)> = bars.iter().copied().zip(graph.vertices()).collect();
    sorted.sort_unstable_by_key(|(bar, _)| u64::from(bar.y) << 32 | u64::from(bar.x1));
    match sorted.windows(2).find(|two| two[0].0.y == two[1].0.y && two[0].0.x2 >= two[1].0.x1) {
        Some(two) => Err(blame(Flaw::BarsMeet, graph, (two[0].1, two[1].1))),
        None => Ok(()),
    }
}

/// Checks that each line of sight touches the bars of its ends, overlaps no other line and passes at most one
/// bar. Returns the most bars that a vertical line meets.
fn sweep(graph: &Graph, bars: &[Bar], sights: &[Sight]) -> Result<usize, Flaw> {
    let mut lines = Vec::with_capacity(sights.len());
    for sight in sights {
        let ends = (sight.source, sight.target);
        let [a, b] = [bars[ends.0.index()], bars[ends.1.index()]];
        if sight.x < a.x1.max(b.x1) || sight.x > a.x2.min(b.x2) {
            return Err(blame(Flaw::LooseSight, graph, ends));
        }
        // The two bars share a column and do not meet, so their rows differ.
        lines.push((sight.x, a.y.min(b.y), a.y.max(b.y), ends));
    }
    lines.sort_unstable_by_key(|&(x, top, ..)| u64::from(x) << 32 | u64::from(top));
    if let Some(two) = lines.windows(2).find(|two| two[0].0 == two[1].0 && two[0].2 > two[1].1) {
        return Err(blame(Flaw::SightsOverlap, graph, two[1].3));
    }

    let sorted = |end: fn(&Bar) -> u32| {
        let mut ends: Vec<(u32, u32)> = bars.iter().map(|bar| (end(bar), bar.y)).collect();
        ends.sort_unstable_by_key(|&(x, _)| x);
        ends.into_iter().peekable()
    };
    let (mut starts, mut lines) = (sorted(|bar| bar.x1), lines.into_iter().peekable());
    let (mut met, mut depth) = (BTreeSet::new(), 0);
    // `met` has the y of each bar in the current column. Before a bar ends, the lines up to there are judged.
    for (end, ending) in sorted(|bar| bar.x2) {
        loop {
            let line = lines.next_if(|line| line.0 <= end);
            let reached = line.map_or(end, |line| line.0);
            while let Some((_, y)) = starts.next_if(|&(x, _)| x <= reached) {
                met.insert(y);
            }
            let Some((_, top, bottom, ends)) = line else { break };
            if met.range(top + 1..bottom).nth(1).is_some() {
                return Err(blame(Flaw::BlockedSight, graph, ends));
            }
        }
        depth = depth.max(met.len());
        met.remove(&ending);
    }
    Ok(depth)
}
