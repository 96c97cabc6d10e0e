//! A depth-first search for the cells of a ladder, which branches at each state at most once.

use std::ops::Range;

use super::moves::{State, TrimmedCell};
use super::obstacle::Obstacle;
use super::starts::{Tails, first_vertices};
use super::trimmed::{NOBODY, Trimmed};

/// Whether a part of about this size around this vertex of the skeleton has no drawing.
type Probe<'a> = &'a dyn Fn(usize, usize) -> bool;

/// The setbacks after which the first probe is made. Fewer are quicker to sit out than a probe is to set up.
const FIRST_PROBE: usize = 1024;
/// A probe looks at one link for so many setbacks, so that probes are a small share of the sweep's time.
const SETBACKS_PER_LINK: usize = 8;
/// A cell draws two rails and one joint's edge from its left rung.
const MOST_OPEN_EDGES: u32 = 3;
/// Most graphs of a census have no more moves or states than this, and then their lists never grow.
const USUAL_LIST_LENGTH: usize = 32;

/// The cells of all components, one after the other. Each begins and ends at a rung of nobody.
pub(super) fn cells(trimmed: &Trimmed, probe: Probe<'_>) -> Result<Vec<TrimmedCell>, Obstacle> {
    let mut sweep = Sweep {
        trimmed,
        probe,
        setbacks: 0,
        tails: None,
        cells: Vec::with_capacity(trimmed.nodes.len() + 1),
        pending: Vec::with_capacity(USUAL_LIST_LENGTH),
        latest_seen: vec![NOBODY; trimmed.nodes.len()],
        seen: Vec::with_capacity(USUAL_LIST_LENGTH),
        farthest: (0, [NOBODY; 2]),
    };
    for component in &trimmed.components {
        sweep.draw_component(component.clone())?;
    }
    Ok(sweep.cells)
}

#[derive(Clone, Copy)]
enum Move {
    /// A cell, with this joint or none.
    Cell(Option<u32>),
    /// So many cells straight ahead, and then this vertex begins the free rail.
    Begin(u32, u32),
    /// Find the moves of the kind `Begin` whose vertex is not a neighbour.
    LookAhead,
}

struct Sweep<'a> {
    trimmed: &'a Trimmed,
    probe: Probe<'a>,
    /// The dead ends since the sweep last got farther.
    setbacks: usize,
    tails: Option<Tails>,
    cells: Vec<TrimmedCell>,
    /// Moves yet to try, each with its state and the number of cells before it.
    pending: Vec<(Move, State, u32)>,
    /// The states at which the search has branched, in a linked list for each vertex.
    latest_seen: Vec<u32>,
    seen: Vec<(State, u32)>,
    /// The longest row of cells so far, and the rung that ends it.
    farthest: (usize, [u32; 2]),
}

impl Sweep<'_> {
    fn draw_component(&mut self, component: Range<u32>) -> Result<(), Obstacle> {
        let (trimmed, start) = (self.trimmed, self.cells.len());
        self.farthest = (0, [NOBODY; 2]);
        'starts: for vertex in first_vertices(trimmed, component) {
            self.cells.truncate(start);
            let mut state = Some(self.enter(State::first(trimmed, vertex)));
            loop {
                match state {
                    Some(last) if last.is_finished() => {
                        self.cells.push(TrimmedCell { left: last.ends, right: [NOBODY; 2], joint: NOBODY });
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
        let ends = self.farthest.1.into_iter().filter(|&end| end != NOBODY);
        Err(Obstacle::Stuck(ends.map(|end| trimmed.node(end).original as usize).collect()))
    }

    /// Probes cost a fixed share of the setbacks, so the sweep stays linear.
    fn is_hopeless(&mut self) -> bool {
        self.setbacks += 1;
        let [upper, lower] = self.farthest.1;
        let place = self.trimmed.nodes.get(upper.min(lower) as usize);
        self.setbacks >= FIRST_PROBE
            && self.setbacks.is_power_of_two()
            && place
                .is_some_and(|node| (self.probe)(node.original as usize, self.setbacks / SETBACKS_PER_LINK))
    }

    fn enter(&mut self, (cell, state): (TrimmedCell, State)) -> State {
        self.cells.push(cell);
        if self.cells.len() > self.farthest.0 {
            (self.farthest, self.setbacks) = ((self.cells.len(), cell.right), 0);
        }
        state.settled(self.trimmed)
    }

    /// Takes the only move there is, or else notes all of them as pending.
    fn advance(&mut self, state: State) -> Option<State> {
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
        self.note(Move::LookAhead, state);
        if state.straight_ahead(trimmed).is_some() {
            return Some(self.go_straight(state, u32::MAX));
        }
        self.note_cells(state);
        for next in state.open_neighbours(trimmed, layer).filter(|&next| !trimmed.node(next).is_bundle) {
            self.note(Move::Begin(0, next), state);
        }
        None
    }

    fn note(&mut self, next: Move, state: State) {
        self.pending.push((next, state, self.cells.len() as u32));
    }

    fn note_cells(&mut self, state: State) {
        for joint in state.joints(self.trimmed).map(Some).chain([None]) {
            self.note(Move::Cell(joint), state);
        }
    }

    fn is_new(&mut self, state: State) -> bool {
        let latest = &mut self.latest_seen[state.ends[0].min(state.ends[1]) as usize];
        let mut earlier =
            std::iter::successors(self.seen.get(*latest as usize), |entry| self.seen.get(entry.1 as usize));
        let is_new = earlier.all(|entry| entry.0 != state);
        if is_new {
            self.seen.push((state, std::mem::replace(latest, self.seen.len() as u32)));
        }
        is_new
    }

    fn go_straight(&mut self, mut state: State, steps: u32) -> State {
        for _ in 0..steps {
            match state.straight_ahead(self.trimmed).and_then(|_| state.through_cell(self.trimmed, None)) {
                Some(step) => state = self.enter(step),
                None => break,
            }
        }
        state
    }

    fn resume(&mut self, next: Move, state: State, cells: usize) -> Option<State> {
        let trimmed = self.trimmed;
        self.cells.truncate(cells);
        if state.has_room_behind {
            self.cells[cells - 1].right = state.ends;
        }
        match next {
            Move::Cell(joint) => state.through_cell(trimmed, joint).map(|step| self.enter(step)),
            Move::Begin(steps, vertex) => {
                let before = self.go_straight(state, steps);
                let after = before.with(trimmed, vertex);
                if let Some(last) = self.cells.last_mut().filter(|_| before.has_room_behind) {
                    last.right = after.ends;
                }
                Some(after.settled(trimmed))
            }
            Move::LookAhead => {
                let pending = &mut self.pending;
                let offer = |steps: usize, vertex| {
                    pending.push((Move::Begin(steps as u32, vertex), state, cells as u32))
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
