//! The one way in for graphs: settles the format, then hands out graphs one at a time.

use std::fmt;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use super::error::{Flaw, ReadError};
use super::format::{self, Format};
use super::text::Source;
use super::{dot, edge_list, graph6, graphml};
use crate::model::Graph;

/// How to read. By default the format is detected, and directions are those that the file gives.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    format: Option<Format>,
    directed: bool,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format, whatever the extension and the content suggest.
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Whether every edge points from the end that is named first to the other.
    #[must_use]
    pub fn with_directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }
}

/// The graphs of one input, in order. It ends after the first error.
///
/// graph6 and its relatives are read as a stream, and each graph is named by its own line. In other
/// formats a graph is named after the input, with `#2`, `#3`, ... added from the second on.
pub struct Reader<'a> {
    name: String,
    directed: bool,
    notes: Vec<String>,
    graphs: Graphs<'a>,
}

enum Graphs<'a> {
    Parsed(std::vec::IntoIter<Graph>),
    Stream(Box<Stream<'a>>),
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
            Self::start(file, &name, &ReadOptions { format, ..*options }, when_blank)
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
        Self::start(input, name, options, Format::Graph6).map_err(|flaw| flaw.in_file(name))
    }

    /// What was assumed or left out in reading, as clauses to show to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn start(
        input: impl Read + Send + 'a,
        name: &str,
        options: &ReadOptions,
        when_blank: Format,
    ) -> Result<Self, Flaw> {
        let mut source = Source::new(input)?;
        let (mut head, mut line) = (Vec::new(), Vec::new());
        while graph6::code_on(&line).is_empty() && !line.starts_with(b">>") && {
            line.clear();
            source.read_line(&mut line)?
        } {
            head.extend(line.iter().chain(b"\n"));
        }
        let code = graph6::code_on(&line);
        let is_stream = || {
            code.len() < line.trim_ascii().len() && line.starts_with(b">>") || graph6::is_well_formed(code)
        };
        let format = (options.format)
            .or_else(|| head.trim_ascii().is_empty().then_some(when_blank))
            .or_else(|| is_stream().then_some(Format::Graph6));
        let stream = |source, line| {
            Graphs::Stream(Box::new(Stream {
                source,
                line,
                decoder: graph6::Decoder::default(),
                is_guess: options.format.is_none(),
            }))
        };

        let mut notes = Vec::new();
        let graphs = if format == Some(Format::Graph6) {
            stream(source, line)
        } else {
            let text = source.into_text(head, &mut notes)?;
            let parsed = |graphs: Vec<Graph>| Graphs::Parsed(named(graphs, name).into_iter());
            match format.map_or_else(|| format::from_content(&text), Ok)? {
                Format::Dot => parsed(dot::parse(&text)?),
                Format::GraphMl => parsed(graphml::parse(&text)?),
                Format::EdgeList => parsed(vec![edge_list::parse(&text, &mut notes)?]),
                Format::Graph6 => stream(Source::new(Cursor::new(text))?, Vec::new()),
            }
        };
        Ok(Self { name: name.to_owned(), directed: options.directed, notes, graphs })
    }
}

fn named(mut graphs: Vec<Graph>, name: &str) -> Vec<Graph> {
    for (number, graph) in (1..).zip(&mut graphs) {
        graph.set_name(if number == 1 { name.to_owned() } else { format!("{name}#{number}") });
    }
    graphs
}

struct Stream<'a> {
    source: Source<'a>,
    /// A line that was read but not yet decoded.
    line: Vec<u8>,
    decoder: graph6::Decoder,
    is_guess: bool,
}

impl Stream<'_> {
    fn next(&mut self) -> Result<Option<Graph>, Flaw> {
        while graph6::code_on(&self.line).is_empty() {
            self.line.clear();
            if !self.source.read_line(&mut self.line)? {
                return Ok(None);
            }
        }
        let graph = self.decoder.decode(graph6::code_on(&self.line)).map_err(|cause| {
            let flaw = Flaw::at(self.source.line, cause);
            if self.is_guess {
                flaw.with_advice("if this is another format, name it with --from")
            } else {
                flaw
            }
        })?;
        self.line.clear();
        Ok(Some(graph))
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Graph, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = match &mut self.graphs {
            Graphs::Parsed(graphs) => Ok(graphs.next()),
            Graphs::Stream(stream) => stream.next(),
        };
        match next {
            Ok(mut graph) => {
                graph.iter_mut().filter(|_| self.directed).for_each(Graph::direct_edges);
                graph.map(Ok)
            }
            Err(flaw) => {
                self.graphs = Graphs::Parsed(Vec::new().into_iter());
                Some(Err(flaw.in_file(&self.name)))
            }
        }
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("name", &self.name).finish_non_exhaustive()
    }
}
