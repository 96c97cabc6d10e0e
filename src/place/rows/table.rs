//! The rows of a picture, and the course of each line through them.
//!
//! A *row* is a layer, or lies between two layers and holds the labels of lines. The room between two rows is a *strip*.
//! An *item* is a vertex, a bend, or the point at which the side of a box passes a row. Items are numbered row by row,
//! from left to right. The *course* of a line lists its items from source to target. Parallel lines have bends of
//! their own, and a loop has no course.

use std::ops::Range;

use petgraph::unionfind::UnionFind;

use crate::model::EDGE_LIMIT;
use crate::place::error::{LayoutError, check_memory};

/// A longer run of empty layers is shown as this many.
const MOST_EMPTY_LAYERS: u64 = 100;

/// About what placement holds for an item at its peak, with the slack of growing lists.
const ITEM_BYTES: usize = 200;

/// Makes sure that rows with so many items can be placed.
pub(super) fn check_item_count(count: usize) -> Result<(), LayoutError> {
    if count > EDGE_LIMIT { Err(LayoutError::TooLarge) } else { check_memory(count * ITEM_BYTES) }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rows {
    /// The first item of each row, and then the number of items.
    pub(super) starts: Vec<usize>,
    /// By row: twice its layer, plus one if it is the row of labels below that layer.
    pub(super) levels: Vec<u64>,
    pub(super) row_of: Vec<u32>,
    /// The item of each vertex.
    pub of_vertex: Vec<u32>,
    /// By item: how many vertices have a lower number.
    pub(super) vertices_before: Vec<u32>,
    /// All courses, one after the other, and where each starts.
    pub(super) courses: Vec<u32>,
    pub(super) course_starts: Vec<usize>,
    /// From left to right.
    pub(super) walls: Vec<Wall>,
    /// By cluster and side, from the top down.
    pub(super) wall_items: Vec<[Vec<u32>; 2]>,
    /// By item; empty if there are no walls.
    pub(super) is_wall: Vec<bool>,
}

/// The left or the right side of a cluster's box. It has an item in each row that the box spans.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wall {
    pub cluster: usize,
    pub side: usize,
}

/// An end of a line that is neither flat nor a loop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LineEnd {
    /// The item of the vertex at this end, and the next item along the line.
    pub item: u32,
    pub next: u32,
    pub line: u32,
    /// 0 at the source, and 1 at the target.
    pub end: u8,
}

impl LineEnd {
    /// 0 if the line leaves its vertex upward, and 1 if downward.
    pub fn side(&self) -> usize {
        usize::from(self.next > self.item)
    }

    /// Whether both leave the same vertex on the same side.
    pub fn is_beside(&self, other: &Self) -> bool {
        self.item == other.item && self.side() == other.side()
    }

    /// The line and the end, as indices.
    pub fn key(&self) -> (usize, usize) {
        (self.line as usize, self.end.into())
    }
}

impl Rows {
    /// Hands out the bends of parallel lines anew, so that the lines run from left to right by rising `key`.
    pub fn order_parallels(&mut self, key: impl Fn(usize) -> f64) {
        let route = |line: usize| {
            let (first, last) = (self.course(line)[0], self.course(line)[self.course(line).len() - 1]);
            (first.min(last), first.max(last), self.course(line).len())
        };
        let mut lines: Vec<_> = (0..self.courses().len()).map(|line| (route(line), line)).collect();
        lines.sort_by(|a, b| a.0.cmp(&b.0).then(key(a.1).total_cmp(&key(b.1))));
        for parallels in lines.chunk_by(|a, b| a.0 == b.0).filter(|parallels| parallels.len() > 1) {
            let (top, _, length) = parallels[0].0;
            for step in 1..length - 1 {
                let index = |&(_, line): &(_, usize)| {
                    self.course_starts[line]
                        + if self.course(line)[0] == top { step } else { length - 1 - step }
                };
                let indices: Vec<usize> = parallels.iter().map(index).collect();
                let mut bends: Vec<u32> = indices.iter().map(|&index| self.courses[index]).collect();
                bends.sort_unstable();
                indices.into_iter().zip(bends).for_each(|(index, bend)| self.courses[index] = bend);
            }
        }
    }

