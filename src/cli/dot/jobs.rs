//! Which format goes where, by the rules of Graphviz's `-T`, `-o` and `-O`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use fanplanar::write::GraphvizFormat;

use super::flags::{Args, NamedFormat, named_format};
use crate::failure::Failure;
use crate::output::{self, say};
use crate::paths::{is_device, is_standard};

/// What `-O` calls standard input.
const UNNAMED_INPUT: &str = "noname.gv";

enum Destination {
    Standard,
    /// A file for each graph, beside its input.
    BesideInput,
    /// An index of `Jobs::files`.
    File(usize),
}

pub struct Jobs {
    jobs: Vec<(NamedFormat, Destination)>,
    /// Each takes all graphs, so it is written at the end.
    files: Vec<(PathBuf, Vec<u8>)>,
}

impl Jobs {
    /// Makes sure that the files can be written, before any long work.
    pub fn new(args: &Args) -> Result<Self, Failure> {
        let outputs = if args.names_outputs { &[][..] } else { &args.outputs };
        let mut formats = args.formats.clone();
        if formats.is_empty() {
            formats.extend(named_format("dot"));
        }
        if let Some(path) = outputs.get(formats.len()) {
            return Err(format!("{}: it has no format; give one -T for each -o", path.display()).into());
        }
        let (mut jobs, mut files) = (Vec::new(), Vec::<(PathBuf, _)>::new());
        for (index, named) in formats.into_iter().enumerate() {
            if args.verbose && named.name.contains(':') {
                say(format_args!("-T{}: there is only one renderer for {}", named.name, named.format));
            }
            let target = match outputs.get(index).filter(|path| !is_standard(path)) {
                _ if args.names_outputs => Destination::BesideInput,
                None if matches!(named.format, GraphvizFormat::Png | GraphvizFormat::Pdf)
                    && io::stdout().is_terminal() =>
                {
                    return Err(format!("{} is not for a terminal; name a file with -o", named.format).into());
                }
                None => Destination::Standard,
                Some(path) if is_device(path) || files.iter().all(|(other, _)| other != path) => {
                    if !is_device(path) {
                        output::check_file(path, args.files.iter().map(PathBuf::as_path))?;
                    }
                    files.push((path.clone(), Vec::new()));
                    Destination::File(files.len() - 1)
                }
                Some(path) => return Err(format!("{}: two formats would go to it", path.display()).into()),
            };
            jobs.push((named, target));
        }
        Ok(Self { jobs, files })
    }

    /// Writes the graph with this index in `input`, in each format.
    pub fn write(
        &mut self,
        input: &Path,
        index: usize,
        content: impl Fn(&mut Vec<u8>, GraphvizFormat) -> Result<(), String>,
    ) -> Result<(), Failure> {
        for (named, target) in &self.jobs {
            let mut bytes = Vec::new();
            content(&mut bytes, named.format)?;
            let path = match *target {
                Destination::Standard => PathBuf::from("-"),
                Destination::BesideInput => beside(input, index, &named.name),
                Destination::File(file) => {
                    self.files[file].1.extend(bytes);
                    continue;
                }
            };
            output::write(&path, |out| out.write_all(&bytes))?;
        }
        Ok(())
    }

    /// With no graph there is nothing to write, and an older file stays.
    pub fn finish(self) -> Result<(), Failure> {
        let mut filled = self.files.iter().filter(|(_, bytes)| !bytes.is_empty());
        filled.try_for_each(|(path, bytes)| output::write(path, |out| out.write_all(bytes)))
    }
}

/// The second graph of `a.gv`, in the format `png:cairo`, goes to `a.gv.2.cairo.png`.
fn beside(input: &Path, index: usize, format: &str) -> PathBuf {
    let mut name = if is_standard(input) { UNNAMED_INPUT.into() } else { input.as_os_str().to_owned() };
    if index > 0 {
        name.push(format!(".{}", index + 1));
    }
    format.rsplit(':').for_each(|word| name.push(format!(".{word}")));
    name.into()
}
