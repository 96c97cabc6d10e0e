//! Points with rational coordinates. A float is only ever taken apart into its bits.

use std::cmp::Ordering;

use num_bigint::BigInt;

/// A rough coordinate has at most this many bits, so that a determinant of differences fits in 128.
const ROUGH_BITS: i32 = 60;

/// A finite float is its mantissa times two to its exponent.
fn mantissa_and_exponent(value: f64) -> Option<(i64, i32)> {
    let bits = value.to_bits();
    let (field, fraction) = ((bits >> 52 & 0x7ff) as i32, (bits & ((1 << 52) - 1)) as i64);
    let size = if field == 0 { fraction << 1 } else { fraction | 1 << 52 };
    let zeros = size.trailing_zeros().min(52);
    let mantissa = if bits >> 63 == 1 { -(size >> zeros) } else { size >> zeros };
    (field != 0x7ff).then_some((mantissa, field - 1075 + zeros as i32))
}

/// The units in which all coordinates of a drawing are whole numbers, and in which they are rough ones.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    exponent: i32,
    rough_exponent: i32,
}

impl Scale {
    /// `None` if a value is not finite.
    pub fn of(values: impl Iterator<Item = f64>) -> Option<Self> {
        let (mut lowest, mut highest) = (0, 0);
        for value in values {
            let (mantissa, exponent) = mantissa_and_exponent(value)?;
            if mantissa != 0 {
                lowest = exponent.min(lowest);
                highest = (exponent + mantissa.unsigned_abs().ilog2() as i32 + 1).max(highest);
            }
        }
        let rough_exponent = highest - ROUGH_BITS;
        Some(Self { exponent: lowest.min(rough_exponent), rough_exponent })
    }

    /// In the input y grows downward; in a point it grows upward.
    pub fn point(self, position: [f64; 2]) -> Point {
        let [x, y] = position.map(|value| {
            let (mantissa, exponent) = mantissa_and_exponent(value).unwrap_or_default();
            BigInt::from(mantissa) << (exponent - self.exponent).max(0)
        });
        self.fraction([x, -y], None)
    }

    fn fraction(self, above: [BigInt; 2], below: Option<BigInt>) -> Point {
        let shift = self.rough_exponent - self.exponent;
        // Rounding toward zero, and then down, keeps the order and errs by less than one.
        let rough = above.each_ref().map(|above| {
            let rough = below.as_ref().map_or_else(|| above >> shift, |below| (above / below) >> shift);
            i64::try_from(rough).unwrap_or_default()
        });
        Point { rough, above, below }
    }

    /// The lines through these two pairs of whole points must meet, and the second must turn right from the first.
    pub fn crossing(self, [a, b]: [&Point; 2], [c, d]: [&Point; 2]) -> Point {
        let (own, other) = (a.way_to(b), c.way_to(d));
        let (share, whole) = (cross(&other, &a.way_to(c)), cross(&other, &own));
        self.fraction([0, 1].map(|axis| &a.above[axis] * &whole + &own[axis] * &share), Some(whole))
    }
}

fn cross([x, y]: &[BigInt; 2], [other_x, other_y]: &[BigInt; 2]) -> BigInt {
    x * other_y - y * other_x
}

/// Points are ordered by x, and then by y.
pub(super) struct Point {
    rough: [i64; 2],
    above: [BigInt; 2],
    /// The common denominator, which is positive. A whole point has none.
    below: Option<BigInt>,
}

impl Point {
    fn above_times(&self, axis: usize, other: &Self) -> BigInt {
        other.below.as_ref().map_or_else(|| self.above[axis].clone(), |below| &self.above[axis] * below)
    }

    /// The difference, times both denominators.
    fn way_to(&self, other: &Self) -> [BigInt; 2] {
        [0, 1].map(|axis| other.above_times(axis, self) - self.above_times(axis, other))
    }

    /// `Greater` if it lies left of the line from `a` to `b`.
    pub fn side_of(&self, [a, b]: [&Self; 2]) -> Ordering {
        let [[x, y], [own_x, own_y]] =
            [b, self].map(|point| [0, 1].map(|axis| i128::from(point.rough[axis] - a.rough[axis])));
        // Each difference is off by less than two.
        let (rough, error) = (x * own_y - y * own_x, 2 * (x.abs() + y.abs() + own_x.abs() + own_y.abs()) + 8);
        if rough.abs() > error {
            rough.cmp(&0)
        } else if self == b {
            Ordering::Equal
        } else {
            cross(&a.way_to(b), &a.way_to(self)).cmp(&BigInt::ZERO)
        }
    }
}

impl Ord for Point {
    fn cmp(&self, other: &Self) -> Ordering {
        let along = |axis: usize| {
            self.rough[axis].cmp(&other.rough[axis]).then_with(|| match (&self.below, &other.below) {
                (None, None) => self.above[axis].cmp(&other.above[axis]),
                _ => self.above_times(axis, other).cmp(&other.above_times(axis, self)),
            })
        };
        along(0).then_with(|| along(1))
    }
}

impl PartialOrd for Point {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Point {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Point {}
