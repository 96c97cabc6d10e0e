//! `fanplanar reduce`.

use std::path::PathBuf;
use std::time::Duration;

use fanplanar::write::{self, Format};
use fanplanar::{Aim, Engine, Reduction, Solution, Stage, Status, solve};

use crate::args::{Rules, Search};
use crate::failure::{Exit, Failure};
use crate::input::{self, Input};
use crate::output::say;
use crate::render::picture::Pictures;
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
    #[command(flatten)]
    pictures: Pictures,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    search: Search,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let mut plan = args.pictures.plan_or(Format::Json, Some(&args.file))?;
    let (graph, name) = (args.input.graph(&args.file, None)?, input::name_of(&args.file));
    let problem = args.rules.problem(&graph, Some(args.layers)).with_kept_embedding(true);
    let reduction =
        Reduction::new(&graph, &problem, args.stage).map_err(|error| Failure::of_solving(&name, &error))?;

    // A picture of the stage is a drawing of the given graph, lifted.
    let mut given = None;
    if plan.targets.iter().any(|(_, format)| format.is_picture()) {
        interrupt::catch();
        let solution = solve(reduction.given(), &problem, &args.search.options(Duration::from_secs(10)));
        given = Some(solution.map_err(|error| Failure::of_solving(&name, &error))?);
    }
    let lifted = given.as_ref().and_then(Solution::drawing).map(|drawing| reduction.lift(drawing));
    let lifted =
        lifted.transpose().map_err(|fault| format!("{name}: the lifted drawing broke the {fault}"))?;
    plan.targets.retain(|(_, format)| lifted.is_some() || !format.is_picture());
    plan.write(|out, format, options| match &lifted {
        Some(lifted) if format.is_picture() => write::solution(out, lifted, format, options),
        _ => write::reduction(out, &reduction),
    })?;

    let (vertices, edges) = (reduction.graph().vertex_count(), reduction.graph().edges().len());
    say(format_args!(
        "{vertices} vertices and {edges} edges, for {}",
        wording::count(reduction.layers(), "layer")
    ));
    Ok(match given.filter(|_| lifted.is_none()) {
        None => Exit::Done,
        Some(given) => {
            say(format_args!("no picture: {}", wording::outcome(&given, Engine::Auto, Aim::Height)));
            if given.status() == Status::Infeasible { Exit::Refuted } else { Exit::OutOfTime }
        }
    })
}
