//! Lists the crossings of a drawing whose shape has been checked.

use super::{Fault, Subject};
use crate::model::Point;

/// One route's part in a crossing.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    pub route: usize,
    /// The side of the other route on which this one's upper (if flat: left) end lies.
    /// True is the left of a slanted route, and the top of a flat one.
    pub side: bool,
}

/// The part of a route that spans one gap.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Segment {
    gap: u32,
    top: i64,
    bottom: i64,
    route: u32,
}

/// Calls `visit` for each crossing, until it finds a fault.
pub(super) fn for_each(
    subject: Subject<'_>,
    mut visit: impl FnMut([Approach; 2]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    between_layers(subject, &mut visit)?;
    on_flat_edges(subject, &mut visit)
}

fn between_layers(
    subject: Subject<'_>,
    visit: &mut impl FnMut([Approach; 2]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut segments = Vec::with_capacity(subject.drawing.routes().len());
    for (index, route) in subject.bound_routes() {
        let mut last = subject.point(route.source);
        for &point in route.bends.iter().chain([&subject.point(route.target)]) {
            let (top, bottom) = (last.min(point), last.max(point));
            if top.layer != bottom.layer {
                segments.push(Segment { gap: top.layer, top: top.x, bottom: bottom.x, route: index as u32 });
            }
            last = point;
        }
    }
    segments.sort_unstable();
    // An insertion sort from the upper order to the lower one makes one swap for each crossing.
    for gap in segments.chunk_by_mut(|a, b| a.gap == b.gap) {
        for start in 1..gap.len() {
            let mut at = start;
            while at > 0 && gap[at - 1].bottom > gap[at].bottom {
                visit([
                    Approach { route: gap[at - 1].route as usize, side: true },
                    Approach { route: gap[at].route as usize, side: false },
                ])?;
                gap.swap(at - 1, at);
                at -= 1;
            }
        }
    }
    Ok(())
}

fn on_flat_edges(
    subject: Subject<'_>,
    visit: &mut impl FnMut([Approach; 2]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut bends: Vec<(Point, usize)> = (subject.bound_routes())
        .flat_map(|(index, route)| route.bends.iter().map(move |&bend| (bend, index)))
        .collect();
    if bends.is_empty() {
        return Ok(());
    }
    bends.sort_unstable();
    for (index, route) in subject.bound_routes() {
        let [left, right] = subject.ordered_ends(route).map(|end| subject.point(end));
        if left.layer == right.layer {
            let first = bends.partition_point(|&(bend, _)| bend < left);
            for &(_, passing) in bends[first..].iter().take_while(|&&(bend, _)| bend < right) {
                visit([Approach { route: index, side: true }, Approach { route: passing, side: true }])?;
            }
        }
    }
    Ok(())
}
