//! `fanplanar height` and `fanplanar test`: one answer for each graph, in the order of the input.

mod file;
mod pipeline;
mod question;
mod resume;
mod source;
mod summary;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use fanplanar::Verdict;
use indicatif::ProgressBar;

use crate::args::{Rules, Search};
use crate::failure::{Exit, Failure};
use crate::input::Input;
use crate::output::say;
use crate::proof::Proofs;
use crate::wording::count;
use crate::{interrupt, progress};
use file::Output;
use question::{Question, Row};
use resume::Done;
use source::Shard;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// Files of one or more graphs, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    /// Print a table of counts, by vertices and answer; the lines then go only to --output
    #[arg(long)]
    summary: bool,
    /// Write the lines to this file, which --resume can continue [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Continue the output file where an earlier run stopped, or begin it
    #[arg(long, requires = "output")]
    resume: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    proofs: Proofs,
}

/// Which graphs get a line, and what it says.
#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Sweep")]
struct Selection {
    /// Pass on only the graphs with one of these answers, each as a line of graph6 or sparse6
    #[arg(long, visible_alias = "filter", value_name = "ANSWER,...", value_delimiter = ',')]
    only: Vec<Verdict>,
    /// Pass on only the graphs that have no drawing, but have one without any single edge
    #[arg(long, conflicts_with = "proof")]
    minimal: bool,
    /// With --only or --minimal, print the names of the graphs in their place
    #[arg(long)]
    names: bool,
    /// Take every Nth graph, from number I on; I runs from 0 to N-1, as in nauty's res/mod
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

#[derive(clap::Args)]
pub struct TestArgs {
    /// The most layers allowed
    #[arg(long, value_name = "H")]
    pub layers: u32,
    #[command(flatten)]
    pub rest: Args,
}

impl Selection {
    fn is_filter(&self) -> bool {
        self.minimal || !self.only.is_empty()
    }

    fn passes(&self, verdict: Verdict) -> bool {
        if self.only.is_empty() {
            !self.minimal || verdict == Verdict::Minimal
        } else {
            self.only.contains(&verdict)
        }
    }
}

impl Args {
    /// Refuses flags that would do nothing.
    fn check(&self, layers: Option<u32>) -> Result<(), Failure> {
        let Selection { only, minimal, names, .. } = &self.selection;
        let complaint = if let Some(answer) = only.iter().find(|answer| !answer.is_possible(layers)) {
            let answers = if layers.is_some() { "yes, no" } else { "a height, none" };
            format!("--only {answer} would pass nothing on: the answers are {answers} and unknown")
        } else if only.contains(&Verdict::Minimal) && !minimal {
            "--only minimal needs --minimal".into()
        } else if *names && !self.selection.is_filter() {
            "--names needs --only or --minimal".into()
        } else if self.summary && self.output.is_none() && (*names || !only.is_empty()) {
            "--summary takes standard output, so the graphs that are passed on need a file; name one with -o"
                .into()
        } else {
            return Ok(());
        };
        Err(complaint.into())
    }
}

pub fn run(args: &Args, layers: Option<u32>) -> Result<Exit, Failure> {
    args.check(layers)?;
    let mut graphs = source::graphs(args)?;
    args.proofs.prepare()?;
    let line = progress::for_sweep();
    source::announce_count(args, &line);
    let (mut output, mut done) = Output::open(args, layers, &mut graphs, &line)?;
    line.set_position(done.graphs);
    line.reset_eta();

    let mut has_noted = false;
    let outcome =
        pipeline::map_in_order(graphs, args.search.threads(), Question::new(args, layers, &line), |rows| {
            if !has_noted && rows.iter().any(|row| row.is_recoded) {
                has_noted = true;
                line.suspend(|| {
                    say(format_args!(
                        "note: graph6 and sparse6 keep no ids or coordinates; --names lists names instead"
                    ))
                });
            }
            record(rows, &mut output, &mut done, &line)
        });
    line.finish_and_clear();
    let is_whole = outcome.is_ok() && !interrupt::has_come();
    let closed = output.close(&done, is_whole);
    // The counts up to a malformed line are worth having, too.
    let has_summary = args.summary && (outcome.is_ok() || done.graphs > 0);
    let summary = has_summary.then(|| done.counts.write(io::stdout().lock(), layers, args.selection.minimal));
    // Ctrl-C also ends the program that feeds this one, maybe in the middle of a line.
    if !interrupt::has_come() {
        outcome?;
    }
    closed?;
    summary.transpose()?;
    Ok(conclude(args, &done))
}

fn record(rows: &[Row], output: &mut Output, done: &mut Done, line: &ProgressBar) -> Result<(), Failure> {
    for note in rows.iter().filter_map(|row| row.note.as_ref()) {
        line.suspend(|| say(format_args!("note: {note}")));
    }
    let text: String = rows.iter().map(|row| &*row.line).collect();
    let mut write = || output.write(text.as_bytes());
    if !text.is_empty() && io::stdout().is_terminal() { line.suspend(write) } else { write() }?;
    rows.iter().for_each(|row| done.add(row));
    line.set_position(done.graphs);
    output.mark(done)
}

fn conclude(args: &Args, done: &Done) -> Exit {
    let unknown = done.counts.total(Verdict::Unknown);
    if unknown > 0 && !args.selection.passes(Verdict::Unknown) {
        let graphs = count(unknown, "graph");
        say(format_args!("note: left out as unknown: {graphs}; --only unknown passes those on"));
    }
    if interrupt::has_come() {
        let advice = if args.output.is_some() { "; --resume goes on from there" } else { "" };
        say(format_args!("interrupted after {}{advice}", count(done.graphs, "graph")));
    }
    if unknown > 0 || interrupt::has_come() { Exit::OutOfTime } else { Exit::Done }
}
