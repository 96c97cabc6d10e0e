//! A large planar subgraph of a sparse graph, grown by the shortest ears.
//!
//! Each *ear*, a path between two corners of one face through unused vertices, keeps one link more than a spanning
//! tree does. So the fewer branching vertices each ear uses up, the more links are kept.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::unionfind::UnionFind;

use crate::heuristic::planar;
use crate::instance::window::outside_two_core;
use crate::instance::{Arrangement, Skeleton, Stop, Task};
use crate::tuning::sizes::MOST_ITEMS_OF_PLANAR_SUBGRAPH;

/// A vertex of degree 2 serves no other ear, so it costs next to nothing.
const CHAIN_PRICE: u32 = 1;
const BRANCH_PRICE: u32 = 8;
const TICKS_PER_VISIT: u64 = 60;
/// A search that has seen so many links gives up, which keeps the time linear.
const VISIT_LIMIT: usize = 20_000;

struct Ear {
    price: u32,
    /// The places of its ends in the face, the lesser first.
    corners: [usize; 2],
    /// Its inner vertices, from the first corner on.
    path: Vec<usize>,
    links: Vec<usize>,
}

/// How the current search reached a vertex.
#[derive(Clone, Copy, Default)]
struct Arrival {
    search: usize,
    price: u32,
    corner: usize,
    /// The link by which it left the face. Two ways with the same one do not make a path.
    first_link: usize,
    /// The vertex before it and the link from there. `None` on the face.
    from: Option<(usize, usize)>,
}

struct Growth<'a> {
    skeleton: &'a Skeleton,
    /// The degree in the 2-core; less than 2 outside it.
    degree: Vec<usize>,
    is_used: Vec<bool>,
    is_kept: Vec<bool>,
    arrivals: Vec<Arrival>,
    searches: usize,
}

fn core_degrees(skeleton: &Skeleton) -> Vec<usize> {
    let mut degree: Vec<usize> = skeleton.vertices().map(|v| skeleton.degree(v)).collect();
    // Each has at most one neighbour left when its turn comes, so none of them ends up with more.
    for vertex in outside_two_core(skeleton) {
        skeleton.neighbours(vertex).for_each(|other| degree[other] -= 1);
    }
    degree
}

/// An arrangement without crossings of a large planar subgraph, in which the other links are misfits without bends.
/// `None` unless they are fewer than `misfits`, links may be long, and nothing else binds.
pub(crate) fn arrangement(task: Task<'_>, misfits: usize, stop: &Stop) -> Option<Arrangement> {
    let skeleton = task.skeleton;
    if !task.style.allows_long() || task.is_constrained() || skeleton.has_downward_links() || stop.is_due() {
        return None;
    }
    let kept = planar_subgraph(skeleton, stop);
    if skeleton.links().len() - kept.len() >= misfits || stop.is_due() {
        return None;
    }
    let part =
        Skeleton::new(skeleton.vertex_count(), kept.iter().map(|&link| skeleton.links()[link]).collect());
    let drawn = planar::arrangement(Task { skeleton: &part, ..task })
        .filter(|drawn| drawn.size() <= MOST_ITEMS_OF_PLANAR_SUBGRAPH)?;
    Some(Arrangement::with_misfits(skeleton, &kept, drawn))
}

/// The links of a planar subgraph that spans each component. It has fewer cycles if time runs out.
fn planar_subgraph(skeleton: &Skeleton, stop: &Stop) -> Vec<usize> {
    let (count, links) = (skeleton.vertex_count(), skeleton.links());
    let mut growth = Growth {
        skeleton,
        degree: core_degrees(skeleton),
        is_used: vec![false; count],
        is_kept: vec![false; links.len()],
        arrivals: vec![Arrival::default(); count],
        searches: 0,
    };
    let mut seeds: Vec<usize> = skeleton.vertices().filter(|&v| growth.degree[v] > 2).collect();
    seeds.sort_by_key(|&v| Reverse(growth.degree[v]));
    for seed in seeds {
        if !std::mem::replace(&mut growth.is_used[seed], true) {
            growth.grow(seed, stop);
        }
    }
    // Bridges between planar parts keep the whole planar.
    let mut parts = UnionFind::<usize>::new(count);
    let (mut kept, others): (Vec<usize>, Vec<usize>) =
        (0..links.len()).partition(|&link| growth.is_kept[link]);
    let mut join = |&link: &usize| parts.union(links[link].ends()[0], links[link].ends()[1]);
    kept.iter().for_each(|link| _ = join(link));
    kept.extend(others.into_iter().filter(join));
    kept
}

