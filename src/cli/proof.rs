//! `--proof`.

use std::path::{Path, PathBuf};

use fanplanar::{Options, Proof, Solution};

use crate::failure::Failure;
use crate::output;
use crate::wording::count;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Search")]
pub struct Proofs {
    /// Write a formula and a DRAT proof of the lower bound into this folder; that takes up to the time limit again
    #[arg(long, value_name = "DIR")]
    proof: Option<PathBuf>,
}

impl Proofs {
    /// Makes the folder, before any long work.
    pub fn prepare(&self) -> Result<(), Failure> {
        let make = |folder: &Path| {
            std::fs::create_dir_all(folder)
                .map_err(|error| format!("{}: cannot be made: {error}", folder.display()))
        };
        Ok(self.proof.as_deref().map_or(Ok(()), make)?)
    }

    /// Writes the files for the graph with this number in its input, if they are wanted. Returns what to tell the user.
    pub fn write(
        &self,
        solution: &Solution,
        options: &Options,
        number: usize,
    ) -> Result<Option<String>, Failure> {
        let Some(folder) = &self.proof else { return Ok(None) };
        let proof = match Proof::of_lower_bound(solution, options) {
            Ok(Some(proof)) => proof,
            Ok(None) => return Ok(Some("no proof was written: time ran out".into())),
            Err(error) => return Ok(Some(format!("no proof was written: {error}"))),
        };
        let [formula, steps] =
            ["cnf", "drat"].map(|extension| folder.join(format!("graph-{number}.{extension}")));
        output::write(&formula, |out| proof.write_cnf(out))?;
        output::write(&steps, |out| proof.write_drat(out))?;
        let place =
            proof.layers().map_or("at any height".into(), |layers| format!("on {}", count(layers, "layer")));
        Ok(Some(format!(
            "{} and {} prove that there is no drawing {place}",
            formula.display(),
            steps.display()
        )))
    }
}
