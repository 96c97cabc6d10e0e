//! `fanplanar render`.

#[path = "picture.rs"]
pub mod picture;

use std::path::PathBuf;

use fanplanar::{read, write};

use crate::failure::{Exit, Failure};
use crate::input;
use picture::Pictures;

#[derive(clap::Args)]
pub struct Args {
    /// A result in JSON, or - for standard input
    #[arg(value_name = "RESULT")]
    file: PathBuf,
    #[command(flatten)]
    pictures: Pictures,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let (plan, name) = (args.pictures.plan(Some(&args.file))?, input::name_of(&args.file));
    let solution = read::result(input::bytes(&args.file)?, &name).map_err(|error| match error {
        read::ResultError::Read(error) => error.to_string(),
        fault => format!("{name}: the result is invalid: {fault}"),
    })?;
    if solution.drawing().is_none() {
        return Err(
            format!("{name}: there is no drawing to show (the status is {})", solution.status()).into()
        );
    }
    plan.write(|out, format, options| write::solution(out, &solution, format, options))?;
    Ok(Exit::Done)
}
