//! Gives each route its bends, and makes some up for a misfit that lacks them.

use crate::model::{Drawing, Point, Route};

/// Made-up bends lead misfits between the vertices. Once there are this many, further misfits stay straight.
const INVENTED_BEND_LIMIT: usize = 200_000;

pub(super) struct BendSource<'a> {
    points: &'a [Point],
    /// The points by layer and x. It is filled when the first bend is made up.
    sorted: Vec<Point>,
    budget: usize,
}

impl<'a> BendSource<'a> {
    pub fn new(drawing: &'a Drawing) -> Self {
        Self { points: drawing.points(), sorted: Vec::new(), budget: INVENTED_BEND_LIMIT }
    }

    /// A made-up bend lies about as far along its layer as the route's ends lie along theirs.
    pub fn add_bends(&mut self, route: &Route, bends: &mut Vec<Point>) {
        let [from, to] = [route.source, route.target].map(|end| self.points[end.index()]);
        let span = from.layer.abs_diff(to.layer);
        let passed =
            (1..span).map(|step| if from.layer < to.layer { from.layer + step } else { from.layer - step });
        if route.bends.iter().map(|bend| bend.layer).eq(passed.clone()) {
            bends.extend(&route.bends);
        } else if let Some(rest) = self.budget.checked_sub(span as usize) {
            self.budget = rest;
            if self.sorted.is_empty() {
                self.sorted = self.points.to_vec();
                self.sorted.sort_unstable();
            }
            let [start, end] = [from, to].map(|point| self.share_of_row(point));
            for (step, layer) in (1..).zip(passed) {
                let (row, share) =
                    (self.row(layer), start + (end - start) * f64::from(step) / f64::from(span));
                bends.push(
                    row.get((share * row.len() as f64) as usize).copied().unwrap_or(Point::new(layer, 0)),
                );
            }
        }
    }

    fn row(&self, layer: u32) -> &[Point] {
        let start = self.sorted.partition_point(|point| point.layer < layer);
        &self.sorted[start..self.sorted.partition_point(|point| point.layer <= layer)]
    }

    fn share_of_row(&self, point: Point) -> f64 {
        let row = self.row(point.layer);
        row.partition_point(|&other| other < point) as f64 / row.len() as f64
    }
}
