//! The skeleton with its vertices renumbered, so that most neighbours lie near each other in memory.
//!
//! A search along a thin graph has a cache miss at each step, since it learns only then where to go next. So many small
//! *regions* are first grown at once, whose misses overlap. The search then finds its next vertex in the cache.

use std::hint::black_box;

use crate::instance::Skeleton;

/// A graph with fewer vertices fits the cache as it is, and keeps its numbers.
const CACHED_VERTICES: usize = 1 << 15;
/// The mean size of a region: large enough that a search seldom leaves one, and small enough that many grow at once.
const REGION_SIZE: usize = 1024;
const NO_REGION: u32 = u32::MAX;

pub(super) struct Adjacency {
    /// `neighbours[starts[v]..starts[v + 1]]` are those of v.
    starts: Vec<u32>,
    neighbours: Vec<u32>,
    originals: Vec<u32>,
}

impl Adjacency {
    pub fn new(skeleton: &Skeleton) -> Self {
        let count = skeleton.vertex_count();
        let numbers = if count < CACHED_VERTICES { (0..count as u32).collect() } else { by_region(skeleton) };
        let mut originals = vec![0; count];
        (0..).zip(&numbers).for_each(|(vertex, &number)| originals[number as usize] = vertex);
        let (mut starts, mut neighbours) =
            (Vec::with_capacity(count + 1), Vec::with_capacity(2 * skeleton.links().len()));
        for vertex in skeleton.fetching(&originals) {
            starts.push(neighbours.len() as u32);
            neighbours.extend(skeleton.neighbours(vertex).map(|other| other as u32));
        }
        starts.push(neighbours.len() as u32);
        neighbours.iter_mut().for_each(|other| *other = numbers[*other as usize]);
        Self { starts, neighbours, originals }
    }

    pub fn vertex_count(&self) -> usize {
        self.originals.len()
    }

    pub fn degree(&self, vertex: usize) -> usize {
        (self.starts[vertex + 1] - self.starts[vertex]) as usize
    }

    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.neighbours[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
            .iter()
            .map(|&other| other as usize)
    }

    /// The number that `vertex` has in the skeleton.
    pub fn original(&self, vertex: usize) -> u32 {
        self.originals[vertex]
    }
}

/// Returns a new number for each vertex, such that the vertices of a region are consecutive. Components that no region
/// reaches come last.
fn by_region(skeleton: &Skeleton) -> Vec<u32> {
    let count = skeleton.vertex_count();
    let (mut regions, mut queue) = (vec![NO_REGION; count], Vec::with_capacity(count));
    queue.extend((0..count as u32).step_by(REGION_SIZE));
    (0..).zip(&queue).for_each(|(region, &seed)| regions[seed as usize] = region);
    // Each entry holds the size of its region at first, and later the next number to hand out in it.
    let mut next_numbers = vec![0; queue.len()];
    let (mut done, mut reached) = (0, Vec::new());
    while done < queue.len() {
        let batch = &queue[done..queue.len().min(done + Skeleton::FETCHED_TOGETHER)];
        for vertex in skeleton.fetching(batch) {
            let region = regions[vertex];
            next_numbers[region as usize] += 1;
            reached.extend(skeleton.neighbours(vertex).map(|other| (other, region)));
        }
        done += batch.len();
        // These reads have no branch between them, so their cache misses overlap.
        black_box(reached.iter().fold(0, |all, &(other, _)| all ^ regions[other]));
        for (other, region) in reached.drain(..) {
            if regions[other] == NO_REGION {
                regions[other] = region;
                queue.push(other as u32);
            }
        }
    }
    let mut unreached = 0;
    next_numbers.iter_mut().for_each(|size| unreached += std::mem::replace(size, unreached));
    for region in &mut regions {
        let next = next_numbers.get_mut(*region as usize).unwrap_or(&mut unreached);
        (*region, *next) = (*next, *next + 1);
    }
    regions
}
