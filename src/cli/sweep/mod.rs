//! `fanplanar height` and `fanplanar test`: one line for each graph, in the order of the input.

mod pipeline;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::time::Duration;

use fanplanar::{Graph, Options, Status, solve};

use crate::args::{Rules, Search};
use crate::failure::{Exit, Failure};
use crate::input::Input;
use crate::{interrupt, progress};

#[derive(clap::Args, Clone)]
pub struct HeightArgs {
    /// Files of one or more graphs, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    search: Search,
}

#[derive(clap::Args)]
pub struct TestArgs {
    /// The most layers allowed
    #[arg(long, value_name = "H")]
    layers: u32,
    #[command(flatten)]
    rest: HeightArgs,
}

pub fn height(args: &HeightArgs) -> Result<Exit, Failure> {
    run(args, None)
}

pub fn test(args: &TestArgs) -> Result<Exit, Failure> {
    run(&args.rest, Some(args.layers))
}

struct Row {
    name: String,
    /// `None` is "unknown".
    answer: Option<String>,
}

fn run(args: &HeightArgs, layers: Option<u32>) -> Result<Exit, Failure> {
    let line = progress::for_sweep();
    let mut options = args.search.options(Duration::MAX).with_tidying(false);
    if !line.is_hidden() {
        let line = line.downgrade();
        options = options.with_progress(move |progress| {
            line.upgrade().inspect(|line| line.set_message(progress::describe(progress)));
        });
    }
    let rules = args.rules.clone();
    let answer = move |graph: Graph| {
        interrupt::catch();
        row(&graph, &rules, layers, &options)
    };

    let (mut out, shares_terminal) = (BufWriter::new(io::stdout().lock()), io::stdout().is_terminal());
    let mut exit = Exit::Done;
    pipeline::map_in_order(graphs(args), args.search.threads(), answer, |rows| {
        line.inc(rows.len() as u64);
        let mut write = || {
            for Row { name, answer } in rows {
                exit = if answer.is_none() { Exit::OutOfTime } else { exit };
                writeln!(out, "{name}\t{}", answer.as_deref().unwrap_or("unknown"))?;
            }
            out.flush()
        };
        Ok(if shares_terminal { line.suspend(write) } else { write() }?)
    })?;
    Ok(if interrupt::has_come() { Exit::OutOfTime } else { exit })
}

fn graphs(args: &HeightArgs) -> impl Iterator<Item = Result<Graph, Failure>> + Send + use<> {
    let input = args.input.clone();
    args.files.clone().into_iter().flat_map(move |path| {
        let (reader, failure) =
            input.graphs(&path).map_or_else(|failure| (None, Some(failure)), |reader| (Some(reader), None));
        reader.into_iter().flatten().map(|graph| Ok(graph?)).chain(failure.map(Err))
    })
}

fn row(graph: &Graph, rules: &Rules, layers: Option<u32>, options: &Options) -> Result<Row, Failure> {
    let solution = solve(graph, &rules.problem(graph, layers), options)
        .map_err(|error| Failure::of_solving(graph.name(), &error))?;
    let answer = match (solution.status(), layers) {
        (Status::Optimal | Status::Feasible, Some(_)) => Some("yes".into()),
        (Status::Infeasible, Some(_)) => Some("no".into()),
        (Status::Optimal, None) => solution.height().map(|height| height.to_string()),
        (Status::Infeasible, None) => Some("none".into()),
        _ => None,
    };
    Ok(Row { name: graph.name().replace(['\t', '\n', '\r'], " "), answer })
}
