//! The unit of prices, and the sizes at which the search changes its ways.

use crate::instance::{Arrangement, Skeleton, Stop, crossings};

/// The price of one fault, which sets the scale of all prices and temperatures.
pub(super) const FAULT: u32 = 1000;
/// A move takes time in proportion to the vertices and bends, so beyond this many the search is of no use.
const SIZE_LIMIT: usize = 300_000;

pub(crate) fn can_handle(arrangement: &Arrangement) -> bool {
    arrangement.size() <= SIZE_LIMIT
}

/// A larger graph would not cool down in good time, so it is never melted.
pub(crate) const MELTING_LIMIT: usize = 400;

/// Up to this many vertices and bends, an arrangement is loaded in no time, however tangled it is.
const ALWAYS_LOADED: usize = 2000;
/// Loading cannot be interrupted. It compares all pairs in a gap and records each crossing, at about these rates.
const PAIRS_PER_SECOND: u64 = 300_000_000;
const CROSSINGS_PER_SECOND: u64 = 2_000_000;
/// More crossings would take gigabytes.
const CROSSING_LIMIT: u64 = 20_000_000;

/// Whether the arrangement can be put on a board well within the time limit.
pub(super) fn loads_in_time(skeleton: &Skeleton, arrangement: &Arrangement, stop: &Stop) -> bool {
    if arrangement.size() + skeleton.links().len() <= ALWAYS_LOADED {
        return true;
    }
    let mut wires = vec![0u64; arrangement.height() as usize];
    for link in (0..skeleton.links().len()).filter(|&link| !arrangement.misfit[link]) {
        let (top, bottom) = arrangement.span(skeleton, link);
        wires[top as usize..bottom as usize].iter_mut().for_each(|count| *count += 1);
    }
    wires.iter().map(|count| count * count).sum::<u64>() <= stop.affordable(PAIRS_PER_SECOND)
        && crossings::total(skeleton, arrangement)
            <= CROSSING_LIMIT.min(stop.affordable(CROSSINGS_PER_SECOND))
}
