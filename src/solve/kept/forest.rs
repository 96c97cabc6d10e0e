//! A picture of any embedding in linear time: a forest of links that do not cross, with its rotations kept.

use crate::embedding::Embedding;
use crate::instance::Arrangement;

/// Each tree hangs from its root, with every link on one gap. All other links are misfits.
pub(super) fn draw(embedding: &Embedding, most_layers: u32) -> Arrangement {
    let (skeleton, plane) = (&embedding.skeleton, &embedding.plane);
    let mut arrangement = Arrangement::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
    arrangement.misfit.fill(true);
    let (mut is_placed, mut widths) = (vec![false; skeleton.vertex_count()], vec![0]);
    for root in skeleton.topological_order() {
        if std::mem::replace(&mut is_placed[root], true) {
            continue;
        }
        // Each vertex of a row comes with the dart after which its children follow, from left to right.
        let mut row = vec![(root, plane.around(root).next())];
        for layer in 0.. {
            widths.resize(widths.len().max(layer + 1), 0);
            for (vertex, back) in std::mem::take(&mut row) {
                (arrangement.layer[vertex], arrangement.x[vertex]) = (layer as u32, widths[layer]);
                widths[layer] += 1;
                let ring =
                    std::iter::successors(back, |&dart| Some(plane.next(dart))).take(skeleton.degree(vertex));
                for link in
                    ring.map(|dart| embedding.link_of(dart)).filter(|_| layer as u32 + 1 < most_layers)
                {
                    let child = skeleton.links()[link].ends().into_iter().sum::<usize>() - vertex;
                    let is_clear =
                        || embedding.crossings_of(link).all(|(other, _)| arrangement.misfit[other]);
                    if !is_placed[child] && skeleton.links()[link].pull(vertex) >= 0 && is_clear() {
                        (is_placed[child], arrangement.misfit[link]) = (true, false);
                        row.push((child, Some(embedding.dart_from(child, link))));
                    }
                }
            }
            if row.is_empty() {
                break;
            }
        }
    }
    arrangement
}
