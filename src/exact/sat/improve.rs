//! The fewest misfits.

use super::model::Model;
use super::solver::Lit;
use super::terms::Height;
use crate::exact::Answer;
use crate::instance::Arrangement;

const CONFLICTS_PER_STEP: u64 = 3000;

impl Model<'_> {
    /// An arrangement with fewer than `count` misfits, none of them in `kept`, on the first of the `heights` that gives the
    /// fewest. Also says whether no arrangement on the last height has fewer still, whatever its misfits are.
    /// The model must have been made with `Edges::Chosen`.
    pub fn fewest_misfits(
        &mut self,
        heights: [Height; 2],
        mut count: usize,
        kept: &[usize],
    ) -> (Option<Arrangement>, bool) {
        let flags: Vec<Lit> = self.relations.bound.iter().map(|&bound| !bound).collect();
        let wishes: Vec<Lit> = kept.iter().map(|&link| !flags[link]).collect();
        let exceeds = self.solver.exceeds(count, &flags);
        let mut best = None;
        for height in heights {
            while count > 0 {
                let stricter = [&wishes[..], &[!exceeds[count - 1]]].concat();
                let Answer::Drawn(arrangement) = self.decide_assuming(height, &stricter, CONFLICTS_PER_STEP)
                else {
                    break;
                };
                count = best.insert(arrangement).misfit_count();
            }
        }
        let is_least = count > 0
            && matches!(
                self.decide_assuming(heights[1], &[!exceeds[count - 1]], CONFLICTS_PER_STEP),
                Answer::Refuted
            );
        (best, is_least)
    }
}
