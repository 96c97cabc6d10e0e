//! An embedding as plain lists of links, which are easy to edit, and its conversion to a planarization.

use super::planarization::Embedding;
use super::plane::Plane;
use crate::instance::Skeleton;

/// The order of the links around each vertex, and the order of the crossings along each link.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Weave {
    /// For each vertex, its links counterclockwise.
    pub around: Vec<Vec<u32>>,
    /// For each link, the links that cross it, from its first end to its second. Each comes with whether it
    /// runs from the left of the crossed link to its right.
    pub crossings: Vec<Vec<(u32, bool)>>,
}

impl Weave {
    /// Makes the orders of a graph without crossings, from each vertex's neighbours counterclockwise.
    pub fn of_neighbours(skeleton: &Skeleton, neighbours: &[Vec<usize>]) -> Self {
        let mut link_to = vec![0; skeleton.vertex_count()];
        let around = neighbours.iter().enumerate().map(|(vertex, ring)| {
            skeleton.incident(vertex).for_each(|(neighbour, link)| link_to[neighbour] = link as u32);
            ring.iter().map(|&neighbour| link_to[neighbour]).collect()
        });
        Self { around: around.collect(), crossings: vec![Vec::new(); skeleton.links().len()] }
    }

    /// Builds the planarization, with no outer region chosen. Each crossing must be listed once at both of
    /// its links, and each link once at both of its ends.
    pub fn embed(&self, skeleton: Skeleton) -> Embedding {
        self.embed_numbered(skeleton, std::iter::repeat(0))
    }

    /// Like `embed`, but two links may cross more than once. `numbers` has a number for each entry of
    /// `crossings`, in their order, and the two entries of one crossing have the same number.
    pub(super) fn embed_numbered(
        &self,
        skeleton: Skeleton,
        mut numbers: impl Iterator<Item = u32>,
    ) -> Embedding {
        let (mut first_arc, mut link_of_piece) = (vec![0], Vec::new());
        // Each entry is a crossing, the dart on which a link leaves it, and the other link's direction.
        // Sorting brings the two entries of each crossing together.
        let mut entries = Vec::new();
        for (link, crossings) in (0..).zip(&self.crossings) {
            for &(other, is_rightward) in crossings {
                link_of_piece.push(link);
                let crossing = (link.min(other), link.max(other), numbers.next().unwrap_or(0));
                entries.push((crossing, 2 * link_of_piece.len(), is_rightward));
            }
            link_of_piece.push(link);
            first_arc.push(link_of_piece.len() as u32);
        }
        entries.sort_unstable();

        let darts = 2 * link_of_piece.len();
        let (mut tail, mut next) = (vec![0; darts], vec![0; darts]);
        let mut connect = |node: usize, ring: &[usize]| {
            for (at, &dart) in ring.iter().enumerate() {
                (tail[dart], next[dart]) = (node as u32, ring[(at + 1) % ring.len()] as u32);
            }
        };
        let mut embedding = Embedding {
            skeleton,
            plane: Plane::new(0, Vec::new(), Vec::new()),
            first_arc,
            link_of_piece,
            outer: Vec::new(),
            bearings: Vec::new(),
            was_nested: false,
            untangled: Vec::new(),
        };
        let mut ring = Vec::new();
        for (vertex, links) in self.around.iter().enumerate() {
            ring.clear();
            ring.extend(links.iter().map(|&link| embedding.dart_from(vertex, link as usize)));
            connect(vertex, &ring);
        }
        for (node, two) in (self.around.len()..).zip(entries.chunks_exact(2)) {
            // If a link goes on from a crossing by dart d, then dart d - 1 leads back from that crossing.
            let ((.., own, is_rightward), (.., other, _)) = (two[0], two[1]);
            let (left, right) = if is_rightward { (other - 1, other) } else { (other, other - 1) };
            connect(node, &[own, left, own - 1, right]);
        }
        embedding.plane = Plane::new(self.around.len() + entries.len() / 2, tail, next);
        embedding
    }
}

impl Embedding {
    /// Returns the links that cross `link`, in order, each with whether it passes `link` from left to right.
    pub fn crossings_of(&self, link: usize) -> impl Iterator<Item = (usize, bool)> {
        let to_the_right = |dart: usize| self.plane.previous(dart);
        self.darts_of(link).skip(1).map(to_the_right).map(|dart| (self.link_of(dart), dart % 2 == 0))
    }
}
