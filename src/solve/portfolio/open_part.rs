//! A part, and what is worked out about it when first needed.

use std::sync::OnceLock;

use crate::bounds::ceiling;
use crate::exact::sat::{Height, clause_estimate};
use crate::instance::window::{Window, crowded_centres};
use crate::instance::{Skeleton, Task};
use crate::solve::bracket::Bracket;
use crate::solve::options::Engine;
use crate::solve::run::Run;
use crate::tuning::capacity::CLAUSE_LIMIT;
use crate::tuning::shares::CLAUSES_PER_SECOND;
use crate::tuning::sizes::{
    MOST_CLAUSES_FOR_UNTIMED_MODEL, MOST_VERTICES_OF_SMALL_GRAPH, VERTICES_OF_EXACT_WINDOWS,
};

/// A large part gets windows round this many centres. The pathwidth is asked at each, and the exact engines at the
/// first few.
const CENTRES: usize = 12;
const EXACT_CENTRES: usize = 2;

/// Whether even the lowest open height needs a larger SAT model than is ever built.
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
    centres: OnceLock<Vec<usize>>,
    windows: OnceLock<Vec<Skeleton>>,
}

impl<'a> OpenPart<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self { task, ceiling: OnceLock::new(), centres: OnceLock::new(), windows: OnceLock::new() }
    }

    pub fn ceiling(&self) -> u32 {
        *self.ceiling.get_or_init(|| ceiling::of_task(self.task))
    }

    /// Whether the bounds can only be asked about windows of it.
    pub fn needs_windows(&self) -> bool {
        self.task.skeleton.vertex_count() > MOST_VERTICES_OF_SMALL_GRAPH
    }

    /// Returns the centres for windows: vertices that lie apart, each with many links round it.
    pub fn centres(&self) -> &[usize] {
        self.centres.get_or_init(|| {
            crowded_centres(self.task.skeleton, if self.needs_windows() { CENTRES } else { 1 })
        })
    }

    /// Subgraphs that are easier to refute than the part, without its pins: the 2-core of a small part, if that is
    /// much smaller, and crowded windows of a large one.
    pub fn window(&self, index: usize) -> Option<Task<'_>> {
        let (whole, count) = (self.task.skeleton, self.task.skeleton.vertex_count());
        let windows = self.windows.get_or_init(|| {
            let (sizes, centres) = if self.needs_windows() {
                (&VERTICES_OF_EXACT_WINDOWS[..], EXACT_CENTRES)
            } else {
                (&[count][..], 1)
            };
            let centres = &self.centres()[..centres.min(self.centres().len())];
            let windows = sizes.iter().flat_map(|&size| {
                centres.iter().map(move |&centre| Window::around(whole, centre, size, usize::MAX))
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
            && clause_estimate(self.task, height)
                <= affordable.clamp(MOST_CLAUSES_FOR_UNTIMED_MODEL, CLAUSE_LIMIT)
    }
}
