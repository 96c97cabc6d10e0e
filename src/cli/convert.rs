//! `fanplanar convert`.

use std::path::PathBuf;

use fanplanar::write::{self, Format};

use crate::failure::{Exit, Failure};
use crate::input::Input;
use crate::output::{self, Targets};

#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Write here, in the format that the extension names; may be repeated [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Vec<PathBuf>,
    /// The format to write, whatever the extension [default: edges]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    #[command(flatten)]
    input: Input,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let targets = Targets::new(&args.output, args.to, Format::EdgeList, Some(&args.file))?;
    let graph = args.input.graph(&args.file, None)?;
    targets
        .0
        .iter()
        .try_for_each(|(path, format)| output::write(path, |out| write::graph(out, &graph, *format)))?;
    Ok(Exit::Done)
}
