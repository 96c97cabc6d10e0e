//! Asks whether a part is wider than the lowest open height allows.

use std::collections::BTreeMap;

use super::role::{Role, slice};
use super::subject::Subject;
use super::view::View;
use crate::bounds::width::{Inquiry, Reply};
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
struct Attempt {
    inquiry: Option<Inquiry>,
    /// How many graphs were begun, and the ticks for the last since it raised the bound.
    begun: usize,
    spent: u64,
    is_over: bool,
}

pub(super) struct Measurer<'a> {
    subjects: &'a [Subject<'a>],
    attempts: BTreeMap<usize, Attempt>,
    last: usize,
}

impl<'a> Measurer<'a> {
    pub fn new(subjects: &'a [Subject<'a>]) -> Self {
        Self { subjects, attempts: BTreeMap::new(), last: 0 }
    }

    /// With the ticks that it took.
    fn inquiry(subject: &Subject<'_>, index: usize) -> Option<(Inquiry, u64)> {
        let whole = subject.task.skeleton;
        if !subject.is_large() {
            return (index == 0)
                .then(|| (Inquiry::new(whole, usize::MAX), TICKS_PER_LINK * whole.links().len() as u64));
        }
        let (centre, links) = (*subject.places().get(index)?, WINDOW_LINKS[index % WINDOW_LINKS.len()]);
        let window = Window::around(whole, centre, links, links);
        let ticks = 2 * TICKS_PER_LINK * window.skeleton.links().len() as u64;
        Some((Inquiry::in_window(window), ticks))
    }
}

impl Role for Measurer<'_> {
    /// It stays with one part until that is over, so that it holds one table at a time.
    fn choose(&self, view: &View) -> Option<usize> {
        view.open.range(self.last..).copied().find(|part| {
            let skeleton = self.subjects[*part].task.skeleton;
            let is_new = skeleton.vertex_count() > TINY && skeleton.links().len() >= skeleton.vertex_count();
            self.attempts.get(part).map_or(is_new, |attempt| !attempt.is_over)
        })
    }

    fn step(&mut self, part: usize, view: &View, stop: &Stop) -> Option<Finding> {
        self.last = part;
        self.attempts.retain(|&other, _| other == part);
        let (subject, attempt) = (&self.subjects[part], self.attempts.entry(part).or_default());
        let Some(inquiry) = &mut attempt.inquiry else {
            let (inquiry, ticks) = Self::inquiry(subject, attempt.begun).unzip();
            stop.spend(ticks.unwrap_or(0));
            *attempt = Attempt { is_over: inquiry.is_none(), inquiry, begun: attempt.begun + 1, spent: 0 };
            return None;
        };
        let allowed = slice(stop) / TICKS_PER_STEP;
        let mut steps = allowed;
        let reply = inquiry.rule_out(subject.task, view.enough, &mut steps);
        let ticks = TICKS_PER_STEP * (allowed - steps);
        stop.spend(ticks);
        attempt.spent += ticks;
        match reply {
            Reply::Raised(bound) => {
                attempt.spent = 0;
                return Some(Finding::Bound(bound));
            }
            Reply::OutOfSteps if !subject.is_large() || attempt.spent < WORK_PER_WINDOW => {}
            Reply::OutOfSteps | Reply::NotShown => attempt.inquiry = None,
        }
        None
    }
}
