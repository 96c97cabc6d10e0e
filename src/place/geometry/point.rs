//! Points and vectors.
//!
//! An *axis* is 0 for x and 1 for y. A *side* is 0 for left or up, and 1 for right or down.

/// A point, a vector or a size.
pub(crate) type Xy = kurbo::Vec2;

pub(crate) const fn xy(x: f64, y: f64) -> Xy {
    Xy::new(x, y)
}

/// The point with the coordinate `along` on `axis`, and `across` on the other axis.
pub(crate) fn along_axis(axis: usize, along: f64, across: f64) -> Xy {
    if axis == 0 { xy(along, across) } else { xy(across, along) }
}

/// The direction in which a coordinate moves towards `side`.
pub(crate) fn sign(side: usize) -> f64 {
    [-1.0, 1.0][side]
}

/// How far a line moves to the right for each point that it moves up or down.
pub(crate) fn slope(from: Xy, to: Xy) -> f64 {
    (to.x - from.x) / (to.y - from.y).abs().max(1e-9)
}

/// The operations on a vector that kurbo lacks. Most work on each axis by itself.
pub(crate) trait Axes {
    fn on(self, axis: usize) -> f64;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn abs(self) -> Self;
    fn times(self, other: Self) -> Self;
    /// Unlike kurbo's `normalize`, this leaves the zero vector finite.
    fn unit(self) -> Self;
}

impl Axes for Xy {
    fn on(self, axis: usize) -> f64 {
        [self.x, self.y][axis]
    }

    fn min(self, other: Self) -> Self {
        xy(self.x.min(other.x), self.y.min(other.y))
    }

    fn max(self, other: Self) -> Self {
        xy(self.x.max(other.x), self.y.max(other.y))
    }

    fn abs(self) -> Self {
        xy(self.x.abs(), self.y.abs())
    }

    fn times(self, other: Self) -> Self {
        xy(self.x * other.x, self.y * other.y)
    }

    fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }
}
