//! `fanplanar dot`, which stands in for Graphviz's program.

mod flags;
mod jobs;

use std::fmt::Display;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use fanplanar::read::{ReadOptions, Reader};
use fanplanar::write::{self, PictureOptions};
use fanplanar::{Aim, Flow, Graph, Solution, SolveError, solve};

pub use flags::{Args, arguments};
use jobs::Jobs;

use crate::failure::{Exit, Failure};
use crate::output::say;
use crate::{input, wording};

/// A build runs `dot` for many pictures, and nobody watches it search.
const TIME_LIMIT: Duration = Duration::from_secs(1);
/// Clients look for this phrase, and choose their flags by the number. The tests compare with this version.
const GRAPHVIZ_VERSION: &str = "graphviz version 2.43.0";
/// An input that is longer than this is not taken for a blank one.
const LONGEST_BLANK: u64 = 1 << 16;

pub fn run(args: &Args) -> Result<Exit, Failure> {
    if args.version {
        say(format_args!("dot - {GRAPHVIZ_VERSION} (fanplanar {}, in its place)", env!("CARGO_PKG_VERSION")));
        return Ok(Exit::Done);
    }
    let standard = [PathBuf::from("-")];
    let files = if args.files.is_empty() { &standard[..] } else { &args.files };
    let (mut jobs, mut exit) = (Jobs::new(args)?, Exit::Done);
    for path in files {
        // As in Graphviz, a bad file does not keep the others from being drawn.
        match draw_file(args, path, &mut jobs) {
            Err(Failure::Message(message)) => {
                say(format_args!("error: {message}"));
                exit = Exit::BadInput;
            }
            other => other?,
        }
    }
    if exit == Exit::Done {
        jobs.finish()?;
    }
    Ok(exit)
}

fn draw_file(args: &Args, path: &Path, jobs: &mut Jobs) -> Result<(), Failure> {
    let (name, mut bytes, mut start) = (input::name_of(path), input::bytes(path)?, Vec::new());
    let count = bytes.by_ref().take(LONGEST_BLANK).read_to_end(&mut start);
    let is_whole =
        count.map_err(|error| format!("{name}: cannot be read: {error}"))? < LONGEST_BLANK as usize;
    if is_whole && start.trim_ascii().is_empty() {
        return Ok(());
    }
    // A terminal would wait for a second end of input.
    let rest = bytes.take(if is_whole { 0 } else { u64::MAX });
    let reading = ReadOptions::for_graphviz(args.graph.clone(), args.node.clone(), args.edge.clone());
    let graphs = Reader::new(Cursor::new(start).chain(rest), &name, &reading)?;
    graphs.notes().iter().for_each(|note| tell(args, &name, note));

    let options = PictureOptions::new().with_theme(args.theme.unwrap_or_default());
    for (index, graph) in graphs.enumerate() {
        let graph = graph?;
        args.rules.check_pins(&graph)?;
        let solution = drawn(args, &graph)?;
        let failure = |error: &dyn Display| format!("{}: {error}", graph.name());
        let layout = fanplanar::layout(&solution, &options).map_err(|error| failure(&error))?;
        // Finding these words can take longer than the drawing did.
        if args.verbose {
            let notes = solution.notes().iter().chain(layout.notes()).cloned();
            let outcome = wording::outcome(&solution, args.search.engine, Aim::Height);
            notes.chain([outcome]).for_each(|note| tell(args, graph.name(), &note));
        }
        jobs.write(path, index, |out, format| {
            write::layout_for_graphviz(out, &layout, format, &options).map_err(|error| failure(&error))
        })?;
    }
    Ok(())
}

/// Graphviz draws every graph. So here the file's wishes give way, if they leave no room for a picture.
fn drawn(args: &Args, graph: &Graph) -> Result<Solution, Failure> {
    let (options, mut rules) = (args.search.options(TIME_LIMIT).with_misfits(true), args.rules.clone());
    rules.flow = rules.flow.or(graph.is_directed().then_some(Flow::Forward));
    let mut outcome = solve(graph, &rules.problem(graph, None), &options);
    let has_no_room = match &outcome {
        Ok(solution) => solution.drawing().is_none(),
        Err(error) => matches!(error, SolveError::Pins(_)),
    };
    if has_no_room && !std::mem::replace(&mut rules.ignore_pins, true) {
        tell(
            args,
            graph.name(),
            "its ranks, orders and clusters leave no room for a picture, so they are ignored",
        );
        outcome = solve(graph, &rules.problem(graph, None), &options);
    }
    outcome.map_err(|error| Failure::of_solving(graph.name(), &error))
}

/// Clients take any message for a warning, so there is none unless it is asked for.
fn tell(args: &Args, name: &str, message: &str) {
    if args.verbose {
        say(format_args!("{name}: {message}"));
    }
}
