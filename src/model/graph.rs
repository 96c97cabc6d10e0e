//! The user's graph, exactly as given.

use std::sync::Arc;

use super::extras::Extras;
use super::names::Names;

/// A vertex of a [`Graph`]. It means nothing in another graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(u32);

impl Vertex {
    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its position in the order in which the vertices were added, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An edge of a [`Graph`]; it may be a loop, or parallel to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// The end that was named first.
    pub source: Vertex,
    /// The end that was named second.
    pub target: Vertex,
    /// Whether it points from `source` to `target`. A GraphML file may mix both kinds.
    pub directed: bool,
}

/// A graph with string ids. It may be empty or disconnected, and may have loops and parallel edges.
///
/// ```
/// let mut graph = fanplanar::Graph::undirected();
/// graph.add_edges([("a", "b"), ("b", "c")]);
/// graph.add_vertex("alone");
/// assert_eq!((graph.vertex_count(), graph.edges().len()), (4, 2));
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    name: String,
    directed: bool,
    /// Shared, like the edges, so that a solution holds its graph at no cost.
    ids: Arc<Names>,
    pub(super) extras: Option<Arc<Extras>>,
    edges: Arc<Vec<Edge>>,
}

impl Graph {
    pub(crate) fn new(directed: bool) -> Self {
        Self::numbered(0, directed)
    }

    /// A graph with the vertices `0`, `1`, ... and no edges.
    pub(crate) fn numbered(count: usize, directed: bool) -> Self {
        Self {
            name: String::new(),
            directed,
            ids: Names::numbered(count),
            extras: None,
            edges: Arc::default(),
        }
    }

    /// An empty graph whose edges will have no direction.
    pub fn undirected() -> Self {
        Self::new(false)
    }

    /// An empty graph whose edges will point from source to target.
    pub fn directed() -> Self {
        Self::new(true)
    }

    /// The vertex with this id, which is added if it is new.
    pub fn add_vertex(&mut self, id: &str) -> Vertex {
        Vertex::at(Arc::make_mut(&mut self.ids).find_or_add(id))
    }

    /// Adds an edge, and those of its ends that are new.
    pub fn add_edge(&mut self, source: &str, target: &str) {
        let (source, target) = (self.add_vertex(source), self.add_vertex(target));
        self.join(source, target, self.directed);
    }

    /// Adds an edge for each pair of ids.
    pub fn add_edges<S: AsRef<str>>(&mut self, edges: impl IntoIterator<Item = (S, S)>) {
        let mut edges = edges.into_iter();
        let mut batch: Vec<(S, S)> = Vec::new();
        loop {
            batch.clear();
            batch.extend(edges.by_ref().take(128));
            if batch.is_empty() {
                return;
            }
            let found = self
                .ids
                .find_all(batch.iter().flat_map(|(source, target)| [source.as_ref(), target.as_ref()]));
            for ((source, target), found) in batch.iter().zip(found.chunks(2)) {
                let mut end = |id: &S, found: Option<usize>| {
                    found.map_or_else(|| self.add_vertex(id.as_ref()), Vertex::at)
                };
                let (source, target) = (end(source, found[0]), end(target, found[1]));
                self.join(source, target, self.directed);
            }
        }
    }

    /// Adds edges between the vertices with these numbers.
    pub(crate) fn join_all(&mut self, pairs: &[(u32, u32)]) {
        let directed = self.directed;
        Arc::make_mut(&mut self.edges).extend(pairs.iter().map(|&(source, target)| Edge {
            source: Vertex(source),
            target: Vertex(target),
            directed,
        }));
    }

    pub(crate) fn join(&mut self, source: Vertex, target: Vertex, directed: bool) {
        self.directed |= directed;
        Arc::make_mut(&mut self.edges).push(Edge { source, target, directed });
    }

    /// Makes every edge point from its source to its target.
    pub(crate) fn direct_edges(&mut self) {
        self.directed = true;
        for edge in Arc::make_mut(&mut self.edges) {
            edge.directed = true;
        }
    }

    /// Sets the text that pictures show in place of the id, and adds the vertex if it is new.
    pub fn set_label(&mut self, id: &str, label: impl Into<String>) {
        let (vertex, label) = (self.add_vertex(id), label.into());
        if label == id {
            if self.extras.is_some() {
                self.extras_mut().labels.remove(&vertex);
            }
        } else {
            self.extras_mut().labels.insert(vertex, label);
        }
    }

    /// Sets the name by which reports call this graph.
    pub fn set_name(&mut self, name: impl Into<String>) {
        self.name = name.into();
    }

    /// The name that a reader or [`set_name`](Self::set_name) gave it, or the empty string.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it was made as a directed graph, or has a directed edge.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.ids.len()
    }

    /// The vertices, in the order in which they were added.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + use<> {
        (0..self.vertex_count()).map(Vertex::at)
    }

    /// All edges, loops and parallel ones included, in the order in which they were added.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The vertex with this id, if there is one.
    pub fn vertex(&self, id: &str) -> Option<Vertex> {
        self.ids.find(id).map(Vertex::at)
    }

    /// The same for many ids, whose look-ups can then overlap in time.
    pub(crate) fn find_vertices<'a>(&self, ids: impl Iterator<Item = &'a str>) -> Vec<Option<Vertex>> {
        let (mut ids, mut found) = (ids.peekable(), Vec::new());
        while ids.peek().is_some() {
            found.extend(
                self.ids.find_all(ids.by_ref().take(256)).into_iter().map(|index| index.map(Vertex::at)),
            );
        }
        found
    }

    /// The id of a vertex.
    ///
    /// # Panics
    /// If the vertex comes from another, larger graph.
    pub fn id(&self, vertex: Vertex) -> &str {
        self.ids.get(vertex.index())
    }

    /// The text that pictures show: the label if one was set, else the id.
    ///
    /// # Panics
    /// If the vertex comes from another, larger graph.
    pub fn label(&self, vertex: Vertex) -> &str {
        self.extras().labels.get(&vertex).map_or_else(|| self.id(vertex), String::as_str)
    }
}
