//! The `fanplanar` command. It uses the library's public API only.

mod args;
mod bars;
mod convert;
mod dot;
mod draw;
mod examples;
mod explain;
mod failure;
mod generate;
mod input;
mod interrupt;
mod manual;
mod output;
mod paths;
mod pathwidth;
mod picture;
mod progress;
mod proof;
mod reduce;
mod render;
mod sweep;
mod temporary;
mod verify;
mod wording;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use failure::{Exit, Failure};

/// Sweeps make millions of small allocations, and large graphs gain from its huge pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Draws a graph on the fewest layers with easy crossings, and proves that fewer cannot do.
#[derive(Parser)]
#[command(name = "fanplanar", version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  fanplanar draw graph.dot -o graph.svg
  nauty-geng -c 6 | fanplanar height - --style short

Exit codes:
  0  done
  1  draw --strict proved that there is no drawing, or verify found a fault
  2  bad usage or input
  3  time ran out: draw --strict has no drawing, or some line says unknown";

#[derive(Subcommand)]
enum Command {
    /// Draw a graph on the fewest layers
    Draw(draw::Args),
    /// Stand in for Graphviz's dot, as this program also does under that name
    Dot(dot::Args),
    /// Print the least height of each graph, or none, or unknown
    Height(sweep::Args),
    /// Print whether each graph fits on the given number of layers: yes, no or unknown
    Test(sweep::TestArgs),
    /// Find a minimal subgraph that has no drawing, and show where it lies
    Explain(explain::Args),
    /// Check saved results, and name the rule and the edges at fault
    Verify(verify::Args),
    /// Make pictures of a saved result, without solving again
    Render(render::Args),
    /// Turn a saved fan-planar drawing into bars with lines of sight, and a path decomposition
    Bars(bars::Args),
    /// Give bounds on the pathwidth of a graph, and a path decomposition
    Pathwidth(pathwidth::Args),
    /// Write a graph in another format
    Convert(convert::Args),
    /// Write a stage of the paper's reduction from an embedded graph to a planar one
    Reduce(reduce::Args),
    /// Make a graph of a known family
    #[command(subcommand)]
    Generate(generate::Family),
    /// Print a script that completes commands and flags in a shell
    Completions(manual::CompletionsArgs),
    /// Print a man page, or write them all
    Man(manual::ManArgs),
}

fn main() -> ExitCode {
    let interface = || examples::add_to(Cli::command());
    let cli = Cli::from_arg_matches(&interface().get_matches_from(dot::arguments()))
        .unwrap_or_else(|error| error.exit());
    let outcome = match cli.command {
        Command::Draw(args) => draw::run(&args),
        Command::Dot(args) => dot::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Height(args) => sweep::run(&args, None),
        Command::Test(args) => sweep::run(&args.rest, Some(args.layers)),
        Command::Verify(args) => verify::run(&args),
        Command::Render(args) => render::run(&args),
        Command::Bars(args) => bars::run(&args),
        Command::Pathwidth(args) => pathwidth::run(&args),
        Command::Reduce(args) => reduce::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Generate(family) => generate::run(&family),
        Command::Completions(args) => manual::completions(&args, interface()),
        Command::Man(args) => manual::man(&args, interface()),
    };
    let exit = match outcome {
        Ok(exit) => exit,
        Err(Failure::ClosedPipe) => Exit::Done,
        Err(Failure::Message(message)) => {
            output::say(format_args!("error: {message}"));
            Exit::BadInput
        }
    };
    ExitCode::from(exit as u8)
}
