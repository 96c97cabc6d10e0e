//! Converts between an embedding and the `Rotations` in which a file states it, and checks what is stated.

use hashbrown::HashMap;

use super::error::{EmbeddingError, MessageNames};
use super::link_orders::Weave;
use super::planarization::Embedding;
use super::plane::twin;
use crate::instance::Skeleton;
use crate::model::{Rotations, Vertex};

/// Builds the embedding that `rotations` states for `skeleton`, or says why no drawing has it.
pub(super) fn embed(
    rotations: &Rotations,
    skeleton: Skeleton,
    names: MessageNames<'_>,
) -> Result<Embedding, EmbeddingError> {
    let neighbours = skeleton.vertices().map(|vertex| counterclockwise(rotations, &skeleton, vertex, names));
    let mut orders = Weave::of_neighbours(&skeleton, &neighbours.collect::<Result<Vec<_>, _>>()?);
    let links = skeleton.links().iter().enumerate();
    let links: HashMap<_, _> = links
        .flat_map(|(at, link)| [(link.ends(), (at, true)), ([link.ends()[1], link.ends()[0]], (at, false))])
        .collect();
    let find = |ends: &[Vertex; 2]| {
        let missing = || {
            format!(
                "the embedding names {}, which is not an edge",
                ends.map(|end| names.graph.id(end)).join("-")
            )
        };
        links.get(&ends.map(Vertex::index)).copied().ok_or_else(|| EmbeddingError(missing()))
    };
    for (edge, by) in &rotations.crossings {
        let (link, is_forward) = find(edge)?;
        for other in by {
            let (other, is_other_forward) = find(other)?;
            orders.crossings[link].push((other as u32, is_forward == is_other_forward));
        }
        if !is_forward {
            orders.crossings[link].reverse();
        }
    }
    check_crossings(&orders, &skeleton, names)?;

    let mut embedding = orders.embed(skeleton);
    let (component, count) = embedding.plane.components();
    check_genus(&embedding, &component, count, names)?;
    let mut outer_face = vec![None; count];
    for (edge, after) in &rotations.outer {
        let (link, is_forward) = find(edge)?;
        let name = names.link(&embedding.skeleton, link);
        let mut darts = embedding.darts_of(link);
        let dart = if is_forward { darts.nth(*after) } else { darts.nth_back(*after).map(twin) };
        let dart = dart.ok_or_else(|| {
            EmbeddingError(format!(
                "the outer region is put after crossing {after} of {name}, which has fewer"
            ))
        })?;
        match outer_face[component[edge[0].index()] as usize].replace(embedding.plane.face(dart)) {
            None => embedding.outer.push(dart),
            Some(face) if face == embedding.plane.face(dart) => {}
            Some(_) => {
                return Err(EmbeddingError(format!("the component of {name} is given two outer regions")));
            }
        }
    }
    Ok(embedding)
}

/// Returns the stated neighbours of `vertex` counterclockwise, after checking that they are its real ones.
fn counterclockwise(
    rotations: &Rotations,
    skeleton: &Skeleton,
    vertex: usize,
    names: MessageNames<'_>,
) -> Result<Vec<usize>, EmbeddingError> {
    let given = rotations.around.get(vertex).into_iter().flatten().rev().map(|other| other.index());
    let ring: Vec<usize> = given.filter(|&other| other != vertex).collect();
    let (mut listed, mut real) = (ring.clone(), skeleton.neighbours(vertex).collect::<Vec<_>>());
    listed.sort_unstable();
    real.sort_unstable();
    let complain = |other: usize, what: &str| {
        Err(EmbeddingError(format!(
            "the rotation at {} {}",
            names.vertex(vertex),
            what.replace("{}", names.vertex(other))
        )))
    };
    if let Some(two) = listed.windows(2).find(|two| two[0] == two[1]) {
        complain(two[0], "lists {} twice")
    } else if let Some(&other) = listed.iter().find(|other| real.binary_search(other).is_err()) {
        complain(other, "lists {}, which is not a neighbour")
    } else if let Some(&other) = real.iter().find(|other| listed.binary_search(other).is_err()) {
        complain(other, "lacks the neighbour {}")
    } else {
        Ok(ring)
    }
}

