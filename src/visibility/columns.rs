//! Gives each edge, and each vertex without edges, a column of its own.
//!
//! A sweep stands at one vertex of each row and moves from left to right. A *halt* is a pair of vertices,
//! above and below a strip, at which it must stand at the same time. It serves each strip's halts in their
//! order. It cannot get stuck: a strip waits for one of its rows, and that row only for the strip on its
//! other side, which then waits for its other row, and so on up to the first or the last row, which is free
//! to move.

use super::reading_order::ReadingOrder;
use super::strips::{Halt, StripHalts};

pub(super) struct BarColumns {
    /// For each route, its column.
    pub of_route: Vec<u32>,
    /// For each position, the first and the last column of that vertex's edges. They are its bar's ends.
    pub spans: Vec<[u32; 2]>,
}

struct ColumnSweep<'a> {
    rows: &'a ReadingOrder,
    strips: &'a StripHalts,
    /// For each row, the position at which the sweep stands.
    position: Vec<u32>,
    /// For each row, the index of the next halt in the strip below it.
    next_halt: Vec<usize>,
    /// For each position, whether the vertex has no edge.
    is_alone: Vec<bool>,
    next_column: u32,
    columns: BarColumns,
}

pub(super) fn assign(rows: &ReadingOrder, strips: &StripHalts) -> BarColumns {
    let mut is_alone = vec![true; rows.position_count()];
    let slanted = strips.halts.iter().filter_map(|halt| halt.edge).map(|edge| [edge.upper, edge.lower]);
    let flat =
        (0..).zip(&strips.flat_after).filter_map(|(position, route)| route.map(|_| [position, position + 1]));
    slanted.chain(flat).flatten().for_each(|position| is_alone[position as usize] = false);
    let mut sweep = ColumnSweep {
        rows,
        strips,
        position: (0..rows.count()).map(|row| rows.positions(row).start).collect(),
        next_halt: strips.starts.clone(),
        is_alone,
        next_column: 0,
        columns: BarColumns {
            of_route: vec![0; strips.route_count],
            spans: vec![[u32::MAX, 0]; rows.position_count()],
        },
    };
    let mut waiting: Vec<usize> = (0..rows.count()).rev().collect();
    while let Some(row) = waiting.pop() {
        let mut has_moved = false;
        while sweep.step(row) {
            has_moved = true;
        }
        if has_moved {
            waiting.extend([row + 1, row.wrapping_sub(1)].into_iter().filter(|&other| other < rows.count()));
        }
    }
    sweep.columns
}

impl ColumnSweep<'_> {
    fn halt_below(&self, row: usize) -> Option<Halt> {
        self.strips.halts[self.next_halt[row]..self.strips.starts[row + 1]].first().copied()
    }

    /// Serves a halt in the strip above or below `row`, or else moves on to the row's next vertex. Returns
    /// false if the row must wait for another, or is done.
    fn step(&mut self, row: usize) -> bool {
        let (position, mut is_wanted) = (self.position[row], false);
        for strip in row.saturating_sub(1)..=row {
            let Some(halt) = self.halt_below(strip) else { continue };
            if halt.at == [self.position[strip], self.position[strip + 1]] {
                self.next_halt[strip] += 1;
                if let Some(edge) = halt.edge {
                    self.draw(Some(edge.route), [edge.upper, edge.lower]);
                }
                return true;
            }
            is_wanted |= halt.at.contains(&position);
        }
        if is_wanted || position == self.rows.positions(row).end {
            return false;
        }
        if self.is_alone[position as usize] {
            self.draw(None, [position; 2]);
        } else if let Some(route) = self.strips.flat_after[position as usize] {
            self.draw(Some(route), [position, position + 1]);
        }
        self.position[row] += 1;
        true
    }

    /// Takes the next column for `route`, and stretches the bars at the positions `ends` to reach it.
    fn draw(&mut self, route: Option<u32>, ends: [u32; 2]) {
        let column = self.next_column;
        self.next_column += 1;
        if let Some(route) = route {
            self.columns.of_route[route as usize] = column;
        }
        for end in ends {
            let span = &mut self.columns.spans[end as usize];
            *span = [span[0].min(column), column];
        }
    }
}
