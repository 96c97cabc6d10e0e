//! The labels of lines that are not flat. Each lies beside a bend of its line, in a row of labels.

use super::placement::Placement;
use super::room::{LABEL_GAP, Room};
use super::rows::Rows;
use super::taut::slope;
use crate::picture::frame::{Frame, sign};
use crate::picture::scene::{Line, Scene, Xy, flattened, xy};

/// How far a line may stray from its bend towards its label, so that it can pass at a slant.
const LEAST_LEEWAY: f64 = 6.0;
const MOST_LEEWAY: f64 = 36.0;
/// Between a label and the curve of its line.
const SNUG: f64 = 3.5;

pub(super) struct SideLabel {
    pub line: usize,
    pub bend: u32,
    half: Xy,
    leeway: f64,
}

/// In the order of the lines, and with no bends yet.
pub(super) fn of_slanted_lines(scene: &Scene<'_>, rows: &Rows) -> Vec<SideLabel> {
    let slanted = rows.courses().enumerate().filter(|(_, course)| !rows.is_flat(course));
    let label = |(line, _): (usize, _)| {
        let half = scene.frame.extent(scene.lines[line].label.as_ref()?.half);
        Some(SideLabel { line, bend: 0, half, leeway: LEAST_LEEWAY })
    };
    slanted.filter_map(label).collect()
}

impl SideLabel {
    pub fn reserve(&self, rows: &Rows, room: &mut Room, frame: Frame) {
        let side = frame.favoured_side();
        room.reach[self.bend as usize][1 - side] += self.leeway;
        room.reserve(self.bend, side, [self.leeway, self.leeway + LABEL_GAP + 2.0 * self.half.x]);
        room.heighten(rows.row_of(self.bend), self.half.y + 2.0);
    }

    /// Asks for the room that the line needs to pass straight, at the slant that it has in a trial.
    pub fn allow_for_slant(&mut self, rows: &Rows, trial: &Placement) {
        let around = rows.course(self.line).windows(3).find(|three| three[1] == self.bend);
        let slant =
            around.map_or(0.0, |three| slope(trial.centre(rows, three[0]), trial.centre(rows, three[2])));
        self.leeway = (slant.abs() * (self.half.y + 4.0)).clamp(LEAST_LEEWAY, MOST_LEEWAY);
    }

    /// Puts the text close beside the line, which is on the page already, and within the room that was reserved.
    pub fn lay(&self, line: &mut Line<'_>, bend: Xy, frame: Frame) {
        let outward = sign(frame.favoured_side());
        let axes = [xy(outward, 0.0), xy(0.0, 1.0)].map(|axis| frame.onto_page(axis));
        let seen_from_bend = |point: Xy| {
            let offset = point - frame.onto_page(bend);
            xy(offset.dot(axes[0]), offset.dot(axes[1]))
        };
        let curve: Vec<Xy> = flattened(&line.parts().0).into_iter().map(seen_from_bend).collect();
        let rim = self.half.y + 1.0;
        let at_rims = curve.windows(2).flat_map(|two| {
            let shares = [-rim, rim].map(|y| (y - two[0].y) / (two[1].y - two[0].y));
            let on_the_leg = shares.into_iter().filter(|share| (0.0..=1.0).contains(share));
            on_the_leg.map(|share| two[0].towards(two[1], share))
        });
        let beside = curve.iter().copied().filter(|point| point.y.abs() <= rim).chain(at_rims);
        let furthest = beside.map(|point| point.x).reduce(f64::max).unwrap_or(0.0);
        let distance = (furthest + SNUG).min(self.leeway + LABEL_GAP) + self.half.x;
        line.label.iter_mut().for_each(|text| text.centre = frame.onto_page(bend) + axes[0] * distance);
    }
}
