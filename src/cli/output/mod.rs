//! Where results and messages go. A file is replaced only when its successor is whole.

mod draft;

use std::fmt;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::failure::Failure;
use crate::paths::{is_device, is_standard, resolved};
use draft::DraftFile;

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: fmt::Arguments<'_>) {
    _ = writeln!(io::stderr(), "{message}");
}

/// The places that a command writes to, each with its format.
pub struct Targets<F>(pub Vec<(PathBuf, F)>);

impl<F: FromStr<Err: fmt::Display> + Copy> Targets<F> {
    /// Settles the formats and makes sure that the files can be written, before any long work.
    pub fn new(paths: &[PathBuf], to: Option<F>, default: F, input: Option<&Path>) -> Result<Self, Failure> {
        let standard = [PathBuf::from("-")];
        let paths = if paths.is_empty() { &standard } else { paths };
        let mut targets = Vec::new();
        for path in paths {
            let extension = path.extension().unwrap_or_default().to_string_lossy();
            let format = match (to, extension.parse::<F>()) {
                (Some(format), _) | (None, Ok(format)) => format,
                _ if is_standard(path) || is_device(path) => default,
                (None, Err(error)) => {
                    return Err(format!("{}: {error}, as the extension or with --to", path.display()).into());
                }
            };
            if !is_standard(path) && !is_device(path) {
                check_file(path, input)?;
            }
            targets.push((path.clone(), format));
        }
        Ok(Self(targets))
    }
}

/// Makes sure that the file can be written, and is none of the inputs.
pub fn check_file<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
    let target = resolved(path);
    if inputs.into_iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
        return Err(format!("{}: the output would replace the input", path.display()).into());
    }
    DraftFile::new(path).map(drop).map_err(|error| unwritable(path, &error))
}

pub fn write(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    if is_standard(path) {
        let mut out = io::stdout().lock();
        content(&mut out)?;
        return Ok(out.flush()?);
    }
    let write_file = || {
        if is_device(path) {
            return content(&mut File::create(path)?);
        }
        let mut draft = DraftFile::new(path)?;
        content(&mut draft.file)?;
        draft.publish()
    };
    write_file().map_err(|error| unwritable(path, &error))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    // The cause, without the name of the draft that `tempfile` adds to it.
    let cause = error.to_string();
    format!("{}: cannot be written: {}", path.display(), cause.split(" at path ").next().unwrap_or("")).into()
}
