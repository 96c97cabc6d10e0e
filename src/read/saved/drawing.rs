//! The drawing in a saved result. Its lists can have millions of rows, so each row is packed as it is read.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::look::{EdgeLook, VertexLook};
use crate::model::{Drawing, Edge, Graph, Point, Route, Vertex};
use crate::verify::{Fault, Rule};

/// The ends of so many edges are looked up together, and stay in the cache meanwhile.
const EDGES_AT_ONCE: usize = 1024;

#[derive(Deserialize)]
pub(crate) struct SavedDrawing {
    #[serde(deserialize_with = "vertices")]
    vertices: PackedVertices,
    #[serde(deserialize_with = "edges")]
    edges: PackedEdges,
    #[serde(default, deserialize_with = "edges")]
    parallel_edges: PackedEdges,
    #[serde(default, deserialize_with = "edges")]
    loops: PackedEdges,
}

#[derive(Deserialize)]
struct SavedVertex<'a> {
    #[serde(borrow)]
    id: Cow<'a, str>,
    label: Option<String>,
    look: Option<Box<VertexLook>>,
    layer: i64,
    x: i64,
}

#[derive(Deserialize)]
struct SavedEdge<'a> {
    #[serde(borrow)]
    source: Cow<'a, str>,
    #[serde(borrow)]
    target: Cow<'a, str>,
    directed: Option<bool>,
    /// Its place among all edges of the graph.
    index: Option<usize>,
    #[serde(default)]
    bends: Vec<SavedBend>,
    #[serde(default)]
    misfit: bool,
    look: Option<Box<EdgeLook>>,
}

#[derive(Deserialize)]
struct SavedBend {
    layer: i64,
    x: i64,
}

/// A layer out of range becomes 0, which the verifier rejects by name.
pub(crate) fn point(layer: i64, x: i64) -> Point {
    Point::new(layer.try_into().unwrap_or(0), x)
}

#[derive(Default)]
struct PackedIds {
    text: String,
    lengths: Vec<u32>,
}

impl PackedIds {
    fn push(&mut self, id: &str) {
        self.text.push_str(id);
        self.lengths.push(id.len() as u32);
    }

    fn iter(&self) -> impl Iterator<Item = &str> {
        self.lengths.iter().scan(0, |end, &length| {
            *end += length as usize;
            Some(&self.text[*end - length as usize..*end])
        })
    }
}

/// What few rows have is listed with the row's position, here and in `PackedEdges`.
#[derive(Default)]
struct PackedVertices {
    ids: PackedIds,
    points: Vec<Point>,
    labels: Vec<(usize, String)>,
    looks: Vec<(Vertex, VertexLook)>,
}

#[derive(Default)]
struct PackedEdges {
    ends: PackedIds,
    directions: Vec<(usize, bool)>,
    indices: Vec<(usize, usize)>,
    bends: Vec<(usize, Vec<Point>)>,
    misfits: Vec<usize>,
    looks: Vec<(usize, EdgeLook)>,
}

fn vertices<'de, D: Deserializer<'de>>(deserializer: D) -> Result<PackedVertices, D::Error> {
    let mut list = PackedVertices::default();
    for_each_row(deserializer, |at, row: SavedVertex<'de>| {
        list.ids.push(&row.id);
        list.points.push(point(row.layer, row.x));
        list.labels.extend(row.label.map(|label| (at, label)));
        list.looks.extend(row.look.map(|look| (Vertex::at(at), *look)));
    })?;
    Ok(list)
}

fn edges<'de, D: Deserializer<'de>>(deserializer: D) -> Result<PackedEdges, D::Error> {
    let mut list = PackedEdges::default();
    for_each_row(deserializer, |at, row: SavedEdge<'de>| {
        list.ends.push(&row.source);
        list.ends.push(&row.target);
        list.directions.extend(row.directed.map(|directed| (at, directed)));
        list.indices.extend(row.index.map(|index| (at, index)));
        if !row.bends.is_empty() {
            list.bends.push((at, row.bends.iter().map(|bend| point(bend.layer, bend.x)).collect()));
        }
        list.misfits.extend(row.misfit.then_some(at));
        list.looks.extend(row.look.map(|look| (at, *look)));
    })?;
    Ok(list)
}

