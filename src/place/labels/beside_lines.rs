//! The main labels of lines that run from row to row. Each lies beside a bend of its line, in a row of labels.

use crate::place::coordinates::Coordinates;
use crate::place::geometry::{Orientation, Rect, Xy, path, sign, slope, xy};
use crate::place::places::{LabelOf, Places};
use crate::place::room::{LABEL_GAP, Room};
use crate::place::rows::Rows;
use crate::place::sizes::{LineLabel, Sizes};

/// How far a line may stray from its bend towards its label, so that it can pass at a slant.
const LEAST_LEEWAY: f64 = 6.0;
const MOST_LEEWAY: f64 = 36.0;
/// The gap between a label and the curve of its line.
const CURVE_GAP: f64 = 3.5;

pub(crate) struct SideLabel {
    pub line: usize,
    /// The item beside which it lies.
    pub bend: u32,
    /// Half its upright size.
    half: Xy,
    leeway: f64,
}

impl SideLabel {
    /// Returns them in the order of their lines, with no bends yet.
    pub fn all(sizes: &Sizes, rows: &Rows) -> Vec<Self> {
        let label = |(line, course): (usize, _)| {
            let half = sizes.orientation.extent(sizes.lines[line].label(LineLabel::Main)?);
            (!rows.is_flat(course)).then_some(Self { line, bend: 0, half, leeway: LEAST_LEEWAY })
        };
        rows.courses().enumerate().filter_map(label).collect()
    }

    pub(in crate::place) fn reserve(&self, rows: &Rows, room: &mut Room, orientation: Orientation) {
        let side = orientation.favoured_side();
        room.reach[self.bend as usize][1 - side] += self.leeway;
        room.keep_clear(self.bend, side, [self.leeway, self.leeway + LABEL_GAP + 2.0 * self.half.x]);
        room.heighten(rows.row_of(self.bend), self.half.y + 2.0);
    }

    /// Sets the leeway that the line needs to pass straight, at the slant that it has in a `trial`.
    pub(in crate::place) fn allow_for_slant(&mut self, rows: &Rows, trial: &Coordinates) {
        let around = rows.course(self.line).windows(3).find(|three| three[1] == self.bend);
        let slant =
            around.map_or(0.0, |three| slope(trial.centre(rows, three[0]), trial.centre(rows, three[2])));
        self.leeway = (slant.abs() * (self.half.y + 4.0)).clamp(LEAST_LEEWAY, MOST_LEEWAY);
    }

    /// Puts the label close beside its line, which `places` must have, and within the room that was reserved.
    pub(in crate::place) fn place(&self, sizes: &Sizes, rows: &Rows, at: &Coordinates, places: &mut Places) {
        let orientation = sizes.orientation;
        let bend = orientation.onto_page(at.centre(rows, self.bend));
        // These axes point from the bend to the label, and along the line.
        let axes = [xy(sign(orientation.favoured_side()), 0.0), xy(0.0, 1.0)]
            .map(|axis| orientation.onto_page(axis));
        let seen_from_bend = |point: Xy| xy((point - bend).dot(axes[0]), (point - bend).dot(axes[1]));
        let (shaft, _) = path::shaft(&places.lines[self.line], sizes.lines[self.line].heads());
        let curve: Vec<Xy> = path::flattened(&shaft).into_iter().map(seen_from_bend).collect();
        let rim = self.half.y + 1.0;
        let at_rims = curve.windows(2).flat_map(|two| {
            let shares = [-rim, rim].map(|y| (y - two[0].y) / (two[1].y - two[0].y));
            shares
                .into_iter()
                .filter(|share| (0.0..=1.0).contains(share))
                .map(|share| two[0].lerp(two[1], share))
        });
        let beside = curve.iter().copied().filter(|point| point.y.abs() <= rim).chain(at_rims);
        let furthest = beside.map(|point| point.x).reduce(f64::max).unwrap_or(0.0);
        let distance = (furthest + CURVE_GAP).min(self.leeway + LABEL_GAP) + self.half.x;
        let rect = Rect { centre: bend + axes[0] * distance, half: orientation.extent(self.half) };
        places.labels.insert(LabelOf::Line(self.line, LineLabel::Main), rect);
    }
}
