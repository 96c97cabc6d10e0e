//! A depth-first search for the cells of a ladder, which branches at each state at most once.

use std::ops::Range;

use super::moves::{Rung, TrimmedCell};
use super::obstacle::Obstacle;
use super::starts::{Tails, first_vertices};
use super::trimmed::{NO_VERTEX, Trimmed};

/// Takes a vertex of the skeleton and a size, and says whether a subgraph of about that size around it has no drawing.
type Probe<'a> = &'a dyn Fn(usize, usize) -> bool;

/// The first probe is made after this many dead ends. Fewer cost less than setting up a probe.
const FIRST_PROBE: usize = 1024;
/// A probe looks at one link for this many dead ends, so that probes take a small share of the sweep's time.
const DEAD_ENDS_PER_LINK: usize = 8;
/// A cell draws two rails and one joint's edge from its left rung.
const MOST_OPEN_EDGES: u32 = 3;
/// Most graphs of a census need no more moves or states than this, so their lists are allocated only once.
const USUAL_LIST_LENGTH: usize = 32;

/// Returns the cells of all components, one after the other. Each component begins and ends with an empty rung.
pub(super) fn cells(trimmed: &Trimmed, probe: Probe<'_>) -> Result<Vec<TrimmedCell>, Obstacle> {
    let mut sweep = TwoLayerSweep {
        trimmed,
        probe,
        dead_ends: 0,
        tails: None,
        cells: Vec::with_capacity(trimmed.nodes.len() + 1),
        pending: Vec::with_capacity(USUAL_LIST_LENGTH),
        latest_seen: vec![NO_VERTEX; trimmed.nodes.len()],
        seen: Vec::with_capacity(USUAL_LIST_LENGTH),
        farthest: (0, [NO_VERTEX; 2]),
    };
    for component in &trimmed.components {
        sweep.draw_component(component.clone())?;
    }
    Ok(sweep.cells)
}

#[derive(Clone, Copy)]
enum RungMove {
    /// A cell, with this joint or none.
    Cell(Option<u32>),
    /// Go this many cells straight ahead, and then begin the free rail with this vertex.
    Begin(u32, u32),
    /// Find the moves of the kind `Begin` whose vertex is not a neighbour.
    LookAhead,
}

struct TwoLayerSweep<'a> {
    trimmed: &'a Trimmed,
    probe: Probe<'a>,
    /// The dead ends since the sweep last got farther.
    dead_ends: usize,
    tails: Option<Tails>,
    cells: Vec<TrimmedCell>,
    /// Moves yet to try, each with its state and the number of cells before it.
    pending: Vec<(RungMove, Rung, u32)>,
    /// The states at which the search has branched, in a linked list for each vertex.
    latest_seen: Vec<u32>,
    seen: Vec<(Rung, u32)>,
    /// The longest row of cells so far, and the rung that ends it.
    farthest: (usize, [u32; 2]),
}

