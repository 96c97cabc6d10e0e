//! Bar-1-visibility representations and path decompositions of fan-planar drawings without long edges
//! (Biedl et al., *On Layered Fan-Planar Graph Drawings*, Theorems 1 and 2).
//!
//! ```
//! use fanplanar::visibility::Bars;
//! use fanplanar::{Graph, Options, Problem, Style, solve};
//!
//! let mut graph = Graph::undirected();
//! graph.add_edges([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]);
//! let solution = solve(&graph, &Problem::for_graph(&graph).with_style(Style::Proper), &Options::new())?;
//!
//! let bars = Bars::of_solution(&solution)?;
//! assert_eq!((solution.height(), bars.depth()), (Some(2), 3));
//! assert_eq!(bars.decomposition().width(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check_bags;
mod check_bars;
mod columns;
mod decomposition;
mod flaw;
mod reading_order;
mod segments;
mod stacking;
mod strips;

pub use check_bags::verify_bags;
pub use check_bars::verify_bars;
pub use decomposition::PathDecomposition;
pub use flaw::Flaw;
pub use segments::{Bar, Sight};

use crate::model::{Class, Drawing, Flow, Graph, Problem, Solution, Style, Vertex};
use crate::verify::{Fault, verify};
use reading_order::ReadingOrder;

/// Why a drawing gives no bars.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BarsError {
    /// The solution has no drawing.
    #[error("there is no drawing to make bars of")]
    NoDrawing,
    /// The edge between these ids is exempt from the rules.
    #[error("bars need a drawing without misfits, but the edge {0}-{1} is one")]
    Misfit(String, String),
    /// The edge between these ids passes a layer.
    #[error("bars need a drawing without long edges, but the edge {0}-{1} passes a layer")]
    LongEdge(String, String),
    /// The drawing is not fan-planar, or no valid drawing at all.
    #[error("bars need a fan-planar drawing, but this one breaks the {0}")]
    NotFanPlanar(Fault),
    /// A verifier rejected the construction. This is a bug in this library.
    #[error("internal error, please report it with the input: {0}")]
    Unverified(#[from] Flaw),
}

/// A bar for each vertex and a line of sight for each edge, which passes at most one other bar.
/// It has passed [`verify_bars`].
#[derive(Clone, Debug)]
pub struct Bars {
    graph: Graph,
    bars: Vec<Bar>,
    sights: Vec<Sight>,
    depth: usize,
    decomposition: PathDecomposition,
    /// Each layer that has a vertex, with the least y of its bars.
    pub(crate) bands: Vec<(u32, u32)>,
    /// The index of each line of sight for which a bar was lengthened, with the vertex of that bar.
    pub(crate) fans: Vec<(usize, Vertex)>,
}

impl Bars {
    /// Makes the bars of a solution's drawing, whatever its class and style, in O(n log n) time.
    ///
    /// # Errors
    /// If there is no drawing, or it has a misfit or a long edge, or is not fan-planar.
    pub fn of_solution(solution: &Solution) -> Result<Self, BarsError> {
        let (graph, drawing) = (solution.graph(), solution.drawing().ok_or(BarsError::NoDrawing)?);
        refuse_unfit_routes(graph, drawing)?;
        if !matches!(solution.problem().class(), Class::FanPlanar | Class::KPlanar(0 | 1)) {
            check_fans(graph, drawing)?;
        }
        Self::build(graph, drawing)
    }

    /// Makes the bars of any drawing, which is [verified](crate::verify()) first.
    ///
    /// # Errors
    /// If the drawing is invalid, has a misfit or a long edge, or is not fan-planar.
    pub fn of_drawing(graph: &Graph, drawing: &Drawing) -> Result<Self, BarsError> {
        check_fans(graph, drawing)?;
        refuse_unfit_routes(graph, drawing)?;
        Self::build(graph, drawing)
    }

    /// Builds and checks the bars of a fan-planar drawing without long edges or misfits.
    fn build(graph: &Graph, drawing: &Drawing) -> Result<Self, BarsError> {
        let rows = ReadingOrder::new(drawing);
        let strips = strips::StripHalts::new(&rows, drawing);
        let columns::BarColumns { of_route, spans } = columns::assign(&rows, &strips);
        let (ys, bands) = stacking::assign(&rows, &strips, &spans);
        let bar = |vertex| {
            let position = rows.position(vertex) as usize;
            Bar::new(ys[position], spans[position][0], spans[position][1])
        };
        let bars: Vec<Bar> = graph.vertices().map(bar).collect();
        let sights: Vec<Sight> = (drawing.routes().iter().zip(of_route))
            .map(|(route, x)| Sight::new(route.source, route.target, x))
            .collect();

        let depth = verify_bars(graph, &bars, &sights)?;
        let has_flat = strips.flat_after.iter().any(Option::is_some);
        let most = (2 * rows.count() + usize::from(has_flat)).saturating_sub(1);
        let decomposition =
            PathDecomposition::of_spans(graph, bars.iter().map(|bar| [bar.x1, bar.x2]).collect())?;
        let found = depth.max(decomposition.largest_bag());
        if found > most {
            return Err(Flaw::TooWide { found, most }.into());
        }
        Ok(Self { graph: graph.clone(), bars, sights, depth, decomposition, bands, fans: strips.fans })
    }

    /// Returns the graph that is shown.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Returns the bar of each vertex, by [`Vertex::index`].
    pub fn bars(&self) -> &[Bar] {
        &self.bars
    }

    /// Returns a line of sight for each route of the drawing, in their order. No two share a column.
    pub fn sights(&self) -> &[Sight] {
        &self.sights
    }

    /// Returns the most bars that one vertical line meets: on h layers at most 2h − 1, or 2h with flat edges.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Returns the path decomposition whose bags are the largest sets of bars that a vertical line meets.
    pub fn decomposition(&self) -> &PathDecomposition {
        &self.decomposition
    }
}

fn refuse_unfit_routes(graph: &Graph, drawing: &Drawing) -> Result<(), BarsError> {
    let Some(route) = drawing.routes().iter().find(|route| route.misfit || !route.bends.is_empty()) else {
        return Ok(());
    };
    let error = if route.misfit { BarsError::Misfit } else { BarsError::LongEdge };
    Err(error(graph.id(route.source).to_owned(), graph.id(route.target).to_owned()))
}

fn check_fans(graph: &Graph, drawing: &Drawing) -> Result<(), BarsError> {
    let problem = Problem::new(Class::FanPlanar, Style::Unconstrained, Flow::Free);
    verify(graph, &problem, drawing).map(drop).map_err(BarsError::NotFanPlanar)
}
