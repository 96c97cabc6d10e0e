//! Opens the files that the user names; `-` is standard input.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::Path;

use fanplanar::Graph;
use fanplanar::read::{Format, ReadOptions, Reader};

use crate::failure::Failure;
use crate::output::say;

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// The format: dot, graphml, graph6 (also sparse6 and digraph6) or edges [default: by extension, else by content]
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// Let each edge point from the end that is named first to the other
    #[arg(long)]
    directed: bool,
}

pub fn name_of(path: &Path) -> String {
    if is_standard(path) { "stdin".into() } else { path.display().to_string() }
}

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn bytes(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| format!("{}: cannot be read: {error}", path.display()))?))
}

impl Input {
    /// Opens the file, and tells the user what was assumed.
    pub fn graphs(&self, path: &Path) -> Result<Reader<'static>, Failure> {
        let options = self
            .from
            .into_iter()
            .fold(ReadOptions::new().with_directed(self.directed), ReadOptions::with_format);
        let name = name_of(path);
        let reader = if is_standard(path) {
            Reader::new(io::stdin(), &name, &options)
        } else {
            Reader::open(path, &options)
        }?;
        reader.notes().iter().for_each(|note| say(format_args!("note: {name}: {note}")));
        Ok(reader)
    }

    /// The graph with this number, or else the first. Blank input is the empty graph.
    pub fn graph(&self, path: &Path, nth: Option<NonZeroUsize>) -> Result<Graph, Failure> {
        let (mut reader, name) = (self.graphs(path)?, name_of(path));
        let Some(nth) = nth else {
            let blank = || if self.directed { Graph::directed() } else { Graph::undirected() };
            let first = reader.next().transpose()?.unwrap_or_else(blank);
            if reader.next().transpose()?.is_some() {
                say(format_args!(
                    "note: {name} holds several graphs; this is the first, and --nth picks another"
                ));
            }
            return Ok(first);
        };
        let mut count = 0;
        for graph in reader {
            let graph = graph?;
            count += 1;
            if count == nth.get() {
                return Ok(graph);
            }
        }
        Err(format!("{name}: there is no graph number {nth}, only {count}").into())
    }
}
