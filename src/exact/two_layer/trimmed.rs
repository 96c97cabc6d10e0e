//! The *trimmed* graph: the skeleton without its leaves, and with one vertex for each set of *twins*, which are
//! vertices of degree 2 with the same neighbours. Building it also puts each vertex on one of the two layers.

use std::ops::Range;

use hashbrown::HashMap;

use super::adjacency::Adjacency;
use super::obstacle::Obstacle;
use crate::instance::Skeleton;

/// Stands for the missing end of a rung, or for a missing joint.
pub(super) const NO_VERTEX: u32 = u32::MAX;
/// Stands in for the number of a twin that was dropped.
const DROPPED: u32 = NO_VERTEX - 1;
/// Each side of a vertex has room for a rung, a rail and a joint.
const MOST_NEIGHBOURS: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct TrimmedVertex {
    neighbours: [u32; MOST_NEIGHBOURS],
    /// Its number in the skeleton. Until the vertex is explored, this is its number in the `Adjacency`.
    pub original: u32,
    /// Where its leaves, or else its dropped twins, start in `Trimmed::left_out`.
    first_left_out: u32,
    degree: u8,
    pub layer: u8,
    pub has_leaves: bool,
    /// Whether it stands for several twins, and so can only be a joint.
    pub has_twins: bool,
}

impl TrimmedVertex {
    pub fn neighbours(&self) -> &[u32] {
        &self.neighbours[..self.degree as usize]
    }

    /// One bit for each of its edges.
    pub fn all_edges(&self) -> u8 {
        (1 << self.degree) - 1
    }

    /// The bit of the edge to this vertex, or 0.
    pub fn edge_to(&self, other: u32) -> u8 {
        self.neighbours().iter().position(|&neighbour| neighbour == other).map_or(0, |slot| 1 << slot)
    }

    /// The neighbours at the far ends of `edges`, which has a bit for each edge.
    pub fn across(&self, edges: u8) -> impl Iterator<Item = u32> {
        self.neighbours()
            .iter()
            .enumerate()
            .filter(move |(slot, _)| edges >> slot & 1 == 1)
            .map(|(_, &other)| other)
    }

    /// Whether a rail can only pass straight through it.
    pub fn is_plain(&self) -> bool {
        self.degree == 2 && !self.has_twins
    }

    /// The other neighbour of a vertex of degree 2.
    pub fn beyond(&self, from: u32) -> u32 {
        self.neighbours[0] ^ self.neighbours[1] ^ from
    }
}

pub(super) struct Trimmed {
    /// In breadth-first order, so that neighbours are near each other in memory.
    pub nodes: Vec<TrimmedVertex>,
    pub components: Vec<Range<u32>>,
    left_out: Vec<u32>,
}

fn is_leaf_of(graph: &Adjacency, vertex: usize, hub: usize) -> bool {
    graph.degree(vertex) == 1 && graph.degree(hub) > 1
}

/// The other neighbour of a vertex, if it has just two.
fn far_side(graph: &Adjacency, vertex: usize, from: usize) -> Option<usize> {
    (graph.degree(vertex) == 2).then(|| graph.neighbours(vertex).sum::<usize>() - from)
}

impl Trimmed {
    pub fn new(skeleton: &Skeleton) -> Result<Self, Obstacle> {
        let graph = &Adjacency::new(skeleton);
        let mut trimmed = Self {
            nodes: Vec::with_capacity(graph.vertex_count()),
            components: Vec::new(),
            left_out: Vec::with_capacity(graph.vertex_count()),
        };
        let (is_directed, mut twins) = (skeleton.has_downward_links(), HashMap::new());
        let mut numbers = vec![TrimmedNumbers { own: NO_VERTEX, joint: NO_VERTEX }; graph.vertex_count()];
        let mut obstacle = None;
        for root in 0..graph.vertex_count() {
            let is_leaf = || graph.neighbours(root).take(1).any(|hub| is_leaf_of(graph, root, hub));
            if numbers[root].own != NO_VERTEX || is_leaf() {
                continue;
            }
            // A vertex of degree 2 may be a twin, and twins are found from a neighbour.
            let is_hub = |&vertex: &usize| graph.degree(root) == 2 && graph.degree(vertex) > 2;
            let root = graph.neighbours(root).take(2).find(is_hub).unwrap_or(root);
            let first = trimmed.nodes.len();
            trimmed.add(root, 0, &mut numbers);
            let mut next = first;
            while next < trimmed.nodes.len() {
                trimmed.explore(graph, next, &mut numbers, &mut twins, &mut obstacle)?;
                next += 1;
            }
            trimmed.components.push(first as u32..next as u32);
            if is_directed && let Err(opposed) = trimmed.turn_downward(skeleton, first) {
                obstacle = Some(opposed);
            }
        }
        obstacle.map_or(Ok(trimmed), Err)
    }

