//! The titles of clusters and of the whole picture.

use super::boxes::TITLE_MARGIN;
use super::clearing::Clearing;
use super::room::Claims;
use crate::picture::frame::sign;
use crate::picture::scene::{Rect, Scene, xy};

/// The places that a title tries along its box, besides the one that it asks for.
const STEPS: u32 = 24;
/// Half the height of the strip outside a title in which the lines that come towards it are counted.
const APPROACH: f64 = 20.0;
/// Between the title of the picture and all else.
const PAGE_GAP: f64 = 12.0;

/// Slides each title along its box until no line runs through it. Says whether one has claimed more room.
pub(super) fn lay_in_boxes(scene: &mut Scene<'_>, clearing: &mut Clearing, claims: &mut Claims) -> bool {
    let mut is_crowded = false;
    for (index, cluster) in scene.clusters.iter_mut().enumerate() {
        let Some((label, title)) = cluster.title.as_mut().zip(cluster.look.title.as_ref()) else { continue };
        let (play, wish) = (cluster.rect.half - label.half - TITLE_MARGIN, title.align.way());
        let at = |share: f64| Rect {
            centre: cluster.rect.centre + play.times(xy(share, sign(usize::from(title.at_bottom)))),
            half: label.half,
        };
        let shares =
            [wish].into_iter().chain((0..=STEPS).map(|step| 2.0 * f64::from(step) / f64::from(STEPS) - 1.0));
        let judged = shares.map(|share| (clearing.lines_through(at(share).grown(2.0)), share));
        // A title that has to move looks best in a corner.
        let oddness = |share: f64| if share == wish { -2.0 } else { 0.01 * share - share.abs() };
        let best = judged.min_by(|a, b| a.0.cmp(&b.0).then(oddness(a.1).total_cmp(&oddness(b.1))));
        let (hits, share) = best.unwrap_or_default();
        label.centre = at(share).centre;
        clearing.add_text(label.rect());
        if hits > 0 {
            // It grows to the side from which fewer lines come.
            let beyond = |way: f64| {
                let half = xy(cluster.rect.half.x, APPROACH);
                let outward = sign(usize::from(title.at_bottom)) * APPROACH;
                clearing.lines_through(Rect {
                    centre: at(0.0).centre + xy(way * (half.x + label.half.x / 2.0), outward),
                    half,
                })
            };
            let is_right = beyond(1.0) < beyond(-1.0) || beyond(1.0) == beyond(-1.0) && wish > 0.0;
            claims.add_beside_title(index, sign(usize::from(is_right)) * (label.half.x + TITLE_MARGIN.y));
            is_crowded = true;
        }
    }
    is_crowded
}

/// Comes last, since it goes above or below all else.
pub(super) fn lay_on_page(scene: &mut Scene<'_>) {
    let Some((mut label, title)) = scene.title.take().zip(scene.look.title.as_ref()) else { return };
    let (least, most) = scene.bounds();
    let rest = Rect::between(least, most);
    let down = sign(usize::from(title.at_bottom)) * (rest.half.y + PAGE_GAP + label.half.y);
    label.centre = rest.centre + xy(title.align.way() * (rest.half.x - label.half.x), down);
    scene.title = Some(label);
}
