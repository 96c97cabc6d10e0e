//! Sets the three-layer engine to a part and its windows, while three layers are the question.

use std::sync::Arc;

use super::role::{Role, slice};
use super::subject::Subject;
use super::view::View;
use crate::bounds::{Bound, Cause};
use crate::exact::Answer;
use crate::exact::three_layer::{Breadth, Scan};
use crate::instance::{Stop, Task};
use crate::solve::bracket::Finding;
use crate::solve::method::Method;

const LAYERS: u32 = 3;
/// With fewer links the SAT engine is quicker.
const FEWEST_LINKS: usize = 20;
/// A graph with more vertices has too many fronts for all to be followed.
const MOST_VERTICES: usize = 56;
/// Most drawings are found at one of the first breadths, in a few hundredths of a second.
const FIRST_BREADTHS: [usize; 2] = [150, 1_000];
const LATER_BREADTHS: [usize; 2] = [6_000, 40_000];

/// A window, or else the part itself, and how broadly to scan it.
type Pass = (Option<usize>, Breadth);

pub(super) struct Scanner<'a> {
    subjects: &'a [Subject<'a>],
    seed: u64,
    /// The part that it stays with until its passes are over. The next pass is the last in the list.
    part: Option<usize>,
    passes: Vec<Pass>,
    scan: Option<Scan<'a>>,
}

impl<'a> Scanner<'a> {
    pub fn new(subjects: &'a [Subject<'a>], seed: u64) -> Self {
        Self { subjects, seed, part: None, passes: Vec::new(), scan: None }
    }

    fn task(&self, part: usize, window: Option<usize>) -> Option<Task<'a>> {
        let subject = &self.subjects[part];
        window.map_or(Some(subject.task), |index| subject.window(index))
    }

    /// Looks for a drawing first. All fronts of a window are followed only if it seems to have none.
    fn plan(&self, part: usize) -> Vec<Pass> {
        let whole = |breadths: [usize; 2]| breadths.map(|most| (None, Breadth::Best(most)));
        let windows = (0..).take_while(|&index| self.subjects[part].window(index).is_some());
        let of_windows = windows.flat_map(|index| {
            [Breadth::Best(FIRST_BREADTHS[1]), Breadth::All].map(|breadth| (Some(index), breadth))
        });
        let passes = whole(FIRST_BREADTHS)
            .into_iter()
            .chain(of_windows)
            .chain(whole(LATER_BREADTHS))
            .chain([(None, Breadth::All)]);
        let is_feasible = |&(window, breadth): &Pass| {
            self.task(part, window).is_some_and(|task| {
                Scan::can_handle(task)
                    && (breadth != Breadth::All || task.skeleton.vertex_count() <= MOST_VERTICES)
            })
        };
        let mut passes: Vec<Pass> = passes.filter(is_feasible).collect();
        passes.reverse();
        passes
    }
}

impl Role for Scanner<'_> {
    fn choose(&self, view: &View) -> Option<usize> {
        let first = self.part.map_or(0, |part| part + usize::from(self.passes.is_empty()));
        let is_worthwhile = |&part: &usize| self.subjects[part].task.skeleton.links().len() >= FEWEST_LINKS;
        (view.enough == LAYERS).then(|| view.open.range(first..).copied().find(is_worthwhile))?
    }

    fn step(&mut self, part: usize, _: &View, stop: &Stop) -> Option<Finding> {
        if self.part.replace(part) != Some(part) {
            (self.passes, self.scan) = (self.plan(part), None);
        }
        let &(window, breadth) = self.passes.last()?;
        let task = self.task(part, window)?;
        self.scan = self.scan.take().or_else(|| Scan::new(task, breadth, self.seed));
        let answer = self.scan.as_mut()?.advance(stop.now() + slice(stop), stop)?;
        self.passes.pop();
        self.scan = None;
        match answer {
            Answer::Refuted => {
                Some(Finding::Bound(Bound::at_least(LAYERS + 1, Cause::ThreeLayers, task.rules())))
            }
            Answer::Drawn(arrangement) if window.is_none() => {
                Some(Finding::Drawn(Arc::new(task.compacted(arrangement)), Method::ThreeLayer))
            }
            Answer::Drawn(_) => {
                self.passes.retain(|&(other, _)| other != window);
                None
            }
            Answer::Undecided => None,
        }
    }
}
