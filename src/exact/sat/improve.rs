//! Asks the SAT model for the arrangement with the fewest misfits.

use super::model::Model;
use super::solver::Lit;
use super::terms::Height;
use crate::exact::Answer;
use crate::instance::{Arrangement, Drops, FlowBreach};

const CONFLICTS_PER_STEP: u64 = 3000;

impl Model<'_> {
    /// Looks for an arrangement that is better than `start`: it keeps the flow where `start` does not, or it has fewer
    /// misfits, or none among the `protected` links. It takes the first of the `heights` that gives the fewest misfits.
    ///
    /// Also returns how many misfits every arrangement on the last height is proved to need, whichever links they are
    /// and whichever way they point; or 0. The model must have been made with `Edges::Chosen`.
    pub fn fewest_misfits(
        &mut self,
        heights: [Height; 2],
        start: &Arrangement,
        protected: &[usize],
    ) -> (Option<Arrangement>, usize) {
        let mut best = None;
        if FlowBreach::of(self.task, &start.layer) != FlowBreach::NONE {
            let flow = self.keeping(&Drops::full(self.task));
            best = heights.into_iter().find_map(|height| self.draw(height, &flow));
        }
        let start = best.as_ref().unwrap_or(start);
        let mut count = start.misfit_count() + usize::from(protected.iter().any(|&link| start.misfit[link]));
        let flags: Vec<Lit> = self.relations.bound.iter().map(|&bound| !bound).collect();
        let mut wishes = self.keeping(&Drops::kept_by(self.task, &start.layer));
        wishes.extend(protected.iter().map(|&link| !flags[link]));
        let exceeds = self.solver.exceeds(count, &flags);
        for height in heights {
            while count > 0
                && let Some(better) = self.draw(height, &[&wishes[..], &[!exceeds[count - 1]]].concat())
            {
                count = best.insert(better).misfit_count();
            }
        }
        while count > 0 {
            match self.decide_assuming(heights[1], &[!exceeds[count - 1]], CONFLICTS_PER_STEP) {
                Answer::Drawn(unwished) => count = unwished.misfit_count(),
                Answer::Refuted => break,
                Answer::Undecided => count = 0,
            }
        }
        (best, count)
    }

    /// The assumptions under which the links keep their `drops`, be they misfits or not.
    fn keeping(&self, drops: &Drops) -> Vec<Lit> {
        let literal = |([source, target], drop): ([usize; 2], u32)| {
            if drop > 0 {
                self.relations.above(source, target)
            } else {
                !self.relations.above(target, source)
            }
        };
        drops.all(self.task.skeleton).map(literal).collect()
    }

    fn draw(&mut self, height: Height, assumptions: &[Lit]) -> Option<Arrangement> {
        match self.decide_assuming(height, assumptions, CONFLICTS_PER_STEP) {
            Answer::Drawn(arrangement) => Some(arrangement),
            Answer::Refuted | Answer::Undecided => None,
        }
    }
}
