//! `fanplanar reduce`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use fanplanar::write::{self, Format};
use fanplanar::{Aim, Class, Engine, Flow, Options, Pin, Problem, Reduction, Solution, Stage, Style, solve};

use crate::args::{DRAWING_TIME, Rules, SearchArgs};
use crate::failure::{Exit, Failure};
use crate::input::{self, Input};
use crate::output::say;
use crate::picture::Pictures;
use crate::{interrupt, wording};

#[derive(clap::Args)]
#[command(mut_arg("to", |to| to.help("The format to write, whatever the extension: json or a picture's [default: json]")))]
pub struct Args {
    /// A graph with coordinates or rotations, or - for standard input
    file: PathBuf,
    /// The most layers allowed for the given graph
    #[arg(long, value_name = "H")]
    layers: u32,
    /// How far to go: contract (G'), fill (G'') or escape (G''')
    #[arg(long)]
    stage: Stage,
    /// Which graph of the file to reduce, from 1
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
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let mut plan = args.pictures.plan_or(Format::Json, Some(&args.file))?;
    let wants_picture = plan.targets.iter().any(|(_, format)| format.needs_layout());
    if args.search.engine != Engine::Auto && !wants_picture {
        return Err("--engine is for a picture, and no output is one".to_owned().into());
    }
    for flag in args.search.given_flags().filter(|_| !wants_picture) {
        say(format_args!("note: {flag} has no effect: it is for a picture, and no output is one"));
    }
    let (graph, name) = (args.input.graph(&args.file, args.nth)?, input::name_of(&args.file));
    args.rules.check_pins(&graph)?;
    let problem = args.rules.problem(&graph, Some(args.layers));
    let loose = problem.pins().iter().filter(|pin| matches!(pin, Pin::Loose(_))).cloned();
    let plain = Problem::new(problem.class(), problem.style(), problem.flow()).with_pins(loose);
    if plain.pins().len() < problem.pins().len() || problem.max_width().is_some() {
        say(format_args!("note: pins and a limit on width take no part in the reduction"));
    }
    let problem = plain.with_max_layers(args.layers).with_kept_embedding(true);
    let reduction =
        Reduction::new(&graph, &problem, args.stage).map_err(|error| Failure::of_solving(&name, &error))?;

    let mut shown = None;
    if wants_picture {
        interrupt::catch();
        shown = picture(&reduction, &problem, &args.search.options(DRAWING_TIME), &name)?;
    }
    plan.targets.retain(|(_, format)| shown.is_some() || !format.needs_layout());
    plan.write(|out, format, options| match &shown {
        Some(shown) if format.needs_layout() => plan.write_solution(out, shown, format, options),
        _ => write::reduction(out, &reduction),
    })?;

    let (vertices, edges) = (reduction.graph().vertex_count(), reduction.graph().edges().len());
    let (edges, layers) = (wording::count(edges as u64, "edge"), wording::count(reduction.layers(), "layer"));
    say(format_args!("{vertices} vertices and {edges}, for {layers}"));
    if wants_picture && shown.is_none() {
        say(format_args!("no picture: none was found in time"));
        return Ok(Exit::OutOfTime);
    }
    Ok(Exit::Done)
}

/// A drawing of the given graph, lifted. If there is none, any plane drawing of the stage.
fn picture(
    reduction: &Reduction,
    problem: &Problem,
    options: &Options,
    name: &str,
) -> Result<Option<Solution>, Failure> {
    let failure = |error| Failure::of_solving(name, &error);
    let given = solve(reduction.given(), problem, options).map_err(failure)?;
    if let Some(drawing) = given.drawing() {
        let lifted = reduction.lift(drawing);
        return Ok(Some(lifted.map_err(|fault| format!("{name}: the lifted drawing broke the {fault}"))?));
    }
    say(format_args!(
        "note: the picture ignores the restrictions: {}",
        wording::outcome(&given, Engine::Auto, Aim::Height)
    ));
    let plane = Problem::new(Class::PLANAR, Style::Unconstrained, Flow::Free)
        .with_kept_embedding(true)
        .with_max_layers(reduction.graph().vertex_count() as u32);
    let free =
        solve(reduction.graph(), &plane, &options.clone().with_engine(Engine::Auto)).map_err(failure)?;
    Ok(free.drawing().is_some().then_some(free))
}
