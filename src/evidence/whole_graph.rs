//! The graph that is being explained, and the questions that can be put about its subgraphs.

use hashbrown::{HashMap, HashSet};

use super::trials::{EFFORTS, Trials};
use crate::bounds::{Floor, ceiling};
use crate::embedding::Embedding;
use crate::instance::Skeleton;
use crate::instance::translate;
use crate::model::clashes::FlatDirections;
use crate::model::{Flow, Graph, Pin, Problem, ReasonKind, Rotations, Solution, Status, Vertex};
use crate::solve::SolveError;

/// Some links with their ends, and further vertices. Those matter only where a vertex can be in the way by itself.
#[derive(Clone)]
pub(super) struct Subset {
    pub links: Vec<usize>,
    pub vertices: Vec<usize>,
}

/// A subset that is proved to have no drawing.
pub(super) struct RefutedSubset {
    pub subset: Subset,
    pub solution: Solution,
    /// The effort that the proof took, as an index into `EFFORTS`. Less would be wasted on a smaller subset.
    pub level: usize,
}

impl RefutedSubset {
    pub fn new(subset: Subset, solution: Solution, level: usize) -> Self {
        let was_searched =
            solution.reason.as_ref().is_some_and(|reason| reason.kind == ReasonKind::Exhaustive);
        Self { subset, solution, level: if was_searched { level } else { 0 } }
    }
}

pub(super) enum Judgement {
    Drawable,
    Refuted(Box<RefutedSubset>),
    Open,
}

pub(super) struct WholeGraph<'a> {
    pub graph: &'a Graph,
    pub problem: &'a Problem,
    pub trials: &'a Trials<'a>,
    pub skeleton: Skeleton,
    /// For each link, the first edge that it stands for.
    edges: Vec<usize>,
    flat_directions: FlatDirections<'a>,
    /// Only if rotations give it, or edges were untangled: without its partner, such an edge would take its old course.
    /// Other coordinates carry over to a subgraph as they are.
    embedding: Option<Embedding>,
    /// Whether an edge on a directed cycle of the whole may still point up in a subset that breaks the cycle.
    /// Only then is every subset of a drawable graph drawable.
    pub inherits_freedom: bool,
}

/// Asks only whether there is a drawing, which is far cheaper than to ask for the lowest.
pub(super) fn decide(
    graph: &Graph,
    problem: &Problem,
    solve: impl FnOnce(&Problem) -> Result<Solution, SolveError>,
) -> Result<Solution, SolveError> {
    if problem.max_layers().is_some() {
        return solve(problem);
    }
    let solution = solve(&problem.clone().with_max_layers(ceiling::of_problem(graph, problem)))?;
    let mut solution = Solution { problem: solution.problem.without_max_layers(), ..solution };
    if solution.status == Status::Infeasible {
        Floor::NoneAtAnyHeight.record(&mut solution);
    }
    Ok(solution)
}

impl<'a> WholeGraph<'a> {
    pub fn new(graph: &'a Graph, problem: &'a Problem, trials: &'a Trials<'a>) -> Result<Self, SolveError> {
        let skeleton = translate::of_problem(graph, problem);
        // Links follow the order of their first edges.
        let mut links = skeleton.links().iter().peekable();
        let edges = graph.edges().iter().enumerate().filter_map(|(index, edge)| {
            links.next_if(|link| link.ends() == [edge.source.index(), edge.target.index()]).map(|_| index)
        });
        let edges = edges.collect();
        let embedding = match problem.keeps_embedding() {
            true => Embedding::of_graph_until(graph, skeleton.clone(), trials.stop())?,
            false => None,
        }
        .filter(|embedding| graph.extras().rotations.is_some() || !embedding.untangled.is_empty());
        let flat_directions = FlatDirections::new(graph);
        Ok(Self {
            graph,
            problem,
            trials,
            skeleton,
            edges,
            flat_directions,
            embedding,
            inherits_freedom: true,
        })
    }

