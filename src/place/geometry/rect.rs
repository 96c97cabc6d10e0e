//! Upright rectangles.

use super::point::{Axes, Xy, xy};

/// It is held by its centre and its size, not by its corners, so that moving it never changes its size by rounding.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub centre: Xy,
    /// Half the width and half the height.
    pub half: Xy,
}

impl Rect {
    pub fn at_origin(half: Xy) -> Self {
        Self { centre: Xy::ZERO, half }
    }

    pub fn at_point(centre: Xy) -> Self {
        Self { centre, half: Xy::ZERO }
    }

    /// From its upper left and its lower right corner.
    pub fn between(least: Xy, most: Xy) -> Self {
        Self { centre: (least + most) * 0.5, half: (most - least) * 0.5 }
    }

    /// The upper left and the lower right corner of the least rectangle round all of `rects`.
    pub fn bounds(rects: impl Iterator<Item = Self>) -> (Xy, Xy) {
        let corners = rects.map(|rect| (rect.least(), rect.most()));
        corners.reduce(|all, one| (all.0.min(one.0), all.1.max(one.1))).unwrap_or_default()
    }

    pub fn least(self) -> Xy {
        self.centre - self.half
    }

    pub fn most(self) -> Xy {
        self.centre + self.half
    }

    /// Clockwise from the lower left, so that the sides between them are left, top, right and bottom.
    pub fn corners(self) -> [Xy; 4] {
        [xy(-1.0, 1.0), xy(-1.0, -1.0), xy(1.0, -1.0), xy(1.0, 1.0)]
            .map(|corner| self.centre + self.half.times(corner))
    }

    pub fn grown(self, by: f64) -> Self {
        Self { half: self.half + xy(by, by), ..self }
    }

    pub fn shifted(self, by: Xy) -> Self {
        Self { centre: self.centre + by, ..self }
    }

    pub fn contains(self, point: Xy) -> bool {
        (0..2).all(|axis| (point - self.centre).on(axis).abs() <= self.half.on(axis))
    }

    pub fn meets(self, other: Self) -> bool {
        Self { half: self.half + other.half, ..self }.contains(other.centre)
    }

    /// Whether the segment between the two points meets it.
    pub fn is_hit_by(self, [from, to]: [Xy; 2]) -> bool {
        let normal = (to - from).turn_90();
        self.meets(Self::between(from.min(to), from.max(to)))
            && normal.dot(self.centre - from).abs() <= self.half.dot(normal.abs())
    }
}
