//! Puts the left and the right side of each box into the rows that it spans, as *walls*.
//!
//! One order of all vertices says on which side of a wall each vertex lies. Bends are free, and go where their
//! lines pass through the fewest walls.

use std::io;

use super::rows::{Rows, Wall, too_many_spots};
use crate::model::EDGE_LIMIT;
use crate::picture::frame::sign;
use crate::picture::scene::Scene;

/// How much a line that does not belong in a box wants to stay out. It outweighs the sides of both its ends.
const OUTWARD: f64 = 3.0;
/// The most pairs of a wall and a bend that are weighed between two vertices.
const PAIR_LIMIT: usize = 100_000;

struct Sides<'a, 'b> {
    scene: &'a Scene<'b>,
    /// Of each vertex in the order.
    ranks: Vec<usize>,
    /// The first and the last rank in each cluster.
    runs: Vec<[usize; 2]>,
}

/// In `order`, each cluster is a run, and each layer keeps its order.
pub(super) fn with_walls(rows: &Rows, scene: &Scene<'_>, order: &[usize]) -> io::Result<Rows> {
    let mut ranks = vec![0; order.len()];
    order.iter().enumerate().for_each(|(rank, &vertex)| ranks[vertex] = rank);
    let extremes = |of: &dyn Fn(usize) -> usize| -> Vec<[usize; 2]> {
        let widen =
            |[least, most]: [usize; 2], &member: &usize| [least.min(of(member)), most.max(of(member))];
        scene.clusters.iter().map(|cluster| cluster.members.iter().fold([usize::MAX, 0], widen)).collect()
    };
    let (runs, spans) =
        (extremes(&|vertex| ranks[vertex]), extremes(&|vertex| rows.row_of(rows.of_vertex[vertex])));
    if spans.iter().map(|[top, bottom]| 2 * (bottom - top + 1)).sum::<usize>() + rows.spot_count()
        > EDGE_LIMIT
    {
        return Err(too_many_spots());
    }
    let mut walls: Vec<Wall> =
        (0..runs.len()).flat_map(|cluster| [0, 1].map(|side| Wall { cluster, side })).collect();
    // Outer clusters come first, so they open first and close last.
    walls.sort_by_key(|&Wall { cluster, side }| (runs[cluster][side], side, [cluster, !cluster][side]));
    let mut in_row = vec![Vec::new(); rows.count()];
    for &wall in &walls {
        in_row[spans[wall.cluster][0]..=spans[wall.cluster][1]].iter_mut().for_each(|row| row.push(wall));
    }

    let (mut vertex_at, mut line_at) = (vec![None; rows.spot_count()], vec![0; rows.spot_count()]);
    rows.of_vertex.iter().enumerate().for_each(|(vertex, &spot)| vertex_at[spot as usize] = Some(vertex));
    for (line, course) in rows.courses().enumerate() {
        course.iter().for_each(|&spot| line_at[spot as usize] = line);
    }
    let (sides, mut inserted) = (Sides { scene, ranks, runs }, Vec::new());
    for (row, walls) in in_row.iter().enumerate() {
        let (spots, mut rest) = (rows.row(row), &walls[..]);
        let vertices = spots.clone().filter_map(|spot| Some((spot, Some(vertex_at[spot]?))));
        let mut start = spots.start;
        for (end, vertex) in vertices.chain([(spots.end, None)]) {
            let between;
            (between, rest) =
                rest.split_at(rest.partition_point(|&wall| vertex.is_none_or(|v| sides.is_right(v, wall))));
            let splits = sides.splits(between, &line_at[start..end]);
            inserted.extend(between.iter().zip(splits).map(|(&wall, split)| (row, start + split, wall)));
            start = end + 1;
        }
    }
    Ok(rows.with_walls(&inserted, walls))
}

impl Sides<'_, '_> {
    fn is_right(&self, vertex: usize, Wall { cluster, side }: Wall) -> bool {
        self.ranks[vertex] >= self.runs[cluster][side] + side
    }

    /// How much a bend of the line wants to be on the right of the wall.
    fn pull(&self, line: usize, wall: Wall) -> f64 {
        let (ends, [first, last]) = (self.scene.lines[line].ends, self.runs[wall.cluster]);
        let belongs = ends.iter().all(|&end| (first..=last).contains(&self.ranks[end]));
        let of_ends: f64 = ends.iter().map(|&end| sign(usize::from(self.is_right(end, wall)))).sum();
        of_ends + OUTWARD * sign(wall.side) * if belongs { -1.0 } else { 1.0 }
    }

    /// For each wall, how many of the bends of these lines lie on its left.
    fn splits(&self, walls: &[Wall], lines: &[usize]) -> Vec<usize> {
        if walls.len() * lines.len() > PAIR_LIMIT || walls.is_empty() || lines.is_empty() {
            let closing = walls.iter().take_while(|wall| wall.side == 1).count();
            return (0..walls.len()).map(|at| if at < closing { 0 } else { lines.len() }).collect();
        }
        // The least cost of the walls so far, by where the last one stands.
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
