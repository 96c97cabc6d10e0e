//! The prices and temperatures of each kind of attempt. The numbers were tuned on Rome, North and random graphs.

use super::routing::Prices;
use super::scale::FAULT;
use super::walk::{MoveChances, Walk};

/// The first and the last temperature of an attempt, in faults.
pub(super) type Temperatures = [f32; 2];

/// What an attempt is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strictness {
    /// It aims at few misfits. It settles down, and leaves out the links that do not fit.
    Lenient,
    /// It aims at no misfit. A fault gets dearer the longer it lasts, which finds tight drawings many times sooner. It
    /// never settles down, so it is of no use where many misfits must stay.
    Strict,
}

pub(super) struct Schedule {
    pub prices: Prices,
    pub chances: MoveChances,
    /// Whether faults get dearer the longer they last.
    has_stress: bool,
    /// Melting is hot enough to forget the start, and mending keeps its shape.
    pub melting: Temperatures,
    pub mending: Temperatures,
    /// The steps for each vertex in the first attempt, which is short since a generous height is reached at once; and
    /// those in the shortest later attempt.
    pub first_steps: u64,
    pub steps: u64,
}

/// A misfit costs several faults, since faults are easier to work off.
const LENIENT: Schedule = Schedule {
    prices: Prices { crossing: FAULT / 20, bend: FAULT / 250, rise: 0, clutter: 0, misfit: 4 * FAULT },
    chances: MoveChances::USUAL,
    has_stress: false,
    melting: [1.0, 0.3],
    mending: [0.4, 0.2],
    first_steps: 8,
    steps: 25,
};

/// A misfit costs more than any fault can come to cost.
const STRICT: Schedule = Schedule {
    prices: Prices { misfit: 20 * FAULT, ..LENIENT.prices },
    chances: MoveChances { focus: 0.8, growth: 0.62, with_leaves: 0.9 },
    has_stress: true,
    melting: [1.1, 0.8],
    mending: [0.9, 0.7],
    first_steps: 40,
    steps: 80,
};

/// For large graphs, which have time only to go downhill. Some faults will stay, and each then turns into a misfit, so
/// the two cost about the same.
pub(super) const DOWNHILL: Schedule = Schedule {
    prices: Prices { misfit: FAULT + FAULT / 5, ..LENIENT.prices },
    chances: MoveChances::LARGE,
    mending: [0.12, 0.08],
    ..LENIENT
};

impl Schedule {
    /// Takes step number `step` of `steps`, over which the temperature falls evenly.
    pub fn step(&self, walk: &mut Walk<'_>, [first, last]: Temperatures, step: u64, steps: u64) {
        if self.has_stress {
            walk.raise_stress(step);
        }
        walk.step((first + (last - first) * (step as f32 / steps as f32)) * FAULT as f32);
    }
}

impl Strictness {
    pub(super) fn schedule(self) -> &'static Schedule {
        match self {
            Self::Lenient => &LENIENT,
            Self::Strict => &STRICT,
        }
    }
}
