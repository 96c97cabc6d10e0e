//! `fanplanar convert`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use fanplanar::Graph;
use fanplanar::write::{self, Format};

use crate::failure::{Exit, Failure};
use crate::input::Input;
use crate::output::{self, Targets, say};

#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Write here, in the format that the extension names; may be repeated [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Vec<PathBuf>,
    /// The format to write, whatever the extension: dot, graphml, gml, json, graph6, sparse6, gr, csv
    /// or edges [default: edges]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Which graph of the file to convert, from 1 [default: all, to one file of graph6 or sparse6; else 1]
    #[arg(long, value_name = "N")]
    nth: Option<NonZeroUsize>,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let Targets(targets) = Targets::new(&args.output, args.to, Format::EdgeList, Some(&args.file))?;
    let is_only_picture =
        |format: &Format| format.is_picture() && !matches!(format, Format::Dot | Format::GraphMl);
    if let Some(format) = targets.iter().map(|&(_, format)| format).find(is_only_picture) {
        return Err(format!("{format} is for pictures, which `fanplanar draw` makes").into());
    }
    if let ([(path, format @ (Format::Graph6 | Format::Sparse6))], None) = (&targets[..], args.nth) {
        convert_all(args, path, *format)?;
        return Ok(Exit::Done);
    }
    let graph = args.input.graph(&args.file, args.nth)?;
    for (path, format) in &targets {
        report_losses(&graph, *format);
        output::write(path, |out| write::graph(out, &graph, *format))?;
    }
    Ok(Exit::Done)
}

/// These formats hold one graph a line, so a stream stays a stream.
fn convert_all(args: &Args, path: &Path, format: Format) -> Result<(), Failure> {
    let (graphs, mut unreadable, mut has_reported) = (args.input.graphs(&args.file)?, None, false);
    let written = output::write(path, |out| {
        let (mut out, mut line) = (io::BufWriter::new(out), Vec::new());
        for graph in graphs {
            let graph = graph.map_err(|error| io::Error::other(unreadable.insert(error).clone()))?;
            has_reported = has_reported || report_losses(&graph, format);
            line.clear();
            write::graph(&mut line, &graph, format)?;
            out.write_all(&line)?;
        }
        out.flush()
    });
    unreadable.map_or(written, |error| Err(error.into()))
}

/// Says what the graph has and the format cannot hold. Returns whether there was anything.
pub fn report_losses(graph: &Graph, format: Format) -> bool {
    let lost = write::losses(graph, format);
    if !lost.is_empty() {
        say(format_args!("note: the format {format} does not keep: {}", lost.join(", ")));
    }
    !lost.is_empty()
}
