//! The part of a vertex at which a line with a port ends, and the ways out of it.
//!
//! All is upright, and relative to the centre of the vertex.

use hashbrown::HashMap;

use crate::place::geometry::{Axes, Rect, Xy, along_axis, sign, xy};
use crate::place::sizes::{PortPlace, Sizes};

/// A field counts as lying on a border of its record or table if it is at most this much further from that border
/// than from the nearest one.
const BORDER_SLACK: f64 = 7.0;
/// A line runs straight for this far beyond its vertex and its arrowhead.
const STRAIGHT: f64 = 7.0;

pub(crate) struct PortArea {
    /// A field, a cell or a point.
    pub rect: Rect,
    /// By axis and side: whether the line may leave that way.
    pub is_open: [[bool; 2]; 2],
    /// Whether another field lies above it, and below it.
    is_covered: [bool; 2],
    /// Half the size of the rectangle round the vertex on which the line may first turn.
    pub ring: Xy,
}

/// By line and end.
pub(crate) struct PortAreas(HashMap<(usize, usize), PortArea>);

impl PortAreas {
    pub fn new(sizes: &Sizes) -> Self {
        let areas = sizes.lines.iter().enumerate().flat_map(|(index, line)| {
            (0..2).filter_map(move |end| {
                let port = line.end(end)?.port?;
                let ring = sizes.upright_half(line.ends[end]) + Xy::splat(STRAIGHT + line.head_length(end));
                Some(((index, end), PortArea::new(port, ring, sizes)))
            })
        });
        Self(areas.collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, line: usize, end: usize) -> Option<&PortArea> {
        if self.is_empty() { None } else { self.0.get(&(line, end)) }
    }

    /// How far right the ports of a line lie. Of parallel lines, that with the lower value should run on the left.
    pub fn rightness(&self, line: usize) -> f64 {
        (0..2).filter_map(|end| self.get(line, end)).map(|area| area.rect.centre.x).sum()
    }
}

impl PortArea {
    fn new(port: PortPlace, ring: Xy, Sizes { orientation, .. }: &Sizes) -> Self {
        match port {
            PortPlace::Field { field, whole } => {
                let [rect, whole] = [field, whole].map(|rect| orientation.upright_rect(rect));
                let depths = [rect.least() - whole.least(), whole.most() - rect.most()];
                let least = depths[0].min(depths[1]);
                let is_open = [0, 1]
                    .map(|axis| depths.map(|depth| depth.on(axis) <= least.x.min(least.y) + BORDER_SLACK));
                Self { rect, is_open, is_covered: depths.map(|depth| depth.y > 2.0 * BORDER_SLACK), ring }
            }
            PortPlace::Point { at, compass } => {
                let compass = orientation.upright(compass);
                let is_open = [0, 1].map(|axis| [0, 1].map(|side| compass.on(axis) == sign(side)));
                Self { rect: Rect::at_point(orientation.upright(at)), is_open, is_covered: [false; 2], ring }
            }
        }
    }

    /// Where a line ends that leaves by this side: in the middle of the side, or near a corner if the line would run
    /// through another field's text.
    pub fn tip(&self, axis: usize, side: usize) -> Xy {
        let aside = if axis == 1 && self.is_covered[side] { (4.0 - self.rect.half.x).min(0.0) } else { 0.0 };
        self.rect.centre + along_axis(axis, sign(side) * self.rect.half.on(axis), aside)
    }

    /// Returns a loop to another port of the vertex, if both are open to the top or both to the bottom.
    pub fn arch_to(&self, other: &Self) -> Option<Vec<Xy>> {
        let side = (0..2).find(|&side| self.is_open[1][side] && other.is_open[1][side])?;
        let (from, to) = (self.tip(1, side), other.tip(1, side));
        let y = sign(side) * (self.ring.y.max(other.ring.y) + STRAIGHT);
        let apart = if (from.x - to.x).abs() < STRAIGHT { 1.5 * STRAIGHT } else { 0.0 };
        Some(vec![from, xy(from.x - apart, y), xy(to.x + apart, y), to])
    }

    /// Returns a polyline from the port to the left or the right `side` of the ring. If it must go round the vertex
    /// and has the choice, it passes on the side `rather`: above or below.
    pub fn way_to(&self, side: usize, rather: usize) -> Vec<Xy> {
        let (y, goal) = (self.rect.centre.y, sign(side) * self.ring.x);
        if self.is_open[0][side] {
            return vec![self.tip(0, side), xy(goal, y)];
        }
        if let Some(open) = [rather, 1 - rather].into_iter().find(|&open| self.is_open[1][open]) {
            let (tip, level) = (self.tip(1, open), sign(open) * self.ring.y);
            return vec![tip, xy(tip.x, level), xy(goal, level)];
        }
        let level = sign(rather) * self.ring.y;
        vec![self.tip(0, 1 - side), xy(-goal, y), xy(-goal, level), xy(goal, level)]
    }
}
