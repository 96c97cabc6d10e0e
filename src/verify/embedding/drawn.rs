//! Works out the embedding of a layered drawing that has passed all other checks.

use std::cmp::Ordering;

use super::compare::other_crossings;
use super::edges::Edges;
use super::sketch::{Crossing, Side, Sketch};
use crate::model::{Point, Route};
use crate::verify::fault::Fault;
use crate::verify::meetings::{Meetings, Passage};
use crate::verify::subject::Subject;

/// Where a crossing lies on a route that is followed downward, or to the right if it is flat.
#[derive(Clone, Copy)]
struct Place {
    layer: u32,
    /// The crossing divides the route's piece below `layer`, or the whole of a flat route, in this ratio.
    ratio: [u64; 2],
}

impl Place {
    fn compare(self, other: Self) -> Ordering {
        let ([a, b], [c, d]) = (self.ratio.map(u128::from), other.ratio.map(u128::from));
        self.layer.cmp(&other.layer).then((a * d).cmp(&(c * b)))
    }
}

/// Returns the embedding of the drawing without its misfits. It fails as soon as a route has more crossings than in
/// `given`, so it never lists more crossings than `given` has.
pub(super) fn sketch(
    subject: Subject<'_>,
    meetings: &Meetings,
    edges: &Edges<'_>,
    given: &Sketch,
) -> Result<Sketch, Fault> {
    let routes = subject.drawing.routes();
    let is_forward: Vec<bool> =
        routes.iter().map(|route| subject.ordered_ends(route)[0] == route.source).collect();
    let mut met: Vec<Vec<(Place, Crossing)>> = vec![Vec::new(); routes.len()];
    // Records a crossing. If both routes are followed downward or to the right, the second must run from the left of
    // the first to its right.
    let mut record = |pair: [(u32, Place); 2]| {
        let [(first, on_first), (second, on_second)] = pair.map(|(route, place)| (route as usize, place));
        let is_rightward = is_forward[first] == is_forward[second];
        met[first].push((on_first, Crossing { other: second, is_rightward }));
        met[second].push((on_second, Crossing { other: first, is_rightward: !is_rightward }));
        let has_more =
            [first, second].into_iter().find(|&route| met[route].len() > given.crossings[route].len());
        has_more.map_or(Ok(()), |route| Err(other_crossings(edges, route)))
    };
    for gap in meetings.gaps() {
        // An insertion sort from the upper order to the lower one makes one swap for each crossing.
        let mut gap = gap.to_vec();
        for mut at in 1..gap.len() {
            while at > 0 && gap[at - 1].bottom > gap[at].bottom {
                let (left, right) = (gap[at - 1], gap[at]);
                let ratio = [left.top.abs_diff(right.top), left.bottom.abs_diff(right.bottom)];
                record([left.route, right.route].map(|route| (route, Place { layer: left.gap, ratio })))?;
                gap.swap(at - 1, at);
                at -= 1;
            }
        }
    }
    for &Passage { flat, long, bend } in &meetings.passages {
        let ratio =
            subject.ordered_ends(&routes[flat as usize]).map(|end| subject.point(end).x.abs_diff(bend.x));
        record(
            [(flat, ratio), (long, [0, 1])].map(|(route, ratio)| (route, Place { layer: bend.layer, ratio })),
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
    let crossings: Vec<Vec<Crossing>> = crossings.collect::<Result<_, _>>()?;
    let around = rotations(subject);

    // The leftmost of a component's topmost vertices has the outer region above it. It sorts first in its component.
    let mut vertices: Vec<_> = subject.graph.vertices().collect();
    vertices.sort_unstable_by_key(|&vertex| subject.point(vertex));
    let outer = vertices.into_iter().filter_map(|vertex| {
        let edge = *around[vertex.index()].first()?;
        let is_left = routes[edge].source == vertex;
        Some(Side { edge, after: if is_left { 0 } else { crossings[edge].len() }, is_left })
    });
    Ok(Sketch { outer: outer.collect(), around, crossings })
}

/// Returns each vertex's routes clockwise: those that go up, from left to right; the flat one to the right; those
/// that go down, from right to left; and the flat one to the left.
fn rotations(subject: Subject<'_>) -> Vec<Vec<usize>> {
    let mut around = vec![Vec::new(); subject.graph.vertex_count()];
    for (index, route) in subject.bound_routes() {
        [route.source, route.target].into_iter().for_each(|end| around[end.index()].push(index));
    }
    for (vertex, ring) in subject.graph.vertices().zip(&mut around) {
        let here = subject.point(vertex);
        ring.sort_unstable_by_key(|&index| {
            let Route { source, target, bends, .. } = &subject.drawing.routes()[index];
            let (bend, end) =
                if *source == vertex { (bends.first(), target) } else { (bends.last(), source) };
            let Point { layer, x } = bend.copied().unwrap_or(subject.point(*end));
            match layer.cmp(&here.layer) {
                Ordering::Less => (0, x),
                Ordering::Equal => (if x > here.x { 1 } else { 3 }, 0),
                Ordering::Greater => (2, !x),
            }
        });
    }
    around
}
