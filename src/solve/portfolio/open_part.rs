//! A part, and what is worked out about it when first needed.

use std::sync::OnceLock;

use crate::bounds::ceiling;
use crate::exact::sat::{CLAUSE_LIMIT, Height, clause_estimate};
use crate::instance::window::{Window, crowded_places};
use crate::instance::{Skeleton, Task};
use crate::pathwidth::small::Small;
use crate::solve::bracket::Bracket;
use crate::solve::options::Engine;
use crate::solve::run::Run;

/// No model is built that would take much of the time limit to build.
const CLAUSES_PER_SECOND: u64 = 500_000;
/// A model of this size is built under any limit.
const TINY_MODEL: u64 = 200_000;

/// The pathwidth is asked at so many places of a large part, and the exact engines at the first few.
const PLACES: usize = 12;
const WINDOW_PLACES: usize = 2;
/// The exact engines seldom refute a smaller window, and seldom finish with a larger one.
const WINDOW_SIZES: [usize; 3] = [20, 30, 42];

pub(in crate::solve) fn is_too_large(task: Task<'_>, bracket: &Bracket) -> bool {
    bracket
        .bound
        .floor
        .layers()
        .is_some_and(|layers| clause_estimate(task, Height::AtMost(layers)) > CLAUSE_LIMIT)
}

pub(super) struct OpenPart<'a> {
    pub task: Task<'a>,
    ceiling: OnceLock<u32>,
    places: OnceLock<Vec<usize>>,
    windows: OnceLock<Vec<Skeleton>>,
}

impl<'a> OpenPart<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, ceiling: OnceLock::new(), places: OnceLock::new(), windows: OnceLock::new() }
    }

    pub fn ceiling(&self) -> u32 {
        *self.ceiling.get_or_init(|| ceiling::of_task(self.task))
    }

    pub fn is_large(&self) -> bool {
        self.task.skeleton.vertex_count() > Small::MOST_VERTICES
    }

    /// Crowded vertices that lie apart.
    pub fn places(&self) -> &[usize] {
        self.places
            .get_or_init(|| crowded_places(self.task.skeleton, if self.is_large() { PLACES } else { 1 }))
    }

    /// Subgraphs that are easier to refute than the part, without its pins: the 2-core of a small part, if that is
    /// much smaller, and crowded windows of a large one.
    pub fn window(&self, index: usize) -> Option<Task<'_>> {
        let (whole, count) = (self.task.skeleton, self.task.skeleton.vertex_count());
        let windows = self.windows.get_or_init(|| {
            let (sizes, places) =
                if self.is_large() { (&WINDOW_SIZES[..], WINDOW_PLACES) } else { (&[count][..], 1) };
            let places = &self.places()[..places.min(self.places().len())];
            let windows = sizes.iter().flat_map(|&size| {
                places.iter().map(move |&centre| Window::around(whole, centre, size, usize::MAX))
            });
            windows
                .map(|window| window.two_core().skeleton)
                .filter(|window| (3..count * 9 / 10).contains(&window.vertex_count()))
                .collect()
        });
        windows.get(index).map(|skeleton| self.task.for_subgraph(skeleton))
    }

    /// Whether the exact engine will try this height.
    pub fn is_provable(&self, height: Height, run: &Run<'_>) -> bool {
        let affordable = run.stop.affordable(CLAUSES_PER_SECOND);
        run.options.engine != Engine::Search
            && clause_estimate(self.task, height) <= affordable.clamp(TINY_MODEL, CLAUSE_LIMIT)
    }
}
