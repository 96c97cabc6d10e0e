//! What `explain` returns.

use crate::model::{Solution, Vertex};

/// What [`explain`](crate::explain()) found.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(super) whole: Solution,
    pub(super) subgraph: Option<Solution>,
    pub(super) edges: Vec<[Vertex; 2]>,
    pub(super) is_minimal: bool,
    pub(super) notes: Vec<String>,
}

impl Explanation {
    pub(super) fn without_subgraph(whole: Solution) -> Self {
        Self { whole, subgraph: None, edges: Vec::new(), is_minimal: false, notes: Vec::new() }
    }

    /// The answer for the whole graph. Its status is infeasible exactly if there is a [subgraph](Self::subgraph).
    /// For a picture, ask for [misfits](crate::Options::with_misfits).
    pub fn whole(&self) -> &Solution {
        &self.whole
    }

    /// The infeasible solution of the subgraph, which holds that graph, its problem and the reason. The graph keeps
    /// its ids, labels, looks, coordinates and pins. `None` if the whole has a drawing, or may have one.
    pub fn subgraph(&self) -> Option<&Solution> {
        self.subgraph.as_ref()
    }

    /// The edges of the subgraph, by their ends in the whole graph, as a picture's
    /// [highlight](crate::write::PictureOptions::with_highlight) takes them.
    pub fn edges(&self) -> &[[Vertex; 2]] {
        &self.edges
    }

    /// Whether it is proved that the subgraph has a drawing once any one edge is removed.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    /// What the user should know about the subgraph, as clauses.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
