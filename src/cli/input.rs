//! Opens the files that the user names; `-` is standard input.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::Path;

use clap::builder::BoolishValueParser;
use fanplanar::Graph;
use fanplanar::read::{Format, ReadError, ReadOptions, Reader, YAxis};

use crate::failure::Failure;
use crate::output::say;
use crate::paths::is_standard;

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// The format: dot, mermaid, graphml, gexf, gml, json, pajek, graph6 (also sparse6 and digraph6), planar-code,
    /// planar-ascii, gr, newick, nexus, csv, edges, adjacency or incidence [default: by extension, else by content]
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// Let each edge point from the end that is named first to the other
    #[arg(long)]
    directed: bool,
    /// Whether the first row of a table names its columns [default: by content]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// The mark between the columns of a table, or "tab" or "space" [default: by content]
    #[arg(long, value_name = "MARK", value_parser = one_mark)]
    separator: Option<char>,
    /// The columns of an edge list that hold the ends, by name or by number from 1 [default: by the
    /// header, else 1,2]
    #[arg(long, value_name = "A,B", value_parser = two_names)]
    columns: Option<(String, String)>,
    /// The encoding of the text, such as windows-1251 [default: UTF-8 or UTF-16, else Windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Which way y grows in the file's coordinates [default: up for DOT, GEXF and Gephi's files, else down]
    #[arg(long, value_name = "up|down")]
    y_axis: Option<YAxis>,
    /// For input with rotations, such as planar_code: the outer face lies left of the edge from A to B
    #[arg(long, value_name = "A,B", value_parser = two_names)]
    outer_face: Option<(String, String)>,
}

fn one_mark(text: &str) -> Result<char, &'static str> {
    match &*text.to_ascii_lowercase() {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, \"tab\" or \"space\""),
    }
}

fn two_names(text: &str) -> Result<(String, String), &'static str> {
    let (source, target) =
        text.split_once(',').ok_or("give two names with a comma between them, as in 1,2")?;
    Ok((source.trim().into(), target.trim().into()))
}

pub fn name_of(path: &Path) -> String {
    if is_standard(path) { "stdin".into() } else { path.display().to_string() }
}

pub fn bytes(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if is_standard(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| format!("{}: cannot be read: {error}", path.display()))?))
}

impl Input {
    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::new().with_directed(self.directed);
        options = self.from.into_iter().fold(options, ReadOptions::with_format);
        options = self.header.into_iter().fold(options, ReadOptions::with_header);
        options = self.separator.into_iter().fold(options, ReadOptions::with_separator);
        if let Some((source, target)) = &self.columns {
            options = options.with_columns(source, target);
        }
        options = self.encoding.iter().fold(options, ReadOptions::with_encoding);
        options = self.y_axis.into_iter().fold(options, ReadOptions::with_y_axis);
        self.outer_face
            .iter()
            .fold(options, |options, (source, target)| options.with_outer_face(source, target))
    }

    /// The same flags, with a note on those that matter only for a kept embedding if none is kept.
    pub fn for_embedding(&self, is_kept: bool) -> Self {
        let flags = [("--y-axis", self.y_axis.is_some()), ("--outer-face", self.outer_face.is_some())];
        for (flag, _) in flags.into_iter().filter(|&(_, is_given)| is_given && !is_kept) {
            say(format_args!("note: {flag} has no effect on the answer without --keep-embedding"));
        }
        // An idle face need not exist. The axis stays, for the coordinates that `explain` passes on.
        Self { outer_face: self.outer_face.clone().filter(|_| is_kept), ..self.clone() }
    }

    /// Opens the file, and tells the user what was assumed.
    pub fn graphs(&self, path: &Path) -> Result<Reader<'static>, ReadError> {
        let options = self.options();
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