impl TwoLayerSweep<'_> {
    fn draw_component(&mut self, component: Range<u32>) -> Result<(), Obstacle> {
        let (trimmed, start) = (self.trimmed, self.cells.len());
        self.farthest = (0, [NO_VERTEX; 2]);
        'starts: for vertex in first_vertices(trimmed, component) {
            self.cells.truncate(start);
            let mut state = Some(self.enter(Rung::first(trimmed, vertex)));
            loop {
                match state {
                    Some(last) if last.is_finished() => {
                        self.cells.push(TrimmedCell {
                            left: last.ends,
                            right: [NO_VERTEX; 2],
                            joint: NO_VERTEX,
                        });
                        self.pending.clear();
                        return Ok(());
                    }
                    Some(current) => state = self.advance(current),
                    None if self.is_hopeless() => break 'starts,
                    None => match self.pending.pop() {
                        Some((next, from, cells)) => state = self.resume(next, from, cells as usize),
                        None => break,
                    },
                }
            }
        }
        let ends = self.farthest.1.into_iter().filter(|&end| end != NO_VERTEX);
        Err(Obstacle::Stuck(ends.map(|end| trimmed.node(end).original as usize).collect()))
    }

    /// Counts a dead end, and says whether a probe shows that there is no drawing. Probes take a fixed share of the
    /// work.
    fn is_hopeless(&mut self) -> bool {
        self.dead_ends += 1;
        let [upper, lower] = self.farthest.1;
        let place = self.trimmed.nodes.get(upper.min(lower) as usize);
        self.dead_ends >= FIRST_PROBE
            && self.dead_ends.is_power_of_two()
            && place
                .is_some_and(|node| (self.probe)(node.original as usize, self.dead_ends / DEAD_ENDS_PER_LINK))
    }

    /// Appends the cell, and returns the state after it.
    fn enter(&mut self, (cell, state): (TrimmedCell, Rung)) -> Rung {
        self.cells.push(cell);
        if self.cells.len() > self.farthest.0 {
            (self.farthest, self.dead_ends) = ((self.cells.len(), cell.right), 0);
        }
        state.settled(self.trimmed)
    }

    /// Takes the only move from `state` and returns the next state, or else notes all its moves as pending.
    fn advance(&mut self, state: Rung) -> Option<Rung> {
        let trimmed = self.trimmed;
        let Some(layer) = state.lone_layer() else {
            if state.open.iter().map(|open| open.count_ones()).sum::<u32>() > MOST_OPEN_EDGES {
                return None;
            }
            if state.joints(trimmed).all(|joint| state.through_cell(trimmed, Some(joint)).is_none()) {
                return state.through_cell(trimmed, None).map(|step| self.enter(step));
            }
            if self.is_new(state) {
                self.note_cells(state);
            }
            return None;
        };
        if !self.is_new(state) {
            return None;
        }
        self.note(RungMove::LookAhead, state);
        if state.straight_ahead(trimmed).is_some() {
            return Some(self.go_straight(state, u32::MAX));
        }
        self.note_cells(state);
        for next in state.open_neighbours(trimmed, layer).filter(|&next| !trimmed.node(next).has_twins) {
            self.note(RungMove::Begin(0, next), state);
        }
        None
    }

    fn note(&mut self, next: RungMove, state: Rung) {
        self.pending.push((next, state, self.cells.len() as u32));
    }

    fn note_cells(&mut self, state: Rung) {
        for joint in state.joints(self.trimmed).map(Some).chain([None]) {
            self.note(RungMove::Cell(joint), state);
        }
    }

    /// Records that the search branches at `state`, and says whether that is the first time.
    fn is_new(&mut self, state: Rung) -> bool {
        let latest = &mut self.latest_seen[state.ends[0].min(state.ends[1]) as usize];
        let mut earlier =
            std::iter::successors(self.seen.get(*latest as usize), |entry| self.seen.get(entry.1 as usize));
        let is_new = earlier.all(|entry| entry.0 != state);
        if is_new {
            self.seen.push((state, std::mem::replace(latest, self.seen.len() as u32)));
        }
        is_new
    }

    fn go_straight(&mut self, mut state: Rung, steps: u32) -> Rung {
        for _ in 0..steps {
            match state.straight_ahead(self.trimmed).and_then(|_| state.through_cell(self.trimmed, None)) {
                Some(step) => state = self.enter(step),
                None => break,
            }
        }
        state
    }

    /// Goes back to `state`, which had `cells` cells before it, and makes the pending move `next`.
    fn resume(&mut self, next: RungMove, state: Rung, cells: usize) -> Option<Rung> {
        let trimmed = self.trimmed;
        self.cells.truncate(cells);
        if state.has_room_behind {
            self.cells[cells - 1].right = state.ends;
        }
        match next {
            RungMove::Cell(joint) => state.through_cell(trimmed, joint).map(|step| self.enter(step)),
            RungMove::Begin(steps, vertex) => {
                let before = self.go_straight(state, steps);
                let after = before.with(trimmed, vertex);
                if let Some(last) = self.cells.last_mut().filter(|_| before.has_room_behind) {
                    last.right = after.ends;
                }
                Some(after.settled(trimmed))
            }
            RungMove::LookAhead => {
                let pending = &mut self.pending;
                let offer = |steps: usize, vertex| {
                    pending.push((RungMove::Begin(steps as u32, vertex), state, cells as u32))
                };
                self.tails.get_or_insert_with(|| Tails::new(trimmed)).look_ahead(
                    trimmed,
                    state,
                    state.lone_layer()?,
                    offer,
                );
                None
            }
        }
    }
}
