//! The second stage, G'': each edge becomes a *tripler* graph and each angle gets a filler path, which leaves only one
//! rotation system and its mirror image.
//!
//! A tripler has a middle vertex, and two *ports* near each end, one on each side. It consists of the middle path, two
//! side paths through the ports, and an edge from the middle vertex to each port.

use super::stage::{ChainStage, plane_graph};
use crate::embedding::{DOWN, EAST, Embedding, Plan, Plane, UP, WEST, twin};
use crate::instance::Restriction;

/// The numbers of the new vertices, by the darts of G'.
#[derive(Clone, Copy)]
struct TriplerNumbers<'a>(&'a Plane);

impl TriplerNumbers<'_> {
    fn middle(self, dart: usize) -> usize {
        self.0.node_count() + 7 * (dart / 2)
    }

    fn left(self, dart: usize) -> usize {
        self.middle(dart) + 1 + 3 * (dart % 2)
    }

    fn right(self, dart: usize) -> usize {
        self.left(dart) + 1
    }

    fn filler(self, dart: usize) -> usize {
        self.left(dart) + 2
    }

    /// The edges of G'' that belong to a dart; `lift` relies on their order.
    fn edges(self, dart: usize) -> [[usize; 2]; EDGES] {
        let (end, middle, left, right, filler) =
            (self.0.tail(dart), self.middle(dart), self.left(dart), self.right(dart), self.filler(dart));
        [
            [end, middle],
            [left, self.right(twin(dart))],
            [middle, left],
            [middle, right],
            [left, filler],
            [filler, self.right(self.0.next(dart))],
            [end, left],
            [end, right],
        ]
    }
}

/// How many edges of G'' belong to each dart of G'.
const EDGES: usize = 8;

pub(super) fn stage(before: &ChainStage) -> ChainStage {
    let plane = &before.embedding.plane;
    let parts = TriplerNumbers(plane);
    let mut rings = vec![Vec::new(); plane.node_count() + 7 * plane.darts().len() / 2];
    for dart in (0..plane.node_count()).flat_map(|node| plane.around(node)) {
        let (end, middle, left, right) =
            (plane.tail(dart), parts.middle(dart), parts.left(dart), parts.right(dart));
        rings[end].extend([right, middle, left]);
        rings[middle].extend([left, end, right]);
        rings[left] = vec![parts.right(twin(dart)), parts.filler(dart), end, middle];
        rings[right] = vec![parts.left(twin(dart)), middle, end, parts.filler(plane.previous(dart))];
        rings[parts.filler(dart)] = vec![left, parts.right(plane.next(dart))];
    }
    let mut embedding =
        plane_graph(&plane.darts().flat_map(|dart| parts.edges(dart)).collect::<Vec<_>>(), &rings);
    embedding.outer = before.embedding.outer.iter().map(|&dart| 2 * (EDGES * dart + 1)).collect();

    let mut restrictions = ChainStage::inherited(before, 3, 1);
    restrictions.extend(
        plane
            .darts()
            .step_by(2)
            .map(|dart| Restriction::Monotone([plane.tail(dart), parts.middle(dart), plane.head(dart)])),
    );
    let paths = plane.darts().step_by(2).map(|dart| vec![EDGES * dart, EDGES * twin(dart)]).collect();
    ChainStage { embedding, layers: 3 * before.layers, restrictions, scale: 3, offset: 1, paths }
}

/// Turns a plan of G' into one of `target`, which is G''.
pub(super) fn lift(before: &Embedding, plan: &Plan, target: &Embedding) -> Plan {
    let (plane, mut lifted) = (&before.plane, Plan::blank(&target.plane));
    let parts = TriplerNumbers(plane);
    let level = |node: usize| 3 * plan.level[node] + 2;
    (0..plane.node_count()).for_each(|node| lifted.level[node] = level(node));
    // The layers that the corner of a dart passes, to the left or right of its vertex.
    let passes = |dart: usize| {
        (1..plan.angle(plane, dart)).filter(|step| (plan.heading[dart] + step).is_multiple_of(2)).count()
    };
    for dart in plane.darts() {
        let (own, heading) = (level(plane.tail(dart)), plan.heading[dart]);
        let port =
            |upper_if_flat: u8| if heading == UP || heading == upper_if_flat { own - 2 } else { own + 2 };
        lifted.level[parts.middle(dart)] =
            own.min(level(plane.head(dart))) + if heading == UP || heading == DOWN { 2 } else { 0 };
        (lifted.level[parts.left(dart)], lifted.level[parts.right(dart)]) = (port(EAST), port(WEST));
        lifted.level[parts.filler(dart)] = [port(EAST), own, 2 * own - port(EAST)][passes(dart)];
    }
    for dart in plane.darts() {
        let heading = plan.heading[dart];
        // Seen from the middle, the ports at the upper end of a slanted edge are the ones on its layer.
        let round = if lifted.level[parts.left(dart)] < level(plane.tail(dart)) { WEST } else { EAST };
        for (at, flat) in
            [heading, heading, heading + 1, heading + 3, round, round, EAST, EAST].into_iter().enumerate()
        {
            lifted.aim(&target.plane, 2 * (EDGES * dart + at), flat);
        }
        if passes(dart) == 2 {
            lifted.is_full[2 * (EDGES * dart + 6)] = plan.is_full[dart];
            lifted.is_full[twin(2 * (EDGES * dart + 4))] = true;
        }
    }
    lifted
}
