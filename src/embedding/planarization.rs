//! An embedding, stored as the plane graph that results when each crossing is made a node.

use super::plane::Plane;
use crate::instance::Skeleton;

/// A skeleton and its planarization. The *nodes* of the planarization are the vertices and then the
/// crossings. The crossings cut the links into *arcs*. A *dart* is an arc with a direction: dart 2a runs
/// along arc a in the direction of its link, and dart 2a + 1 runs against it.
#[derive(Clone)]
pub(crate) struct Embedding {
    pub skeleton: Skeleton,
    pub plane: Plane,
    /// The arcs of link l are those from `first_arc[l]` up to, but without, `first_arc[l + 1]`.
    pub(super) first_arc: Vec<u32>,
    pub(super) link_of_piece: Vec<u32>,
    /// For each component that has a fixed outer region, a dart with that region on its left.
    pub outer: Vec<usize>,
    /// The angles at which each link leaves its two ends. It is empty if there were no coordinates.
    pub bearings: Vec<[f32; 2]>,
    /// Whether the coordinates put one component inside another.
    pub was_nested: bool,
    /// The pairs of links that were untangled, because they shared an end and crossed, or crossed twice.
    pub untangled: Vec<[usize; 2]>,
}

impl Embedding {
    pub fn is_vertex(&self, node: usize) -> bool {
        node < self.skeleton.vertex_count()
    }

    pub fn link_of(&self, dart: usize) -> usize {
        self.link_of_piece[dart / 2] as usize
    }

    /// Returns the darts along `link`, from its first end to its second.
    pub fn darts_of(
        &self,
        link: usize,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + use<> {
        (self.first_arc[link] as usize..self.first_arc[link + 1] as usize).map(|arc| 2 * arc)
    }

    /// Returns the dart by which `link` leaves its end `vertex`.
    pub fn dart_from(&self, vertex: usize, link: usize) -> usize {
        let (first, end) = (self.first_arc[link] as usize, self.first_arc[link + 1] as usize);
        if self.skeleton.links()[link].ends()[0] == vertex { 2 * first } else { 2 * end - 1 }
    }

    /// Gives each component that has no fixed outer region its longest face as the outer one.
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
