//! Lists the places where routes can cross: within a strip, and where a bend lies on a flat route. Misfits
//! are left out. The checks of `shape` must have passed.

use super::under_test::DrawingUnderTest;
use crate::model::{Point, Vertex};

/// The part of a route in one strip.
#[derive(Clone, Copy)]
pub(super) struct RoutePiece {
    /// The layer above the strip.
    pub strip: u32,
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
pub(super) struct FlatCrossing {
    pub flat: u32,
    pub long: u32,
    pub bend: Point,
}

pub(super) struct CrossingSites {
    /// They are sorted by strip, top and bottom. Two in one strip cross exactly if the earlier has the
    /// greater bottom.
    pub pieces: Vec<RoutePiece>,
    pub flat_crossings: Vec<FlatCrossing>,
}

impl CrossingSites {
    pub fn of(tested: DrawingUnderTest<'_>) -> Self {
        Self { pieces: pieces(tested), flat_crossings: flat_crossings(tested) }
    }

    /// Returns the pieces of one strip after the other.
    pub fn strips(&self) -> impl Iterator<Item = &[RoutePiece]> {
        self.pieces.chunk_by(|a, b| a.strip == b.strip)
    }
}

fn pieces(tested: DrawingUnderTest<'_>) -> Vec<RoutePiece> {
    let mut pieces =
        Vec::with_capacity(tested.fitting_routes().map(|(_, route)| route.bends.len() + 1).sum());
    for (index, route) in tested.fitting_routes_with_ends() {
        let (ends, is_long) = (tested.ordered_ends(route), !route.bends.is_empty());
        let mut last = tested.point(route.source);
        for &point in route.bends.iter().chain([&tested.point(route.target)]) {
            let (top, bottom) = (last.min(point), last.max(point));
            if top.layer != bottom.layer {
                let route = index as u32;
                pieces.push(RoutePiece {
                    strip: top.layer,
                    top: top.x,
                    bottom: bottom.x,
                    route,
                    ends,
                    is_long,
                });
            }
            last = point;
        }
    }
    pieces.sort_unstable_by_key(|piece| (piece.strip, piece.top, piece.bottom));
    pieces
}

/// Lists the bends that lie on flat routes. Those do not overlap, so each bend is looked at once at most.
fn flat_crossings(tested: DrawingUnderTest<'_>) -> Vec<FlatCrossing> {
    let mut bends: Vec<(Point, u32)> = (tested.fitting_routes())
        .flat_map(|(index, route)| route.bends.iter().map(move |&bend| (bend, index as u32)))
        .collect();
    bends.sort_unstable();
    let mut flat_crossings = Vec::new();
    for (index, route) in tested.fitting_routes_with_ends().take_while(|_| !bends.is_empty()) {
        let [left, right] = tested.ordered_ends(route).map(|end| tested.point(end));
        if left.layer == right.layer {
            let first = bends.partition_point(|&(bend, _)| bend < left);
            let between = bends[first..].iter().take_while(|&&(bend, _)| bend < right);
            flat_crossings.extend(between.map(|&(bend, long)| FlatCrossing {
                flat: index as u32,
                long,
                bend,
            }));
        }
    }
    flat_crossings
}
