//! Crossing patches: the connected groups of crossings. In a drawing without long links each patch lies
//! within one strip, so it can be contracted to one node.

use petgraph::unionfind::UnionFind;

use super::planarization::Embedding;
use super::plane::{Plane, twin};
use crate::model::Class;

/// A planarization with one node for each patch, after those of the vertices. Its arcs keep their directions.
pub(crate) struct Patches {
    pub plane: Plane,
    /// For each arc, its number in the embedding.
    origin: Vec<u32>,
    pub link_of_piece: Vec<u32>,
    /// A dart with the outer region on its left, if that region is fixed.
    pub outer: Option<usize>,
}

impl Patches {
    /// Contracts nothing, so that each crossing is a patch of its own.
    pub fn single(embedding: &Embedding) -> Self {
        let link_of_piece = embedding.link_of_piece.clone();
        let origin = (0..link_of_piece.len() as u32).collect();
        Self {
            plane: embedding.plane.clone(),
            origin,
            link_of_piece,
            outer: embedding.outer.first().copied(),
        }
    }

    /// Contracts each patch of `embedding`, which must be connected.
    ///
    /// It fails if a patch and its links enclose a vertex, or if the patch alone borders the outer region. No
    /// drawing without long links has such a patch (Lemma 1 of Biedl et al.). The error is one of its links.
    pub fn contracted(embedding: &Embedding) -> Result<Self, usize> {
        let (old, vertices) = (&embedding.plane, embedding.skeleton.vertex_count());
        let is_inner = |dart: usize| old.tail(dart).min(old.head(dart)) >= vertices;
        let mut patches = UnionFind::new(old.node_count());
        let (mut origin, mut new_dart) = (Vec::new(), vec![0; old.darts().len()]);
        for dart in old.darts().step_by(2) {
            if is_inner(dart) {
                patches.union(old.tail(dart), old.head(dart));
            } else {
                (new_dart[dart], new_dart[dart + 1]) = (2 * origin.len() as u32, 2 * origin.len() as u32 + 1);
                origin.push(dart as u32 / 2);
            }
        }
        let (mut new_node, mut count): (Vec<u32>, _) = ((0..old.node_count() as u32).collect(), vertices);
        for node in (vertices..old.node_count()).filter(|&node| patches.find(node) == node) {
            (new_node[node], count) = (count as u32, count + 1);
        }
        let kept = || old.darts().filter(|&dart| !is_inner(dart));
        let next = kept().map(|dart| {
            let mut next = old.next(dart);
            while is_inner(next) {
                next = old.next(twin(next));
            }
            new_dart[next]
        });
        let plane = Plane::new(
            count,
            kept().map(|dart| new_node[patches.find(old.tail(dart))]).collect(),
            next.collect(),
        );
        let outer = embedding.outer.first().map(|&dart| {
            old.boundary_from(dart)
                .find(|&dart| !is_inner(dart))
                .map(|dart| new_dart[dart] as usize)
                .ok_or(embedding.link_of(dart))
        });
        let link_of_piece = origin.iter().map(|&arc| embedding.link_of_piece[arc as usize]).collect();
        let patches = Self { plane, origin, link_of_piece, outer: outer.transpose()? };
        patches.enclosing_dart(vertices).map_or(Ok(()), |dart| Err(patches.link_of(dart)))?;
        Ok(patches)
    }

    pub fn link_of(&self, dart: usize) -> usize {
        self.link_of_piece[dart / 2] as usize
    }

    /// Returns the dart of the embedding that `dart` stands for.
    pub fn original(&self, dart: usize) -> usize {
        2 * self.origin[dart / 2] as usize + dart % 2
    }

    /// Returns for each node the fewest levels that a drawing can have above it, and likewise below it.
    ///
    /// Straight up from a node lies a face whose top is a higher node, so each unit of depth costs a level,
    /// or two if there are no crossings. That argument fails if two nodes can be crossings in one strip.
    pub fn margins(&self, embedding: &Embedding) -> Vec<u32> {
        let step = if embedding.crossing_count() == 0 { 2 } else { 1 };
        let may_share_strips = self.plane.node_count() == embedding.plane.node_count()
            && embedding.breach(Class::KPlanar(1)).is_some();
        let most = if may_share_strips { 1 } else { u32::MAX };
        self.depths(embedding).into_iter().map(|depth| (step * depth.saturating_sub(1)).min(most)).collect()
    }

    /// Returns for each node the fewest faces on a way to it from outside. That is 0 if the node has no dart,
    /// or if its component has no fixed outer region.
    pub fn depths(&self, embedding: &Embedding) -> Vec<u32> {
        // Only an uncontracted embedding can have further outer darts, and its darts kept their numbers.
        let outer = self.outer.iter().chain(embedding.outer.iter().skip(1));
        self.plane.radial_tree(&outer.map(|&dart| self.plane.face(dart)).collect::<Vec<_>>()).1
    }

    /// Whether the face on the left of `dart` is an inner one between just two darts to the same node.
    pub fn has_sliver(&self, dart: usize) -> bool {
        let plane = &self.plane;
        plane.next(dart) != dart
            && plane.onward(plane.onward(dart)) == dart
            && self.outer.is_none_or(|outer| plane.face(outer) != plane.face(dart))
    }

    /// Finds a dart of a patch that encloses something. Either the patch reaches one vertex twice with more
    /// than a sliver in between, or it has a hole, so that its darts form more than one ring.
    fn enclosing_dart(&self, vertices: usize) -> Option<usize> {
        let plane = &self.plane;
        let (mut is_on_ring, mut met_by) = (vec![false; plane.darts().len()], vec![0; vertices]);
        for node in vertices..plane.node_count() {
            for dart in plane.around(node) {
                is_on_ring[dart] = true;
                if !self.has_sliver(dart) && std::mem::replace(&mut met_by[plane.head(dart)], node) == node {
                    return Some(dart);
                }
            }
        }
        plane.darts().find(|&dart| plane.tail(dart) >= vertices && !is_on_ring[dart])
    }

    /// Lists four ways to lay each patch into a strip, repeating ways if there are fewer. For a dart that
    /// leaves a patch, bit i of the result says whether the dart points up in way i. Returns `None` if some
    /// patch has no way.
    ///
    /// A way cuts the ring of darts into two halves, each with one dart of every link, and points one half
    /// up. There are at most two such cuts, since a third would need three links that all cross each other.
    pub fn ways_up(&self, vertices: usize, links: usize) -> Option<Vec<u8>> {
        let (mut ways, mut is_inside) = (vec![0; self.plane.darts().len()], vec![false; links]);
        for node in vertices..self.plane.node_count() {
            let ring: Vec<usize> = self.plane.around(node).collect();
            let (half, mut cut, mut starts) = (ring.len() / 2, 0usize, Vec::new());
            // One half slides round the ring. `cut` counts the links that have exactly one dart in it.
            let mut toggle = |at: usize| {
                let is_inside = &mut is_inside[self.link_of(ring[at % ring.len()])];
                *is_inside = !*is_inside;
                cut = if *is_inside { cut + 1 } else { cut - 1 };
                cut
            };
            (0..half).for_each(|at| _ = toggle(at));
            for start in 1..=ring.len() {
                toggle(start - 1);
                if toggle(start + half - 1) == half {
                    starts.push(start);
                }
            }
            (0..half).for_each(|at| _ = toggle(at));
            for way in 0..4 {
                let start = starts.iter().cycle().nth(way)?;
                (0..half).for_each(|at| ways[ring[(start + at) % ring.len()]] |= 1 << way);
            }
        }
        Some(ways)
    }
}
