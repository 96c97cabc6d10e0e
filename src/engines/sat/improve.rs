//! Second aims, pursued for a fixed number of conflicts: fewer crossings, bends and misfits.
//! Nothing here is proved, and a layout is only ever replaced by a better one.

use super::solver::Lit;
use super::{Answer, Height, Model};
use crate::engines::crossings;
use crate::model::Layout;

const CONFLICTS_PER_STEP: u64 = 1500;

impl Model<'_> {
    /// A layout on at most `height` layers with fewer crossed links, then fewer long ones.
    pub fn tidy(&mut self, height: u32, mut best: Layout) -> Layout {
        let skeleton = self.task.skeleton;
        let links = 0..skeleton.links().len();
        let crossed = |layout: &Layout| {
            crossings::per_link(skeleton, layout).iter().filter(|&&count| count > 0).count()
        };
        let long = |layout: &Layout| layout.bends.iter().filter(|bends| !bends.is_empty()).count();
        let mess = |layout: &Layout| {
            let bends: usize = layout.bends.iter().map(Vec::len).sum();
            (crossings::per_link(skeleton, layout).iter().sum::<u64>(), bends)
        };
        let (crossed_now, mut wishes) = (crossed(&best), Vec::new());
        let mut offer = |layout: Layout| {
            if mess(&layout) < mess(&best) {
                best = layout;
            }
            long(&best)
        };

        let flags: Vec<Lit> = links.clone().map(|link| self.crossed_flag(link)).collect();
        let mut long_now = None;
        self.descend(height, &flags, crossed_now, &mut wishes, |layout| {
            let count = crossed(&layout);
            long_now = Some(offer(layout));
            count
        });
        if self.task.style.allows_long() {
            let flags: Vec<Lit> = links.map(|link| self.long_flag(link)).collect();
            let start = long_now.unwrap_or(flags.len());
            self.descend(height, &flags, start, &mut wishes, |layout| {
                offer(layout.clone()).min(long(&layout))
            });
        }
        best
    }

    /// A layout on at most `height` layers with fewer than `to_beat` misfits, none of them in `kept`.
    /// The model must have been made with `Edges::Chosen`.
    pub fn fit(&mut self, height: u32, to_beat: usize, kept: &[usize]) -> Option<Layout> {
        let flags: Vec<Lit> = self.relations.bound.iter().map(|&bound| !bound).collect();
        let mut wishes: Vec<Lit> = kept.iter().map(|&link| !flags[link]).collect();
        let mut best = None;
        self.descend(height, &flags, to_beat, &mut wishes, |layout| best.insert(layout).misfit_count());
        best
    }

    /// Asks again and again for fewer true `flags` than `count`, which `found` renews from each
    /// layout. Then adds to `wishes` that the count reached is kept.
    fn descend(
        &mut self,
        height: u32,
        flags: &[Lit],
        mut count: usize,
        wishes: &mut Vec<Lit>,
        mut found: impl FnMut(Layout) -> usize,
    ) {
        let exceeds = self.solver.exceeds(count, flags);
        while count > 0 {
            let stricter = [&wishes[..], &[!exceeds[count - 1]]].concat();
            match self.decide_assuming(Height::AtMost(height), &stricter, CONFLICTS_PER_STEP) {
                Answer::Drawn(layout) => count = found(layout).min(count - 1),
                Answer::Refuted | Answer::Undecided => break,
            }
        }
        wishes.push(!exceeds[count]);
    }

    fn crossed_flag(&mut self, link: usize) -> Lit {
        let flag = self.solver.fresh();
        for &cross in self.crossings.of_link(link) {
            self.solver.add(&[!cross, flag]);
        }
        flag
    }

    fn long_flag(&mut self, link: usize) -> Lit {
        let flag = self.solver.fresh();
        let [a, b] = self.task.skeleton.links()[link].ends();
        for w in self.task.skeleton.vertices() {
            for (a, b) in [(a, b), (b, a)] {
                self.solver.add(&[!self.relations.above(a, w), !self.relations.above(w, b), flag]);
            }
        }
        flag
    }
}
