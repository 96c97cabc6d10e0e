//! Checks a path decomposition. It shares no code with the methods that make one.

use super::flaw::Flaw;
use crate::model::{Graph, Vertex};

/// Checks that each vertex is in some consecutive bags, and that some bag holds both ends of each edge.
///
/// Returns the width: one less than the size of the largest bag, or 0 if there is no vertex.
/// Takes time linear in the sizes of the graph and the bags.
///
/// # Errors
/// The first [`Flaw`] found.
pub fn verify_bags<B: AsRef<[Vertex]>>(
    graph: &Graph,
    bags: impl IntoIterator<Item = B>,
) -> Result<usize, Flaw> {
    // The first and the last bag of each vertex so far. A first bag after the last stands for none.
    let (mut spans, mut count) = (vec![[1, 0]; graph.vertex_count()], 0);
    for bag in bags {
        for &vertex in bag.as_ref() {
            let span = spans.get_mut(vertex.index()).ok_or(Flaw::ForeignVertex)?;
            *span = match *span {
                [first, last] if first > last => [count, count],
                [first, last] if last + 1 == count => [first, count],
                _ => return Err(Flaw::Scattered(graph.id(vertex).to_owned())),
            };
        }
        count += 1;
    }
    Ok(verify_spans(graph, &spans, count)?.saturating_sub(1))
}

/// Checks a decomposition given as each vertex's first and last bag. Returns the size of the largest bag.
pub(super) fn verify_spans(graph: &Graph, spans: &[[u32; 2]], bag_count: u32) -> Result<usize, Flaw> {
    let id = |vertex| graph.id(vertex).to_owned();
    let mut growth = vec![0i32; bag_count as usize + 1];
    for vertex in graph.vertices() {
        match spans.get(vertex.index()) {
            Some(&[first, last]) if first <= last && last < bag_count => {
                growth[first as usize] += 1;
                growth[last as usize + 1] -= 1;
            }
            _ => return Err(Flaw::MissingVertex(id(vertex))),
        }
    }
    for edge in graph.edges() {
        let (a, b) = (spans[edge.source.index()], spans[edge.target.index()]);
        if a[1] < b[0] || b[1] < a[0] {
            return Err(Flaw::MissingEdge(id(edge.source), id(edge.target)));
        }
    }
    let (mut size, mut largest) = (0, 0);
    for change in growth {
        size += change;
        largest = largest.max(size);
    }
    Ok(largest as usize)
}
