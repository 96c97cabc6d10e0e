//! The user's graph, exactly as given.

use std::hint::black_box;
use std::sync::Arc;

use super::extras::Extras;
use super::names::Names;
use super::pin::Pin;
use super::vertex::{Edge, Vertex};

/// So many ids are looked up together: enough to keep the memory busy, and few enough to stay in the cache.
const BATCH: usize = 256;

fn batches<T>(mut items: impl Iterator<Item = T>) -> impl Iterator<Item = Vec<T>> {
    std::iter::from_fn(move || {
        let first = items.next()?;
        let mut batch = Vec::with_capacity(items.size_hint().1.map_or(BATCH, |more| more.min(BATCH - 1) + 1));
        batch.extend([first].into_iter().chain(items.by_ref().take(BATCH - 1)));
        Some(batch)
    })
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
    extras: Option<Arc<Extras>>,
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
        let key = self.ids.key(id);
        Vertex::at(
            self.ids.find(id, key).unwrap_or_else(|| Arc::make_mut(&mut self.ids).find_or_add(id, key)),
        )
    }

    /// Like `add_vertex` for each id, but faster, since the look-ups can wait for memory together.
    pub(crate) fn add_vertices<'a>(&mut self, ids: impl Iterator<Item = &'a str>) -> Vec<Vertex> {
        let (names, mut added) = (Arc::make_mut(&mut self.ids), Vec::with_capacity(ids.size_hint().0));
        for batch in batches(ids) {
            let keys = names.fetch(batch.iter().copied());
            added.extend(batch.into_iter().zip(keys).map(|(id, key)| Vertex::at(names.find_or_add(id, key))));
        }
        added
    }

    /// Adds an edge, and those of its ends that are new.
    pub fn add_edge(&mut self, source: &str, target: &str) {
        let (source, target) = (self.add_vertex(source), self.add_vertex(target));
        self.join(source, target, self.directed);
    }

    /// Adds an edge for each pair of ids.
    pub fn add_edges<S: AsRef<str>>(&mut self, edges: impl IntoIterator<Item = (S, S)>) {
        for batch in batches(edges.into_iter()) {
            let ends = self
                .add_vertices(batch.iter().flat_map(|(source, target)| [source.as_ref(), target.as_ref()]));
            let directed = self.directed;
            let edges = ends.chunks(2).map(|ends| Edge { source: ends[0], target: ends[1], directed });
            Arc::make_mut(&mut self.edges).extend(edges);
        }
    }

    pub(crate) fn append_edges(&mut self, mut edges: Vec<Edge>) {
        self.directed |= edges.iter().any(|edge| edge.directed);
        if self.edges.is_empty() {
            self.edges = Arc::new(edges);
        } else {
            Arc::make_mut(&mut self.edges).append(&mut edges);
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
        self.forget_content(vertex);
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
        self.ids.find(id, self.ids.key(id)).map(Vertex::at)
    }

    /// Like `vertex` for each id, but faster, since the look-ups can wait for memory together.
    pub(crate) fn find_vertices<'a>(&self, ids: impl Iterator<Item = &'a str>) -> Vec<Option<Vertex>> {
        let mut found = Vec::with_capacity(ids.size_hint().0);
        for batch in batches(ids) {
            let keys = self.ids.fetch(batch.iter().copied());
            found.extend(batch.into_iter().zip(keys).map(|(id, key)| self.ids.find(id, key).map(Vertex::at)));
        }
        found
    }

    /// The ids of many pairs of vertices, fetched a batch ahead of their use.
    pub(crate) fn id_pairs(
        &self,
        pairs: impl Iterator<Item = [Vertex; 2]>,
    ) -> impl Iterator<Item = [&str; 2]> {
        batches(pairs).flat_map(|batch| {
            // A loop that only loads waits for all of its loads at once.
            black_box(batch.iter().flatten().fold(0, |all, end| all ^ self.ids.first_byte(end.index())));
            batch.into_iter().map(|[source, target]| [self.id(source), self.id(target)])
        })
    }

    /// The id of a vertex.
    ///
    /// # Panics
    /// If the vertex comes from another, larger graph.
    #[inline]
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

    /// The pins that the graph's file states, such as DOT's `rank=same`.
    pub fn pins(&self) -> &[Pin] {
        &self.extras().pins
    }

    pub(crate) fn extras(&self) -> &Extras {
        static NONE: std::sync::LazyLock<Extras> = std::sync::LazyLock::new(Extras::default);
        self.extras.as_deref().unwrap_or(&NONE)
    }

    pub(crate) fn extras_mut(&mut self) -> &mut Extras {
        Arc::make_mut(self.extras.get_or_insert_default())
    }

    /// Whether an edge names the place at which it meets one of its ends.
    pub(crate) fn has_ports(&self) -> bool {
        self.extras().edge_looks.values().flat_map(|look| &look.detail.ends).any(|end| end.port.is_stated())
    }

    /// A record or a table would be shown in place of a new label.
    fn forget_content(&mut self, vertex: Vertex) {
        if self.extras().vertex_looks.get(&vertex).is_some_and(|look| look.detail.content.is_some()) {
            self.extras_mut().vertex_looks.entry(vertex).or_default().detail.content = None;
        }
    }
}