    pub fn node(&self, number: u32) -> &TrimmedVertex {
        &self.nodes[number as usize]
    }

    /// Returns the leaves or the dropped twins of a vertex, as numbers of the skeleton. `NO_VERTEX` has none.
    pub fn left_out(&self, number: u32) -> &[u32] {
        let start = |number: usize| {
            self.nodes.get(number).map_or(self.left_out.len(), |node| node.first_left_out as usize)
        };
        &self.left_out[start(number as usize)..start(number.saturating_add(1) as usize)]
    }

    fn add(&mut self, vertex: usize, layer: u8, numbers: &mut [TrimmedNumbers]) {
        numbers[vertex].own = self.nodes.len() as u32;
        let (neighbours, original) = ([NO_VERTEX; MOST_NEIGHBOURS], vertex as u32);
        self.nodes.push(TrimmedVertex {
            neighbours,
            original,
            first_left_out: 0,
            degree: 0,
            layer,
            has_leaves: false,
            has_twins: false,
        });
    }

    /// Fills in the neighbours of the vertex `at`. A vertex with too many is only noted in `obstacle`, since an odd
    /// cycle found later is the better reason to give.
    fn explore(
        &mut self,
        graph: &Adjacency,
        at: usize,
        numbers: &mut [TrimmedNumbers],
        twins: &mut HashMap<u32, Vec<u32>>,
        obstacle: &mut Option<Obstacle>,
    ) -> Result<(), Obstacle> {
        let mut node = self.nodes[at];
        let (vertex, first_child) = (node.original as usize, self.nodes.len() as u32);
        node.first_left_out = self.left_out.len() as u32;
        if node.has_twins {
            self.left_out.extend(twins.remove(&(at as u32)).unwrap_or_default());
        }
        for other in graph.neighbours(vertex) {
            if is_leaf_of(graph, other, vertex) {
                node.has_leaves = true;
                self.left_out.push(graph.original(other));
                continue;
            }
            if numbers[other].own == NO_VERTEX {
                if let Some(far) = far_side(graph, other, vertex) {
                    let twin = numbers[far].joint;
                    if twin != NO_VERTEX && twin >= first_child {
                        self.nodes[twin as usize].has_twins = true;
                        numbers[other].own = DROPPED;
                        twins.entry(twin).or_default().push(graph.original(other));
                        continue;
                    }
                    numbers[far].joint = self.nodes.len() as u32;
                }
                self.add(other, 1 - node.layer, numbers);
            }
            match numbers[other].own {
                DROPPED => {}
                number if self.node(number).layer == node.layer => return Err(Obstacle::OddCycle),
                _ if node.degree as usize == MOST_NEIGHBOURS => {
                    _ = obstacle.get_or_insert(Obstacle::Crowded(graph.original(vertex) as usize))
                }
                number => {
                    node.neighbours[node.degree as usize] = number;
                    node.degree += 1;
                }
            }
        }
        self.nodes[at] = TrimmedVertex { original: graph.original(vertex), ..node };
        Ok(())
    }

    /// Swaps the layers of the last component, which starts at `first`, if its downward links ask for that.
    fn turn_downward(&mut self, skeleton: &Skeleton, first: usize) -> Result<(), Obstacle> {
        let mut source_on = [None; 2];
        for node in &self.nodes[first..] {
            for (_, link) in skeleton.incident(node.original as usize) {
                let link = skeleton.links()[link];
                if link.downward {
                    let source = link.ends()[0];
                    source_on[usize::from(node.layer) ^ usize::from(source != node.original as usize)]
                        .get_or_insert(source);
                }
            }
        }
        match source_on {
            [Some(upper), Some(lower)] => return Err(Obstacle::Opposed([upper, lower])),
            [None, Some(_)] => self.nodes[first..].iter_mut().for_each(|node| node.layer ^= 1),
            _ => {}
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct TrimmedNumbers {
    /// The vertex's number in the trimmed graph.
    own: u32,
    /// The trimmed vertex of degree 2 that was last found to lead to this vertex. Twins are recognised by it.
    joint: u32,
}
