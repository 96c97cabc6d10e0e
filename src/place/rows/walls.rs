//! Puts the left and the right side of each cluster's box into the rows that it spans, as *walls*.
//!
//! One order of all vertices says on which side of a wall each vertex lies. Bends are free, and go where their
//! lines pass through the fewest walls.

use super::table::{Rows, Wall, check_item_count};
use crate::place::error::LayoutError;
use crate::place::geometry::sign;
use crate::place::sizes::Sizes;

/// How much a line that does not belong in a box wants to stay out. It outweighs the sides of both its ends.
const OUTWARD: f64 = 3.0;
/// With more pairs of a wall and a bend between two vertices, the bends just go outside the boxes.
const PAIR_LIMIT: usize = 100_000;

/// Decides on which side of each wall the vertices and bends lie.
struct WallSides<'a> {
    sizes: &'a Sizes,
    /// The position of each vertex in the order.
    ranks: Vec<usize>,
    /// The first and the last rank in each cluster.
    runs: Vec<[usize; 2]>,
}

impl Rows {
    /// `order` lists all vertices, so that each cluster is a run and each layer keeps its order.
    pub fn with_walls(&self, sizes: &Sizes, order: &[usize]) -> Result<Self, LayoutError> {
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, &vertex)| ranks[vertex] = rank);
        let extremes = |of: &dyn Fn(usize) -> usize| -> Vec<[usize; 2]> {
            let widen =
                |[least, most]: [usize; 2], &member: &usize| [least.min(of(member)), most.max(of(member))];
            let clusters = sizes.nesting.clusters.iter();
            clusters.map(|cluster| cluster.members.iter().fold([usize::MAX, 0], widen)).collect()
        };
        let (runs, spans) =
            (extremes(&|vertex| ranks[vertex]), extremes(&|vertex| self.row_of(self.of_vertex[vertex])));
        let wall_items: usize = spans.iter().map(|[top, bottom]| 2 * (bottom - top + 1)).sum();
        check_item_count(wall_items + self.item_count())?;
        let mut walls: Vec<Wall> =
            (0..runs.len()).flat_map(|cluster| [0, 1].map(|side| Wall { cluster, side })).collect();
        // Outer clusters have lower numbers, and must open first and close last.
        walls.sort_by_key(|&Wall { cluster, side }| (runs[cluster][side], side, [cluster, !cluster][side]));
        let mut in_row = vec![Vec::new(); self.count()];
        for &wall in &walls {
            in_row[spans[wall.cluster][0]..=spans[wall.cluster][1]].iter_mut().for_each(|row| row.push(wall));
        }
        Ok(self.with_inserted(&WallSides { sizes, ranks, runs }.insertions(self, &in_row), walls))
    }

    /// `insertions` has, in order, a row, the item before which a wall goes, and that wall.
    fn with_inserted(&self, insertions: &[(usize, usize, Wall)], walls: Vec<Wall>) -> Self {
        let wall_items = vec![Default::default(); walls.len() / 2];
        let (levels, course_starts) = (self.levels.clone(), self.course_starts.clone());
        let mut rows = Self { starts: vec![0], levels, course_starts, walls, wall_items, ..Self::default() };
        let (mut insertions, mut renamed) =
            (insertions.iter().peekable(), Vec::with_capacity(self.item_count()));
        for row in 0..self.count() {
            let items = self.row(row);
            for old in items.start..=items.end {
                while let Some((.., wall)) = insertions.next_if(|next| (next.0, next.1) == (row, old)) {
                    rows.wall_items[wall.cluster][wall.side].push(rows.is_wall.len() as u32);
                    rows.is_wall.push(true);
                }
                if old < items.end {
                    renamed.push(rows.is_wall.len() as u32);
                    rows.is_wall.push(false);
                    rows.vertices_before.resize(rows.is_wall.len(), self.vertices_before[old]);
                }
            }
            rows.row_of.resize(rows.is_wall.len(), row as u32);
            rows.starts.push(rows.is_wall.len());
        }
        let rename = |items: &[u32]| items.iter().map(|&item| renamed[item as usize]).collect();
        Self { of_vertex: rename(&self.of_vertex), courses: rename(&self.courses), ..rows }
    }
}

impl WallSides<'_> {
    /// Returns where each wall goes in each row. `in_row` has the walls of each row, from left to right.
    fn insertions(&self, rows: &Rows, in_row: &[Vec<Wall>]) -> Vec<(usize, usize, Wall)> {
        let (mut vertex_at, mut line_at) = (vec![None; rows.item_count()], vec![0; rows.item_count()]);
        rows.of_vertex.iter().enumerate().for_each(|(vertex, &item)| vertex_at[item as usize] = Some(vertex));
        for (line, course) in rows.courses().enumerate() {
            course.iter().for_each(|&item| line_at[item as usize] = line);
        }
        let mut insertions = Vec::new();
        for (row, walls) in in_row.iter().enumerate() {
            let (items, mut rest) = (rows.row(row), &walls[..]);
            let vertices = items.clone().filter_map(|item| Some((item, Some(vertex_at[item]?))));
            let mut start = items.start;
            for (end, vertex) in vertices.chain([(items.end, None)]) {
                let between;
                (between, rest) = rest
                    .split_at(rest.partition_point(|&wall| vertex.is_none_or(|v| self.is_right(v, wall))));
                let splits = self.splits(between, &line_at[start..end]);
                insertions
                    .extend(between.iter().zip(splits).map(|(&wall, split)| (row, start + split, wall)));
                start = end + 1;
            }
        }
        insertions
    }

    fn is_right(&self, vertex: usize, Wall { cluster, side }: Wall) -> bool {
        self.ranks[vertex] >= self.runs[cluster][side] + side
    }

    /// How much a bend of the line wants to be on the right of the wall.
    fn pull(&self, line: usize, wall: Wall) -> f64 {
        let (ends, [first, last]) = (self.sizes.lines[line].ends, self.runs[wall.cluster]);
        let belongs = ends.iter().all(|&end| (first..=last).contains(&self.ranks[end]));
        let of_ends: f64 = ends.iter().map(|&end| sign(usize::from(self.is_right(end, wall)))).sum();
        of_ends + OUTWARD * sign(wall.side) * if belongs { -1.0 } else { 1.0 }
    }

    /// Merges the `walls` and the bends of the `lines` that lie between two neighbouring vertices. Returns for each
    /// wall how many of the bends lie on its left.
    fn splits(&self, walls: &[Wall], lines: &[usize]) -> Vec<usize> {
        if walls.len() * lines.len() > PAIR_LIMIT || walls.is_empty() || lines.is_empty() {
            let closing = walls.iter().take_while(|wall| wall.side == 1).count();
            return (0..walls.len()).map(|at| if at < closing { 0 } else { lines.len() }).collect();
        }
        // By wall and by the bends on its left: the least cost of it and all walls before it.
        let mut costs: Vec<Vec<f64>> = Vec::with_capacity(walls.len());
        for &wall in walls {
            let (mut own, mut before) = (0.0, f64::INFINITY);
            let next = (0..=lines.len()).map(|split| {
                own += split.checked_sub(1).map_or(0.0, |passed| self.pull(lines[passed], wall));
                before = before.min(costs.last().map_or(0.0, |last| last[split]));
                own + before
            });
            costs.push(next.collect());
        }
        let (mut splits, mut limit) = (vec![0; walls.len()], lines.len());
        for (split, costs) in splits.iter_mut().zip(&costs).rev() {
            limit = (0..=limit).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0);
            *split = limit;
        }
        splits
    }
}
