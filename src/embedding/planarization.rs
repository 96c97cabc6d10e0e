//! An embedding as a plane graph.

use super::plane::Plane;
use crate::instance::Skeleton;

/// A skeleton and its planarization, whose *nodes* are the vertices and then the crossings, and whose
/// edges are the *pieces* of the links. The darts 2p and 2p + 1 run along piece p and against it.
#[derive(Clone)]
pub(crate) struct Embedding {
    pub skeleton: Skeleton,
    pub plane: Plane,
    pub(super) first_piece: Vec<u32>,
    pub(super) link_of_piece: Vec<u32>,
    /// Darts with an outer region on their left. A component without one may take any.
    pub outer: Vec<usize>,
    /// If it came from coordinates: the angles at which each link leaves its two ends.
    pub bearings: Vec<[f32; 2]>,
    /// Whether one component lay inside another.
    pub was_nested: bool,
    /// The pairs of links whose lines crossed beside their common end, or more than once.
    pub untangled: Vec<[usize; 2]>,
}

impl Embedding {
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

    /// Makes its longest face the outer one of each component that may take any.
    pub fn fix_outer_faces(&mut self) {
        let mut is_outer = vec![false; self.plane.face_count()];
        self.outer.iter().for_each(|&dart| is_outer[self.plane.face(dart)] = true);
        let free = self
            .plane
            .faces_by_component()
            .into_iter()
            .filter(|faces| !faces.iter().any(|&face| is_outer[face]));
        self.outer.extend(free.filter_map(|faces| self.plane.boundary(*faces.last()?).next()));
    }

    pub fn crossing_count(&self) -> usize {
        self.link_of_piece.len().saturating_sub(self.skeleton.links().len()) / 2
    }
}
