//! Embeddings: which edges cross in which order, the rotation at each vertex, and the outer region.
//! `docs/embeddings.md` explains the terms and the methods.

mod class;
mod geometry;
mod parts;
mod patches;
mod plan;
mod plane;
mod realize;
mod rotations;
mod weave;
pub(crate) mod words;

pub(crate) use geometry::Lines;
pub(crate) use parts::Component;
pub(crate) use patches::Patches;
pub(crate) use plan::{DOWN, EAST, Plan, UP, WEST};
pub(crate) use plane::{Plane, twin};
pub(crate) use realize::Realizer;
pub(crate) use weave::Weave;

use crate::model::{Graph, Layout, Skeleton, Vertex};

/// A graph whose coordinates or rotations give no embedding.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct EmbeddingError(String);

/// A skeleton and its planarization, whose *nodes* are the vertices and then the crossings, and whose
/// edges are the *pieces* of the links. The darts 2p and 2p + 1 run along piece p and against it.
#[derive(Clone)]
pub(crate) struct Embedding {
    pub skeleton: Skeleton,
    pub plane: Plane,
    first_piece: Vec<u32>,
    link_of_piece: Vec<u32>,
    /// Darts with an outer region on their left. A component without one may take any.
    pub outer: Vec<usize>,
    /// If it came from coordinates: the angles at which each link leaves its two ends.
    pub bearings: Vec<[f32; 2]>,
    /// Whether one component lay inside another.
    pub was_nested: bool,
}

impl Embedding {
    /// The embedding that the graph's rotations, or else its coordinates, give to its skeleton.
    pub fn of_graph(graph: &Graph, skeleton: Skeleton) -> Result<Self, EmbeddingError> {
        let names = Names { graph };
        match &graph.extras().rotations {
            Some(rotations) => rotations::embed(rotations, skeleton, names),
            None => Lines::of_graph(graph, &skeleton)?.embed(skeleton, graph),
        }
    }

    pub fn is_vertex(&self, node: usize) -> bool {
        node < self.skeleton.vertex_count()
    }

    pub fn link_of(&self, dart: usize) -> usize {
        self.link_of_piece[dart / 2] as usize
    }

    /// The darts along a link, from its first end to its second.
    pub fn darts_of(
        &self,
        link: usize,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + use<> {
        (self.first_piece[link] as usize..self.first_piece[link + 1] as usize).map(|piece| 2 * piece)
    }

    /// The dart by which a link leaves one of its ends.
    pub fn dart_from(&self, vertex: usize, link: usize) -> usize {
        let (first, end) = (self.first_piece[link] as usize, self.first_piece[link + 1] as usize);
        if self.skeleton.links()[link].ends()[0] == vertex { 2 * first } else { 2 * end - 1 }
    }

    pub fn crossing_count(&self) -> usize {
        self.link_of_piece.len().saturating_sub(self.skeleton.links().len()) / 2
    }

    pub fn realizer<'a>(&'a self, plan: &'a Plan) -> Realizer<'a> {
        Realizer::new(&self.skeleton, &self.plane, &self.link_of_piece, plan)
    }

    /// The layout that a plan for this connected embedding describes.
    pub fn layout(&self, plan: &Plan) -> Layout {
        self.realizer(plan).layout()
    }
}

/// Puts vertices and links into the words of messages.
#[derive(Clone, Copy)]
struct Names<'a> {
    graph: &'a Graph,
}

impl<'a> Names<'a> {
    fn vertex(self, vertex: usize) -> &'a str {
        self.graph.id(Vertex::at(vertex))
    }

    fn link(self, skeleton: &Skeleton, link: usize) -> String {
        skeleton.links()[link].ends().map(|end| self.vertex(end)).join("-")
    }

    fn links(self, skeleton: &Skeleton, links: &[usize]) -> String {
        links.iter().map(|&link| self.link(skeleton, link)).collect::<Vec<_>>().join(" and ")
    }
}
