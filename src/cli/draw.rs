//! `fanplanar draw`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use fanplanar::{Aim, ReasonKind, Status, solve};

use crate::args::{DRAWING_TIME, Rules, SearchArgs};
use crate::failure::{Exit, Failure};
use crate::input::{self, Input};
use crate::output::say;
use crate::picture::Pictures;
use crate::proof::Proofs;
use crate::{interrupt, progress, wording};

#[derive(clap::Args)]
pub struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Draw on at most this many layers, in place of the fewest
    #[arg(long, value_name = "H")]
    layers: Option<u32>,
    /// What to minimise first: height or crossings
    #[arg(long, value_name = "AIM", default_value_t = Aim::Height)]
    minimize: Aim,
    /// Give no drawing rather than one with misfit edges
    #[arg(long)]
    strict: bool,
    /// On two layers, also give the stegosaurus that contains the graph
    #[arg(long)]
    stegosaurus: bool,
    /// Which graph of the file to draw, from 1
    #[arg(long, value_name = "N")]
    nth: Option<NonZeroUsize>,
    #[command(flatten)]
    pictures: Pictures,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    proofs: Proofs,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let input = args.input.for_embedding(args.rules.keep_embedding);
    let mut plan = args.pictures.plan(Some(&args.file))?.with_threads(args.search.threads());
    let (graph, name) = (input.graph(&args.file, args.nth)?, input::name_of(&args.file));
    if args.layers == Some(0) && graph.vertex_count() > 0 && !args.strict {
        return Err(format!("{name}: a picture needs a layer, so --layers must be at least 1").into());
    }

    if graph.vertex_count() == 0 {
        say(format_args!("note: {name} has no vertices"));
    }

    args.rules.check_pins(&graph)?;
    args.proofs.prepare()?;
    interrupt::catch();
    let line = progress::for_one_graph();
    let options = (args
        .search
        .options(DRAWING_TIME)
        .with_misfits(!args.strict)
        .with_aim(args.minimize)
        .with_stegosaurus(args.stegosaurus))
    .with_progress(move |progress| line.set_message(progress::describe(progress)));
    let solution = solve(&graph, &args.rules.problem(&graph, args.layers), &options);
    drop((graph, options));
    let solution = solution.map_err(|error| Failure::of_solving(&name, &error))?;

    if solution.drawing().is_none() && !args.strict {
        let cause = solution.reason().filter(|reason| reason.kind() == ReasonKind::Pins);
        let cause =
            cause.map_or("the pins or the limit on width leave too little room".into(), ToString::to_string);
        return Err(format!("{name}: not even a picture with misfits could be made: {cause}").into());
    }
    plan.targets.retain(|(_, format)| solution.drawing().is_some() || !format.needs_layout());
    plan.write(|out, format, options| plan.write_solution(out, &solution, format, options))?;
    plan.say_notes();
    if args.stegosaurus && solution.stegosaurus().is_none() {
        say(format_args!("note: no stegosaurus contains this graph"));
    }
    solution.notes().iter().for_each(|note| say(format_args!("note: {note}")));
    say(format_args!("{}", wording::outcome(&solution, args.search.engine, args.minimize)));
    let options = args.search.options(DRAWING_TIME);
    let note = args.proofs.write(&solution, &options, args.nth.map_or(1, NonZeroUsize::get))?;
    note.into_iter().for_each(|note| say(format_args!("note: {note}")));
    Ok(match solution.status() {
        Status::Infeasible if args.strict => Exit::Refuted,
        Status::Unknown if args.strict => Exit::OutOfTime,
        _ => Exit::Done,
    })
}
