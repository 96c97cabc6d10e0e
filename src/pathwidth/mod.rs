//! The pathwidth of a graph: exact on forests and small graphs, else a lower bound and a decomposition.
//!
//! ```
//! use fanplanar::Graph;
//! use fanplanar::pathwidth::Pathwidth;
//!
//! let mut graph = Graph::undirected();
//! graph.add_edges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]);
//!
//! let pathwidth = Pathwidth::of(&graph)?;
//! assert_eq!(pathwidth.exact(), Some(2));
//! assert_eq!(pathwidth.decomposition().bags().len(), 2);
//! # Ok::<(), fanplanar::visibility::Flaw>(())
//! ```
//!
//! All methods work with orders of the vertices. A vertex is open from its own turn to that of its last
//! neighbour, and the vertices that are open at each turn are the bags (Kinnersley, 1992).

mod components;
mod greedy;
pub(crate) mod lower;
pub(crate) mod minors;
pub(crate) mod search;
pub(crate) mod small;
pub(crate) mod trees;

use crate::instance::window::{Window, crowded_centres};
use crate::instance::{Rooted, Skeleton};
use crate::model::Graph;
use crate::visibility::{Flaw, PathDecomposition};
use lower::{Comparison, Minors};
use search::{OrderSearch, Outcome};
use small::Small;

/// In a component with more links than this, minors are taken only from a window of this size.
const MINOR_LINKS: usize = 300_000;

/// A proved lower bound on the pathwidth, and a verified decomposition whose width is an upper bound.
#[derive(Clone, Debug)]
pub struct Pathwidth {
    graph: Graph,
    lower_bound: usize,
    decomposition: PathDecomposition,
}

impl Pathwidth {
    /// The steps of search that [`of`](Self::of) allows. They take about half a second.
    pub const DEFAULT_EFFORT: u64 = 100_000_000;

    /// Bounds the pathwidth. Directions, loops and parallel edges do not count. A forest takes O(n log n)
    /// time and is always settled. The same graph gives the same answer each time.
    ///
    /// # Errors
    /// If the verifier rejects the decomposition. That is a bug in this library.
    pub fn of(graph: &Graph) -> Result<Self, Flaw> {
        Self::with_effort(graph, Self::DEFAULT_EFFORT)
    }

    /// Like [`of`](Self::of), but with at most `steps` steps of search. The near-linear work is not counted.
    ///
    /// # Errors
    /// As for [`of`](Self::of).
    pub fn with_effort(graph: &Graph, mut steps: u64) -> Result<Self, Flaw> {
        let mut spans = vec![[0; 2]; graph.vertex_count()];
        let (mut lower_bound, mut most, mut start) = (0, 0, 0);
        components::for_each_component(graph, |skeleton, vertices| {
            let (bound, width, order) = bound_component(skeleton, lower_bound, &mut steps);
            for (&vertex, span) in vertices.iter().zip(open_spans(skeleton, &order)) {
                spans[vertex as usize] = span.map(|turn| start + turn);
            }
            (lower_bound, most) = (bound, most.max(width));
            start += vertices.len() as u32;
        });
        let decomposition = PathDecomposition::of_spans(graph, spans)?;
        match decomposition.width() {
            width if width < lower_bound => Err(Flaw::BelowBound { width, bound: lower_bound }),
            width if width > most => Err(Flaw::TooWide { found: width + 1, most: most + 1 }),
            _ => Ok(Self { graph: graph.clone(), lower_bound, decomposition }),
        }
    }

    /// Returns the graph that was measured.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Returns the proved lower bound: no path decomposition is narrower.
    pub fn lower_bound(&self) -> usize {
        self.lower_bound
    }

    /// Returns the narrowest decomposition that was found.
    pub fn decomposition(&self) -> &PathDecomposition {
        &self.decomposition
    }

    /// Returns the pathwidth, if the two bounds meet.
    pub fn exact(&self) -> Option<usize> {
        (self.decomposition.width() == self.lower_bound).then_some(self.lower_bound)
    }
}

/// Bounds the pathwidth of the component `skeleton`, and takes what that costs from `steps`. `known` is a
/// lower bound for the whole graph.
///
/// Returns a lower bound for the whole graph, an upper bound for the component, and an order of that width.
fn bound_component(skeleton: &Skeleton, known: usize, steps: &mut u64) -> (usize, usize, Vec<u32>) {
    let tree = Rooted::new(skeleton, 0);
    let (tree_width, along_tree) = trees::narrowest_order(&tree);
    let known = known.max(tree_width);
    if skeleton.links().len() < skeleton.vertex_count() {
        return (known, tree_width, along_tree);
    }
    let measured = |order: Vec<u32>| (width_of(skeleton, &order), order);
    let far = tree.vertex(tree.nodes().end - 1);
    let (mut width, mut order) = [far, 0]
        .map(|start| measured(greedy::order(skeleton, start)))
        .into_iter()
        .fold(measured(along_tree), |best, other| std::cmp::min_by_key(best, other, |found| found.0));

    // The lower bound gets three quarters of the steps, and the rest is kept for the upper bound.
    let (mut bound, mut share) = (known, *steps - *steps / 4);
    if bound < width {
        let is_large = skeleton.links().len() > MINOR_LINKS;
        let centre = is_large.then(|| crowded_centres(skeleton, 1).pop()).flatten();
        let window = centre.map(|centre| Window::around(skeleton, centre, MINOR_LINKS, MINOR_LINKS).skeleton);
        let mut minors = Minors::of(window.as_ref().unwrap_or(skeleton));
        bound = bound.max(minors.least_degree);
        while bound < width {
            match minors.compare(bound, &mut share) {
                Comparison::Wider(_) => bound += 1,
                Comparison::NotShown(Some(narrow)) if !is_large => (width, order) = (bound, narrow),
                _ => break,
            }
        }
    }
    *steps = *steps / 4 + share;
    if let Some(small) = Small::of(skeleton) {
        while width > bound {
            match OrderSearch::new(&small, width - 1).order(steps) {
                Outcome::Found(narrower) => (width, order) = measured(narrower),
                Outcome::Refuted => bound = width,
                Outcome::OutOfSteps => break,
            }
        }
    }
    (bound, width, order)
}

/// Returns for each vertex the first and the last turn of `order` at which it is open.
fn open_spans(skeleton: &Skeleton, order: &[u32]) -> Vec<[u32; 2]> {
    let mut spans = vec![[0; 2]; order.len()];
    for (turn, &vertex) in (0..).zip(order) {
        spans[vertex as usize] = [turn; 2];
    }
    for link in skeleton.links() {
        let [a, b] = link.ends();
        let turn = spans[a][0].max(spans[b][0]);
        for end in [a, b] {
            spans[end][1] = spans[end][1].max(turn);
        }
    }
    spans
}

/// Returns the width of `order`: the most vertices that are still open when another has its turn.
fn width_of(skeleton: &Skeleton, order: &[u32]) -> usize {
    let mut closing = vec![0u32; order.len()];
    open_spans(skeleton, order).iter().for_each(|span| closing[span[1] as usize] += 1);
    let (mut open, mut width) = (0, 0);
    for closed in closing {
        width = width.max(open);
        open = open + 1 - closed as usize;
    }
    width
}