    /// Whether a vertex without edges can rule out a drawing.
    pub fn do_vertices_count(&self) -> bool {
        !self.problem.pins().is_empty()
            || self.problem.max_width().is_some()
            || self.problem.max_layers() == Some(0)
    }

    /// These links, and all vertices that a pin ties to a layer, so that the pins mean what they mean in the whole.
    pub fn subset_with(&self, links: &[usize]) -> Subset {
        let mut subset = Subset { links: links.to_vec(), vertices: Vec::new() };
        if self.do_vertices_count() {
            let pins = self.problem.pins().iter().filter(|pin| pin.binds_layers());
            let pinned = pins.flat_map(Pin::ids).filter_map(|id| self.graph.vertex(id));
            subset.vertices = pinned.map(Vertex::index).collect();
            subset.vertices = self.vertices_of(&subset);
        }
        subset
    }

    /// Returns the vertices of the subset, in rising order.
    pub fn vertices_of(&self, subset: &Subset) -> Vec<usize> {
        let ends = subset.links.iter().flat_map(|&link| self.skeleton.links()[link].ends());
        let mut vertices: Vec<usize> = ends.chain(subset.vertices.iter().copied()).collect();
        vertices.sort_unstable();
        vertices.dedup();
        vertices
    }

    /// Whether only a directed cycle lets the link's edge point up.
    pub fn is_freed(&self, link: usize) -> bool {
        self.problem.flow() == Flow::Down
            && self.graph.edges()[self.edges[link]].directed
            && !self.skeleton.links()[link].downward
    }

    /// `level` is an index into `EFFORTS`.
    pub fn judge(&self, subset: Subset, level: usize) -> Result<Judgement, SolveError> {
        if self.trials.is_over() {
            return Ok(Judgement::Open);
        }
        let graph = self.graph_of(&subset);
        let problem = self.problem.clone().with_pins(graph.pins().iter().cloned());
        match decide(&graph, &problem, |problem| self.trials.subset(&graph, problem, EFFORTS[level])) {
            Ok(solution) if solution.status == Status::Infeasible => {
                Ok(Judgement::Refuted(Box::new(RefutedSubset::new(subset, solution, level))))
            }
            Ok(solution) if solution.status.is_drawn() => Ok(Judgement::Drawable),
            // A subset can lack what made the whole a valid question, such as the crossing that settles it at once.
            Ok(_) | Err(SolveError::Pins(_) | SolveError::Unsupported(_)) => Ok(Judgement::Open),
            Err(error) => Err(error),
        }
    }

    /// The subset as a graph, in the order of the whole, with all that its vertices and edges carry.
    pub fn graph_of(&self, subset: &Subset) -> Graph {
        let (whole, given) = (self.graph, self.graph.extras());
        let (vertices, mut links) = (self.vertices_of(subset), subset.links.clone());
        links.sort_unstable();
        let mut graph = Graph::new(whole.is_directed());
        graph.set_name(whole.name());
        let kept = vertices.iter().map(|&vertex| Vertex::at(vertex));
        let renamed: HashMap<Vertex, Vertex> =
            kept.clone().map(|old| (old, graph.add_vertex(whole.id(old)))).collect();
        for &link in &links {
            let edge = whole.edges()[self.edges[link]];
            let is_directed = edge.directed && !(self.inherits_freedom && self.is_freed(link));
            graph.join(renamed[&edge.source], renamed[&edge.target], is_directed);
        }

        let pins = self.pins_of(&graph, &links);
        let extras = graph.extras_mut();
        (extras.pins, extras.left_to_right) = (pins, given.left_to_right);
        extras.look = given.look.clone();
        if !given.positions.is_empty() {
            extras.positions = kept.clone().map(|old| whole.position(old)).collect();
        }
        for (new, old) in (0..).map(Vertex::at).zip(kept) {
            extras.labels.extend(given.labels.get(&old).map(|label| (new, label.clone())));
            extras.vertex_looks.extend(given.vertex_looks.get(&old).map(|look| (new, look.clone())));
        }
        for (new, old) in links.iter().map(|&link| self.edges[link]).enumerate() {
            extras.bends.extend(given.bends.get(&old).map(|bends| (new, bends.clone())));
            extras.edge_looks.extend(given.edge_looks.get(&old).map(|look| (new, look.clone())));
        }
        extras.rotations = self.embedding.as_ref().map(|embedding| {
            let Rotations { around, mut crossings, mut outer } = embedding.with_only(&links).rotations();
            let crossing_edges = crossings.iter_mut().flat_map(|(edge, by)| by.iter_mut().chain([edge]));
            let edges = crossing_edges.chain(outer.iter_mut().map(|(edge, _)| edge));
            edges.flatten().for_each(|end| *end = renamed[&*end]);
            let around = vertices.iter().map(|&old| around[old].iter().map(|other| renamed[other]).collect());
            Rotations { around: around.collect(), crossings, outer }
        });
        graph
    }

