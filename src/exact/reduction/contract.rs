//! The first stage, G': each crossing patch becomes one vertex, on a new layer between two old ones.

use super::stage::{ChainStage, plane_graph};
use crate::embedding::{Embedding, Patches, Plan, twin};
use crate::instance::Restriction;
use crate::model::Style;

pub(super) struct PatchContraction {
    patches: Patches,
    /// For each piece of the patches, the link of G' that it is or was merged into.
    link_of_piece: Vec<usize>,
    /// For each link of G', a piece that it stands for.
    pieces: Vec<usize>,
}

pub(super) fn stage(
    given: &Embedding,
    patches: Patches,
    style: Style,
    layers: u32,
) -> (PatchContraction, ChainStage) {
    let plane = &patches.plane;
    let (mut edges, mut pieces, mut known) = (Vec::new(), Vec::new(), hashbrown::HashMap::new());
    let link_of_piece = plane.darts().step_by(2).map(|dart| {
        let ends = [plane.tail(dart), plane.head(dart)];
        *known.entry((ends[0].min(ends[1]), ends[0].max(ends[1]))).or_insert_with(|| {
            edges.push(ends);
            pieces.push(dart / 2);
            edges.len() - 1
        })
    });
    let link_of_piece: Vec<usize> = link_of_piece.collect();
    let ring = |node| {
        plane.around(node).filter(|&dart| !patches.has_sliver(dart)).map(|dart| plane.head(dart)).collect()
    };
    let mut embedding = plane_graph(&edges, &(0..plane.node_count()).map(ring).collect::<Vec<_>>());
    embedding
        .outer
        .extend(patches.outer.map(|dart| embedding.dart_from(plane.tail(dart), link_of_piece[dart / 2])));

    let mut paths = vec![Vec::new(); given.skeleton.links().len()];
    plane.darts().step_by(2).for_each(|dart| paths[patches.link_of(dart)].push(link_of_piece[dart / 2]));
    let mut restrictions: Vec<_> =
        given.skeleton.vertices().map(|vertex| Restriction::OnLayers { vertex, first: 0, step: 2 }).collect();
    for (link, path) in given.skeleton.links().iter().zip(&paths) {
        let ends @ [a, b] = link.ends();
        let is_crossed = path.len() > 1;
        let may_be_flat = style.allows_flat() && (style.allows_long() || !is_crossed);
        if !may_be_flat || !style.allows_long() {
            restrictions.push(Restriction::Span {
                ends,
                least: if may_be_flat { 0 } else { 2 },
                most: (!style.allows_long()).then_some(2),
            });
        }
        restrictions.extend(
            is_crossed.then(|| Restriction::Monotone([a, edges[path[0]][0].max(edges[path[0]][1]), b])),
        );
        restrictions.extend(link.downward.then_some(Restriction::NotBelow(ends)));
    }
    (
        PatchContraction { patches, link_of_piece, pieces },
        ChainStage { embedding, layers: 2 * layers - 1, restrictions, scale: 2, offset: 0, paths },
    )
}

impl PatchContraction {
    /// Turns a plan of the `given` embedding into one of `target`, which is G'.
    pub fn lift(&self, given: &Embedding, plan: &Plan, target: &Embedding) -> Plan {
        let (patches, mut lifted) = (&self.patches, Plan::blank(&target.plane));
        for (link, &piece) in self.pieces.iter().enumerate() {
            lifted.set_heading(2 * link, plan.heading[patches.original(2 * piece)]);
        }
        given.skeleton.vertices().for_each(|vertex| lifted.level[vertex] = 2 * plan.level[vertex]);
        for dart in patches.plane.darts() {
            let (node, original) = (patches.plane.tail(dart), patches.original(dart));
            lifted.level[node] = 2 * plan.level[given.plane.tail(original)];
            let link = 2 * self.link_of_piece[dart / 2];
            lifted.is_full[if target.plane.tail(link) == node { link } else { twin(link) }] |=
                plan.is_full[original];
        }
        lifted
    }
}
