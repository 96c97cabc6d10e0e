//! Exact predicates on crossings of segments: floating point with an error bound, then integers.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use robust::{Coord, orient2d};

pub(super) type Xy = [f64; 2];

/// Coordinates are 0 or of a size in this range, so that no product leaves the range of floats.
pub(super) const SIZES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

/// `Greater` if `c` lies left of the line from `a` to `b`.
pub(super) fn side(a: Xy, b: Xy, c: Xy) -> Ordering {
    let [a, b, c] = [a, b, c].map(|[x, y]| Coord { x, y });
    orient2d(a, b, c).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

trait Number: Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn of(value: f64) -> Self;
}

impl Number for BigInt {
    /// The value times a fixed power of two. The predicates are homogeneous, so that keeps their sign.
    fn of(value: f64) -> Self {
        let bits = value.to_bits();
        let (exponent, mantissa) = (bits >> 52 & 0x7ff, bits & ((1 << 52) - 1) | 1 << 52);
        let size =
            if exponent == 0 { Self::ZERO } else { Self::from(mantissa) << exponent.saturating_sub(920) };
        if value < 0.0 { -size } else { size }
    }
}

/// A float, and a bound on its distance from the true value.
#[derive(Clone, Copy)]
struct Rough(f64, f64);

impl Rough {
    fn rounded(value: f64, inherited: f64) -> Self {
        Self(value, inherited * (1.0 + 8.0 * f64::EPSILON) + value.abs() * f64::EPSILON)
    }

    fn sign_or(self, exactly: impl FnOnce() -> BigInt) -> Ordering {
        if self.0.abs() > self.1 { self.0.total_cmp(&0.0) } else { exactly().cmp(&BigInt::ZERO) }
    }
}

impl Number for Rough {
    fn of(value: f64) -> Self {
        Self(value, 0.0)
    }
}

impl Add for Rough {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Rough {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::rounded(self.0 - other.0, self.1 + other.1)
    }
}

impl Mul for Rough {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::rounded(self.0 * other.0, self.0.abs() * other.1 + other.0.abs() * self.1 + self.1 * other.1)
    }
}

/// The line of `other` meets `own` at this share of its length, as a fraction.
fn share<N: Number>([a, b]: [Xy; 2], [c, d]: [Xy; 2]) -> (N, N) {
    let way = |from: Xy, to: Xy| [0, 1].map(|axis| N::of(to[axis]) - N::of(from[axis]));
    let cross = |[x, y]: [N; 2], [other_x, other_y]: [N; 2]| x * other_y - y * other_x;
    (cross(way(a, c), way(c, d)), cross(way(a, b), way(c, d)))
}

/// The same segment, pointing so that the denominator of its share is positive.
fn leftward(own: [Xy; 2], [c, d]: [Xy; 2]) -> [Xy; 2] {
    if side(own[0], own[1], c) < side(own[0], own[1], d) { [c, d] } else { [d, c] }
}

/// The order, along `own`, of the points where two other segments meet it.
pub(super) fn order_along(own: [Xy; 2], one: [Xy; 2], other: [Xy; 2]) -> Ordering {
    fn gap<N: Number>(own: [Xy; 2], one: [Xy; 2], other: [Xy; 2]) -> N {
        let ((a, b), (c, d)) = (share::<N>(own, one), share::<N>(own, other));
        a * d - c * b
    }
    let (one, other) = (leftward(own, one), leftward(own, other));
    gap::<Rough>(own, one, other).sign_or(|| gap(own, one, other))
}

/// Tells whether the crossing of two segments comes before a point, by x and then y.
pub(super) fn crossing_before(own: [Xy; 2], other: [Xy; 2]) -> impl Fn(Xy) -> bool {
    fn gap<N: Number>((above, below): (N, N), [from, to]: [f64; 2], point: f64) -> N {
        (N::of(from) - N::of(point)) * below + (N::of(to) - N::of(from)) * above
    }
    let other = leftward(own, other);
    let rough = share::<Rough>(own, other);
    move |point| {
        let order = |axis: usize| {
            let ends = own.map(|end| end[axis]);
            gap(rough, ends, point[axis]).sign_or(|| gap(share(own, other), ends, point[axis]))
        };
        order(0).then_with(|| order(1)).is_lt()
    }
}
