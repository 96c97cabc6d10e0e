//! What a subtree can do in boxes of each height, wherever its root lies.

use super::box_layers::BoxSide;

/// The greatest balance, which also stands for any greater. Side arms with more swaps are too rare to count.
pub(super) const MOST_BALANCE: i8 = i8::MAX - 1;

/// Where a vertex of a side arm lies. Layer 0 is the outer layer of the arm's zigzag.
#[derive(Clone, Copy)]
pub(super) enum SidePosition {
    /// On this layer. If that is layer 0, the arm has passed the vertex and is still to cross its fan.
    Layer(u32),
    /// On layer 0, ahead of the arm.
    Ahead,
}

/// What the root of a subtree can do on one layer of a box.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct RootOptions {
    /// Whether it can be on an arm that comes by any edge.
    pub is_on_arm: bool,
    /// Its balance on an arm that comes by a zigzag from above, and from below. That is how many edges further on can
    /// serve a side arm that passes here. If negative, it is how many earlier edges a side arm from further on takes.
    pub balance: [Option<i8>; 2],
    /// If it is on a side arm, how many swaps that needs from here on.
    pub swaps: Option<i8>,
    /// The same, if it lies at `SidePosition::Ahead`.
    pub swaps_ahead: Option<i8>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct SubtreeTable {
    /// The least height of a box that has the root on layer 0.
    pub need: u32,
    pub least_span: u32,
    /// For each height of box from `least_span` on, an entry for each layer. Other heights count as impossible.
    pub entries: Vec<RootOptions>,
}

impl SubtreeTable {
    fn entry(&self, span: u32, layer: u32) -> RootOptions {
        let start = |span: u32| span * (span - 1) / 2;
        let at = start(span).checked_sub(start(self.least_span));
        at.and_then(|at| self.entries.get((at + layer) as usize)).copied().unwrap_or_default()
    }

    pub fn is_on_arm(&self, span: u32, layer: u32) -> bool {
        self.entry(span, layer).is_on_arm
    }

    pub fn balance(&self, span: u32, layer: u32, from: BoxSide) -> Option<i8> {
        self.entry(span, layer).balance[from as usize]
    }

    pub fn swaps(&self, span: u32, place: SidePosition) -> Option<i8> {
        match place {
            SidePosition::Layer(layer) => self.entry(span, layer).swaps,
            SidePosition::Ahead => self.entry(span, 0).swaps_ahead,
        }
    }
}
