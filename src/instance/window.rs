//! *Windows*: small subgraphs with many links, grown round one vertex. A graph needs at least as many layers as each of
//! its windows, and a window is far easier to refute.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::{HashMap, HashSet};

use super::skeleton::{Link, Skeleton};

/// The most neighbours of one vertex that are looked at, unless the window is to have more vertices than that.
const NEIGHBOURS: usize = 64;
/// To find crowded places, this many vertices are taken round each of at most `PROBES` centres.
const PROBE: usize = 24;
const PROBES: usize = 500;

/// A connected subgraph. Its links keep their flow, but may all be flat if the style allows any to be.
pub(crate) struct Window {
    pub skeleton: Skeleton,
    /// For each of its vertices, the number in the whole graph.
    pub vertices: Vec<u32>,
}

impl Window {
    /// Grows from the centre, always by the vertex with the most links into it, until it has `vertices` vertices or
    /// `links` links.
    pub fn around(whole: &Skeleton, centre: usize, vertices: usize, links: usize) -> Self {
        let (mut members, mut inside) = (Vec::new(), Vec::new());
        // For each vertex that it touches, the members next to it with their links, until it is a member itself.
        let mut ties: HashMap<usize, Option<Vec<(usize, usize)>>> =
            HashMap::from([(centre, Some(Vec::new()))]);
        let mut queue = BinaryHeap::from([(0, Reverse(0), centre)]);
        while let Some((_, _, vertex)) =
            queue.pop().filter(|_| members.len() < vertices && inside.len() < links)
        {
            let Some(own) = ties.get_mut(&vertex).and_then(Option::take) else { continue };
            let here = members.len();
            members.push(vertex as u32);
            inside.extend(own.into_iter().map(|(there, link)| match whole.links()[link] {
                link if link.ends()[0] == vertex => Link::new(here, there, link.downward),
                link => Link::new(there, here, link.downward),
            }));
            for (neighbour, link) in whole.incident(vertex).take(vertices.max(NEIGHBOURS)) {
                if let Some(theirs) = ties.entry(neighbour).or_insert(Some(Vec::new())) {
                    theirs.push((here, link));
                    queue.push((theirs.len(), Reverse(theirs[0].0), neighbour));
                }
            }
        }
        Self { skeleton: Skeleton::new(members.len(), inside), vertices: members }
    }

    /// Returns the window without the trees that hang off it.
    pub fn two_core(self) -> Self {
        let Self { skeleton, vertices } = self;
        let mut is_in_core = vec![true; vertices.len()];
        outside_two_core(&skeleton).into_iter().for_each(|vertex| is_in_core[vertex] = false);
        let vertices = skeleton.vertices().filter(|&v| is_in_core[v]).map(|v| vertices[v]).collect();
        Self { skeleton: skeleton.induced(|v| is_in_core[v]), vertices }
    }
}

/// The vertices that go when leaves are removed until none is left, in that order.
pub(crate) fn outside_two_core(skeleton: &Skeleton) -> Vec<usize> {
    let mut degree: Vec<usize> = skeleton.vertices().map(|v| skeleton.degree(v)).collect();
    let mut removed: Vec<usize> = skeleton.vertices().filter(|&v| degree[v] <= 1).collect();
    let mut done = 0;
    while let Some(&leaf) = removed.get(done) {
        done += 1;
        for next in skeleton.neighbours(leaf) {
            degree[next] -= 1;
            removed.extend((degree[next] == 1).then_some(next));
        }
    }
    removed
}

/// At most so many vertices that lie apart, those with the most links around them first.
pub(crate) fn crowded_centres(whole: &Skeleton, most: usize) -> Vec<usize> {
    let stride = whole.vertex_count().div_ceil(PROBES).max(1);
    let mut centres: Vec<usize> = whole.vertices().collect();
    centres = centres
        .chunks(stride)
        .filter_map(|run| run.iter().copied().max_by_key(|&v| whole.degree(v)))
        .collect();
    let mut probes: Vec<Window> =
        centres.into_iter().map(|centre| Window::around(whole, centre, PROBE, usize::MAX)).collect();
    probes.sort_by_key(|probe| Reverse(probe.skeleton.links().len()));
    let mut covered = HashSet::new();
    let mut is_new = |probe: &Window| {
        let is_new = !covered.contains(&probe.vertices[0]);
        covered.extend(probe.vertices.iter().copied().filter(|_| is_new));
        is_new
    };
    probes
        .into_iter()
        .filter(|probe| is_new(probe))
        .map(|probe| probe.vertices[0] as usize)
        .take(most)
        .collect()
}