impl Growth<'_> {
    /// Grows one plane graph from a vertex, until no face has an ear.
    fn grow(&mut self, seed: usize, stop: &Stop) {
        // Ears only get dearer, so a face waits under the price of the last that it had.
        let mut faces = BinaryHeap::from([Reverse((0, vec![seed]))]);
        while let Some(Reverse((_, face))) = faces.pop().filter(|_| !stop.is_due()) {
            let Some(ear) = self.cheapest_ear(&face, stop) else { continue };
            if faces.peek().is_some_and(|Reverse((next, _))| *next < ear.price) {
                faces.push(Reverse((ear.price, face)));
                continue;
            }
            ear.path.iter().for_each(|&vertex| self.is_used[vertex] = true);
            ear.links.iter().for_each(|&link| self.is_kept[link] = true);
            let [first, last] = ear.corners;
            let inner = face[first..=last].iter().chain(ear.path.iter().rev());
            let outer = face[last..].iter().chain(&face[..=first]).chain(&ear.path);
            faces.extend([inner.copied().collect(), outer.copied().collect()].map(|face| Reverse((0, face))));
        }
    }

    /// Searches from all corners at once, until two ways meet.
    fn cheapest_ear(&mut self, face: &[usize], stop: &Stop) -> Option<Ear> {
        self.searches += 1;
        let (search, mut queue) = (self.searches, BinaryHeap::new());
        for (corner, &vertex) in face.iter().enumerate() {
            if self.arrivals[vertex].search != search {
                self.arrivals[vertex] = Arrival { search, corner, ..Arrival::default() };
                queue.push(Reverse((0, vertex)));
            }
        }
        // The price, how much of the face it cuts off, and the link at which the ways meet.
        let (mut best, mut visits) = (None::<(u32, usize, usize)>, 0);
        while let Some(Reverse((price, vertex))) = queue.pop() {
            if visits > VISIT_LIMIT || best.is_some_and(|best| best.0 < 2 * price) {
                break;
            }
            let here = self.arrivals[vertex];
            visits += self.skeleton.degree(vertex);
            for (other, link) in self.skeleton.incident(vertex) {
                if self.is_kept[link] || self.degree[other] < 2 || here.from == Some((other, link)) {
                    continue;
                }
                let (there, first_link) = (self.arrivals[other], here.from.map_or(link, |_| here.first_link));
                if there.search == search {
                    if there.from.is_none() || there.first_link != first_link {
                        let apart = here.corner.abs_diff(there.corner);
                        let offer = (price + there.price, apart.min(face.len() - apart), link);
                        best = Some(best.map_or(offer, |best| best.min(offer)));
                    }
                } else if !self.is_used[other] {
                    let price = price + if self.degree[other] == 2 { CHAIN_PRICE } else { BRANCH_PRICE };
                    self.arrivals[other] = Arrival { price, first_link, from: Some((vertex, link)), ..here };
                    queue.push(Reverse((price, other)));
                }
            }
        }
        stop.spend(TICKS_PER_VISIT * visits as u64);
        best.map(|(price, _, link)| self.trace(price, link))
    }

    fn trace(&self, price: u32, meeting: usize) -> Ear {
        let mut ends = self.skeleton.links()[meeting].ends();
        ends.sort_by_key(|&end| self.arrivals[end].corner);
        let (mut path, mut links) = (Vec::new(), vec![meeting]);
        for mut vertex in ends {
            path.reverse();
            while let Some((before, link)) = self.arrivals[vertex].from {
                path.push(vertex);
                links.push(link);
                vertex = before;
            }
        }
        Ear { price, corners: ends.map(|end| self.arrivals[end].corner), path, links }
    }
}
