//! Graphs, made from lists or read from files.

use std::collections::HashMap;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use fanplanar::read::{self, ReadError};
use fanplanar::write;
use pyo3::prelude::*;

use crate::errors::{bad_input, bad_option, unreadable};
use crate::keywords::Keywords;
use crate::looks::{EdgeLook, VertexLook};
use crate::waiting::wait_for;
use crate::wording::all_with_keywords;

#[pyclass(frozen, module = "fanplanar._native")]
pub struct Graph(pub fanplanar::Graph);

#[pymethods]
impl Graph {
    /// Labels and positions go by the index of the vertex, and bends by that of the edge.
    #[new]
    fn new(
        ids: Vec<String>,
        edges: Vec<(usize, usize)>,
        directed: bool,
        labels: HashMap<usize, String>,
        positions: HashMap<usize, [f64; 2]>,
        mut bends: HashMap<usize, Vec<[f64; 2]>>,
    ) -> PyResult<Self> {
        let mut graph = if directed { fanplanar::Graph::directed() } else { fanplanar::Graph::undirected() };
        let id =
            |index: usize| ids.get(index).ok_or_else(|| bad_input(format!("there is no vertex {index}")));
        ids.iter().for_each(|id| _ = graph.add_vertex(id));
        for (index, (source, target)) in edges.into_iter().enumerate() {
            match bends.remove(&index) {
                Some(bends) => graph.add_edge_with_bends(id(source)?, id(target)?, bends),
                None => graph.add_edge(id(source)?, id(target)?),
            }
        }
        for (index, label) in labels {
            graph.set_label(id(index)?, label);
        }
        for (index, position) in positions {
            graph.set_position(id(index)?, position);
        }
        Ok(Self(graph))
    }

    /// Returns a copy with a look for each vertex and each edge. A cluster is its id, its vertices and its label.
    fn with_looks(
        &self,
        vertices: Vec<VertexLook>,
        edges: Vec<EdgeLook>,
        clusters: Vec<(String, Vec<String>, Option<String>)>,
    ) -> PyResult<Self> {
        let (given, mut graph) = (&self.0, self.0.clone());
        for (id, look) in self.ids().into_iter().zip(vertices) {
            look.apply(&mut graph, id).map_err(|error| bad_input(format!("the vertex {id}: {error}")))?;
        }
        for (index, (edge, look)) in given.edges().iter().zip(edges).enumerate() {
            let (source, target) = (given.id(edge.source), given.id(edge.target));
            look.apply(&mut graph, index)
                .map_err(|error| bad_input(format!("the edge from {source} to {target}: {error}")))?;
        }
        for (id, members, label) in clusters {
            graph.add_cluster(&id, members).map_err(bad_input)?;
            label.iter().try_for_each(|label| graph.set_cluster_label(&id, label)).map_err(bad_input)?;
        }
        Ok(Self(graph))
    }

    #[getter]
    fn ids(&self) -> Vec<&str> {
        self.0.vertices().map(|vertex| self.0.id(vertex)).collect()
    }

    #[getter]
    fn edges(&self) -> Vec<(usize, usize)> {
        self.0.edges().iter().map(|edge| (edge.source.index(), edge.target.index())).collect()
    }

    #[getter]
    fn directed(&self) -> bool {
        self.0.is_directed()
    }

    fn write(&self, format: &str) -> PyResult<Vec<u8>> {
        let mut bytes = Vec::new();
        write::graph(&mut bytes, &self.0, format.parse().map_err(bad_option)?).map_err(bad_option)?;
        Ok(bytes)
    }
}

/// The bytes that a Python function gives, call by call, until it gives none.
struct Chunks {
    next: Py<PyAny>,
    chunk: Cursor<Vec<u8>>,
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.chunk.position() == self.chunk.get_ref().len() as u64 {
            let chunk = Python::try_attach(|py| self.next.call0(py)?.extract(py));
            self.chunk = Cursor::new(chunk.ok_or(io::ErrorKind::BrokenPipe)?.map_err(io::Error::other)?);
        }
        self.chunk.read(buffer)
    }
}

/// The graphs of a file, or of a function that gives chunks of bytes.
#[pyclass(frozen, skip_from_py_object, module = "fanplanar._native")]
#[derive(Clone)]
pub struct Reader(Arc<Mutex<Option<read::Reader<'static>>>>);

impl Reader {
    fn lock(&self) -> MutexGuard<'_, Option<read::Reader<'static>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Leaves no graphs behind.
    pub fn take_all(&self) -> Option<read::Reader<'static>> {
        self.lock().take()
    }
}

#[pymethods]
impl Reader {
    #[new]
    fn new(source: Bound<'_, PyAny>, name: String, options: Keywords<'_>) -> PyResult<Self> {
        let (py, options) = (source.py(), options.reading()?);
        let path = (!source.is_callable()).then(|| source.extract::<PathBuf>()).transpose()?;
        let chunks = Chunks { next: source.unbind(), chunk: Cursor::default() };
        let open = move || -> Result<_, ReadError> {
            match path {
                Some(path) => read::Reader::open(path, &options),
                None => read::Reader::new(chunks, &name, &options),
            }
        };
        Ok(Self(Arc::new(Mutex::new(Some(wait_for(py, |_| open().map_err(unreadable))?)))))
    }

    #[getter]
    fn notes(&self, py: Python<'_>) -> Vec<String> {
        py.detach(|| self.lock().iter().flat_map(|reader| all_with_keywords(reader.notes())).collect())
    }

    /// Skips this many graphs, and gives the next.
    fn take(&self, py: Python<'_>, skipped: usize) -> PyResult<Option<Graph>> {
        let reader = self.clone();
        wait_for(py, move |_| {
            let mut graphs = reader.lock();
            let mut graphs = graphs.iter_mut().flatten();
            graphs.by_ref().take(skipped).try_for_each(|graph| graph.map(drop)).map_err(unreadable)?;
            Ok(graphs.next().transpose().map_err(unreadable)?.map(Graph))
        })
    }
}
