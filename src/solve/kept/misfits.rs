//! A picture of an embedding that has no drawing: keeps as many links as it can, in their embedding.

use super::{Setting, settle};
use crate::embedding::Embedding;
use crate::model::Layout;

/// Offers the links in ever smaller batches, and keeps each batch with which a drawing is found.
pub(super) fn draw(embedding: &Embedding, setting: Setting<'_>) -> Layout {
    let skeleton = &embedding.skeleton;
    let mut links: Vec<usize> = (0..skeleton.links().len()).collect();
    links.sort_by_key(|&link| embedding.darts_of(link).len());
    let mut is_in_class = vec![false; links.len()];
    for &link in &links {
        is_in_class[link] = true;
        let mut affected = embedding
            .crossings_of(link)
            .map(|(other, _)| other)
            .chain([link])
            .filter(|&other| is_in_class[other]);
        let breaks = affected.any(|other| {
            embedding.breach_at(other, setting.problem.class(), |link| is_in_class[link]).is_some()
        });
        is_in_class[link] = !breaks && !setting.stop.is_due();
    }
    links.retain(|&link| is_in_class[link]);

    let options = setting.options.clone().with_engine(super::Engine::Auto);
    let hasty = Setting { is_hasty: true, options: &options, ..setting };
    let mut best = Layout::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
    best.x = (0..skeleton.vertex_count() as u32).collect();
    best.bends.clear();
    let (mut kept, mut batches) = (Vec::new(), vec![&links[..]]);
    while let Some(batch) = batches.pop().filter(|_| !setting.stop.is_due()) {
        let mut trial = [&kept[..], batch].concat();
        trial.sort_unstable();
        if let Some(layout) = settle(&embedding.with_only(&trial), hasty).layout {
            (kept, best) = (trial, layout);
        } else if batch.len() > 1 {
            let (first, second) = batch.split_at(batch.len() / 2);
            batches.extend([second, first]);
        }
    }
    if !setting.stop.is_due() {
        let lowest = settle(&embedding.with_only(&kept), Setting { is_hasty: false, ..hasty }).layout;
        best = lowest.filter(|layout| layout.height() < best.height()).unwrap_or(best);
    }
    let mut whole = Layout::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
    whole.misfit.fill(true);
    whole.copy_from(best, skeleton.vertices(), kept.into_iter());
    whole
}
