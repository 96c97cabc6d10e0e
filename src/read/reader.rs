//! The one way in for graphs: settles the format, then hands out graphs one at a time.

use std::fmt;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use super::bytes::Bytes;
use super::error::{Flaw, ReadError};
use super::findings::Findings;
use super::format::{self, Format};
use super::options::{ReadOptions, YAxis};
use super::stream::Lines;
use super::text::Source;
use super::{detect, dimacs, dot, geometry, gml, graph6, graphml, json, limits, newick, planar_code, table};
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

enum Graphs<'a> {
    Parsed(std::vec::IntoIter<Graph>),
    Lines(Box<Lines<'a>>),
    PlanarCode(Box<planar_code::Stream<'a>>),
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
            let format =
                if options.format.is_some() { options.format } else { format::from_extension(path)? };
            // A blank file is an empty graph, but a blank pipe is a stream of no graphs.
            let when_blank = if file.metadata()?.is_file() { Format::EdgeList } else { Format::Graph6 };
            Self::start(file, &name, ReadOptions { format, ..options.clone() }, when_blank)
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
        Self::start(input, name, options.clone(), Format::Graph6).map_err(|flaw| flaw.in_file(name))
    }

    /// What was assumed or left out in reading, as clauses to show to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn start(
        input: impl Read + Send + 'a,
        name: &str,
        options: ReadOptions,
        when_blank: Format,
    ) -> Result<Self, Flaw> {
        let mut findings = Findings::default();
        let (format, graphs) = Graphs::new(Bytes::new(input)?, &options, when_blank, &mut findings)?;
        let has_coordinates = matches!(&graphs, Graphs::Parsed(graphs)
            if graphs.as_slice().iter().any(|graph| !graph.extras().positions.is_empty()));
        for (is_idle, note) in [
            (
                options.y_axis.is_some() && !has_coordinates,
                "--y-axis has no effect: there are no coordinates",
            ),
            (options.header.is_some() && !format.is_table(), "--header has no effect: this is not a table"),
            (options.columns.is_some() && !format.is_table(), "--columns has no effect: this is not a table"),
            (
                options.separator.is_some() && !format.is_table(),
                "--separator has no effect: this is not a table",
            ),
            (
                options.encoding.is_some() && format == Format::PlanarCode,
                "--encoding has no effect: this is not text",
            ),
        ] {
            if is_idle {
                findings.note(note);
            }
        }
        let options = ReadOptions { y_axis: options.y_axis.or(Some(findings.y_axis)), ..options };
        Ok(Self { name: name.to_owned(), options, notes: findings.into_notes(), graphs, count: 0 })
    }

    /// Names the graph, and applies the options that hold for every format.
    fn finish(&mut self, mut graph: Graph) -> Result<Graph, Flaw> {
        self.count += 1;
        if matches!(self.graphs, Graphs::Parsed(_)) || graph.name().is_empty() {
            graph.set_name(if self.count == 1 {
                self.name.clone()
            } else {
                format!("{}#{}", self.name, self.count)
            });
        }
        limits::check_size(&graph).map_err(Flaw::anywhere)?;
        if self.options.directed {
            graph.direct_edges();
        }
        if self.options.y_axis == Some(YAxis::Up) {
            geometry::flip(&mut graph);
        }
        if let Some(edge) = &self.options.outer_face {
            set_outer_face(&mut graph, edge, self.count).map_err(Flaw::anywhere)?;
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

impl<'a> Graphs<'a> {
    fn new(
        mut bytes: Bytes<'a>,
        options: &ReadOptions,
        when_blank: Format,
        findings: &mut Findings,
    ) -> Result<(Format, Self), Flaw> {
        let stated = options.format;
        if stated == Some(Format::PlanarCode) || stated.is_none() && planar_code::is_at_start_of(&mut bytes)?
        {
            return Ok((Format::PlanarCode, Self::PlanarCode(Box::new(planar_code::Stream::new(bytes)))));
        }
        let mut source = Source::decoding(bytes, options.encoding.as_deref())?;
        // A stream must be told by its first line alone, since the second may be long in coming.
        let (mut head, mut line_start) = (Vec::new(), 0);
        while graph6::code_on(&head[line_start..]).is_empty() && !head[line_start..].starts_with(b">>") && {
            line_start = head.len();
            source.read_line(&mut head)?
        } {
            head.push(b'\n');
        }
        let format = stated
            .or(options.separator.map(|_| Format::Table))
            .or_else(|| head.trim_ascii().is_empty().then_some(when_blank))
            .or_else(|| detect::from_first_line(&head[line_start..]));
        let lines = |source, line, format| {
            (format, Self::Lines(Box::new(Lines::new(source, line, format, stated.is_none()))))
        };
        if let Some(format @ (Format::Graph6 | Format::PlanarAscii)) = format {
            return Ok(lines(source, head.split_off(line_start), format));
        }

        let text = source.into_text(head, &mut findings.notes)?;
        let format = format.map_or_else(|| detect::from_content(&text), Ok)?;
        let graphs = match format {
            Format::Dot => dot::parse(&text, findings)?,
            Format::GraphMl => graphml::parse(&text, findings)?,
            Format::Gml => gml::parse(&text, findings)?,
            Format::Json => json::parse(&text, findings)?,
            Format::Dimacs => vec![dimacs::parse(&text, findings)?],
            Format::Newick => newick::parse(&text, findings)?,
            Format::Table | Format::EdgeList | Format::Adjacency | Format::Incidence => {
                vec![table::parse(&text, options, findings)?]
            }
            Format::Graph6 | Format::PlanarAscii | Format::PlanarCode => {
                return Ok(lines(Source::new(Cursor::new(text))?, Vec::new(), format));
            }
        };
        Ok((format, Self::Parsed(graphs.into_iter())))
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Graph, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = match &mut self.graphs {
            Graphs::Parsed(graphs) => Ok(graphs.next()),
            Graphs::Lines(lines) => lines.next(),
            Graphs::PlanarCode(stream) => stream.next(),
        };
        Some(next.transpose()?.and_then(|graph| self.finish(graph)).map_err(|flaw| {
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
