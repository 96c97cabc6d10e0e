//! A picture of any embedding in linear time: a forest of links that do not cross, with its rotations kept.

use crate::embedding::Embedding;
use crate::instance::{Arrangement, Drops, Task};

/// Each tree hangs from its root, with every link in one strip. All other links are misfits, which keep the flow as far
/// as `most_layers` have room. `task` is about the skeleton of the embedding, and has no pins.
pub(super) fn draw(embedding: &Embedding, task: Task<'_>, most_layers: u32) -> Arrangement {
    let (skeleton, plane) = (&embedding.skeleton, &embedding.plane);
    let mut arrangement = Arrangement::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
    arrangement.misfit.fill(true);
    let (mut is_placed, mut widths) = (vec![false; skeleton.vertex_count()], vec![0]);
    let (drops, below) = Drops::within(task, most_layers);
    // For each vertex, how many sources of its downward links are not drawn yet, and the first layer that the others allow.
    let mut waiting: Vec<usize> = skeleton.vertices().map(|v| drops.entering(skeleton, v).count()).collect();
    let mut earliest = vec![0; skeleton.vertex_count()];
    for root in skeleton.topological_order() {
        if std::mem::replace(&mut is_placed[root], true) {
            continue;
        }
        // Each vertex of a row comes with the dart after which its children follow, from left to right.
        let (mut row, mut layer) = (vec![(root, plane.around(root).next())], earliest[root]);
        while !row.is_empty() {
            widths.resize(widths.len().max(layer as usize + 1), 0);
            for (vertex, back) in std::mem::take(&mut row) {
                (arrangement.layer[vertex], arrangement.x[vertex]) = (layer, widths[layer as usize]);
                widths[layer as usize] += 1;
                for (target, drop) in drops.leaving(skeleton, vertex) {
                    (waiting[target], earliest[target]) =
                        (waiting[target] - 1, earliest[target].max(layer + drop));
                }
                let ring =
                    std::iter::successors(back, |&dart| Some(plane.next(dart))).take(skeleton.degree(vertex));
                for link in ring.map(|dart| embedding.link_of(dart)) {
                    let child = skeleton.links()[link].ends().into_iter().sum::<usize>() - vertex;
                    let has_room = waiting[child] == 0
                        && (earliest[child]..most_layers - below[child]).contains(&(layer + 1));
                    let is_clear =
                        || embedding.crossings_of(link).all(|(other, _)| arrangement.misfit[other]);
                    if !is_placed[child] && has_room && is_clear() {
                        (is_placed[child], arrangement.misfit[link]) = (true, false);
                        row.push((child, Some(embedding.dart_from(child, link))));
                    }
                }
            }
            layer += 1;
        }
    }
    arrangement
}
