//! Points with exact rational coordinates. Floats are only taken apart into their bits.
//!
//! Each point also has *rough* coordinates, which are machine integers. They settle most comparisons quickly.

use std::cmp::Ordering;

use num_bigint::BigInt;

/// A rough coordinate has at most this many bits, so that a determinant of differences fits in 128.
const ROUGH_BITS: i32 = 60;

/// Returns m and e such that `value` is m times 2^e, or `None` if it is not finite.
fn mantissa_and_exponent(value: f64) -> Option<(i64, i32)> {
    let bits = value.to_bits();
    let (field, fraction) = ((bits >> 52 & 0x7ff) as i32, (bits & ((1 << 52) - 1)) as i64);
    let size = if field == 0 { fraction << 1 } else { fraction | 1 << 52 };
    let zeros = size.trailing_zeros().min(52);
    let mantissa = if bits >> 63 == 1 { -(size >> zeros) } else { size >> zeros };
    (field != 0x7ff).then_some((mantissa, field - 1075 + zeros as i32))
}

/// The two units in which the points of one drawing are stored.
#[derive(Clone, Copy)]
pub(super) struct ExactScale {
    /// Every coordinate of the input is a whole multiple of 2 to this power, the exact unit.
    exponent: i32,
    /// The unit of rough coordinates is 2 to this power.
    rough_exponent: i32,
}

impl ExactScale {
    /// Chooses units that suit all `values`. Returns `None` if one is not finite.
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

    /// Converts a position of the input, where y grows downward, to a point, where it grows upward.
    pub fn point(self, position: [f64; 2]) -> ExactPoint {
        let [x, y] = position.map(|value| {
            let (mantissa, exponent) = mantissa_and_exponent(value).unwrap_or_default();
            BigInt::from(mantissa) << (exponent - self.exponent).max(0)
        });
        self.fraction([x, -y], None)
    }

    fn fraction(self, numerators: [BigInt; 2], denominator: Option<BigInt>) -> ExactPoint {
        let shift = self.rough_exponent - self.exponent;
        // Rounding toward zero, and then down, keeps the order and errs by less than one.
        let rough = numerators.each_ref().map(|numerators| {
            let rough = denominator
                .as_ref()
                .map_or_else(|| numerators >> shift, |denominator| (numerators / denominator) >> shift);
            i64::try_from(rough).unwrap_or_default()
        });
        ExactPoint { rough, numerators, denominator }
    }

    /// Returns the point where the lines a-b and c-d meet. The four points must have no denominator, and c-d
    /// must point to the right of a-b, so that the new denominator is positive.
    pub fn crossing(self, [a, b]: [&ExactPoint; 2], [c, d]: [&ExactPoint; 2]) -> ExactPoint {
        let (own, other) = (a.way_to(b), c.way_to(d));
        let (share, whole) = (cross(&other, &a.way_to(c)), cross(&other, &own));
        self.fraction([0, 1].map(|axis| &a.numerators[axis] * &whole + &own[axis] * &share), Some(whole))
    }
}

fn cross([x, y]: &[BigInt; 2], [other_x, other_y]: &[BigInt; 2]) -> BigInt {
    x * other_y - y * other_x
}

/// A point in the units of an `ExactScale`. Points are ordered by x, and then by y.
pub(super) struct ExactPoint {
    rough: [i64; 2],
    numerators: [BigInt; 2],
    /// The denominator of both coordinates, which is positive. `None` stands for 1.
    denominator: Option<BigInt>,
}

impl ExactPoint {
    /// Returns the numerator on `axis`, times the denominator of `other`.
    fn numerator_times(&self, axis: usize, other: &Self) -> BigInt {
        other
            .denominator
            .as_ref()
            .map_or_else(|| self.numerators[axis].clone(), |denominator| &self.numerators[axis] * denominator)
    }

    /// Returns the vector from this point to `other`, times both denominators.
    fn way_to(&self, other: &Self) -> [BigInt; 2] {
        [0, 1].map(|axis| other.numerator_times(axis, self) - self.numerator_times(axis, other))
    }

    /// Returns `Greater` if this point lies left of the line from `a` to `b`, and `Less` if it lies right.
    pub fn side_of(&self, [a, b]: [&Self; 2]) -> Ordering {
        let [[x, y], [own_x, own_y]] =
            [b, self].map(|point| [0, 1].map(|axis| i128::from(point.rough[axis] - a.rough[axis])));
        // Each difference of rough coordinates is off by less than two, which bounds the error.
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

impl Ord for ExactPoint {
    fn cmp(&self, other: &Self) -> Ordering {
        let along = |axis: usize| {
            self.rough[axis].cmp(&other.rough[axis]).then_with(|| {
                match (&self.denominator, &other.denominator) {
                    (None, None) => self.numerators[axis].cmp(&other.numerators[axis]),
                    _ => self.numerator_times(axis, other).cmp(&other.numerator_times(axis, self)),
                }
            })
        };
        along(0).then_with(|| along(1))
    }
}

impl PartialOrd for ExactPoint {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for ExactPoint {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for ExactPoint {}
