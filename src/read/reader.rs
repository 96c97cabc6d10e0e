//! The one way in for graphs: hands them out one at a time, named and with the options applied.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::base::error::{ReadError, ReadFlaw};
use super::base::findings::Findings;
use super::base::format::Format;
use super::base::limits;
use super::base::options::{ReadOptions, YAxis};
use super::detect;
use super::dispatch::{Graphs, Origin};
use super::shared::geometry;
use super::text::bytes::Bytes;
use crate::model::Graph;

/// The graphs of one input, in order. It ends after the first error.
///
/// graph6, planar_code and their relatives are read as streams. A graph of the graph6 family is named
/// by its own line. In other formats a graph is named after the input, with `#2`, `#3`, ... added from
/// the second on. Any format may be gzipped.
pub struct Reader<'a> {
    name: String,
    options: ReadOptions,
    notes: Vec<String>,
    graphs: Graphs<'a>,
    count: usize,
}

impl Reader<'static> {
    /// Opens a file. Its extension names the format; failing that, its content does.
    ///
    /// # Errors
    /// If the file cannot be read or, unless it is a stream, is malformed.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let (path, name) = (path.as_ref(), path.as_ref().display().to_string());
        let open = || {
            let file = File::open(path)?;
            let by_extension = if options.format.is_some() { None } else { detect::from_extension(path)? };
            let origin =
                Origin { is_file: file.metadata()?.is_file(), has_extension: by_extension.is_some() };
            let options = ReadOptions { format: options.format.or(by_extension), ..options.clone() };
            Self::start(file, &name, options, origin)
        };
        open().map_err(|flaw| flaw.in_file(&name))
    }
}

impl<'a> Reader<'a> {
    /// Reads from any source of bytes; `name` stands for it in messages. Blank input of no stated
    /// format holds no graph.
    ///
    /// # Errors
    /// If the input cannot be read or, unless it is a stream, is malformed.
    pub fn new(input: impl Read + Send + 'a, name: &str, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::start(input, name, options.clone(), Origin::default()).map_err(|flaw| flaw.in_file(name))
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// What was assumed or left out in reading, as clauses to show to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn start(
        input: impl Read + Send + 'a,
        name: &str,
        options: ReadOptions,
        origin: Origin,
    ) -> Result<Self, ReadFlaw> {
        let mut findings = Findings::default();
        let (format, graphs) = Graphs::new(Bytes::new(input)?, &options, origin, &mut findings)?;
        let has_coordinates = matches!(&graphs, Graphs::Parsed(graphs)
            if graphs.as_slice().iter().any(|graph| !graph.extras().positions.is_empty()));
        let is_no_table = !format.is_table();
        for (is_idle, flag, cause) in [
            (options.y_axis.is_some() && !has_coordinates, "y-axis", "there are no coordinates"),
            (options.header.is_some() && is_no_table, "header", "this is not a table"),
            (options.columns.is_some() && is_no_table, "columns", "this is not a table"),
            (options.separator.is_some() && is_no_table, "separator", "this is not a table"),
            (options.encoding.is_some() && format == Format::PlanarCode, "encoding", "this is not text"),
        ] {
            if is_idle {
                findings.note(format!("--{flag} has no effect: {cause}"));
            }
        }
        let options = ReadOptions { y_axis: options.y_axis.or(Some(findings.y_axis)), ..options };
        Ok(Self { name: name.to_owned(), options, notes: findings.into_notes(), graphs, count: 0 })
    }

    /// Names the graph, and applies the options that hold for every format.
    fn finish(&mut self, mut graph: Graph) -> Result<Graph, ReadFlaw> {
        self.count += 1;
        if matches!(self.graphs, Graphs::Parsed(_)) || graph.name().is_empty() {
            graph.set_name(if self.count == 1 {
                self.name.clone()
            } else {
                format!("{}#{}", self.name, self.count)
            });
        }
        limits::check_size(&graph).map_err(ReadFlaw::anywhere)?;
        if self.options.directed {
            graph.direct_edges();
        }
        if self.options.y_axis == Some(YAxis::Up) {
            geometry::flip(&mut graph);
        }
        if let Some(edge) = &self.options.outer_face {
            set_outer_face(&mut graph, edge, self.count).map_err(ReadFlaw::anywhere)?;
        }
        Ok(graph)
    }
}

fn set_outer_face(graph: &mut Graph, [source, target]: &[String; 2], number: usize) -> Result<(), String> {
    let ends = graph.vertex(source).zip(graph.vertex(target));
    let rotations = (graph.extras_mut().rotations.as_mut())
        .ok_or("--outer-face needs a graph that is given by rotations, such as planar_code")?;
    let ends = ends.filter(|(source, target)| rotations.around[source.index()].contains(target)).ok_or_else(
        || format!("--outer-face names the edge {source}-{target}, which graph {number} does not have"),
    )?;
    rotations.outer = vec![(ends.into(), 0)];
    Ok(())
}

impl Iterator for Reader<'_> {
    type Item = Result<Graph, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.graphs.next().transpose()?.and_then(|graph| self.finish(graph)).map_err(|flaw| {
            self.graphs = Graphs::Parsed(Vec::new().into_iter());
            flaw.in_file(&self.name)
        }))
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("name", &self.name).finish_non_exhaustive()
    }
}
