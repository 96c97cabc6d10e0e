//! `fanplanar height` and `fanplanar test`: one answer for each graph, in the order of the input.

mod shard;

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use fanplanar::Verdict;
use fanplanar::sweep::{Event, Sweep};
use indicatif::ProgressBar;

use crate::args::{Rules, SearchArgs};
use crate::failure::{Exit, Failure};
use crate::input::{self, Input};
use crate::output::{self, say, unwritable};
use crate::paths::{is_device, is_standard};
use crate::proof::Proofs;
use crate::wording::count;
use crate::{interrupt, progress, temporary};
use shard::Shard;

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
    search: SearchArgs,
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

pub fn run(args: &Args, layers: Option<u32>) -> Result<Exit, Failure> {
    args.check()?;
    let input = args.input.for_embedding(args.rules.keep_embedding);
    let (file, mut stream) = args.outputs()?;
    args.proofs.prepare()?;
    let bar = progress::for_sweep();
    args.selection.shard.unwrap_or(Shard::WHOLE).announce_count(&args.files, &bar);
    let mut sweep = args.sweep(layers, file, &bar);

    let (inputs, mut has_begun) =
        (args.files.clone().into_iter().map(move |path| input.graphs(&path)), false);
    let outcome = sweep.run(inputs, |event| {
        match event {
            Event::Skipped => bar.inc(1),
            Event::Note(note) => bar.suspend(|| say(format_args!("note: {note}"))),
            Event::Rows(rows) => {
                if !std::mem::replace(&mut has_begun, true) {
                    bar.reset_eta();
                }
                let text: String = rows.iter().map(|row| &*row.line).collect();
                stream.iter_mut().try_for_each(|stream| stream.write(&text, &bar))?;
                bar.inc(rows.len() as u64);
            }
            _ => {}
        }
        Ok::<_, Failure>(())
    });
    // A sweep that ends early does not wait for its workers, and one of them may be writing a proof.
    temporary::remove_all(|| ());
    bar.finish_and_clear();
    // The counts up to a malformed line are worth having, too.
    let has_summary = args.summary && (outcome.is_ok() || sweep.counts().next().is_some());
    let summary = has_summary.then(|| LineOutput::Standard.write(&sweep.table(), &bar));
    outcome?;
    summary.transpose()?;
    Ok(conclude(args, &sweep))
}

impl Args {
    /// Refuses flags that would do nothing, and a missing first file, before any output is begun.
    fn check(&self) -> Result<(), Failure> {
        let Selection { only, minimal, names, .. } = &self.selection;
        let complaint = if *names && !minimal && only.is_empty() {
            "--names needs --only or --minimal"
        } else if self.summary && self.output.is_none() && (*names || !only.is_empty()) {
            "--summary takes standard output, so the graphs that are passed on need a file; name one with -o"
        } else {
            let missing = self.files.first().filter(|path| !is_standard(path) && !path.exists());
            return missing.map_or(Ok(()), |path| input::bytes(path).map(drop));
        };
        Err(complaint.to_owned().into())
    }

    /// Where the lines go: to a file that can be resumed, or to a stream, or nowhere.
    fn outputs(&self) -> Result<(Option<&Path>, Option<LineOutput<'_>>), Failure> {
        Ok(match self.output.as_deref() {
            None => (None, (!self.summary).then_some(LineOutput::Standard)),
            Some(path) if !is_standard(path) && !is_device(path) => {
                output::check_file(path, self.files.iter().map(PathBuf::as_path))?;
                (Some(path), None)
            }
            Some(path) if self.resume => {
                return Err(format!("{}: only a regular file can be resumed", path.display()).into());
            }
            Some(path) if is_standard(path) => (None, Some(LineOutput::Standard)),
            Some(path) => (
                None,
                Some(LineOutput::Device(File::create(path).map_err(|error| unwritable(path, &error))?, path)),
            ),
        })
    }

    fn sweep(&self, layers: Option<u32>, file: Option<&Path>, bar: &ProgressBar) -> Sweep {
        let Selection { only, minimal, names, shard } = &self.selection;
        let (rules, proofs, bar) = (self.rules.clone(), self.proofs.clone(), bar.downgrade());
        let options = self.search.options(Duration::MAX).with_progress(move |progress| {
            bar.upgrade().inspect(|bar| bar.set_message(progress::describe(progress)));
        });
        let problem = move |graph: &_| {
            // From the first graph on, there is something to keep.
            interrupt::catch();
            rules.problem(graph, None)
        };
        let Shard { index, count } = shard.unwrap_or(Shard::WHOLE);
        let sweep = Sweep::new(layers, problem, options)
            .with_only(only.iter().copied())
            .with_minimality(*minimal)
            .with_names(*names)
            .with_shard(index, count)
            .with_proofs(move |solution, options, number| {
                proofs.write(solution, options, number).map_err(|failure| match failure {
                    Failure::Message(message) => message,
                    Failure::ClosedPipe => "the proof's reader has left".into(),
                })
            });
        let sweep = self.rules.pin_file().cloned().into_iter().fold(sweep, Sweep::with_pin_check);
        // Checkpoints hold this text, so renaming one of its types or fields makes older ones unusable.
        let settings = format!("{layers:?} {:?} {:?} {:?}", self.selection, self.rules, self.input);
        file.into_iter().fold(sweep, |sweep, path| sweep.with_file(path, &settings, self.resume))
    }
}

enum LineOutput<'a> {
    Standard,
    Device(File, &'a Path),
}

impl LineOutput<'_> {
    fn write(&mut self, text: &str, bar: &ProgressBar) -> Result<(), Failure> {
        let print = || output::write(Path::new("-"), |out| out.write_all(text.as_bytes()));
        match self {
            Self::Standard if !text.is_empty() && io::stdout().is_terminal() => bar.suspend(print),
            Self::Standard => print(),
            Self::Device(file, path) => file.write_all(text.as_bytes()).map_err(|error| match error.kind() {
                io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
                _ => unwritable(path, &error),
            }),
        }
    }
}

fn conclude(args: &Args, sweep: &Sweep) -> Exit {
    let total = |is_counted: &dyn Fn(Verdict) -> bool| -> u64 {
        sweep.counts().filter(|&(_, verdict, _)| is_counted(verdict)).map(|(.., count)| count).sum()
    };
    let unknown = total(&|verdict| verdict == Verdict::Unknown);
    if unknown > 0 && !sweep.keeps(Verdict::Unknown) {
        let graphs = count(unknown, "graph");
        say(format_args!("note: left out as unknown: {graphs}; --only unknown passes those on"));
    }
    if interrupt::has_come() {
        let advice = if args.output.is_some() { "; --resume goes on from there" } else { "" };
        say(format_args!("interrupted after {}{advice}", count(total(&|_| true), "graph")));
    }
    if unknown > 0 || interrupt::has_come() { Exit::OutOfTime } else { Exit::Done }
}
