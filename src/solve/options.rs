//! How to solve, as opposed to what to solve.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use crate::instance::Stop;
use crate::model::{Class, ParseError, Problem, parse_choice};

/// The method that finds drawings and proofs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Whatever is quickest for the problem.
    #[default]
    Auto,
    /// The exact SAT engine, even where a quicker method would do.
    Sat,
    /// Local search alone. It proves nothing beyond the bounds that need no search.
    Search,
    /// The linear-time engine for fan-planar drawings without flat edges. It knows only about two layers.
    TwoLayer,
    /// For a kept embedding: dynamic programming, in linear time for each fixed height.
    Decomposition,
    /// For a kept embedding: the paper's chain of reductions. It finishes only on tiny graphs.
    Reduction,
}

impl Engine {
    /// Whether a drawing that a heuristic finds may be the answer.
    pub(super) fn uses_heuristics(self) -> bool {
        matches!(self, Self::Auto | Self::Search)
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Sat => "sat",
            Self::Search => "search",
            Self::TwoLayer => "two-layer",
            Self::Decomposition => "decomposition",
            Self::Reduction => "reduction",
        })
    }
}

impl FromStr for Engine {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice(
            "engine",
            word,
            &[Self::Auto, Self::Sat, Self::Search, Self::TwoLayer, Self::Decomposition, Self::Reduction],
        )
    }
}

/// What to minimise first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aim {
    /// The layers, and then the crossings.
    #[default]
    Height,
    /// The crossings, and then the layers. Only a drawing without crossings is known to have the fewest.
    Crossings,
}

impl fmt::Display for Aim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Height => "height",
            Self::Crossings => "crossings",
        })
    }
}

impl FromStr for Aim {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("aim", word, &[Self::Height, Self::Crossings])
    }
}

/// What is known part of the way through a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The height of the best valid drawing so far.
    pub height: Option<u32>,
    /// No drawing has fewer layers.
    pub lower_bound: u32,
}

/// Whether the two-layer engine's "no" holds for two layers under these rules. Two layers leave no room for long edges.
pub(super) fn has_two_layer_rules(problem: &Problem) -> bool {
    problem.class() == Class::FanPlanar && !problem.style().allows_flat()
}

/// More threads than this find nothing new.
const THREAD_LIMIT: usize = 64;

type Listener = Arc<dyn Fn(Progress) + Send + Sync>;

/// Limits and choices for [`solve`](crate::solve()).
///
/// By default there is no time limit, all cores are used, drawings are tidied, and none has misfits.
#[derive(Clone)]
pub struct Options {
    pub(super) engine: Engine,
    pub(super) aim: Aim,
    pub(crate) seed: u64,
    pub(crate) misfits: bool,
    pub(super) tidying: bool,
    pub(super) stegosaurus: bool,
    pub(super) listener: Option<Listener>,
    pub(super) time_limit: Option<Duration>,
    threads: Option<usize>,
    stop_flag: Option<Arc<AtomicBool>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            aim: Aim::Height,
            threads: None,
            seed: 0,
            misfits: false,
            tidying: true,
            stegosaurus: false,
            listener: None,
            time_limit: None,
            stop_flag: None,
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("engine", &self.engine)
            .field("aim", &self.aim)
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("misfits", &self.misfits)
            .field("tidying", &self.tidying)
            .field("time_limit", &self.time_limit)
            .finish_non_exhaustive()
    }
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the engine.
    #[must_use]
    pub fn with_engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Chooses what to minimise first.
    #[must_use]
    pub fn with_aim(self, aim: Aim) -> Self {
        Self { aim, ..self }
    }

    /// Uses at most this many threads, the caller's included; 0 means one for each core. More than two help
    /// only a call that runs into its time limit.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: (threads > 0).then_some(threads), ..self }
    }

    /// Seeds the engines' arbitrary choices. Another seed may give another drawing, never another least height.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// After this long, returns the best drawing and the bound proved so far.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Stops, as at the time limit, once another thread sets this flag.
    #[must_use]
    pub fn with_stop_flag(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop_flag: Some(flag), ..self }
    }

    /// Whether to give a drawing with misfits where there is no valid one.
    #[must_use]
    pub fn with_misfits(self, misfits: bool) -> Self {
        Self { misfits, ..self }
    }

    /// Whether to go on to remove needless crossings and bends. Turn it off if only the height matters.
    #[must_use]
    pub fn with_tidying(self, tidying: bool) -> Self {
        Self { tidying, ..self }
    }

    /// Whether to give the [`Stegosaurus`](crate::Stegosaurus) around a fan-planar proper drawing on two layers.
    #[must_use]
    pub fn with_stegosaurus(self, stegosaurus: bool) -> Self {
        Self { stegosaurus, ..self }
    }

    /// Calls `listener` whenever the best height or the lower bound changes, from any of the threads.
    #[must_use]
    pub fn with_progress(self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    pub(crate) fn without_progress(self) -> Self {
        Self { listener: None, ..self }
    }

    /// A sweep can use more threads than one solve.
    pub(crate) fn all_threads(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    pub(super) fn threads(&self) -> usize {
        self.all_threads().min(THREAD_LIMIT)
    }

    /// Refuses options that do not apply to the problem.
    pub(super) fn check(&self, problem: &Problem, has_pins: bool) -> Result<(), &'static str> {
        let has_two_layer_rules = has_two_layer_rules(problem) && !problem.keeps_embedding();
        let is_two_layer = self.engine == Engine::TwoLayer || self.stegosaurus;
        match self.engine {
            Engine::Decomposition | Engine::Reduction if has_pins && problem.keeps_embedding() => {
                Err("this engine knows neither pins nor a limit on width; the SAT engine does")
            }
            _ if has_pins && is_two_layer => {
                Err("the two-layer engine knows neither pins nor a limit on width")
            }
            _ if self.aim == Aim::Crossings && problem.keeps_embedding() => {
                Err("a kept embedding fixes the crossings, so they cannot be minimised")
            }
            _ if self.aim == Aim::Crossings && is_two_layer => {
                Err("the two-layer engine does not minimise crossings")
            }
            Engine::Search if problem.keeps_embedding() => Err("the search engine cannot keep an embedding"),
            Engine::TwoLayer if !has_two_layer_rules => Err(
                "the two-layer engine needs the class fan-planar, the style proper or upright, and a free embedding",
            ),
            Engine::Decomposition | Engine::Reduction if !problem.keeps_embedding() => {
                Err("this engine works only with the embedding kept")
            }
            Engine::Auto | Engine::TwoLayer if self.stegosaurus && !has_two_layer_rules => Err(
                "a stegosaurus needs the class fan-planar, the style proper or upright, and a free embedding",
            ),
            Engine::Auto | Engine::TwoLayer => Ok(()),
            _ if self.stegosaurus => Err("only the two-layer engine finds a stegosaurus"),
            _ => Ok(()),
        }
    }

    /// Returns when to stop. The time limit starts with this call.
    pub(crate) fn stop(&self) -> Stop {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Stop { limit: self.time_limit, deadline, flag: self.stop_flag.clone(), clock: None }
    }
}
