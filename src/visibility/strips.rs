//! Plans the order in which a sweep gives columns to the edges of each strip.
//!
//! The sweep moves from left to right, and stands at one vertex of each row. A *patch* is a group of edges
//! that are connected by crossings. In a patch the sweep first walks along the upper row and then along the
//! lower one, so it meets both ends of each edge that rises to the right. The other edges of the patch are a
//! fan at its upper left or its lower right vertex, and the bar of that vertex is lengthened to reach them.

use super::reading_order::ReadingOrder;
use crate::model::{Drawing, Vertex};

/// An edge between two rows, with the positions of its ends in reading order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SlantedEdge {
    pub upper: u32,
    pub lower: u32,
    pub route: u32,
}

/// The sweep stops at the positions `at` of the upper and the lower row, and gives `edge` its column there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Halt {
    pub at: [u32; 2],
    pub edge: Option<SlantedEdge>,
}

pub(super) struct StripHalts {
    /// The halts of the strip below row r are `halts[starts[r]..starts[r + 1]]`, in their order.
    pub halts: Vec<Halt>,
    pub starts: Vec<usize>,
    /// For each position, the flat route that leads to the next position, if there is one.
    pub flat_after: Vec<Option<u32>>,
    pub route_count: usize,
    /// The routes that need a lengthened bar, each with the vertex of that bar.
    pub fans: Vec<(usize, Vertex)>,
}

impl StripHalts {
    pub fn new(rows: &ReadingOrder, drawing: &Drawing) -> Self {
        let routes = drawing.routes();
        let (mut edges, mut flat_after) =
            (Vec::with_capacity(routes.len()), vec![None; rows.position_count()]);
        for (index, route) in (0..).zip(routes) {
            let (a, b) = (rows.position(route.source), rows.position(route.target));
            if a.abs_diff(b) == 1 && !rows.is_first_of_row(a.max(b)) {
                flat_after[a.min(b) as usize] = Some(index);
            } else {
                edges.push(SlantedEdge { upper: a.min(b), lower: a.max(b), route: index });
            }
        }
        edges.sort_unstable();

        // An edge crosses a later one exactly if the later one has the lesser lower end. That also holds
        // across strips, where no edges cross. `least_from[i]` is the least lower end from edge i on.
        let mut least_from = vec![u32::MAX; edges.len() + 1];
        for (at, edge) in edges.iter().enumerate().rev() {
            least_from[at] = least_from[at + 1].min(edge.lower);
        }
        // A patch with crossings has two edges or more and one extra halt, which bounds the number of halts.
        let (mut halts, mut fans) = (Vec::with_capacity(edges.len() + edges.len() / 2), Vec::new());
        let (mut start, mut greatest, mut was_above) = (0, 0, false);
        for (at, edge) in edges.iter().enumerate() {
            greatest = greatest.max(edge.lower);
            if greatest <= least_from[at + 1] {
                let (patch, corners) = (&edges[start..=at], [least_from[start], greatest]);
                add_patch(patch, corners, &mut was_above, &mut halts, |route, centre| {
                    fans.push((route, rows.vertex(centre)))
                });
                start = at + 1;
            }
        }
        let first_halt = |row| halts.partition_point(|halt: &Halt| halt.at[0] < rows.positions(row).start);
        let starts = (0..rows.count()).map(first_halt).chain([halts.len()]).collect();
        Self { halts, starts, flat_after, route_count: routes.len(), fans }
    }
}

/// Appends the halts of `patch`, which may be a single uncrossed edge. `lengthen` is called with each route
/// that needs a lengthened bar, and the position of that bar's vertex. `is_centre_above` says whether that
/// vertex is in the upper row: on entry for the previous patch with crossings, and on return for this one.
fn add_patch(
    patch: &[SlantedEdge],
    [lower_left, lower_right]: [u32; 2],
    is_centre_above: &mut bool,
    halts: &mut Vec<Halt>,
    mut lengthen: impl FnMut(usize, u32),
) {
    let (upper_left, upper_right) = (patch[0].upper, patch[patch.len() - 1].upper);
    let is_on_the_way = |edge: &SlantedEdge| edge.upper == upper_right || edge.lower == lower_left;
    let start = halts.len();
    if patch.len() > 1 {
        let mut fan = patch.iter().filter(|edge| !is_on_the_way(edge));
        // If either vertex will do, the two rows alternate, since lengthened bars that follow each other in
        // one row each need a y of their own.
        *is_centre_above = fan.clone().all(|edge| edge.upper == upper_left)
            && !(*is_centre_above && fan.all(|edge| edge.lower == lower_right));
        // Without this halt, one vertical line could meet the lengthened bars of two patches.
        halts.push(Halt { at: [upper_left, lower_left], edge: None });
    }
    halts.extend(patch.iter().map(|edge| {
        let at = if is_on_the_way(edge) {
            [edge.upper, edge.lower]
        } else if *is_centre_above {
            lengthen(edge.route as usize, edge.upper);
            [upper_right, edge.lower]
        } else {
            lengthen(edge.route as usize, edge.lower);
            [edge.upper, lower_left]
        };
        Halt { at, edge: Some(*edge) }
    }));
    halts[start..].sort_unstable();
}