fn for_each_row<'de, D: Deserializer<'de>, R: Deserialize<'de>>(
    deserializer: D,
    take: impl FnMut(usize, R),
) -> Result<(), D::Error> {
    struct RowVisitor<R, F>(F, PhantomData<R>);

    impl<'de, R: Deserialize<'de>, F: FnMut(usize, R)> Visitor<'de> for RowVisitor<R, F> {
        type Value = ();

        fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("a sequence")
        }

        fn visit_seq<A: SeqAccess<'de>>(mut self, mut rows: A) -> Result<(), A::Error> {
            let mut at = 0;
            while let Some(row) = rows.next_element()? {
                self.0(at, row);
                at += 1;
            }
            Ok(())
        }
    }

    deserializer.deserialize_seq(RowVisitor(take, PhantomData))
}

impl SavedDrawing {
    /// Adds the vertices and edges to the empty `graph` on the way.
    pub fn into_drawing(mut self, height: Option<u32>, graph: &mut Graph) -> Result<Drawing, Fault> {
        let points = self.vertices.add_to(graph)?;
        let mut all = MergedEdges::default();
        self.edges.add_to(&mut all, graph)?;
        let mut routes: Vec<Route> =
            all.edges.iter().map(|edge| Route::new(edge.source, edge.target, Vec::new())).collect();
        self.edges.bends.into_iter().for_each(|(at, bends)| routes[at].bends = bends);
        self.edges.misfits.into_iter().for_each(|at| routes[at].misfit = true);
        self.parallel_edges.add_to(&mut all, graph)?;
        self.loops.add_to(&mut all, graph)?;
        all.sort(&mut routes);
        graph.extras_mut().edge_looks.extend(all.looks);
        graph.append_edges(all.edges);
        let lowest = || points.iter().map(|point| point.layer).max().unwrap_or(0);
        Ok(Drawing::new(height.unwrap_or_else(lowest), points, routes))
    }
}

impl PackedVertices {
    fn add_to(self, graph: &mut Graph) -> Result<Vec<Point>, Fault> {
        let added = graph.add_vertices(self.ids.iter());
        if let Some((_, &copy)) = added.iter().enumerate().find(|&(at, vertex)| vertex.index() != at) {
            return Err(Fault::new(Rule::Coverage, format!("the vertex {} is listed twice", graph.id(copy))));
        }
        for (at, label) in self.labels {
            let id = graph.id(added[at]).to_owned();
            graph.set_label(&id, label);
        }
        graph.extras_mut().vertex_looks.extend(self.looks);
        Ok(self.points)
    }
}

impl PackedEdges {
    fn add_to(&mut self, all: &mut MergedEdges, graph: &Graph) -> Result<(), Fault> {
        let (ends, directed) = (std::mem::take(&mut self.ends), graph.is_directed());
        let (first, edges) = (all.edges.len(), &mut all.edges);
        let (count, mut ids) = (ends.lengths.len() / 2, ends.iter());
        edges.reserve_exact(count);
        while edges.len() < first + count {
            let batch: Vec<&str> = ids.by_ref().take(2 * EDGES_AT_ONCE).collect();
            for (pair, found) in batch.chunks(2).zip(graph.find_vertices(batch.iter().copied()).chunks(2)) {
                let &[Some(source), Some(target)] = found else {
                    let (name, id) = (pair.join("-"), pair[usize::from(found[0].is_some())]);
                    let detail = format!("the edge {name} ends at {id}, which is not a vertex");
                    return Err(Fault::new(Rule::Coverage, detail));
                };
                edges.push(Edge { source, target, directed });
            }
        }
        self.directions.iter().for_each(|&(at, directed)| edges[first + at].directed = directed);
        all.looks.extend(self.looks.drain(..).map(|(at, look)| (first + at, look)));
        all.indices.extend(self.indices.drain(..).map(|(at, index)| (first + at, index)));
        Ok(())
    }
}

/// The edges of all three lists, those with a route first.
#[derive(Default)]
struct MergedEdges {
    edges: Vec<Edge>,
    looks: Vec<(usize, EdgeLook)>,
    indices: Vec<(usize, usize)>,
}

impl MergedEdges {
    /// Puts the edges and their routes in the order of their indices. Those without one come last.
    fn sort(&mut self, routes: &mut Vec<Route>) {
        if self.indices.is_empty() {
            return;
        }
        let mut keys = vec![usize::MAX; self.edges.len()];
        self.indices.iter().for_each(|&(at, index)| keys[at] = index);
        let mut order: Vec<usize> = (0..keys.len()).collect();
        order.sort_by_key(|&at| keys[at]);
        self.edges = order.iter().map(|&at| self.edges[at]).collect();
        *routes = order.iter().filter_map(|&at| routes.get(at).cloned()).collect();
        let mut places = keys;
        order.iter().enumerate().for_each(|(place, &at)| places[at] = place);
        self.looks.iter_mut().for_each(|(at, _)| *at = places[*at]);
    }
}
