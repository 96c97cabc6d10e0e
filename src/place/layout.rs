//! A drawing with the size and the place of everything.

use super::error::LayoutError;
use super::geometry::Xy;
use super::places::Places;
use super::rows::Rows;
use super::sizes::Sizes;
use super::{ports, steps};
use crate::model::{Drawing, Graph};

/// The geometry of a picture. [`layout`](crate::layout()) makes one.
#[derive(Clone, Debug)]
pub struct Layout {
    pub(crate) graphs: Graphs,
    pub(crate) sizes: Sizes,
    pub(crate) places: Places,
    /// The upper left and the lower right corner of all that is placed.
    pub(crate) bounds: (Xy, Xy),
    rows: Rows,
    notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Graphs {
    pub given: Graph,
    /// The given graph, or the stegosaurus round it. That has the given vertices and edges first.
    pub shown: Graph,
}

impl Layout {
    /// `drawing` and `sizes` are those of the shown graph.
    pub(crate) fn new(
        graphs: Graphs,
        drawing: &Drawing,
        sizes: Sizes,
        threads: usize,
    ) -> Result<Self, LayoutError> {
        let (places, rows) = steps::place(drawing, &sizes, threads)?;
        let name = |line: usize| {
            let edge = graphs.shown.edges()[sizes.lines[line].edge as usize];
            let [source, target] = [edge.source, edge.target].map(|end| graphs.shown.id(end));
            format!("{source} {} {target}", if edge.directed { "->" } else { "--" })
        };
        let notes = ports::note_on_crossings(&sizes, &places, name).into_iter().collect();
        Ok(Self { bounds: places.bounds(&sizes), graphs, sizes, places, rows, notes })
    }

    pub(crate) fn with_note(mut self, note: Option<String>) -> Self {
        self.notes.extend(note);
        self
    }

    /// Returns what a reader of the picture should be told, as clauses: the crossings that ports add to those of the
    /// drawing, and ports that name no field.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Returns the pairs of lines that cross, among those that `counts`; `None` if there are more than `limit`.
    pub(crate) fn crossings(&self, counts: impl Fn(usize) -> bool, limit: usize) -> Option<Vec<[u32; 2]>> {
        self.rows.crossings(counts, limit)
    }
}
