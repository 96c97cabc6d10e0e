//! `fanplanar explain`.

use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use fanplanar::write::{self, Format};
use fanplanar::{Aim, Explanation, Graph, Status, explain};

use crate::args::{Rules, SearchArgs};
use crate::convert::report_losses;
use crate::failure::{Exit, Failure};
use crate::input::{self, Input};
use crate::output::say;
use crate::paths::is_standard;
use crate::picture::Pictures;
use crate::wording::{self, count};
use crate::{interrupt, progress};

/// These get the subgraph, and all others a picture of the whole.
const GRAPHS: &[Format] = &[
    Format::EdgeList,
    Format::Dot,
    Format::Json,
    Format::GraphMl,
    Format::Gml,
    Format::Graph6,
    Format::Sparse6,
    Format::Csv,
    Format::Pace,
];

const FORMAT_HELP: &str = "The format to write, whatever the extension. The subgraph: edges, dot, json, graphml, gml, \
    graph6, sparse6, csv or gr. A picture of the whole: svg, png, pdf, tikz, ipe, html or layout \
    [default: the first of edges, dot and json that holds all of the subgraph]";

#[derive(clap::Args)]
#[command(mut_arg("to", |to| to.help(FORMAT_HELP)))]
pub struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Explain why there is no drawing on this many layers [default: at any height]
    #[arg(long, value_name = "H")]
    layers: Option<u32>,
    /// Which graph of the file to explain, from 1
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
    let mut plan = args.pictures.plan_with(Format::EdgeList, GRAPHS, Some(&args.file))?;
    let input = args.input.for_embedding(args.rules.keep_embedding);
    let (graph, name) = (input.graph(&args.file, args.nth)?, input::name_of(&args.file));
    let wants_picture = plan.targets.iter().any(|(_, format)| !GRAPHS.contains(format));
    if wants_picture && args.layers == Some(0) && graph.vertex_count() > 0 {
        return Err(format!("{name}: a picture needs a layer, so --layers must be at least 1").into());
    }

    args.rules.check_pins(&graph)?;
    interrupt::catch();
    let line = progress::for_one_graph();
    line.set_message("looking for a small subgraph with no drawing (Ctrl-C stops the search)");
    let options = args.search.options(Duration::MAX).with_misfits(wants_picture).with_tidying(wants_picture);
    let explanation = explain(&graph, &args.rules.problem(&graph, args.layers), &options);
    drop(line);
    let explanation = explanation.map_err(|error| Failure::of_solving(&name, &error))?;

    let (whole, subgraph) = (explanation.whole(), explanation.subgraph().map(|solution| solution.graph()));
    plan.targets.retain(|(_, format)| subgraph.is_some() || !GRAPHS.contains(format));
    for (path, format) in plan.targets.iter_mut().filter(|(_, format)| GRAPHS.contains(format)) {
        let Some(subgraph) = subgraph else { break };
        if is_standard(path) && !args.pictures.has_format() {
            *format = plainest_format(subgraph);
        }
        report_losses(subgraph, *format);
    }
    plan.write(|out, format, options| match subgraph {
        Some(subgraph) if GRAPHS.contains(&format) => write::graph(out, subgraph, format),
        Some(_) => plan.write_solution(
            out,
            whole,
            format,
            &options.clone().with_highlight(explanation.edges().iter().copied()),
        ),
        None => plan.write_solution(out, whole, format, options),
    })?;
    explanation.notes().iter().for_each(|note| say(format_args!("note: {note}")));
    say(format_args!("{}", outcome(&explanation, args)));
    Ok(if whole.status() == Status::Unknown { Exit::OutOfTime } else { Exit::Done })
}

fn plainest_format(graph: &Graph) -> Format {
    let holds_all = |&format: &Format| {
        write::losses(graph, format).is_empty() && write::graph(io::sink(), graph, format).is_ok()
    };
    [Format::EdgeList, Format::Dot].into_iter().find(holds_all).unwrap_or(Format::Json)
}

fn outcome(explanation: &Explanation, args: &Args) -> String {
    let (whole, engine) = (explanation.whole(), args.search.engine);
    let Some(subgraph) = explanation.subgraph() else {
        return match whole.height() {
            Some(height) => format!(
                "the graph has a drawing on {}, so there is no subgraph to give",
                count(height, "layer")
            ),
            None => format!("no subgraph was found: {}", wording::outcome(whole, engine, Aim::Height)),
        };
    };
    let vertices = match subgraph.graph().vertex_count() {
        1 => "1 vertex".into(),
        number => format!("{number} vertices"),
    };
    let size = format!("{vertices} and {}", count(explanation.edges().len() as u64, "edge"));
    let why = wording::refusal(subgraph);
    if explanation.is_minimal() {
        format!("a minimal subgraph, with {size}: {why}")
    } else {
        format!(
            "a subgraph with {size}, which may not be minimal ({}): {why}",
            wording::why_open(subgraph, engine)
        )
    }
}