    /// The pins of the subgraph that has these links. What a pin says of an edge goes with that edge.
    fn pins_of(&self, graph: &Graph, links: &[usize]) -> Vec<Pin> {
        let ends = |link: usize| self.skeleton.links()[link].ends().map(Vertex::at);
        let edges: HashSet<[Vertex; 2]> = links.iter().map(|&link| ends(link)).collect();
        let has = |a: &str, b: &str| {
            self.graph.vertex(a).zip(self.graph.vertex(b)).is_some_and(|(a, b)| edges.contains(&[a, b]))
        };
        let restrict = |pin: &Pin| match pin {
            Pin::Loose([a, b]) => (self.problem.flow() != Flow::Forward && has(a, b)).then(|| pin.clone()),
            Pin::EdgeOrder(ids) => {
                let (hub, others) = ids.split_first()?;
                let joined = others.iter().filter(|other| has(hub, other) || has(other, hub));
                Some([hub].into_iter().chain(joined).cloned().collect::<Vec<_>>())
                    .filter(|ids| ids.len() > 2)
                    .map(Pin::EdgeOrder)
            }
            _ if self.flat_directions.edge_of(pin).is_some_and(|ends| !edges.contains(&ends)) => None,
            _ => restricted(pin, graph),
        };
        // A search of the subgraph could find other feedback edges, so it is told those of the whole.
        let is_feedback = |&&link: &&usize| {
            self.problem.flow() == Flow::Forward
                && self.graph.edges()[self.edges[link]].directed
                && !self.skeleton.links()[link].downward
        };
        let loosened = links
            .iter()
            .filter(is_feedback)
            .map(|&link| Pin::Loose(ends(link).map(|end| self.graph.id(end).to_owned())));
        self.problem.pins().iter().filter_map(restrict).chain(loosened).collect()
    }
}

/// What the pin says of the vertices of this graph, if anything.
fn restricted(pin: &Pin, graph: &Graph) -> Option<Pin> {
    let ids: Vec<String> = pin.ids().iter().filter(|id| graph.vertex(id).is_some()).cloned().collect();
    let least = if matches!(pin, Pin::Same(_) | Pin::Order(_)) { 2 } else { 1 };
    (ids.len() >= least).then(|| match pin {
        Pin::Layer(..) => pin.clone(),
        Pin::Same(_) => Pin::Same(ids),
        Pin::Order(_) => Pin::Order(ids),
        Pin::Min(_) => Pin::Min(ids),
        Pin::Max(_) => Pin::Max(ids),
        Pin::Source(_) => Pin::Source(ids),
        Pin::Sink(_) => Pin::Sink(ids),
        Pin::Cluster(id, _) => Pin::Cluster(id.clone(), ids),
        Pin::EdgeOrder(_) | Pin::Loose(_) => pin.clone(),
    })
}
