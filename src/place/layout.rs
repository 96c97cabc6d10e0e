//! A drawing with the size and the place of everything.

use super::error::LayoutError;
use super::geometry::Xy;
use super::places::Places;
use super::rows::Rows;
use super::sizes::Sizes;
use super::{ports, steps};
use crate::model::{Drawing, Graph};

/// The geometry of a picture: where each vertex, edge, label and cluster lies. [`layout`](crate::layout()) makes one,
/// and [`write::layout`](crate::write::layout()) paints it in any format.
///
/// Lengths are in points, and y grows downward from the upper left corner of the page, just as in the SVG.
///
/// ```
/// use fanplanar::write::PictureOptions;
/// use fanplanar::{Graph, Options, Port, Problem, solve};
///
/// let mut graph = Graph::directed();
/// graph.add_edge("a", "b");
/// graph.set_size("a", [80.0, 30.0])?;
/// graph.set_ports(0, Port::at([0.25, 1.0]), Port::default())?;
/// let solution = solve(&graph, &Problem::for_graph(&graph), &Options::new())?;
///
/// let layout = fanplanar::layout(&solution, &PictureOptions::new())?;
/// let (a, edge) = (layout.vertices().next().unwrap(), layout.edges().next().unwrap());
/// assert_eq!([a.width, a.height], [80.0, 30.0]);
/// assert_eq!(edge.points[0], [a.x - 20.0, a.y + 15.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Layout {
    pub(crate) graphs: LayoutGraphs,
    pub(crate) sizes: Sizes,
    pub(crate) places: Places,
    /// The upper left and the lower right corner of all that is placed.
    pub(crate) bounds: (Xy, Xy),
    rows: Rows,
    notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct LayoutGraphs {
    pub given: Graph,
    /// The given graph, or the stegosaurus round it. That has the given vertices and edges first.
    pub shown: Graph,
}

impl Layout {
    /// `drawing` and `sizes` are those of the shown graph.
    pub(crate) fn new(
        graphs: LayoutGraphs,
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
