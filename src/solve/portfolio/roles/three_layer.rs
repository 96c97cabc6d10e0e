//! Sets the three-layer engine to a part and its windows, while three layers are the question.

use std::sync::Arc;

use crate::bounds::{Bound, Cause};
use crate::exact::Answer;
use crate::exact::three_layer::{Breadth, Scan};
use crate::instance::{Stop, Task};
use crate::solve::bracket::Finding;
use crate::solve::method::Method;
use crate::solve::portfolio::open_part::OpenPart;
use crate::solve::portfolio::role::{Role, Situation, slice};
use crate::solve::portfolio::view::View;
use crate::tuning::shares::THREE_LAYER_SHARE;
use crate::tuning::sizes::{LEAST_LINKS_FOR_THREE_LAYER_SCAN, MOST_VERTICES_FOR_FULL_SCAN};

const LAYERS: u32 = 3;
/// Most drawings are found at one of the first breadths, in a few hundredths of a second.
const FIRST_BREADTHS: [usize; 2] = [150, 1_000];
const LATER_BREADTHS: [usize; 2] = [6_000, 40_000];

/// A window, or else the part itself, and how broadly to scan it.
type PlannedScan = (Option<usize>, Breadth);

pub(super) struct ThreeLayerRole<'a> {
    parts: &'a [OpenPart<'a>],
    seed: u64,
    /// The part that it stays with until its scans are over.
    part: Option<usize>,
    /// The scans to come, with the next one last.
    scans: Vec<PlannedScan>,
    scan: Option<Scan<'a>>,
}

impl<'a> ThreeLayerRole<'a> {
    pub fn new(parts: &'a [OpenPart<'a>], seed: u64) -> Self {
        Self { parts, seed, part: None, scans: Vec::new(), scan: None }
    }

    fn task(&self, part: usize, window: Option<usize>) -> Option<Task<'a>> {
        let open_part = &self.parts[part];
        window.map_or(Some(open_part.task), |index| open_part.window(index))
    }

    /// Lists the scans of a part. Narrow ones, which can only find a drawing, come before the full ones that can refute.
    fn plan(&self, part: usize) -> Vec<PlannedScan> {
        let whole = |breadths: [usize; 2]| breadths.map(|most| (None, Breadth::Best(most)));
        let windows = (0..).take_while(|&index| self.parts[part].window(index).is_some());
        let of_windows = windows.flat_map(|index| {
            [Breadth::Best(FIRST_BREADTHS[1]), Breadth::All].map(|breadth| (Some(index), breadth))
        });
        let scans = whole(FIRST_BREADTHS)
            .into_iter()
            .chain(of_windows)
            .chain(whole(LATER_BREADTHS))
            .chain([(None, Breadth::All)]);
        let is_feasible = |&(window, breadth): &PlannedScan| {
            self.task(part, window).is_some_and(|task| {
                Scan::can_handle(task)
                    && (breadth != Breadth::All
                        || task.skeleton.vertex_count() <= MOST_VERTICES_FOR_FULL_SCAN)
            })
        };
        let mut scans: Vec<PlannedScan> = scans.filter(is_feasible).collect();
        scans.reverse();
        scans
    }
}

impl Role for ThreeLayerRole<'_> {
    fn choose(&self, view: &View) -> Option<usize> {
        let first = self.part.map_or(0, |part| part + usize::from(self.scans.is_empty()));
        let is_worthwhile =
            |&part: &usize| self.parts[part].task.skeleton.links().len() >= LEAST_LINKS_FOR_THREE_LAYER_SCAN;
        (view.enough == LAYERS).then(|| view.open.range(first..).copied().find(is_worthwhile))?
    }

    fn share(&self, _: &Situation<'_>) -> f64 {
        THREE_LAYER_SHARE
    }

    fn step(&mut self, part: usize, _: &View, stop: &Stop) -> Option<Finding> {
        if self.part.replace(part) != Some(part) {
            (self.scans, self.scan) = (self.plan(part), None);
        }
        let &(window, breadth) = self.scans.last()?;
        let task = self.task(part, window)?;
        self.scan = self.scan.take().or_else(|| Scan::new(task, breadth, self.seed));
        let answer = self.scan.as_mut()?.advance(stop.now() + slice(stop), stop)?;
        self.scans.pop();
        self.scan = None;
        match answer {
            Answer::Refuted => {
                Some(Finding::Bound(Bound::at_least(LAYERS + 1, Cause::ThreeLayers, task.rules())))
            }
            Answer::Drawn(arrangement) if window.is_none() => {
                Some(Finding::Drawn(Arc::new(task.compacted(arrangement)), Method::ThreeLayer))
            }
            Answer::Drawn(_) => {
                self.scans.retain(|&(other, _)| other != window);
                None
            }
            Answer::Undecided => None,
        }
    }
}
