//! Puts the leaves and twins back into the cells that the sweep found.
//!
//! The outcome is a stegosaurus, as Binucci et al. call it: a chain of *snakes*, each of which is a row of cells. Two
//! snakes share one vertex, and the leaves of such a vertex are its *stumps*.

use std::ops::Range;

use super::moves::TrimmedCell;
use super::trimmed::{NO_VERTEX, Trimmed};
use crate::instance::{Arrangement, Skeleton};
use crate::model::Point;

/// A cell, with its vertices numbered as in the skeleton. Its two rungs are indexed by layer.
#[derive(Clone, Debug)]
pub(crate) struct LadderCell {
    pub left: [u32; 2],
    pub right: [u32; 2],
    /// The layer of the two vertices to which the cell's joints may be adjacent. Leaves count as joints here.
    pub diagonal: usize,
    /// A range in `Ladder::members`, as `stumps` is.
    joints: Range<u32>,
    /// Whether a snake begins here. The left vertex off the diagonal is then shared with the snake before, if any.
    pub is_first: bool,
    /// The leaves of that shared vertex.
    stumps: Range<u32>,
}

/// A drawing on two layers, as its cells from left to right.
pub(crate) struct Ladder {
    /// The last entry is no real cell: it only holds the stumps at the right end.
    cells: Vec<LadderCell>,
    members: Vec<u32>,
}

impl Ladder {
    pub(super) fn new(trimmed: &Trimmed, mut found: Vec<TrimmedCell>) -> Self {
        // The first and the last cell have an empty rung. They hold only leaves, which can be stumps instead.
        if found.len() > 2 {
            found.pop();
        }
        let found = &found[usize::from(found.len() > 1 && found[0].right == found[1].left)..];
        let has_leaves = |end: u32| end != NO_VERTEX && trimmed.node(end).has_leaves;
        let original = |end: u32| if end == NO_VERTEX { end } else { trimmed.node(end).original };
        let diagonals = choose_diagonals(trimmed, found, has_leaves);
        let mut ladder = Self {
            cells: Vec::with_capacity(found.len() + 1),
            members: Vec::with_capacity(trimmed.nodes.len()),
        };
        // The layer of the vertex whose leaves the last cell took.
        let mut served = None;
        for (at, (cell, &diagonal)) in found.iter().zip(&diagonals).enumerate() {
            let (diagonal, off) = (diagonal as usize, 1 - diagonal as usize);
            let (mut left, right) = (cell.left.map(original), cell.right.map(original));
            let before = ladder.cells.last().map_or([NO_VERTEX; 2], |last| last.right);
            let is_served = |layer: usize| served == Some(layer) && before[layer] == left[layer];
            let has_stumps = has_leaves(cell.left[off]) && !is_served(off);
            let is_apart = before[diagonal] != left[diagonal]
                && before[diagonal] != NO_VERTEX
                && left[diagonal] != NO_VERTEX;
            let is_first = at == 0 || served == Some(diagonal) && (has_stumps || is_apart);
            let (keeps_own_leaves, mut loose) = (is_served(diagonal), NO_VERTEX);
            if let Some(last) = ladder.cells.last_mut().filter(|_| !is_first) {
                // Where the two rungs differ, one of the two vertices is missing or can become a joint.
                if let Some(layer) = (0..2).find(|&layer| before[layer] != left[layer]) {
                    if left[layer] == NO_VERTEX || before[layer] != NO_VERTEX && last.diagonal == layer {
                        loose = std::mem::replace(&mut left[layer], before[layer]);
                    } else if before[layer] != NO_VERTEX {
                        ladder.members.push(before[layer]);
                        last.joints.end += 1;
                    }
                    last.right[layer] = left[layer];
                }
            }
            let stumps =
                ladder.gather(&[trimmed.left_out(if has_stumps { cell.left[off] } else { NO_VERTEX })]);
            let joints = ladder.gather(&[
                (loose != NO_VERTEX).then_some(loose).as_slice(),
                trimmed.left_out(if keeps_own_leaves { NO_VERTEX } else { cell.left[diagonal] }),
                (cell.joint != NO_VERTEX).then(|| original(cell.joint)).as_slice(),
                trimmed.left_out(cell.joint),
                trimmed.left_out(cell.right[diagonal]),
            ]);
            ladder.cells.push(LadderCell { left, right, diagonal, joints, is_first, stumps });
            served = Some(diagonal);
        }
        if let Some((last, own)) = ladder.cells.last().cloned().zip(found.last()) {
            let stumps = ladder.gather(&[trimmed.left_out(own.right[1 - last.diagonal])]);
            ladder.cells.push(LadderCell { left: last.right, joints: 0..0, is_first: true, stumps, ..last });
        }
        ladder
    }

    /// Appends the `lists` to the members, and returns their range there.
    fn gather(&mut self, lists: &[&[u32]]) -> Range<u32> {
        let start = self.members.len() as u32;
        lists.iter().for_each(|list| self.members.extend_from_slice(list));
        start..self.members.len() as u32
    }

    pub fn cells(&self) -> &[LadderCell] {
        self.cells.split_last().map_or(&[], |(_, real)| real)
    }

    pub fn joints(&self, cell: &LadderCell) -> &[u32] {
        &self.members[cell.joints.start as usize..cell.joints.end as usize]
    }

    fn stumps_at(&self, cell: &LadderCell) -> &[u32] {
        &self.members[cell.stumps.start as usize..cell.stumps.end as usize]
    }

