//! Asks whether a part is wider than the lowest open height allows.

use std::collections::BTreeMap;

use super::open_part::OpenPart;
use super::role::{Role, slice};
use super::view::View;
use crate::bounds::pathwidth::{PathwidthReply, PathwidthSearch};
use crate::instance::window::Window;
use crate::instance::{SECOND, Stop};
use crate::pathwidth::search::TICKS_PER_STEP;
use crate::solve::bracket::Finding;

/// The quick bound has settled the pathwidth of a part with no more vertices.
const TINY: usize = 12;
/// What it takes to contract a graph, for each link.
const TICKS_PER_LINK: u64 = 600;
/// The links of the windows around the places of a large part, in turn. Small windows keep the fine structure of a thin
/// graph, and large ones reach around the holes of a sparse one.
const WINDOW_LINKS: [usize; 4] = [3_000, 200, 30_000, 600];
/// A window that is not refuted with this much work makes way for the next.
const WORK_PER_WINDOW: u64 = SECOND / 8;

#[derive(Default)]
struct PathwidthAttempt {
    search: Option<PathwidthSearch>,
    /// How many graphs were begun, and the ticks for the last since it raised the bound.
    begun: usize,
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

    /// With the ticks that it took.
    fn search(open_part: &OpenPart<'_>, index: usize) -> Option<(PathwidthSearch, u64)> {
        let whole = open_part.task.skeleton;
        if !open_part.is_large() {
            return (index == 0).then(|| {
                (PathwidthSearch::new(whole, usize::MAX), TICKS_PER_LINK * whole.links().len() as u64)
            });
        }
        let (centre, links) = (*open_part.places().get(index)?, WINDOW_LINKS[index % WINDOW_LINKS.len()]);
        let window = Window::around(whole, centre, links, links);
        let ticks = 2 * TICKS_PER_LINK * window.skeleton.links().len() as u64;
        Some((PathwidthSearch::in_window(window), ticks))
    }
}

impl Role for PathwidthRole<'_> {
    /// It stays with one part until that is over, so that it holds one table at a time.
    fn choose(&self, view: &View) -> Option<usize> {
        view.open.range(self.last..).copied().find(|part| {
            let skeleton = self.parts[*part].task.skeleton;
            let is_new = skeleton.vertex_count() > TINY && skeleton.links().len() >= skeleton.vertex_count();
            self.attempts.get(part).map_or(is_new, |attempt| !attempt.is_over)
        })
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
            PathwidthReply::OutOfSteps if !open_part.is_large() || attempt.spent < WORK_PER_WINDOW => {}
            PathwidthReply::OutOfSteps | PathwidthReply::NotShown => attempt.search = None,
        }
        None
    }
}
