//! The unit of prices, and whether the search can take on an arrangement.

use crate::instance::{Arrangement, Skeleton, Stop, crossings};
use crate::tuning::capacity::SEARCH_CROSSING_LIMIT;
use crate::tuning::shares::{LOADED_CROSSINGS_PER_SECOND, LOADED_PAIRS_PER_SECOND};
use crate::tuning::sizes::{MOST_ITEMS_FOR_SEARCH, MOST_SIZE_FOR_UNTIMED_LOADING};

/// The price of one fault, which sets the scale of all prices and temperatures.
pub(super) const FAULT: u32 = 1000;

pub(crate) fn can_handle(arrangement: &Arrangement) -> bool {
    arrangement.size() <= MOST_ITEMS_FOR_SEARCH
}

/// Whether the search can load the arrangement well within the time limit.
pub(super) fn loads_in_time(skeleton: &Skeleton, arrangement: &Arrangement, stop: &Stop) -> bool {
    if arrangement.size() + skeleton.links().len() <= MOST_SIZE_FOR_UNTIMED_LOADING {
        return true;
    }
    let mut pieces = vec![0u64; arrangement.height() as usize];
    for link in (0..skeleton.links().len()).filter(|&link| !arrangement.misfit[link]) {
        let (top, bottom) = arrangement.span(skeleton, link);
        pieces[top as usize..bottom as usize].iter_mut().for_each(|count| *count += 1);
    }
    pieces.iter().map(|count| count * count).sum::<u64>() <= stop.affordable(LOADED_PAIRS_PER_SECOND)
        && crossings::total(skeleton, arrangement)
            <= SEARCH_CROSSING_LIMIT.min(stop.affordable(LOADED_CROSSINGS_PER_SECOND))
}
