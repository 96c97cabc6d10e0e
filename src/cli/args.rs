//! The flags that `draw`, `height` and `test` share.

use std::fmt;
use std::num::{NonZeroU32, NonZeroUsize};
use std::time::Duration;

use fanplanar::read::{PinFile, ReadError};
use fanplanar::{Class, Engine, Flow, Graph, Options, Problem, Style};

use crate::interrupt;
use crate::output::say;

/// The default time limit for a picture: about as long as people wait for one.
pub const DRAWING_TIME: Duration = Duration::from_secs(10);

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Rules")]
pub struct Rules {
    /// Which crossings are allowed: fan-planar, planar, 1-planar, 2-planar, ...
    #[arg(long, default_value_t = Class::FanPlanar)]
    class: Class,
    /// Which edges are allowed: proper, short (flat ones too), upright (long ones too) or unconstrained
    /// [default: upright if the graph is directed, else unconstrained]
    #[arg(long)]
    style: Option<Style>,
    /// Whether edges must point down: free, down, or forward, which lets only the edges that close a cycle point up [default: down if the graph is directed]
    #[arg(long)]
    pub flow: Option<Flow>,
    /// Keep the crossings, rotations and outer region that the input's coordinates or rotations give
    #[arg(long)]
    pub keep_embedding: bool,
    /// Pin vertices to layers, as this CSV file says: vertex, layer and, if wanted, order
    #[arg(long, value_name = "FILE", value_parser = pins_in)]
    pins: Option<Pins>,
    /// Ignore the pins of the graph's own file, such as DOT's rank=same
    #[arg(long)]
    pub ignore_pins: bool,
    /// Put at most this many vertices on a layer
    #[arg(long, value_name = "N")]
    max_width: Option<NonZeroU32>,
}

#[derive(Clone)]
struct Pins(PinFile);

/// A sweep's checkpoint holds this text, which must not depend on the file's name or lines.
impl fmt::Debug for Pins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pins").field(&self.0.pins()).finish()
    }
}

fn pins_in(path: &str) -> Result<Pins, String> {
    let file = std::fs::File::open(path).map_err(|error| format!("{path}: cannot be read: {error}"))?;
    let file = PinFile::read(file, path).map_err(|error| error.to_string())?;
    file.notes().iter().for_each(|note| say(format_args!("note: {path}: {note}")));
    Ok(Pins(file))
}

impl Rules {
    pub fn pin_file(&self) -> Option<&PinFile> {
        self.pins.as_ref().map(|pins| &pins.0)
    }

    /// Blames the file of pins for a vertex that the graph lacks.
    pub fn check_pins(&self, graph: &Graph) -> Result<(), ReadError> {
        let note = self.pin_file().map(|file| file.check(graph)).transpose()?.flatten();
        note.into_iter().for_each(|note| say(format_args!("note: {note}")));
        Ok(())
    }

    pub fn problem(&self, graph: &Graph, layers: Option<u32>) -> Problem {
        let problem =
            Problem::for_graph(graph).with_class(self.class).with_kept_embedding(self.keep_embedding);
        let problem = self.style.into_iter().fold(problem, Problem::with_style);
        let problem = self.flow.into_iter().fold(problem, Problem::with_flow);
        let own = graph.pins().iter().filter(|_| !self.ignore_pins);
        let problem = problem
            .with_pins(own.cloned().chain(self.pin_file().into_iter().flat_map(|file| file.pins_for(graph))));
        let problem = self.max_width.map(NonZeroU32::get).into_iter().fold(problem, Problem::with_max_width);
        layers.into_iter().fold(problem, Problem::with_max_layers)
    }
}

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// The method: auto, sat, search, two-layer or, with --keep-embedding, decomposition or reduction
    #[arg(long, default_value_t = Engine::Auto)]
    pub engine: Engine,
    /// The time for each graph, or "none" [default: 10 for draw, else none]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// The most threads to use [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Seeds arbitrary choices: it may change a drawing, but never a least height
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ if text.eq_ignore_ascii_case("none") => Ok(Duration::MAX),
        _ => Err("give a number of seconds, such as 2.5, or \"none\"".into()),
    }
}

impl SearchArgs {
    pub fn options(&self, default_time_limit: Duration) -> Options {
        Options::new()
            .with_engine(self.engine)
            .with_seed(self.seed)
            .with_threads(self.threads())
            .with_time_limit(self.time_limit.unwrap_or(default_time_limit))
            .with_stop_flag(interrupt::flag())
    }

    /// 0 stands for one on each core.
    pub fn threads(&self) -> usize {
        self.threads.map_or(0, NonZeroUsize::get)
    }

    /// Those of `--time-limit`, `--threads` and `--seed` that differ from their defaults.
    pub fn given_flags(&self) -> impl Iterator<Item = &'static str> {
        let flags = [
            ("--time-limit", self.time_limit.is_some()),
            ("--threads", self.threads.is_some()),
            ("--seed", self.seed != 0),
        ];
        flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag))
    }
}
