//! Checks that adjacent routes do not cross, no two routes cross twice, and each route obeys the class.
//!
//! There may be quadratically many crossings, so those of each route are summed up and never listed.

use super::crossers::Crossers;
use super::fault::Fault;
use super::sites::{CrossingSites, FlatCrossing, RoutePiece};
use super::under_test::DrawingUnderTest;
use super::{blame, inversions, twice};
use crate::model::Class;

/// Checks all rules on crossings, and returns the number of crossings.
pub(super) fn check_crossings(tested: DrawingUnderTest<'_>, sites: &CrossingSites) -> Result<u64, Fault> {
    if let Some(pair) = sites.strips().find_map(adjacent_crossing) {
        return Err(blame::adjacent(tested, pair));
    }
    let (class, routes) = (tested.problem.class(), tested.drawing.routes());
    // `gathered` sums the crossings of routes that can have some in several places. A route that spans one
    // strip is judged in that strip at once, which saves a cache miss.
    let has_long = sites.pieces.iter().any(|piece| piece.is_long);
    let mut gathered = vec![Crossers::default(); if has_long { routes.len() } else { 0 }];
    let (mut culprit, mut counted_twice) = (None, 0);
    for strip in sites.strips() {
        let judge = |at: usize, crossers: Crossers| {
            counted_twice += u64::from(crossers.count);
            let RoutePiece { route, is_long, .. } = strip[at];
            if is_long {
                gathered[route as usize] = gathered[route as usize] + crossers;
            } else if !crossers.obey(class) {
                culprit.get_or_insert(route);
            }
        };
        let bottoms = strip.iter().map(|piece| piece.bottom);
        inversions::sum_crossing(
            bottoms,
            |at, is_from_left| Crossers::one(strip[at].ends, is_from_left),
            judge,
        );
    }
    for &FlatCrossing { flat, long, .. } in &sites.flat_crossings {
        for [own, other] in [[flat, long], [long, flat]].map(|pair| pair.map(|route| route as usize)) {
            gathered[own] = gathered[own] + Crossers::one(tested.ordered_ends(&routes[other]), true);
        }
    }
    let crossed_twice = || {
        // A double crossing already breaks the other classes, and short routes cannot cross twice.
        let may_pass = matches!(class, Class::KPlanar(2..)) && has_long;
        may_pass.then(|| twice::find(sites, |route| gathered[route as usize].count > 1)).flatten()
    };
    let outside = || gathered.iter().position(|crossers| !crossers.obey(class)).map(|route| route as u32);
    match culprit.or_else(outside).or_else(crossed_twice) {
        Some(route) => Err(blame::route(tested, sites, route)),
        None => Ok(counted_twice / 2 + sites.flat_crossings.len() as u64),
    }
}

/// Finds two routes with a common end that cross in `strip`. They cannot cross in the strip next to that end,
/// so both are long.
fn adjacent_crossing(strip: &[RoutePiece]) -> Option<[u32; 2]> {
    (0..2).find_map(|end| {
        let mut long: Vec<&RoutePiece> = strip.iter().filter(|piece| piece.is_long).collect();
        long.sort_by_key(|piece| piece.ends[end]);
        let cross =
            |two: &&[&RoutePiece]| two[0].ends[end] == two[1].ends[end] && two[0].bottom > two[1].bottom;
        long.windows(2).find(cross).map(|two| [two[0].route, two[1].route])
    })
}