/// Checks that no link crosses itself or an adjacent link, that no two links cross twice, and that both links
/// of each crossing list it in the same way.
pub(super) fn check_crossings(
    orders: &Weave,
    skeleton: &Skeleton,
    names: MessageNames<'_>,
) -> Result<(), EmbeddingError> {
    // Each entry has two links, whether the lesser of them lists the crossing, and the listed direction.
    let mut entries: Vec<([usize; 2], bool, bool)> = Vec::new();
    for (link, crossings) in orders.crossings.iter().enumerate() {
        let listed = |&(other, side): &(u32, bool)| {
            ([link.min(other as usize), link.max(other as usize)], link < other as usize, side)
        };
        entries.extend(crossings.iter().map(listed));
    }
    entries.sort_unstable();
    for of_pair in entries.chunk_by(|a, b| a.0 == b.0) {
        let pair @ [one, other] = of_pair[0].0;
        let complaint = match of_pair {
            _ if one == other => {
                return Err(EmbeddingError(format!("the edge {} crosses itself", names.link(skeleton, one))));
            }
            _ if skeleton.links()[one].touches(skeleton.links()[other]) => "are adjacent, and cross",
            [_] => "cross, but only one of them lists that",
            [first, second] if first.1 != second.1 && first.2 != second.2 => continue,
            [first, second] if first.1 != second.1 => "disagree on which comes from the left of the other",
            _ => "cross more than once",
        };
        return Err(EmbeddingError(format!("the edges {} {complaint}", names.links(skeleton, &pair))));
    }
    Ok(())
}

/// Checks that each component fits in the plane, by Euler's formula: nodes - arcs + faces = 2.
fn check_genus(
    embedding: &Embedding,
    component: &[u32],
    count: usize,
    names: MessageNames<'_>,
) -> Result<(), EmbeddingError> {
    let plane = &embedding.plane;
    let mut surplus = vec![0i64; count];
    component.iter().for_each(|&number| surplus[number as usize] += 1);
    plane.darts().step_by(2).for_each(|dart| surplus[component[plane.tail(dart)] as usize] -= 1);
    for dart in (0..plane.face_count()).filter_map(|face| plane.boundary(face).next()) {
        surplus[component[plane.tail(dart)] as usize] += 1;
    }
    let is_twisted =
        |&vertex: &usize| embedding.skeleton.degree(vertex) > 0 && surplus[component[vertex] as usize] != 2;
    embedding.skeleton.vertices().find(is_twisted).map_or(Ok(()), |vertex| {
        Err(EmbeddingError(format!(
            "the rotations in the component of {} fit no drawing in the plane",
            names.vertex(vertex)
        )))
    })
}

impl Embedding {
    /// States this embedding as `Rotations`, from which `embed` would build it again.
    pub fn rotations(&self) -> Rotations {
        let ends = |link: usize, is_forward: bool| {
            let [a, b] = self.skeleton.links()[link].ends().map(Vertex::at);
            if is_forward { [a, b] } else { [b, a] }
        };
        let clockwise = |vertex: usize| {
            let far_end = |dart: usize| ends(self.link_of(dart), dart.is_multiple_of(2))[1];
            let mut ring: Vec<Vertex> = self.plane.around(vertex).map(far_end).collect();
            ring.reverse();
            ring
        };
        let crossed = (0..self.skeleton.links().len()).filter(|&link| self.darts_of(link).len() > 1);
        let outer = self.outer.iter().map(|&dart| {
            let (link, is_forward) = (self.link_of(dart), dart % 2 == 0);
            (
                ends(link, is_forward),
                self.darts_of(link)
                    .filter(|&other| if is_forward { other < dart } else { other > dart })
                    .count(),
            )
        });
        Rotations {
            around: self.skeleton.vertices().map(clockwise).collect(),
            crossings: crossed
                .map(|link| {
                    (
                        ends(link, true),
                        self.crossings_of(link).map(|(other, side)| ends(other, side)).collect(),
                    )
                })
                .collect(),
            outer: outer.collect(),
        }
    }
}
