//! Lists the crossings of a drawing whose shape has been checked.

use hashbrown::HashMap;

use super::{Fault, Subject};
use crate::model::{Point, Route, Vertex};

/// One route's part in a crossing.
#[derive(Clone, Copy)]
pub(super) struct Approach {
    pub route: u32,
    /// The upper end first; the left end first if the route is flat.
    pub ends: [Vertex; 2],
    pub is_long: bool,
    /// A number for the route that, unlike `route`, is close to those of the routes near it.
    pub slot: u32,
    /// The side of the other route on which this one's upper (if flat: left) end lies.
    /// True is the left of a slanted route, and the top of a flat one.
    pub side: bool,
}

/// The part of a route that spans one gap.
struct Segment {
    gap: u32,
    top: i64,
    bottom: i64,
    approach: Approach,
}

fn approach(subject: Subject<'_>, index: usize, route: &Route) -> Approach {
    Approach {
        route: index as u32,
        ends: subject.ordered_ends(route),
        is_long: !route.bends.is_empty(),
        slot: 0,
        side: true,
    }
}

/// Calls `visit` for each crossing, until it finds a fault.
pub(super) fn for_each(
    subject: Subject<'_>,
    mut visit: impl FnMut([Approach; 2]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut slots = Slots::default();
    between_layers(subject, &mut slots, &mut visit)?;
    on_flat_edges(subject, &mut slots, &mut visit)
}

/// Numbers routes in the order in which they are met, which keeps memory accesses local.
#[derive(Default)]
struct Slots {
    count: u32,
    of_long: HashMap<u32, u32>,
}

impl Slots {
    fn assign(&mut self, approach: Approach) -> Approach {
        let slot = if approach.is_long {
            *self.of_long.entry(approach.route).or_insert(self.count)
        } else {
            self.count
        };
        self.count += u32::from(slot == self.count);
        Approach { slot, ..approach }
    }
}

fn between_layers(
    subject: Subject<'_>,
    slots: &mut Slots,
    visit: &mut impl FnMut([Approach; 2]) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut segments = Vec::with_capacity(subject.drawing.routes().len());
    for (index, route) in subject.bound_routes() {
        let mut last = subject.point(route.source);
        for &point in route.bends.iter().chain([&subject.point(route.target)]) {
            let (top, bottom) = (last.min(point), last.max(point));
            if top.layer != bottom.layer {
                segments.push(Segment {
                    gap: top.layer,
                    top: top.x,
                    bottom: bottom.x,
                    approach: approach(subject, index, route),
                });
            }
            last = point;
        }
    }
    segments.sort_unstable_by_key(|segment| (segment.gap, segment.top, segment.bottom));
    segments.iter_mut().for_each(|segment| segment.approach = slots.assign(segment.approach));
    // An insertion sort from the upper order to the lower one makes one swap for each crossing.
    for gap in segments.chunk_by_mut(|a, b| a.gap == b.gap) {
        for start in 1..gap.len() {
            let mut at = start;
            while at > 0 && gap[at - 1].bottom > gap[at].bottom {
                visit([gap[at - 1].approach, Approach { side: false, ..gap[at].approach }])?;
                gap.swap(at - 1, at);
                at -= 1;
            }
        }
    }
    Ok(())
}

fn on_flat_edges(
    subject: Subject<'_>,
    slots: &mut Slots,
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
            let flat = slots.assign(approach(subject, index, route));
            let first = bends.partition_point(|&(bend, _)| bend < left);
            for &(_, passing) in bends[first..].iter().take_while(|&&(bend, _)| bend < right) {
                visit([flat, slots.assign(approach(subject, passing, &subject.drawing.routes()[passing]))])?;
            }
        }
    }
    Ok(())
}
