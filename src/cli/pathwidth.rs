//! `fanplanar pathwidth`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use fanplanar::Graph;
use fanplanar::pathwidth::Pathwidth;
use fanplanar::write::{self, Format};

use crate::failure::{Exit, Failure};
use crate::input::{self, Input};
use crate::output::{self, Targets, say};

#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Write here, in the format that the extension names; may be repeated [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Vec<PathBuf>,
    /// The format to write, whatever the extension: json, or td for PACE tools [default: json]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Which graph of the file to measure, from 1
    #[arg(long, value_name = "N")]
    nth: Option<NonZeroUsize>,
    /// Print just a line for each graph of the file: its name, the lower bound and the upper bound
    #[arg(long, conflicts_with_all = ["output", "to", "nth"])]
    bounds: bool,
    /// The most steps of exact search for each graph
    #[arg(long, value_name = "STEPS", default_value_t = Pathwidth::DEFAULT_EFFORT)]
    effort: u64,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let input = args.input.for_embedding(false);
    if args.bounds {
        for graph in input.graphs(&args.file)? {
            let found = args.measure(&graph?)?;
            let (name, upper) =
                (found.graph().name().replace(['\t', '\n', '\r'], " "), found.decomposition().width());
            writeln!(io::stdout(), "{name}\t{}\t{upper}", found.lower_bound())?;
        }
        return Ok(Exit::Done);
    }
    let Targets(targets) = Targets::new(&args.output, args.to, Format::Json, Some(&args.file))?;
    if let Some((_, format)) = targets.iter().find(|(_, format)| !matches!(format, Format::Json | Format::Td))
    {
        return Err(format!("{format} cannot hold a path decomposition; choose json or td").into());
    }
    let found = args.measure(&input.graph(&args.file, args.nth)?)?;
    for (path, format) in &targets {
        output::write(path, |out| write::pathwidth(out, &found, *format))?;
    }
    match (found.lower_bound(), found.decomposition().width()) {
        (lower, upper) if lower == upper => say(format_args!("the pathwidth is {lower}")),
        (lower, upper) => say(format_args!("the pathwidth is at least {lower} and at most {upper}")),
    }
    Ok(Exit::Done)
}

impl Args {
    fn measure(&self, graph: &Graph) -> Result<Pathwidth, String> {
        Pathwidth::with_effort(graph, self.effort).map_err(|flaw| {
            format!("{}: internal error, please report it with the input: {flaw}", input::name_of(&self.file))
        })
    }
}