    /// Each stump, with the vertex that it hangs on.
    pub fn stumps(&self) -> impl Iterator<Item = (u32, u32)> {
        self.cells
            .iter()
            .flat_map(|cell| self.stumps_at(cell).iter().map(|&stump| (stump, cell.left[1 - cell.diagonal])))
    }

    /// Calls `visit` with each vertex and its layer, from left to right.
    fn for_each_vertex(&self, mut visit: impl FnMut(usize, u32)) {
        let mut put = |layer: usize, vertices: &[u32]| {
            vertices
                .iter()
                .filter(|&&vertex| vertex != NO_VERTEX)
                .for_each(|&vertex| visit(vertex as usize, layer as u32));
        };
        for (at, cell) in self.cells.iter().enumerate() {
            let (diagonal, off) = (cell.diagonal, 1 - cell.diagonal);
            put(diagonal, self.stumps_at(cell));
            if at + 1 == self.cells.len() {
                break;
            }
            if at == 0 {
                put(off, &[cell.left[off]]);
            }
            if cell.is_first {
                put(diagonal, &[cell.left[diagonal]]);
            }
            put(off, self.joints(cell));
            (0..2).for_each(|layer| put(layer, &[cell.right[layer]]));
        }
    }

    pub fn arrangement(&self, skeleton: &Skeleton) -> Arrangement {
        let mut arrangement = Arrangement::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
        let mut widths = [0; 2];
        self.for_each_vertex(|vertex, layer| {
            (arrangement.layer[vertex], arrangement.x[vertex]) = (layer, widths[layer as usize]);
            widths[layer as usize] += 1;
        });
        arrangement
    }

    /// Returns the point of each of the `count` vertices.
    pub fn points(&self, count: usize) -> Vec<Point> {
        let (mut points, mut widths) = (vec![Point::new(0, 0); count], [0; 2]);
        self.for_each_vertex(|vertex, layer| {
            points[vertex] = Point::new(layer + 1, widths[layer as usize]);
            widths[layer as usize] += 1;
        });
        points
    }

    /// Gives every rung two vertices: a joint from a cell beside it where one fits, else a new
    /// vertex, numbered from `count` on. Returns the new number of vertices.
    pub fn complete(&mut self, mut count: u32) -> u32 {
        let real = self.cells().len();
        for after in 0..self.cells.len() {
            for layer in 0..2 {
                let is_shared = after > 0
                    && (after == real || !self.cells[after].is_first || layer != self.cells[after].diagonal);
                let mut fill = |cells: &mut [LadderCell], before: Option<usize>, after: Option<usize>| {
                    let fits = |at: &usize| cells[*at].diagonal != layer;
                    let (before_fits, after_fits) = (before.filter(fits), after.filter(fits));
                    let joint = before_fits.and_then(|at| cells[at].joints.next_back());
                    let joint = joint.or_else(|| after_fits.and_then(|at| cells[at].joints.next()));
                    let vertex = joint.map_or(count, |at| self.members[at as usize]);
                    count += u32::from(joint.is_none());
                    before.into_iter().for_each(|at| cells[at].right[layer] = vertex);
                    after.into_iter().for_each(|at| cells[at].left[layer] = vertex);
                };
                if after > 0 && self.cells[after - 1].right[layer] == NO_VERTEX {
                    fill(&mut self.cells, Some(after - 1), is_shared.then_some(after));
                }
                if self.cells[after].left[layer] == NO_VERTEX {
                    fill(&mut self.cells, None, Some(after));
                }
            }
        }
        count
    }
}

/// Chooses the diagonal of each cell: the layer whose two vertices put their leaves into it. Each vertex with leaves
/// gets such a cell, or else is the only vertex that two cells share, so that its leaves can be stumps.
fn choose_diagonals(trimmed: &Trimmed, cells: &[TrimmedCell], has_leaves: impl Fn(u32) -> bool) -> Vec<u8> {
    let can_follow = |before: &TrimmedCell, first: usize, after: &TrimmedCell, second: usize| {
        (0..2).all(|layer| {
            let (old, new) = (before.right[layer], after.left[layer]);
            let is_alone =
                before.right[1 - layer] != after.left[1 - layer] || after.left[1 - layer] == NO_VERTEX;
            if old == new {
                !has_leaves(old) || is_alone || first == layer || second == layer
            } else {
                (!has_leaves(old) || first == layer) && (!has_leaves(new) || second == layer)
            }
        })
    };
    // The backward loop stores a bit for each diagonal that the later cells can follow. The forward loop picks one.
    let mut choices = vec![0u8; cells.len()];
    for (at, cell) in cells.iter().enumerate().rev() {
        for own in
            (0..2).filter(|&own| cell.joint == NO_VERTEX || trimmed.node(cell.joint).layer as usize != own)
        {
            let goes_on = |after| {
                (0..2).any(|next| choices[at + 1] >> next & 1 == 1 && can_follow(cell, own, after, next))
            };
            choices[at] |= u8::from(cells.get(at + 1).is_none_or(goes_on)) << own;
        }
    }
    let mut last = 0;
    for (at, cell) in cells.iter().enumerate() {
        let other = 1 - last;
        if choices[at] >> other & 1 == 1 && (at == 0 || can_follow(&cells[at - 1], last, cell, other)) {
            last = other;
        }
        choices[at] = last as u8;
    }
    choices
}
