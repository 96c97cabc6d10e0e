//! `fanplanar bars`.

use std::path::PathBuf;

use fanplanar::visibility::{Bars, BarsError};
use fanplanar::write::{self, Format};

use crate::failure::{Exit, Failure};
use crate::input;
use crate::output::say;
use crate::picture::Pictures;
use crate::render;
use crate::wording::count;

#[derive(clap::Args)]
#[command(
    mut_arg("to", |to| to.help(FORMATS)),
    mut_arg("layer_lines", |flag| flag.help("Number the bars of each layer, and rule them off")),
    mut_arg("fans", |flag| flag.help("Give each bar that was lengthened for a fan, and that fan, a colour"))
)]
pub struct Args {
    /// A result in JSON, or - for standard input
    #[arg(value_name = "RESULT")]
    file: PathBuf,
    /// Leave the bags out of the JSON; on h layers they hold up to 2h ids for each vertex
    #[arg(long)]
    no_bags: bool,
    #[command(flatten)]
    pictures: Pictures,
}

const FORMATS: &str = "The format to write, whatever the extension: json, td (the bags, for PACE tools), \
    svg, png, pdf, tikz, ipe, html, dot or graphml [default: svg]";

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let plan = args.pictures.plan_with(Format::Svg, &[Format::Td], Some(&args.file))?;
    if plan.targets.iter().any(|&(_, format)| format == Format::Layout) {
        return Err("bars have no layout; their geometry is in the format json".to_owned().into());
    }
    if args.no_bags && plan.targets.iter().all(|&(_, format)| format != Format::Json) {
        return Err("--no-bags is for JSON, and no output is that".to_owned().into());
    }
    let bars = Bars::of_solution(&render::drawn_result(&args.file)?).map_err(|error| {
        let advice = match error {
            BarsError::LongEdge(..) => "; draw with --style short or --style proper",
            _ => "",
        };
        format!("{}: {error}{advice}", input::name_of(&args.file))
    })?;
    plan.write(|out, format, options| match format {
        Format::Json if args.no_bags => write::bars_without_bags(out, &bars),
        _ => write::bars(out, &bars, format, options),
    })?;
    let (total, depth, width) = (bars.bars().len() as u64, bars.depth(), bars.decomposition().width());
    say(format_args!(
        "{}, at most {depth} on a vertical line; the bags have width {width}",
        count(total, "bar")
    ));
    Ok(Exit::Done)
}
