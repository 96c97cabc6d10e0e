//! Exact predicates on the crossings of segments. Each is first worked out in floating point with a bound on
//! the error, and again in big integers if that leaves its sign in doubt.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use num_bigint::BigInt;
use robust::{Coord, orient2d};

pub(super) type Position = [f64; 2];

/// A coordinate must be 0 or have a size in this range, so that no product overflows or underflows a float.
pub(super) const SIZES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

/// Returns `Greater` if `c` lies left of the line from `a` to `b`, `Less` if it lies right, and else `Equal`.
pub(super) fn side(a: Position, b: Position, c: Position) -> Ordering {
    let [a, b, c] = [a, b, c].map(|[x, y]| Coord { x, y });
    orient2d(a, b, c).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

/// The arithmetic that both passes of a predicate need, so that its formula is written once.
trait Arithmetic: Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn of(value: f64) -> Self;
}

impl Arithmetic for BigInt {
    /// Returns `value` times a fixed power of two that makes every coordinate whole. All terms of a predicate
    /// have the same degree, so the factor does not change its sign.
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
struct BoundedFloat(f64, f64);

impl BoundedFloat {
    /// Adds the error of rounding `value` to the error `inherited` from the operands.
    fn rounded(value: f64, inherited: f64) -> Self {
        Self(value, inherited * (1.0 + 8.0 * f64::EPSILON) + value.abs() * f64::EPSILON)
    }

    /// Returns the sign if the error bound leaves no doubt about it, and otherwise the sign of `exactly()`.
    fn sign_or(self, exactly: impl FnOnce() -> BigInt) -> Ordering {
        if self.0.abs() > self.1 { self.0.total_cmp(&0.0) } else { exactly().cmp(&BigInt::ZERO) }
    }
}

impl Arithmetic for BoundedFloat {
    fn of(value: f64) -> Self {
        Self(value, 0.0)
    }
}

impl Add for BoundedFloat {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::rounded(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for BoundedFloat {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::rounded(self.0 - other.0, self.1 + other.1)
    }
}

impl Mul for BoundedFloat {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::rounded(self.0 * other.0, self.0.abs() * other.1 + other.0.abs() * self.1 + self.1 * other.1)
    }
}

/// Returns how far along the segment a-b the line c-d meets it, as a numerator and a denominator.
fn share<N: Arithmetic>([a, b]: [Position; 2], [c, d]: [Position; 2]) -> (N, N) {
    let way = |from: Position, to: Position| [0, 1].map(|axis| N::of(to[axis]) - N::of(from[axis]));
    let cross = |[x, y]: [N; 2], [other_x, other_y]: [N; 2]| x * other_y - y * other_x;
    (cross(way(a, c), way(c, d)), cross(way(a, b), way(c, d)))
}

/// Directs the segment c-d from the right of `own` to its left, so `share` has a positive denominator.
fn leftward(own: [Position; 2], [c, d]: [Position; 2]) -> [Position; 2] {
    if side(own[0], own[1], c) < side(own[0], own[1], d) { [c, d] } else { [d, c] }
}

/// Compares the points at which `one` and `other` meet `own`, by their order along `own`.
pub(super) fn order_along(own: [Position; 2], one: [Position; 2], other: [Position; 2]) -> Ordering {
    fn difference<N: Arithmetic>(own: [Position; 2], one: [Position; 2], other: [Position; 2]) -> N {
        let ((a, b), (c, d)) = (share::<N>(own, one), share::<N>(own, other));
        a * d - c * b
    }
    let (one, other) = (leftward(own, one), leftward(own, other));
    difference::<BoundedFloat>(own, one, other).sign_or(|| difference(own, one, other))
}

/// Returns a test of whether the crossing of `own` and `other` comes before a point, by x and then by y.
pub(super) fn crossing_before(own: [Position; 2], other: [Position; 2]) -> impl Fn(Position) -> bool {
    fn difference<N: Arithmetic>((above, below): (N, N), [from, to]: [f64; 2], point: f64) -> N {
        (N::of(from) - N::of(point)) * below + (N::of(to) - N::of(from)) * above
    }
    let other = leftward(own, other);
    let rough = share::<BoundedFloat>(own, other);
    move |point| {
        let order = |axis: usize| {
            let ends = own.map(|end| end[axis]);
            difference(rough, ends, point[axis]).sign_or(|| difference(share(own, other), ends, point[axis]))
        };
        order(0).then_with(|| order(1)).is_lt()
    }
}
