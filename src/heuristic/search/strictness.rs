//! The two ways to anneal. The numbers come from trials on the Rome and North graphs, and on random ones.

use super::routing::Prices;
use super::scale::FAULT;
use super::walk::{Habits, Walk};

/// The first and the last heat, in faults.
pub(super) type Heats = [f32; 2];

/// What an attempt is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strictness {
    /// Few misfits. It settles down, and leaves out the links that do not fit.
    Lenient,
    /// No misfit. A fault gets dearer the longer it lasts, which finds tight drawings many times sooner. It never
    /// settles down, so it is of no use where many misfits must stay.
    Strict,
}

pub(super) struct Recipe {
    pub prices: Prices,
    pub habits: Habits,
    /// Whether faults get dearer the longer they last.
    presses: bool,
    /// A melt forgets the start, and mending keeps its shape.
    pub melting: Heats,
    pub mending: Heats,
    /// Steps for each vertex: in the first attempt, where a generous height is reached at once, and in the shortest later one.
    pub first_steps: u64,
    pub steps: u64,
}

/// Faults are easier to work off than misfits.
const LENIENT: Recipe = Recipe {
    prices: Prices { crossing: FAULT / 20, bend: FAULT / 250, rise: 0, clutter: 0, misfit: 4 * FAULT },
    habits: Habits::USUAL,
    presses: false,
    melting: [1.0, 0.3],
    mending: [0.4, 0.2],
    first_steps: 8,
    steps: 25,
};

/// A misfit must cost more than any fault under stress.
const STRICT: Recipe = Recipe {
    prices: Prices { misfit: 20 * FAULT, ..LENIENT.prices },
    habits: Habits { focus: 0.8, growth: 0.62, with_leaves: 0.9 },
    presses: true,
    melting: [1.1, 0.8],
    mending: [0.9, 0.7],
    first_steps: 40,
    steps: 80,
};

/// A large graph cools so slowly that it can only afford to go downhill. It will keep some faults, and each then costs a misfit.
pub(super) const CREEPING: Recipe = Recipe {
    prices: Prices { misfit: FAULT + FAULT / 5, ..LENIENT.prices },
    habits: Habits::LARGE,
    mending: [0.12, 0.08],
    ..LENIENT
};

impl Recipe {
    /// Takes this step of so many, in which the walk cools evenly.
    pub fn step(&self, walk: &mut Walk<'_>, [first, last]: Heats, step: u64, steps: u64) {
        if self.presses {
            walk.press(step);
        }
        walk.step((first + (last - first) * (step as f32 / steps as f32)) * FAULT as f32);
    }
}

impl Strictness {
    pub(super) fn recipe(self) -> &'static Recipe {
        match self {
            Self::Lenient => &LENIENT,
            Self::Strict => &STRICT,
        }
    }
}
