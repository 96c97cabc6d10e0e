//! Lists the places where routes can cross: within a strip, and where a bend lies on a flat route. Misfits are left
//! out. The checks of `shape` must have passed.

use super::subject::Subject;
use crate::model::{Point, Vertex};

/// The part of a route in one strip.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// The layer above the strip.
    pub gap: u32,
    /// The x on the layer above the strip; `bottom` is that on the layer below.
    pub top: i64,
    pub bottom: i64,
    pub route: u32,
    /// The upper and the lower end of the route.
    pub ends: [Vertex; 2],
    /// Whether the route has further pieces.
    pub is_long: bool,
}

/// A crossing of the route `flat` by the route `long`, whose `bend` lies between the flat route's ends.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub flat: u32,
    pub long: u32,
    pub bend: Point,
}

pub(super) struct Meetings {
    /// They are sorted by strip, top and bottom. Two in one strip cross exactly if the earlier has the greater
    /// bottom.
    pub segments: Vec<Segment>,
    pub passages: Vec<Passage>,
}

impl Meetings {
    pub fn of(subject: Subject<'_>) -> Self {
        Self { segments: segments(subject), passages: passages(subject) }
    }

    /// Returns the pieces of one strip after the other.
    pub fn gaps(&self) -> impl Iterator<Item = &[Segment]> {
        self.segments.chunk_by(|a, b| a.gap == b.gap)
    }
}

fn segments(subject: Subject<'_>) -> Vec<Segment> {
    let mut segments =
        Vec::with_capacity(subject.bound_routes().map(|(_, route)| route.bends.len() + 1).sum());
    for (index, route) in subject.bound_routes_with_ends() {
        let (ends, is_long) = (subject.ordered_ends(route), !route.bends.is_empty());
        let mut last = subject.point(route.source);
        for &point in route.bends.iter().chain([&subject.point(route.target)]) {
            let (top, bottom) = (last.min(point), last.max(point));
            if top.layer != bottom.layer {
                let route = index as u32;
                segments.push(Segment { gap: top.layer, top: top.x, bottom: bottom.x, route, ends, is_long });
            }
            last = point;
        }
    }
    segments.sort_unstable_by_key(|segment| (segment.gap, segment.top, segment.bottom));
    segments
}

/// Flat routes do not overlap, so each bend is looked at for one flat route at most.
fn passages(subject: Subject<'_>) -> Vec<Passage> {
    let mut bends: Vec<(Point, u32)> = (subject.bound_routes())
        .flat_map(|(index, route)| route.bends.iter().map(move |&bend| (bend, index as u32)))
        .collect();
    bends.sort_unstable();
    let mut passages = Vec::new();
    for (index, route) in subject.bound_routes_with_ends().take_while(|_| !bends.is_empty()) {
        let [left, right] = subject.ordered_ends(route).map(|end| subject.point(end));
        if left.layer == right.layer {
            let first = bends.partition_point(|&(bend, _)| bend < left);
            let between = bends[first..].iter().take_while(|&&(bend, _)| bend < right);
            passages.extend(between.map(|&(bend, long)| Passage { flat: index as u32, long, bend }));
        }
    }
    passages
}
