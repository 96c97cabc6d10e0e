//! Takes an embedding apart: into its components, or down to some of its links.

use petgraph::unionfind::UnionFind;

use super::link_orders::Weave;
use super::planarization::Embedding;
use super::plane::twin;
use crate::instance::{Arrangement, Skeleton};

/// A connected part of a planarization. `vertices` and `links` map its numbers to those of the whole.
pub(crate) struct Component {
    pub embedding: Embedding,
    pub vertices: Vec<usize>,
    pub links: Vec<usize>,
}

impl Component {
    /// Treats all of `embedding`, connected or not, as one part.
    pub fn whole(embedding: Embedding) -> Self {
        let (vertices, links) =
            (embedding.skeleton.vertices().collect(), (0..embedding.skeleton.links().len()).collect());
        Self { embedding, vertices, links }
    }

    /// Cuts this component out of an arrangement of the whole.
    pub fn arrangement_in(&self, whole: &Arrangement) -> Arrangement {
        whole.part(&self.vertices, &self.links)
    }

    /// Joins an arrangement of each component into one of `whole`, from left to right.
    pub fn side_by_side(
        whole: &Skeleton,
        components: &[Self],
        arrangements: impl Iterator<Item = Arrangement>,
    ) -> Arrangement {
        let (mut joined, mut start) = (Arrangement::on_layers(whole, vec![0; whole.vertex_count()]), 0);
        for (Self { embedding, vertices, links }, mut arrangement) in components.iter().zip(arrangements) {
            let width = arrangement.widths(&embedding.skeleton).into_iter().max().unwrap_or(0);
            arrangement.for_each_x(&embedding.skeleton, |_, x| *x += start);
            joined.copy_from(arrangement, vertices.iter().copied(), links.iter().copied());
            start += width;
        }
        joined
    }
}

/// Stands for the new number of a link that is left out.
const GONE: u32 = u32::MAX;

impl Embedding {
    /// Returns the embedding of `vertices` and `links`, with no outer region chosen. `new_vertex` and
    /// `new_link` give the new number for each old one.
    fn select(&self, vertices: &[usize], links: &[usize], new_vertex: &[u32], new_link: &[u32]) -> Self {
        let renamed = links.iter().map(|&link| {
            let link = self.skeleton.links()[link];
            link.between(new_vertex[link.ends()[0]] as usize, new_vertex[link.ends()[1]] as usize)
        });
        let around = |&vertex: &usize| {
            self.plane
                .around(vertex)
                .map(|dart| new_link[self.link_of(dart)])
                .filter(|&link| link != GONE)
                .collect()
        };
        let crossings = |&link: &usize| {
            self.crossings_of(link)
                .map(|(other, side)| (new_link[other], side))
                .filter(|&(other, _)| other != GONE)
                .collect()
        };
        let orders = Weave {
            around: vertices.iter().map(around).collect(),
            crossings: links.iter().map(crossings).collect(),
        };
        let mut part = orders.embed(Skeleton::new(vertices.len(), renamed.collect()));
        part.bearings = links.iter().filter_map(|&link| self.bearings.get(link).copied()).collect();
        part
    }

    /// Returns the components in the order of their first vertices. Links that cross belong to one component.
    pub fn components(&self) -> Vec<Component> {
        let (component, count) = self.plane.components();
        let mut members = vec![(Vec::new(), Vec::new(), None); count];
        let number = |list: &mut Vec<usize>, member: usize| {
            list.push(member);
            list.len() as u32 - 1
        };
        let new_vertex: Vec<u32> =
            self.skeleton.vertices().map(|v| number(&mut members[component[v] as usize].0, v)).collect();
        let links = self.skeleton.links().iter().enumerate();
        let new_link: Vec<u32> =
            links.map(|(at, link)| number(&mut members[component[link.ends()[0]] as usize].1, at)).collect();
        self.outer.iter().for_each(|&dart| members[component[self.plane.tail(dart)] as usize].2 = Some(dart));
        let build = |(vertices, links, outer): (Vec<usize>, Vec<usize>, Option<usize>)| {
            let mut embedding = if count == 1 {
                self.clone()
            } else {
                self.select(&vertices, &links, &new_vertex, &new_link)
            };
            let moved = outer.map(|dart| {
                let link = self.link_of(dart);
                dart - 2 * self.first_arc[link] as usize
                    + 2 * embedding.first_arc[new_link[link] as usize] as usize
            });
            embedding.outer = moved.into_iter().collect();
            Component { embedding, vertices, links }
        };
        members.into_iter().map(build).collect()
    }

    /// Returns the embedding that has all vertices but only `links`, which must be in rising order.
    pub fn with_only(&self, links: &[usize]) -> Self {
        let mut new_link = vec![GONE; self.skeleton.links().len()];
        (0..).zip(links).for_each(|(number, &link)| new_link[link] = number);
        let vertices: Vec<usize> = self.skeleton.vertices().collect();
        let same: Vec<u32> = (0..vertices.len() as u32).collect();
        let mut part = self.select(&vertices, links, &same, &new_link);

        // It remains to find the outer face of each new component. Erasing links merges the old faces into
        // regions. Join each region to the components that border it. That gives a forest with the old outer
        // regions as its roots, and the outer face of a component is the one that borders its parent.
        let mut regions = UnionFind::new(self.plane.face_count());
        for dart in self.plane.darts().filter(|&dart| new_link[self.link_of(dart)] == GONE) {
            regions.union(self.plane.face(dart), self.plane.face(twin(dart)));
        }
        let mut old_dart = Vec::with_capacity(part.plane.darts().len());
        for &link in links {
            let goes_on = |dart: usize| {
                self.is_vertex(self.plane.tail(dart)) || new_link[self.link_of(self.plane.next(dart))] != GONE
            };
            old_dart.extend(
                self.darts_of(link).filter(|&dart| goes_on(dart)).flat_map(|dart| [dart, twin(dart)]),
            );
        }
        let (component, count) = part.plane.components();
        let (mut darts_at, mut regions_at) =
            (vec![Vec::new(); self.plane.face_count()], vec![Vec::new(); count]);
        for dart in (0..part.plane.face_count()).filter_map(|face| part.plane.boundary(face).next()) {
            let region = regions.find_mut(self.plane.face(old_dart[dart]));
            darts_at[region].push(dart);
            regions_at[component[part.plane.tail(dart)] as usize].push(region);
        }
        let mut open: Vec<usize> =
            self.outer.iter().map(|&dart| regions.find_mut(self.plane.face(dart))).collect();
        while let Some(region) = open.pop() {
            for dart in std::mem::take(&mut darts_at[region]) {
                let inner = std::mem::take(&mut regions_at[component[part.plane.tail(dart)] as usize]);
                part.outer.extend((!inner.is_empty()).then_some(dart));
                open.extend(inner);
            }
        }
        part
    }
}
