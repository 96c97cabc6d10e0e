//! Asks whether a part is wider than the lowest open height allows.

use std::collections::BTreeMap;

use crate::bounds::pathwidth::{PathwidthReply, PathwidthSearch};
use crate::instance::Stop;
use crate::instance::window::Window;
use crate::pathwidth::search::TICKS_PER_STEP;
use crate::solve::bracket::Finding;
use crate::solve::portfolio::open_part::OpenPart;
use crate::solve::portfolio::role::{Role, Situation, slice};
use crate::solve::portfolio::view::View;
use crate::tuning::shares::{PATHWIDTH_SHARE, TICKS_PER_PATHWIDTH_WINDOW};
use crate::tuning::sizes::{LINKS_OF_PATHWIDTH_WINDOWS, MOST_VERTICES_FOR_QUICK_PATHWIDTH};

/// The cost of contracting a graph to its minors.
const TICKS_PER_LINK: u64 = 600;

#[derive(Default)]
struct PathwidthAttempt {
    search: Option<PathwidthSearch>,
    /// How many searches were set up.
    begun: usize,
    /// The ticks that the last of them has taken since it raised the bound.
    spent: u64,
    is_over: bool,
}

pub(super) struct PathwidthRole<'a> {
    parts: &'a [OpenPart<'a>],
    attempts: BTreeMap<usize, PathwidthAttempt>,
    last: usize,
}

impl<'a> PathwidthRole<'a> {
    pub fn new(parts: &'a [OpenPart<'a>]) -> Self {
        Self { parts, attempts: BTreeMap::new(), last: 0 }
    }

    /// Sets up the search in the part's window with this index, or in all of a small part. Returns it, and the ticks
    /// spent on setting it up. `None` if there is no such window.
    fn search(open_part: &OpenPart<'_>, index: usize) -> Option<(PathwidthSearch, u64)> {
        let whole = open_part.task.skeleton;
        if !open_part.needs_windows() {
            return (index == 0).then(|| {
                (PathwidthSearch::new(whole, usize::MAX), TICKS_PER_LINK * whole.links().len() as u64)
            });
        }
        let (centre, links) = (
            *open_part.centres().get(index)?,
            LINKS_OF_PATHWIDTH_WINDOWS[index % LINKS_OF_PATHWIDTH_WINDOWS.len()],
        );
        let window = Window::around(whole, centre, links, links);
        let ticks = 2 * TICKS_PER_LINK * window.skeleton.links().len() as u64;
        Some((PathwidthSearch::in_window(window), ticks))
    }
}

impl Role for PathwidthRole<'_> {
    /// It stays with one part until it can do no more there, so that it holds only one table of dead ends.
    fn choose(&self, view: &View) -> Option<usize> {
        view.open.range(self.last..).copied().find(|part| {
            let skeleton = self.parts[*part].task.skeleton;
            let is_new = skeleton.vertex_count() > MOST_VERTICES_FOR_QUICK_PATHWIDTH
                && skeleton.links().len() >= skeleton.vertex_count();
            self.attempts.get(part).map_or(is_new, |attempt| !attempt.is_over)
        })
    }

    fn share(&self, _: &Situation<'_>) -> f64 {
        PATHWIDTH_SHARE
    }

    fn step(&mut self, part: usize, view: &View, stop: &Stop) -> Option<Finding> {
        self.last = part;
        self.attempts.retain(|&other, _| other == part);
        let (open_part, attempt) = (&self.parts[part], self.attempts.entry(part).or_default());
        let Some(search) = &mut attempt.search else {
            let (search, ticks) = Self::search(open_part, attempt.begun).unzip();
            stop.spend(ticks.unwrap_or(0));
            *attempt =
                PathwidthAttempt { is_over: search.is_none(), search, begun: attempt.begun + 1, spent: 0 };
            return None;
        };
        let allowed = slice(stop) / TICKS_PER_STEP;
        let mut steps = allowed;
        let reply = search.rule_out(open_part.task, view.enough, &mut steps);
        let ticks = TICKS_PER_STEP * (allowed - steps);
        stop.spend(ticks);
        attempt.spent += ticks;
        match reply {
            PathwidthReply::Raised(bound) => {
                attempt.spent = 0;
                return Some(Finding::Bound(bound));
            }
            PathwidthReply::OutOfSteps
                if !open_part.needs_windows() || attempt.spent < TICKS_PER_PATHWIDTH_WINDOW => {}
            PathwidthReply::OutOfSteps | PathwidthReply::NotShown => attempt.search = None,
        }
        None
    }
}