    /// The ends of all lines that are not flat, sorted by item and next item. Ties go by the `key` of their lines.
    pub fn line_ends(&self, key: Option<impl Fn(usize) -> f64>) -> Vec<LineEnd> {
        let mut ends = Vec::with_capacity(2 * self.courses().len());
        for (line, course) in (0..).zip(self.courses()).filter(|(_, course)| !self.is_flat(course)) {
            let last = course.len() - 1;
            ends.push(LineEnd { item: course[0], next: course[1], line, end: 0 });
            ends.push(LineEnd { item: course[last], next: course[last - 1], line, end: 1 });
        }
        ends.sort_unstable();
        if let Some(key) = key {
            for parallels in ends.chunk_by_mut(|a, b| (a.item, a.next) == (b.item, b.next)) {
                parallels.sort_by(|a, b| key(a.line as usize).total_cmp(&key(b.line as usize)));
            }
        }
        ends
    }

    /// The sets of items that lines join.
    pub fn components(&self) -> UnionFind<u32> {
        let mut components = UnionFind::new(self.item_count());
        self.courses()
            .flat_map(|course| course.windows(2))
            .for_each(|two| _ = components.union(two[0], two[1]));
        components
    }

    pub fn walls(&self) -> &[Wall] {
        &self.walls
    }

    /// The items of a wall, from the top down.
    pub fn wall(&self, wall: Wall) -> &[u32] {
        &self.wall_items[wall.cluster][wall.side]
    }

    pub fn is_wall(&self, item: usize) -> bool {
        self.is_wall.get(item) == Some(&true)
    }

    /// The first and the last row of a cluster.
    pub fn span(&self, cluster: usize) -> [usize; 2] {
        let items = &self.wall_items[cluster][0];
        [items[0], items[items.len() - 1]].map(|item| self.row_of(item))
    }

    /// The share of the room between two layers that the strip above `row` gets. A row of labels halves that room.
    pub fn share_of_strip(&self, row: usize) -> f64 {
        if self.layer(row - 1).and(self.layer(row)).is_none() { 0.5 } else { 1.0 }
    }

    /// `left` and `right` must be the items of vertices.
    pub fn has_vertex_between(&self, left: u32, right: u32) -> bool {
        self.vertices_before[right as usize] - self.vertices_before[left as usize] > 1
    }

    pub fn item_count(&self) -> usize {
        self.row_of.len()
    }

    pub fn count(&self) -> usize {
        self.levels.len()
    }

    /// The items of a row.
    pub fn row(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    pub fn row_of(&self, item: u32) -> usize {
        self.row_of[item as usize] as usize
    }

    /// `None` for a row of labels.
    pub fn layer(&self, row: usize) -> Option<u64> {
        self.levels[row].is_multiple_of(2).then_some(self.levels[row] / 2)
    }

    /// How many empty layers are shown between this row and the one before it.
    pub fn empty_layers_above(&self, row: usize) -> u32 {
        let skipped = |above: usize| (self.levels[row] / 2 - self.levels[above] / 2).saturating_sub(1);
        row.checked_sub(1).map_or(0, skipped).min(MOST_EMPTY_LAYERS) as u32
    }

    pub fn course(&self, line: usize) -> &[u32] {
        &self.courses[self.course_starts[line]..self.course_starts[line + 1]]
    }

    pub fn courses(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.course_starts.windows(2).map(|ends| &self.courses[ends[0]..ends[1]])
    }

    pub fn is_flat(&self, course: &[u32]) -> bool {
        self.row_of(course[0]) == self.row_of(course[1])
    }
}
