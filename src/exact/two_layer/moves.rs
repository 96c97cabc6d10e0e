//! The states of the sweep, and the two kinds of step between them.

use super::trimmed::{NO_VERTEX, Trimmed};

/// A rung, with all that lies left of it drawn. Arrays are indexed by layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rung {
    pub ends: [u32; 2],
    /// For each end, a bit for each of its edges that is not drawn yet.
    pub open: [u8; 2],
    /// Whether the leaves of an end are still to be drawn.
    has_unplaced_leaves: [bool; 2],
    /// Whether one end is missing, and the last cell has room for the leaves of a vertex that takes its place.
    pub has_room_behind: bool,
}

/// A cell, with its vertices numbered as in the trimmed graph.
#[derive(Clone, Copy, Debug)]
pub(super) struct TrimmedCell {
    pub left: [u32; 2],
    pub right: [u32; 2],
    /// The vertex of degree 2 that joins its two upper or its two lower vertices, or `NO_VERTEX`.
    pub joint: u32,
}

impl Rung {
    /// Returns the cell that leads from an empty rung to `vertex`, the first of its component, and the state after it.
    pub fn first(trimmed: &Trimmed, vertex: u32) -> (TrimmedCell, Self) {
        let nothing = Self {
            ends: [NO_VERTEX; 2],
            open: [0; 2],
            has_unplaced_leaves: [false; 2],
            has_room_behind: true,
        };
        let state = Self { has_room_behind: true, ..nothing.with(trimmed, vertex) };
        (TrimmedCell { left: nothing.ends, right: state.ends, joint: NO_VERTEX }, state)
    }

    pub fn is_finished(&self) -> bool {
        self.open == [0; 2]
    }

    /// The layer of the only end, if the other end is missing.
    pub fn lone_layer(&self) -> Option<usize> {
        self.ends.iter().position(|&end| end == NO_VERTEX).map(|free| 1 - free)
    }

    /// Returns the state in which `vertex` takes the place of the missing end.
    pub fn with(mut self, trimmed: &Trimmed, vertex: u32) -> Self {
        let node = trimmed.node(vertex);
        let layer = node.layer as usize;
        self.ends[layer] = vertex;
        self.open[layer] = node.all_edges();
        self.has_unplaced_leaves[layer] = node.has_leaves && !std::mem::take(&mut self.has_room_behind);
        self.has_room_behind = false;
        self
    }

    /// Draws the rung if it is an edge, and drops an end that has nothing left to draw. The other end then has room for
    /// any number of leaves.
    pub fn settled(mut self, trimmed: &Trimmed) -> Self {
        if self.lone_layer().is_none() {
            for layer in 0..2 {
                self.open[layer] &= !trimmed.node(self.ends[layer]).edge_to(self.ends[1 - layer]);
            }
        }
        if self.is_finished() {
            return self;
        }
        if let Some(done) = (0..2).find(|&layer| self.open[layer] == 0 && !self.has_unplaced_leaves[layer]) {
            (self.ends[done], self.has_unplaced_leaves) = (NO_VERTEX, [false; 2]);
        }
        self
    }

    pub fn open_neighbours(self, trimmed: &Trimmed, layer: usize) -> impl Iterator<Item = u32> {
        let node = trimmed.nodes.get(self.ends[layer] as usize);
        node.into_iter().flat_map(move |node| node.across(self.open[layer]))
    }

    /// Returns the cell that draws all open edges, one of them through `joint` if that is given, and the state after
    /// it. Returns `None` if they do not fit in one cell.
    pub fn through_cell(self, trimmed: &Trimmed, joint: Option<u32>) -> Option<(TrimmedCell, Self)> {
        let mut next = Self {
            ends: [NO_VERTEX; 2],
            open: [0; 2],
            has_unplaced_leaves: [false; 2],
            has_room_behind: false,
        };
        let joined = joint.map(|joint| 1 - trimmed.node(joint).layer);
        for layer in 0..2 {
            for neighbour in self.open_neighbours(trimmed, layer) {
                let (vertex, from) = match joint {
                    Some(joint) if joint == neighbour => {
                        (trimmed.node(joint).beyond(self.ends[layer]), joint)
                    }
                    _ => (neighbour, self.ends[layer]),
                };
                let node = trimmed.node(vertex);
                let slot = node.layer as usize;
                if node.has_twins
                    || Some(vertex) == joint
                    || next.ends[slot] != NO_VERTEX && next.ends[slot] != vertex
                {
                    return None;
                }
                if next.ends[slot] == NO_VERTEX {
                    next = next.with(trimmed, vertex);
                }
                next.open[slot] &= !node.edge_to(from);
            }
        }
        match joined.map(usize::from) {
            Some(layer) if self.has_unplaced_leaves[1 - layer] => return None,
            Some(layer) => next.has_unplaced_leaves[layer] = false,
            None => {
                // Each rail has room for the leaves of one of its two vertices; the old one goes first.
                next.has_unplaced_leaves = [
                    next.has_unplaced_leaves[0] && self.has_unplaced_leaves[1],
                    next.has_unplaced_leaves[1] && self.has_unplaced_leaves[0],
                ];
                next.has_room_behind = self.lone_layer().is_some();
            }
        }
        Some((TrimmedCell { left: self.ends, right: next.ends, joint: joint.unwrap_or(NO_VERTEX) }, next))
    }

    /// The neighbours that could be joints.
    pub fn joints(self, trimmed: &Trimmed) -> impl Iterator<Item = u32> {
        let can_join =
            |&vertex: &u32| trimmed.node(vertex).neighbours().len() == 2 && !trimmed.node(vertex).has_leaves;
        (0..2).flat_map(move |layer| self.open_neighbours(trimmed, layer)).filter(can_join)
    }

    /// Returns the next vertex, if the rung has only one end and that can only go on along its rail.
    pub fn straight_ahead(self, trimmed: &Trimmed) -> Option<u32> {
        let layer = self.lone_layer().filter(|&layer| self.open[layer].count_ones() == 1)?;
        self.open_neighbours(trimmed, layer).next().filter(|&next| !trimmed.node(next).has_twins)
    }
}
