//! A path decomposition, held in linear space however large its bags are.

use super::check_bags::verify_spans;
use super::flaw::Flaw;
use crate::model::{Graph, Vertex};

/// A sequence of bags of vertices. Each vertex is in some consecutive bags, some bag holds both ends of
/// each edge, and no bag is part of another. It has been verified against its graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathDecomposition {
    /// The first and the last bag of each vertex.
    spans: Vec<[u32; 2]>,
    bag_count: u32,
    largest_bag: usize,
}

impl PathDecomposition {
    /// Makes a decomposition from the first and the last column of each vertex, and verifies it. Each column
    /// is a bag, but a bag that is part of its neighbour is merged into it.
    pub(crate) fn of_spans(graph: &Graph, mut spans: Vec<[u32; 2]>) -> Result<Self, Flaw> {
        let columns = spans.iter().flatten().max().map_or(0, |&last| last as usize + 1);
        let mut events = vec![[false; 2]; columns];
        for &[first, last] in &spans {
            events[first as usize][0] = true;
            events[last as usize][1] = true;
        }
        let (mut bag_count, mut is_closed) = (0, true);
        let bag_of = |[starts, ends]: [bool; 2]| {
            bag_count += u32::from(starts && is_closed);
            is_closed = ends || is_closed && !starts;
            bag_count.saturating_sub(1)
        };
        let bags: Vec<u32> = events.into_iter().map(bag_of).collect();
        spans.iter_mut().flatten().for_each(|column| *column = bags[*column as usize]);
        let largest_bag = verify_spans(graph, &spans, bag_count)?;
        Ok(Self { spans, bag_count, largest_bag })
    }

    /// Returns one less than the size of the largest bag, or 0 if there is no vertex.
    pub fn width(&self) -> usize {
        self.largest_bag.saturating_sub(1)
    }

    pub(crate) fn largest_bag(&self) -> usize {
        self.largest_bag
    }

    /// Returns the bags in their order, made one at a time. There are no more of them than vertices.
    pub fn bags(&self) -> impl ExactSizeIterator<Item = Vec<Vertex>> {
        let mut arrivals: Vec<(u32, Vertex)> =
            self.spans.iter().enumerate().map(|(index, span)| (span[0], Vertex::at(index))).collect();
        arrivals.sort_unstable();
        let (mut arrivals, mut bag) = (arrivals.into_iter().peekable(), Vec::<Vertex>::new());
        (0..self.bag_count).map(move |number| {
            bag.retain(|vertex| self.spans[vertex.index()][1] >= number);
            while let Some((_, vertex)) = arrivals.next_if(|&(first, _)| first == number) {
                bag.push(vertex);
            }
            bag.clone()
        })
    }
}
