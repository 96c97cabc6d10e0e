//! `fanplanar generate`.

use std::path::PathBuf;

use fanplanar::families::{Shape, TwoLayer};
use fanplanar::write;

use crate::failure::{Exit, Failure};
use crate::output::{self, Targets};

#[derive(clap::Subcommand)]
pub enum Family {
    /// Two paths with a rung between each two opposite vertices
    Ladder(Args),
    /// A ladder with random joints: a largest biconnected graph on two layers
    Snake(Args),
    /// A random chain of snakes with stumps: a largest graph on two layers
    Stegosaurus(Args),
}

#[derive(clap::Args)]
pub struct Args {
    /// The number of vertices
    #[arg(long, short = 'n', value_name = "N")]
    vertices: usize,
    /// Keep a random connected subgraph: a spanning tree, and this share of the other edges
    #[arg(long, value_name = "SHARE", num_args = 0..=1, default_missing_value = "0.5")]
    subgraph: Option<f64>,
    /// Keep only a random spanning tree
    #[arg(long, conflicts_with = "subgraph")]
    spanning_tree: bool,
    /// The same seed gives the same graph
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Write here, in the format that the extension names; may be repeated [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Vec<PathBuf>,
    /// The format to write, whatever the extension [default: edges]
    #[arg(long, value_name = "FORMAT")]
    to: Option<write::Format>,
}

pub fn run(family: &Family) -> Result<Exit, Failure> {
    let (shape, args) = match family {
        Family::Ladder(args) => (Shape::Ladder, args),
        Family::Snake(args) => (Shape::Snake, args),
        Family::Stegosaurus(args) => (Shape::Stegosaurus, args),
    };
    let targets = Targets::new(&args.output, args.to, write::Format::EdgeList, None)?;
    let share = if args.spanning_tree { 0.0 } else { args.subgraph.unwrap_or(1.0) };
    let graph = TwoLayer::new(shape, args.vertices).with_kept_share(share).with_seed(args.seed).graph();
    let graph = graph.map_err(|error| error.to_string())?;
    targets
        .0
        .iter()
        .try_for_each(|(path, format)| output::write(path, |out| write::graph(out, &graph, *format)))?;
    Ok(Exit::Done)
}
