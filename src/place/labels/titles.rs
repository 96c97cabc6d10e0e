//! The titles of clusters and of the whole picture.

use super::occupancy::Occupancy;
use super::requests::RoomRequests;
use crate::place::boxes::TITLE_MARGIN;
use crate::place::geometry::{Axes, Rect, sign, xy};
use crate::place::places::{LabelOf, Places};
use crate::place::sizes::{Sizes, TitleSize};

/// A title tries places this many steps apart along its box, besides the one that it asks for.
const STEPS: u32 = 24;
/// Half the height of the stripe outside a title in which the lines that come towards it are counted.
const APPROACH: f64 = 20.0;
/// The gap between the title of the picture and all else.
const PAGE_GAP: f64 = 12.0;

pub(super) struct BoxTitle {
    cluster: usize,
    /// The box.
    rect: Rect,
    size: TitleSize,
}

impl BoxTitle {
    pub fn all(sizes: &Sizes, places: &Places) -> Vec<Self> {
        let clusters = sizes.clusters.iter().zip(&places.boxes).enumerate();
        clusters
            .filter_map(|(cluster, (size, &rect))| Some(Self { cluster, rect, size: size.title? }))
            .collect()
    }

    /// Returns the title's rectangle at a `share` of the way from the middle of the box to its right side.
    fn at(&self, share: f64) -> Rect {
        let (Self { rect, size, .. }, down) = (self, sign(self.size.is_at_bottom.into()));
        Rect {
            centre: rect.centre + (rect.half - size.half - TITLE_MARGIN).times(xy(share, down)),
            half: size.half,
        }
    }

    /// Returns the stripe through which lines come towards the title from the left or the right `side`.
    fn approach(&self, side: usize) -> Rect {
        let (half, down) = (xy(self.rect.half.x, APPROACH), sign(self.size.is_at_bottom.into()));
        Rect {
            centre: self.at(0.0).centre + xy(sign(side) * (half.x + self.size.half.x / 2.0), down * APPROACH),
            half,
        }
    }

    /// The rectangle in which it looks for lines.
    pub fn surroundings(&self) -> Rect {
        let (least, most) =
            Rect::bounds([self.approach(0), self.approach(1), self.at(0.0).grown(2.0)].into_iter());
        Rect::between(least, most)
    }

    /// Slides the title along its box until no line runs through it. Returns whether there is such a place.
    pub fn place(&self, places: &mut Places, page: &mut Occupancy, requests: &mut RoomRequests) -> bool {
        let wish = self.size.align;
        let shares =
            [wish].into_iter().chain((0..=STEPS).map(|step| 2.0 * f64::from(step) / f64::from(STEPS) - 1.0));
        let judged = shares.map(|share| (page.lines_through(self.at(share).grown(2.0)), share));
        // A title that has to move looks best in a corner.
        let oddness = |share: f64| if share == wish { -2.0 } else { 0.01 * share - share.abs() };
        let best = judged.min_by(|a, b| a.0.cmp(&b.0).then(oddness(a.1).total_cmp(&oddness(b.1))));
        let (hits, share) = best.unwrap_or_default();
        places.labels.insert(LabelOf::Cluster(self.cluster), self.at(share));
        page.add_solid(self.at(share));
        if hits > 0 {
            // The box is to grow on the side from which fewer lines come.
            let [left, right] = [0, 1].map(|side| page.lines_through(self.approach(side)));
            let side = usize::from(right < left || right == left && wish > 0.0);
            requests.add_beside_title(self.cluster, sign(side) * (self.size.half.x + TITLE_MARGIN.y));
        }
        hits == 0
    }
}

/// It must come last, since the title goes above or below all else.
pub(crate) fn place_graph_title(sizes: &Sizes, places: &mut Places) {
    let Some(TitleSize { half, is_at_bottom, align }) = sizes.title else { return };
    let (least, most) = places.bounds(sizes);
    let rest = Rect::between(least, most);
    let offset =
        xy(align * (rest.half.x - half.x), sign(is_at_bottom.into()) * (rest.half.y + PAGE_GAP + half.y));
    places.labels.insert(LabelOf::Graph, Rect { centre: rest.centre + offset, half });
}
