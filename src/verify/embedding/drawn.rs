//! Works out the embedding of a layered drawing that has passed all other checks.

use std::cmp::Ordering;

use super::compare::other_crossings;
use super::edges::SimpleEdges;
use super::rotation_system::{ArcSide, EdgeCrossing, RotationSystem};
use crate::model::{Point, Route};
use crate::verify::fault::Fault;
use crate::verify::sites::{CrossingSites, FlatCrossing};
use crate::verify::under_test::DrawingUnderTest;

/// Where a crossing lies on a route that is followed downward, or to the right if it is flat.
#[derive(Clone, Copy)]
struct RoutePosition {
    layer: u32,
    /// The crossing divides the route's piece below `layer`, or the whole of a flat route, in this ratio.
    ratio: [u64; 2],
}

impl RoutePosition {
    fn compare(self, other: Self) -> Ordering {
        let ([a, b], [c, d]) = (self.ratio.map(u128::from), other.ratio.map(u128::from));
        self.layer.cmp(&other.layer).then((a * d).cmp(&(c * b)))
    }
}

/// Returns the embedding of the drawing without its misfits. It fails as soon as a route has more crossings
/// than in `given`, so it never lists more crossings than `given` has.
pub(super) fn embedding(
    tested: DrawingUnderTest<'_>,
    sites: &CrossingSites,
    edges: &SimpleEdges<'_>,
    given: &RotationSystem,
) -> Result<RotationSystem, Fault> {
    let routes = tested.drawing.routes();
    let is_forward: Vec<bool> =
        routes.iter().map(|route| tested.ordered_ends(route)[0] == route.source).collect();
    let mut met: Vec<Vec<(RoutePosition, EdgeCrossing)>> = vec![Vec::new(); routes.len()];
    // Records a crossing. If both routes are followed downward or to the right, the second must run from the
    // left of the first to its right.
    let mut record = |pair: [(u32, RoutePosition); 2]| {
        let [(first, on_first), (second, on_second)] = pair.map(|(route, place)| (route as usize, place));
        let is_rightward = is_forward[first] == is_forward[second];
        met[first].push((on_first, EdgeCrossing { other: second, is_rightward }));
        met[second].push((on_second, EdgeCrossing { other: first, is_rightward: !is_rightward }));
        let has_more =
            [first, second].into_iter().find(|&route| met[route].len() > given.crossings[route].len());
        has_more.map_or(Ok(()), |route| Err(other_crossings(edges, route)))
    };
    for strip in sites.strips() {
        // An insertion sort from the upper order to the lower one makes one swap for each crossing.
        let mut strip = strip.to_vec();
        for mut at in 1..strip.len() {
            while at > 0 && strip[at - 1].bottom > strip[at].bottom {
                let (left, right) = (strip[at - 1], strip[at]);
                let ratio = [left.top.abs_diff(right.top), left.bottom.abs_diff(right.bottom)];
                record(
                    [left.route, right.route]
                        .map(|route| (route, RoutePosition { layer: left.strip, ratio })),
                )?;
                strip.swap(at - 1, at);
                at -= 1;
            }
        }
    }
    for &FlatCrossing { flat, long, bend } in &sites.flat_crossings {
        let ratio =
            tested.ordered_ends(&routes[flat as usize]).map(|end| tested.point(end).x.abs_diff(bend.x));
        record(
            [(flat, ratio), (long, [0, 1])]
                .map(|(route, ratio)| (route, RoutePosition { layer: bend.layer, ratio })),
        )?;
    }
    let crossings = met.into_iter().enumerate().map(|(route, mut met)| {
        met.sort_unstable_by(|a, b| if is_forward[route] { a.0.compare(b.0) } else { b.0.compare(a.0) });
        match met.windows(2).find(|two| two[0].0.compare(two[1].0).is_eq()) {
            Some(two) => Err(edges.fault(&[route, two[0].1.other, two[1].1.other], |names| {
                format!("the edges {names} pass through one point")
            })),
            None => Ok(met.into_iter().map(|(_, crossing)| crossing).collect()),
        }
    });
    let crossings: Vec<Vec<EdgeCrossing>> = crossings.collect::<Result<_, _>>()?;
    let around = rotations(tested);

    // A component's first vertex in this order is its top left one, and has the outer region above it.
    let mut vertices: Vec<_> = tested.graph.vertices().collect();
    vertices.sort_unstable_by_key(|&vertex| tested.point(vertex));
    let outer = vertices.into_iter().filter_map(|vertex| {
        let edge = *around[vertex.index()].first()?;
        let is_left = routes[edge].source == vertex;
        Some(ArcSide { edge, after: if is_left { 0 } else { crossings[edge].len() }, is_left })
    });
    Ok(RotationSystem { outer: outer.collect(), around, crossings })
}

/// Returns each vertex's routes clockwise: those that go up, from left to right; the flat one to the right;
/// those that go down, from right to left; and the flat one to the left.
fn rotations(tested: DrawingUnderTest<'_>) -> Vec<Vec<usize>> {
    let mut around = vec![Vec::new(); tested.graph.vertex_count()];
    for (index, route) in tested.fitting_routes() {
        [route.source, route.target].into_iter().for_each(|end| around[end.index()].push(index));
    }
    for (vertex, ring) in tested.graph.vertices().zip(&mut around) {
        let here = tested.point(vertex);
        ring.sort_unstable_by_key(|&index| {
            let Route { source, target, bends, .. } = &tested.drawing.routes()[index];
            let (bend, end) =
                if *source == vertex { (bends.first(), target) } else { (bends.last(), source) };
            let Point { layer, x } = bend.copied().unwrap_or(tested.point(*end));
            match layer.cmp(&here.layer) {
                Ordering::Less => (0, x),
                Ordering::Equal => (if x > here.x { 1 } else { 3 }, 0),
                Ordering::Greater => (2, !x),
            }
        });
    }
    around
}
