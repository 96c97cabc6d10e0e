//! Places one vertex after the other in many drafts at once, and keeps the most promising.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::draft::Draft;
use super::forecast::Step;
use super::front::TOLLS;
use super::placer::{Offer, Placer};
use super::plan::Plan;
use crate::instance::Stop;

/// Offers are only guessed at, so this many drafts are made for each that is kept.
const CANDIDATES: f32 = 2.4;

pub(super) struct Beam<'a> {
    pub placer: Placer<'a>,
    /// How many drafts to keep.
    pub width: usize,
    offers: Vec<Offer>,
    seen: HashMap<u64, usize>,
}

impl<'a> Beam<'a> {
    pub fn new(placer: Placer<'a>, width: usize) -> Self {
        Self { placer, width, offers: Vec::new(), seen: HashMap::new() }
    }

    /// The drafts after the steps of the plan, the best first. If all get stuck at a step, it leaves out links or
    /// returns none. It also returns none if time runs out.
    pub fn run(
        &mut self,
        mut drafts: Vec<Draft>,
        plan: &Plan,
        allows_misfits: bool,
        stop: &Stop,
    ) -> Vec<Draft> {
        for draft in &mut drafts {
            self.placer.measure_offsets(&draft.front);
            let offsets = &self.placer.offsets;
            let energy = |&([a, b], strength): &([u32; 2], f32)| {
                strength * (offsets[a as usize] - if a == b { 0.0 } else { offsets[b as usize] }).powi(2)
            };
            let tension: f32 = plan.springs.iter().map(energy).sum();
            draft.score += self.placer.judge.weights.spring * (tension - draft.tension);
            draft.tension = tension;
        }
        for step in &plan.steps {
            step.outlooks.iter().for_each(|&(v, outlook)| self.placer.judge.outlooks[v as usize] = outlook);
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

    fn step(&mut self, drafts: &[Draft], step: &Step, is_lenient: bool, stop: &Stop) -> Vec<Draft> {
        let Self { placer, width, offers, seen } = self;
        placer.is_lenient = is_lenient;
        offers.clear();
        (0..).zip(drafts).for_each(|(number, draft)| placer.make_offers(number, draft, step, offers));
        offers.sort_unstable_by(|a, b| a.guess.total_cmp(&b.guess));
        let (mut next, wanted) = (Vec::<(Draft, u64)>::new(), (CANDIDATES * *width as f32) as usize);
        seen.clear();
        for offer in &*offers {
            placer.router.had_choice = false;
            for tolls in TOLLS {
                placer.router.tolls = tolls;
                if let Some(mut draft) = placer.accept(&drafts[offer.draft as usize], offer, step) {
                    let likeness = placer.judge.score(&mut draft);
                    match seen.entry(likeness.future) {
                        Entry::Occupied(twin) if next[*twin.get()].0.score <= draft.score => {}
                        Entry::Occupied(twin) => next[*twin.get()].0 = draft,
                        Entry::Vacant(place) => {
                            place.insert(next.len());
                            next.push((draft, likeness.order));
                        }
                    }
                }
                if !placer.router.had_choice {
                    break;
                }
            }
            if next.len() >= wanted {
                break;
            }
        }
        stop.spend(placer.take_ticks());
        // Drafts with one order of the active vertices tend to fail together, so each further one counts less.
        next.sort_by(|a, b| a.0.score.total_cmp(&b.0.score));
        seen.clear();
        let rank = |(draft, order): (Draft, u64)| {
            let count = seen.entry(order).or_default();
            *count += 1;
            (draft.score + placer.judge.weights.sameness * (*count as f32).sqrt(), draft)
        };
        let mut ranked: Vec<(f32, Draft)> = next.into_iter().map(rank).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        ranked.into_iter().take(*width).map(|(_, draft)| draft).collect()
    }
}
