//! Graphs from `petgraph`, with the cargo feature of that name.

use std::fmt::Display;

use petgraph::graph::IndexType;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef};
use petgraph::{EdgeType, graph};

use super::Graph;

impl Graph {
    /// Copies any graph of `petgraph` 0.8, or a view of one. It needs the cargo feature `petgraph`.
    ///
    /// The id of a vertex is its node's index, and `label` gives the text that pictures show. Vertices and
    /// edges keep their order.
    ///
    /// ```
    /// use fanplanar::{Graph, Options, Problem, solve};
    ///
    /// let mut tasks = petgraph::stable_graph::StableDiGraph::<&str, ()>::new();
    /// let [plan, build, ship] = ["plan", "build", "ship"].map(|task| tasks.add_node(task));
    /// tasks.extend_with_edges([(plan, build), (build, ship)]);
    /// tasks.remove_node(plan);
    ///
    /// let graph = Graph::from_petgraph(&tasks, |task| task.to_uppercase());
    /// let solution = solve(&graph, &Problem::for_graph(&graph), &Options::new())?;
    /// let vertex = graph.vertex(&ship.index().to_string()).unwrap();
    /// assert_eq!((graph.label(vertex), solution.drawing().unwrap().points()[vertex.index()].layer), ("SHIP", 2));
    /// # Ok::<(), fanplanar::SolveError>(())
    /// ```
    pub fn from_petgraph<G>(given: G, mut label: impl FnMut(&G::NodeWeight) -> String) -> Self
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        let mut graph = Self::new(given.is_directed());
        let id = |node| given.to_index(node).to_string();
        for node in given.node_references() {
            graph.set_label(&id(node.id()), label(node.weight()));
        }
        graph.add_edges(given.edge_references().map(|edge| (id(edge.source()), id(edge.target()))));
        graph
    }
}

/// As [`Graph::from_petgraph`], with the weights of the nodes as labels.
///
/// ```
/// let mut pair = petgraph::graph::UnGraph::<char, ()>::new_undirected();
/// let (first, second) = (pair.add_node('x'), pair.add_node('x'));
/// pair.add_edge(first, second, ());
///
/// let graph = fanplanar::Graph::from(&pair);
/// assert_eq!((graph.vertex_count(), graph.edges().len(), graph.is_directed()), (2, 1, false));
/// ```
impl<N: Display, E, Ty: EdgeType, Ix: IndexType> From<&graph::Graph<N, E, Ty, Ix>> for Graph {
    fn from(given: &graph::Graph<N, E, Ty, Ix>) -> Self {
        Self::from_petgraph(given, N::to_string)
    }
}
