//! The flags that `draw`, `height` and `test` share.

use std::num::NonZeroUsize;
use std::time::Duration;

use fanplanar::{Class, Engine, Flow, Graph, Options, Problem, Style};

use crate::interrupt;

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
    /// Whether edges must point down: free or down [default: down if the graph is directed]
    #[arg(long)]
    flow: Option<Flow>,
    /// Keep the crossings, rotations and outer region that the input's coordinates or rotations give
    #[arg(long)]
    keep_embedding: bool,
}

impl Rules {
    pub fn problem(&self, graph: &Graph, layers: Option<u32>) -> Problem {
        let problem =
            Problem::for_graph(graph).with_class(self.class).with_kept_embedding(self.keep_embedding);
        let problem = self.style.into_iter().fold(problem, Problem::with_style);
        let problem = self.flow.into_iter().fold(problem, Problem::with_flow);
        layers.into_iter().fold(problem, Problem::with_max_layers)
    }
}

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// The method: auto, sat, two-layer or, with --keep-embedding, decomposition or reduction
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

impl Search {
    pub fn options(&self, default_time_limit: Duration) -> Options {
        Options::new()
            .with_engine(self.engine)
            .with_seed(self.seed)
            .with_time_limit(self.time_limit.unwrap_or(default_time_limit))
            .with_stop_flag(interrupt::flag())
    }

    pub fn threads(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}
