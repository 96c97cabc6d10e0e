//! The graph that is being explained, and the questions that can be put about its subgraphs.

use hashbrown::HashMap;

use crate::embedding::Embedding;
use crate::model::{Flow, Graph, Pin, Problem, ReasonKind, Rotations, Skeleton, Solution, Status, Vertex};
use crate::solve::{EFFORTS, SolveError, Trials, skeleton_of};

/// Some links with their ends, and further vertices. Those matter only where a vertex can be in the way by itself.
#[derive(Clone)]
pub(super) struct Part {
    pub links: Vec<usize>,
    pub vertices: Vec<usize>,
}

/// A part that is proved to have no drawing.
pub(super) struct Obstacle {
    pub part: Part,
    pub solution: Solution,
    /// The effort that the proof took, as an index into `EFFORTS`. Less would be wasted on a smaller part.
    pub level: usize,
}

impl Obstacle {
    pub fn new(part: Part, solution: Solution, level: usize) -> Self {
        let was_searched =
            solution.reason.as_ref().is_some_and(|reason| reason.kind == ReasonKind::Exhaustive);
        Self { part, solution, level: if was_searched { level } else { 0 } }
    }
}

pub(super) enum Verdict {
    Drawable,
    Refuted(Box<Obstacle>),
    Open,
}

pub(super) struct Source<'a> {
    pub graph: &'a Graph,
    pub problem: &'a Problem,
    pub trials: &'a Trials<'a>,
    pub skeleton: Skeleton,
    /// For each link, the first edge that it stands for.
    edges: Vec<usize>,
    /// Only if rotations give it. Coordinates carry over to a subgraph as they are.
    embedding: Option<Embedding>,
    /// Whether an edge on a directed cycle of the whole may still point up in a part that breaks the cycle.
    /// Only then is every part of a drawable graph drawable.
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
    let pinned = problem.pins().iter().map(|pin| if let Pin::Layer(_, layer) = pin { *layer } else { 0 });
    let ample = (graph.vertex_count() as u32).saturating_add(pinned.max().unwrap_or(0));
    let solution = solve(&problem.clone().with_max_layers(ample))?;
    Ok(Solution { problem: solution.problem.without_max_layers(), ..solution })
}

impl<'a> Source<'a> {
    pub fn new(graph: &'a Graph, problem: &'a Problem, trials: &'a Trials<'a>) -> Result<Self, SolveError> {
        let skeleton = skeleton_of(graph, problem.flow());
        // Links follow the order of their first edges.
        let mut links = skeleton.links().iter().peekable();
        let edges = graph.edges().iter().enumerate().filter_map(|(index, edge)| {
            links.next_if(|link| link.ends() == [edge.source.index(), edge.target.index()]).map(|_| index)
        });
        let edges = edges.collect();
        let has_rotations = problem.keeps_embedding() && graph.extras().rotations.is_some();
        let embedding = has_rotations.then(|| Embedding::of_graph(graph, skeleton.clone())).transpose()?;
        Ok(Self { graph, problem, trials, skeleton, edges, embedding, inherits_freedom: true })
    }

    /// Whether a vertex without edges can rule out a drawing.
    pub fn do_vertices_count(&self) -> bool {
        !self.problem.pins().is_empty()
            || self.problem.max_width().is_some()
            || self.problem.max_layers() == Some(0)
    }

    /// These links, and all vertices that a pin names, so that the pins mean what they mean in the whole.
    pub fn part_with(&self, links: &[usize]) -> Part {
        let mut part = Part { links: links.to_vec(), vertices: Vec::new() };
        if self.do_vertices_count() {
            let pinned = self.problem.pins().iter().flat_map(Pin::ids).filter_map(|id| self.graph.vertex(id));
            part.vertices = pinned.map(Vertex::index).collect();
            part.vertices = self.vertices_of(&part);
        }
        part
    }

    /// In rising order.
    pub fn vertices_of(&self, part: &Part) -> Vec<usize> {
        let ends = part.links.iter().flat_map(|&link| self.skeleton.links()[link].ends());
        let mut vertices: Vec<usize> = ends.chain(part.vertices.iter().copied()).collect();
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
    pub fn judge(&self, part: Part, level: usize) -> Result<Verdict, SolveError> {
        if self.trials.is_over() {
            return Ok(Verdict::Open);
        }
        let graph = self.subgraph(&part);
        let problem = self.problem.clone().with_pins(graph.pins().iter().cloned());
        match decide(&graph, &problem, |problem| self.trials.part(&graph, problem, EFFORTS[level])) {
            Ok(solution) if solution.status == Status::Infeasible => {
                Ok(Verdict::Refuted(Box::new(Obstacle::new(part, solution, level))))
            }
            Ok(solution) if solution.status.is_drawn() => Ok(Verdict::Drawable),
            // A part can lack what made the whole a valid question, such as the crossing that settles it at once.
            Ok(_) | Err(SolveError::Pins(_) | SolveError::Unsupported(_)) => Ok(Verdict::Open),
            Err(error) => Err(error),
        }
    }

    /// The part as a graph, in the order of the whole, with all that its vertices and edges carry.
    pub fn subgraph(&self, part: &Part) -> Graph {
        let (whole, given) = (self.graph, self.graph.extras());
        let (vertices, mut links) = (self.vertices_of(part), part.links.clone());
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

        let pins = self.problem.pins().iter().filter_map(|pin| restricted(pin, &graph)).collect();
        let extras = graph.extras_mut();
        (extras.pins, extras.left_to_right) = (pins, given.left_to_right);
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
    })
}
