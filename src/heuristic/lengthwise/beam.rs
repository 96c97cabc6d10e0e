//! A beam search: places one vertex after the other in many *drafts* of a drawing at once, and keeps the most
//! promising.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::draft::Draft;
use super::extend::{DraftExtender, SlotGuess};
use super::forecast::PlannedStep;
use super::front::COURSE_PRICES;
use super::plan::StepPlan;
use crate::instance::Stop;

/// The scores of slots are only guessed at first, so this many drafts are made for each that is kept.
const CANDIDATES: f32 = 2.4;

pub(super) struct Beam<'a> {
    pub extender: DraftExtender<'a>,
    /// How many drafts to keep.
    pub width: usize,
    candidates: Vec<SlotGuess>,
    seen: HashMap<u64, usize>,
}

impl<'a> Beam<'a> {
    pub fn new(extender: DraftExtender<'a>, width: usize) -> Self {
        Self { extender, width, candidates: Vec::new(), seen: HashMap::new() }
    }

    /// Returns the drafts after the steps of the plan, the best first. If all get stuck at a step, it leaves out links
    /// if that is allowed, and else returns none. It also returns none if time runs out.
    pub fn run(
        &mut self,
        mut drafts: Vec<Draft>,
        plan: &StepPlan,
        allows_misfits: bool,
        stop: &Stop,
    ) -> Vec<Draft> {
        for draft in &mut drafts {
            self.extender.measure_offsets(&draft.front);
            let offsets = &self.extender.offsets;
            let energy = |&([a, b], strength): &([u32; 2], f32)| {
                strength * (offsets[a as usize] - if a == b { 0.0 } else { offsets[b as usize] }).powi(2)
            };
            let tension: f32 = plan.springs.iter().map(energy).sum();
            draft.score += self.extender.scorer.weights.spring * (tension - draft.tension);
            draft.tension = tension;
        }
        for step in &plan.steps {
            step.forecasts
                .iter()
                .for_each(|&(v, forecast)| self.extender.scorer.forecasts[v as usize] = forecast);
            let mut next = self.step(&drafts, step, false, stop);
            if next.is_empty() && allows_misfits {
                next = self.step(&drafts, step, true, stop);
            }
            drafts = next;
            if drafts.is_empty() || stop.is_due() {
                return Vec::new();
            }
        }
        drafts
    }

    fn step(&mut self, drafts: &[Draft], step: &PlannedStep, is_lenient: bool, stop: &Stop) -> Vec<Draft> {
        let Self { extender, width, candidates, seen } = self;
        extender.is_lenient = is_lenient;
        candidates.clear();
        (0..)
            .zip(drafts)
            .for_each(|(number, draft)| extender.list_candidates(number, draft, step, candidates));
        candidates.sort_unstable_by(|a, b| a.guess.total_cmp(&b.guess));
        let (mut next, wanted) = (Vec::<(Draft, u64)>::new(), (CANDIDATES * *width as f32) as usize);
        seen.clear();
        for candidate in &*candidates {
            extender.router.had_choice = false;
            for prices in COURSE_PRICES {
                extender.router.prices = prices;
                if let Some(mut draft) = extender.extend(&drafts[candidate.draft as usize], candidate, step) {
                    let hashes = extender.scorer.score(&mut draft);
                    match seen.entry(hashes.future) {
                        Entry::Occupied(twin) if next[*twin.get()].0.score <= draft.score => {}
                        Entry::Occupied(twin) => next[*twin.get()].0 = draft,
                        Entry::Vacant(place) => {
                            place.insert(next.len());
                            next.push((draft, hashes.order));
                        }
                    }
                }
                if !extender.router.had_choice {
                    break;
                }
            }
            if next.len() >= wanted {
                break;
            }
        }
        stop.spend(extender.take_ticks());
        // Drafts with one order of the active vertices tend to fail together, so each further one counts less.
        next.sort_by(|a, b| a.0.score.total_cmp(&b.0.score));
        seen.clear();
        let rank = |(draft, order): (Draft, u64)| {
            let count = seen.entry(order).or_default();
            *count += 1;
            (draft.score + extender.scorer.weights.sameness * (*count as f32).sqrt(), draft)
        };
        let mut ranked: Vec<(f32, Draft)> = next.into_iter().map(rank).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        ranked.into_iter().take(*width).map(|(_, draft)| draft).collect()
    }
}
