//! The graphs of a sweep: those of all files in turn, or a shard of them.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::str::FromStr;
use std::thread;

use fanplanar::Graph;
use indicatif::ProgressBar;

use super::Args;
use crate::failure::Failure;
use crate::{input, progress};

#[derive(Clone, Copy, Debug)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    const WHOLE: Self = Self { index: 0, count: 1 };
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (index, count) = text.split_once('/').unwrap_or_default();
        match (index.parse(), count.parse()) {
            (Ok(index), Ok(count)) if index < count => Ok(Self { index, count }),
            (Ok(_), Ok(count @ 1..)) => Err(format!("the shards are 0/{count} to {}/{count}", count - 1)),
            _ => Err("give a number from 0 and the count of shards, such as 0/8".into()),
        }
    }
}

pub struct Entry {
    pub graph: Graph,
    /// Its place among the graphs of all files and shards, from 1.
    pub number: u64,
    /// Whether its name is a line that stands for it alone. Incremental sparse6 needs the line before.
    pub is_named_by_code: bool,
}

pub trait Entries: Iterator<Item = Result<Entry, Failure>> + Send + 'static {}

impl<T: Iterator<Item = Result<Entry, Failure>> + Send + 'static> Entries for T {}

/// Opens each file when its turn comes. A missing first file is reported before any output is begun.
pub fn graphs(args: &Args) -> Result<impl Entries + use<>, Failure> {
    if let Some(path) = args.files.first().filter(|path| !input::is_standard(path) && !path.exists()) {
        input::bytes(path)?;
    }
    let (input, shard) = (args.input.clone(), args.selection.shard.unwrap_or(Shard::WHOLE));
    let all = args.files.clone().into_iter().flat_map(move |path| {
        let (reader, failure) =
            input.graphs(&path).map_or_else(|failure| (None, Some(failure)), |reader| (Some(reader), None));
        let file = input::name_of(&path);
        let entries = reader.into_iter().flatten().map(move |graph| {
            let graph = graph?;
            let rest = graph.name().strip_prefix(&file);
            let is_named_by_file = rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('#'));
            Ok((!is_named_by_file && !graph.name().starts_with(';'), graph))
        });
        entries.chain(failure.map(Err))
    });
    // Every shard reports a malformed line, since none can read on.
    let is_taken = move |number: u64| number % shard.count == shard.index;
    Ok((0..).zip(all).filter(move |(number, entry)| entry.is_err() || is_taken(*number)).map(
        |(index, entry)| {
            entry.map(|(is_named_by_code, graph)| Entry { graph, number: index + 1, is_named_by_code })
        },
    ))
}

/// Turns the line into a bar, if the files tell how many graphs there are. They are counted on the side.
pub fn announce_count(args: &Args, line: &ProgressBar) {
    if line.is_hidden() {
        return;
    }
    let (files, shard) = (args.files.clone(), args.selection.shard.unwrap_or(Shard::WHOLE));
    let line = line.downgrade();
    _ = thread::Builder::new().spawn(move || {
        let total: u64 = files.iter().map(|path| likely_count(path)).sum::<Option<_>>()?;
        let taken = total.saturating_sub(shard.index).div_ceil(shard.count);
        line.upgrade().filter(|_| taken > 1).map(|line| progress::expect(&line, taken))
    });
}

fn likely_count(path: &Path) -> Option<u64> {
    fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    match &*path.extension()?.to_str()?.to_ascii_lowercase() {
        "g6" | "s6" | "d6" => {
            let (mut file, mut lines) = (BufReader::new(File::open(path).ok()?), 0);
            while file.skip_until(b'\n').ok()? > 0 {
                lines += 1;
            }
            Some(lines)
        }
        "dot" | "gv" | "graphml" | "gml" | "json" | "gr" | "csv" | "tsv" | "edges" => Some(1),
        _ => None,
    }
}
