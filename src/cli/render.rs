//! `fanplanar render`.

use std::path::{Path, PathBuf};

use fanplanar::{Solution, read};

use crate::failure::{Exit, Failure};
use crate::input;
use crate::picture::Pictures;

#[derive(clap::Args)]
pub struct Args {
    /// A result in JSON, or - for standard input
    #[arg(value_name = "RESULT")]
    file: PathBuf,
    #[command(flatten)]
    pictures: Pictures,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let plan = args.pictures.plan(Some(&args.file))?;
    let solution = drawn_result(&args.file)?;
    plan.write(|out, format, options| plan.write_solution(out, &solution, format, options))?;
    plan.say_notes();
    Ok(Exit::Done)
}

/// A saved result that is valid and has a drawing.
pub fn drawn_result(path: &Path) -> Result<Solution, Failure> {
    let name = input::name_of(path);
    let solution = read::result(input::bytes(path)?, &name).map_err(|error| match error {
        read::ResultError::Read(error) => error.to_string(),
        fault => format!("{name}: the result is invalid: {fault}"),
    })?;
    if solution.drawing().is_none() {
        return Err(
            format!("{name}: there is no drawing to show (the status is {})", solution.status()).into()
        );
    }
    Ok(solution)
}
