//! `fanplanar completions` and `fanplanar man`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::failure::{Exit, Failure};
use crate::output;

#[derive(clap::Args)]
pub struct CompletionsArgs {
    /// The shell that will read the script
    shell: Shell,
}

#[derive(clap::Args)]
pub struct ManArgs {
    /// The command whose page to print [default: fanplanar itself]
    #[arg(value_name = "COMMAND")]
    words: Vec<String>,
    /// Write all pages into this folder, which is made if need be
    #[arg(long, value_name = "FOLDER", conflicts_with = "words")]
    dir: Option<PathBuf>,
}

pub fn completions(args: &CompletionsArgs, mut command: Command) -> Result<Exit, Failure> {
    // The generator would panic on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "fanplanar", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Exit::Done)
}

pub fn man(args: &ManArgs, command: Command) -> Result<Exit, Failure> {
    let mut root = command.disable_help_subcommand(true);
    root.build();
    if let Some(folder) = &args.dir {
        std::fs::create_dir_all(folder).map_err(|error| output::unwritable(folder, &error))?;
        let mut commands = vec![&root];
        while let Some(command) = commands.pop() {
            output::write(&folder.join(Man::new(command.clone()).get_filename()), |out| page(out, command))?;
            commands.extend(command.get_subcommands());
        }
    } else {
        let find = |command: &'_ Command, word: &String| {
            command.find_subcommand(word).cloned().ok_or_else(|| format!("{command} has no command {word:?}"))
        };
        page(
            &mut io::stdout().lock(),
            &args.words.iter().try_fold(root, |command, word| find(&command, word))?,
        )?;
    }
    Ok(Exit::Done)
}

/// What follows the options in `--help` becomes sections, whose lines stay as they are.
fn page(out: &mut dyn Write, command: &Command) -> io::Result<()> {
    let man = Man::new(command.clone().after_help(None::<&str>));
    man.source(concat!("fanplanar ", env!("CARGO_PKG_VERSION"))).render(out)?;
    for section in command.get_after_help().map(ToString::to_string).unwrap_or_default().split("\n\n") {
        let Some((title, lines)) = section.split_once(":\n") else { continue };
        writeln!(out, ".SH \"{}\"\n.nf", title.to_uppercase())?;
        for line in lines.lines() {
            writeln!(out, "\\&{}", line.trim_start().replace('\\', "\\e").replace('-', "\\-"))?;
        }
        writeln!(out, ".fi")?;
    }
    Ok(())
}
