//! `fanplanar verify`.

use std::io::{self, Write};
use std::path::PathBuf;

use fanplanar::Solution;
use fanplanar::read::{self, ResultError};

use crate::failure::{Exit, Failure};
use crate::input;
use crate::output::say;
use crate::wording::count;

#[derive(clap::Args)]
pub struct Args {
    /// Results in JSON, or - for standard input
    #[arg(required = true, value_name = "RESULT")]
    files: Vec<PathBuf>,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let mut exit = Exit::Done;
    for path in &args.files {
        let name = input::name_of(path);
        let finding = match read::result(input::bytes(path)?, &name) {
            Ok(solution) => {
                solution.notes().iter().for_each(|note| say(format_args!("note: {name}: {note}")));
                approval(&solution)
            }
            Err(ResultError::Fault(fault)) => {
                exit = Exit::Refuted;
                format!("invalid: {fault}")
            }
            Err(error) => return Err(error.to_string().into()),
        };
        writeln!(io::stdout(), "{name}: {finding}")?;
    }
    Ok(exit)
}

fn approval(solution: &Solution) -> String {
    let Some(drawing) = solution.drawing() else {
        return format!("no drawing to check (the status is {})", solution.status());
    };
    let (class, style) = (solution.problem().class(), solution.problem().style());
    let (layers, crossings) =
        (count(drawing.height(), "layer"), count(solution.crossings().unwrap_or(0), "crossing"));
    match drawing.misfit_count() {
        0 => format!("valid: {class}, {style}, {layers}, {crossings}"),
        misfits => format!(
            "valid but for {}: {class}, {style}, {layers}, {crossings}",
            count(misfits as u64, "misfit")
        ),
    }
}
