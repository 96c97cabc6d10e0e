//! The command line of Graphviz's `dot`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use fanplanar::write::{GraphvizFormat, Theme};

use crate::args::{Rules, SearchArgs};

/// The programs of Graphviz that are one of its engines under another name.
const ENGINES: [&str; 8] = ["dot", "neato", "fdp", "sfdp", "twopi", "circo", "osage", "patchwork"];

#[derive(clap::Args)]
#[command(
    args_override_self = true,
    disable_help_flag = true,
    mut_arg("flow", |flow| flow.help("Whether edges must point down: free, down or forward [default: forward if the graph is directed]")),
    mut_arg("time_limit", |limit| limit.help("The time for each graph, or \"none\" [default: 1]"))
)]
pub struct Args {
    /// Files of one or more graphs in DOT [default: standard input]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Write svg, png, pdf, dot, plain, plain-ext, json, json0 or cmapx; may be repeated [default: dot]
    #[arg(short = 'T', value_name = "FORMAT", value_parser = named_format)]
    pub formats: Vec<NamedFormat>,
    /// Write here: the first -o is for the first -T, and so on [default: standard output]
    #[arg(short = 'o', value_name = "OUT")]
    pub outputs: Vec<PathBuf>,
    /// Name each output after its input and format, as in graph.gv.svg; -o is then passed over
    #[arg(short = 'O')]
    pub names_outputs: bool,
    /// Set an attribute of the graph
    #[arg(short = 'G', value_name = "NAME=VALUE", value_parser = attribute)]
    pub graph: Vec<(String, String)>,
    /// Set a default for all nodes
    #[arg(short = 'N', value_name = "NAME=VALUE", value_parser = attribute)]
    pub node: Vec<(String, String)>,
    /// Set a default for all edges
    #[arg(short = 'E', value_name = "NAME=VALUE", value_parser = attribute)]
    pub edge: Vec<(String, String)>,
    /// The layout engine; only dot is known
    #[arg(short = 'K', value_name = "ENGINE", value_parser = layout_engine)]
    layout: Option<String>,
    /// Say what was found, and what was ignored
    #[arg(short = 'v', overrides_with = "quiet")]
    pub verbose: bool,
    /// Say nothing on success, as is the default
    #[arg(short = 'q')]
    quiet: bool,
    /// Print the version, in the form that Graphviz's clients look for
    #[arg(short = 'V', long)]
    pub version: bool,
    /// Print help
    #[arg(short = 'h', short_alias = '?', long, action = clap::ArgAction::Help)]
    help: Option<bool>,
    /// The colours: light or dark [default: light]
    #[arg(long)]
    pub theme: Option<Theme>,
    #[command(flatten)]
    pub rules: Rules,
    #[command(flatten)]
    pub search: SearchArgs,
}

/// A format as `-T` names it, such as `png` or `png:cairo`.
#[derive(Clone)]
pub struct NamedFormat {
    pub format: GraphvizFormat,
    pub name: String,
}

pub fn named_format(name: &str) -> Result<NamedFormat, fanplanar::ParseError> {
    let format = name.split(':').next().unwrap_or_default().parse()?;
    Ok(NamedFormat { format, name: name.into() })
}

fn attribute(text: &str) -> Result<(String, String), String> {
    match text.split_once('=').unwrap_or((text, "true")) {
        ("", _) => Err("give a name and a value, as in shape=box".into()),
        (name, value) => Ok((name.into(), value.into())),
    }
}

fn layout_engine(name: &str) -> Result<String, String> {
    if name.eq_ignore_ascii_case("dot") {
        return Ok(name.into());
    }
    Err(format!("the layout engine {name:?} is not here: fanplanar stands in for dot alone"))
}

/// The program's arguments. Under the name of one of Graphviz's engines, they are those of `fanplanar dot`.
pub fn arguments() -> Vec<OsString> {
    let mut words: Vec<_> = std::env::args_os().collect();
    let program = words.first().and_then(|path| Path::new(path).file_stem()?.to_str()).unwrap_or_default();
    if let Some(engine) = ENGINES.into_iter().find(|engine| engine.eq_ignore_ascii_case(program)) {
        words.splice(..1, ["fanplanar", "dot", &format!("-K{engine}")].map(OsString::from));
    }
    if words.get(1).is_some_and(|command| command == "dot") {
        // These two may have a level, which `clap` could not tell from a file after them.
        for word in &mut words {
            let bare =
                word.to_str().map(|word| word.trim_end_matches(|letter: char| letter.is_ascii_digit()));
            if let Some(flag @ ("-q" | "-v")) = bare {
                *word = flag.into();
            }
        }
    }
    words
}
