//! `fanplanar render`.

use std::path::PathBuf;

use fanplanar::{read, write};

use crate::failure::{Exit, Failure};
use crate::{input, output};

#[derive(clap::Args)]
pub struct Args {
    /// A result in JSON, or - for standard input
    #[arg(value_name = "RESULT")]
    file: PathBuf,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    let solution = read::result(input::bytes(&args.file)?, &input::name_of(&args.file))
        .map_err(|error| error.to_string())?;
    output::write("-".as_ref(), |out| write::svg(out, &solution))?;
    Ok(Exit::Done)
}
