//! `fanplanar generate`.

use std::path::PathBuf;

use fanplanar::families::{self, Shape, TwoLayer};
use fanplanar::write::{self, Format};
use fanplanar::{Class, Style};

use crate::failure::{Exit, Failure};
use crate::output::{self, Targets, say};
use crate::picture::Pictures;

#[derive(clap::Subcommand)]
pub enum Family {
    /// Two paths with a rung between each two opposite vertices
    Ladder(Args),
    /// A ladder with random joints: a largest biconnected graph on two layers
    Snake(Args),
    /// A random chain of snakes with stumps: a largest graph on two layers
    Stegosaurus(Args),
    /// A tree of the greatest known pathwidth for its height, with its drawing
    TightTree(TreeArgs),
}

#[derive(clap::Args)]
#[command(mut_arg("to", |to| to.help(TREE_FORMATS)))]
pub struct TreeArgs {
    /// The height of the drawing; it is odd for 1-planar trees
    #[arg(long, value_name = "H")]
    layers: u32,
    /// Which crossings the drawing has: fan-planar or 1-planar
    #[arg(long, default_value_t = Class::FanPlanar)]
    class: Class,
    /// Which edges the drawing has: proper, or short (flat ones too)
    #[arg(long, default_value_t = Style::Proper)]
    style: Style,
    #[command(flatten)]
    pictures: Pictures,
}

const TREE_FORMATS: &str = "The format to write, whatever the extension: json (a result), a picture such as \
    svg, or edges, csv, sparse6, graph6, gml or gr for the tree alone [default: json]";
const GRAPH_FORMATS: [Format; 6] =
    [Format::EdgeList, Format::Csv, Format::Sparse6, Format::Graph6, Format::Gml, Format::Pace];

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
    to: Option<Format>,
}

pub fn run(family: &Family) -> Result<Exit, Failure> {
    let (shape, args) = match family {
        Family::Ladder(args) => (Shape::Ladder, args),
        Family::Snake(args) => (Shape::Snake, args),
        Family::Stegosaurus(args) => (Shape::Stegosaurus, args),
        Family::TightTree(args) => return tight_tree(args),
    };
    let targets = Targets::new(&args.output, args.to, Format::EdgeList, None)?;
    let share = if args.spanning_tree { 0.0 } else { args.subgraph.unwrap_or(1.0) };
    if args.seed != 0 && matches!(family, Family::Ladder(_)) && share == 1.0 {
        say(format_args!("note: --seed has no effect: a whole ladder has nothing random"));
    }
    let graph = TwoLayer::new(shape, args.vertices).with_kept_share(share).with_seed(args.seed).graph();
    let graph = graph.map_err(|error| error.to_string())?;
    targets
        .0
        .iter()
        .try_for_each(|(path, format)| output::write(path, |out| write::graph(out, &graph, *format)))?;
    Ok(Exit::Done)
}

fn tight_tree(args: &TreeArgs) -> Result<Exit, Failure> {
    let plan = args.pictures.plan_with(Format::Json, &GRAPH_FORMATS, None)?;
    let tree =
        families::tight_tree(args.class, args.style, args.layers).map_err(|error| error.to_string())?;
    plan.write(|out, format, options| match GRAPH_FORMATS.contains(&format) {
        true => write::graph(out, tree.graph(), format),
        false => plan.write_solution(out, &tree, format, options),
    })?;
    Ok(Exit::Done)
}
