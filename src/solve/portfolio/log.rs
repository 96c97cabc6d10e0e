//! How workers share what they find, so that the outcome does not depend on which thread is quicker.
//!
//! Each finding bears the time on its worker's clock. A worker reads only findings from before half its own
//! time, and waits if the other worker is not yet there. The outcome is the state at the earliest time at
//! which the findings settle the matter.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::view::View;
use crate::bounds::Floor;
use crate::instance::{Clock, Stop};
use crate::solve::bracket::{Bracket, Finding};
use crate::tuning::sizes::MANY_PARTS;

/// The workers that the outcome depends on. Any others are guests, whose findings count only if time runs out.
pub(super) const MAIN_WORKERS: usize = 2;

/// No worker waits for the other before it has worked this long.
pub(super) const LAG: u64 = 4_000_000;

#[derive(Clone)]
struct TimedFinding {
    time: u64,
    part: usize,
    finding: Finding,
}

struct LogState {
    /// For each worker, in the order of time.
    entries: [Vec<TimedFinding>; MAIN_WORKERS],
    /// The start, with all that the main workers have found.
    of_main_workers: View,
    /// The view that includes what the workers beyond the main ones have found.
    of_all_workers: View,
    /// Findings after this time do not count. It comes nearer once the findings settle the matter.
    horizon: u64,
}

pub(super) struct FindingLog {
    start: View,
    state: Mutex<LogState>,
    clocks: Vec<Arc<Clock>>,
    has_ended: [AtomicBool; MAIN_WORKERS],
}

impl FindingLog {
    pub fn new(start: View, workers: usize, horizon: u64) -> Self {
        let state = LogState {
            entries: Default::default(),
            of_main_workers: start.clone(),
            of_all_workers: start.clone(),
            horizon,
        };
        let clocks = (0..workers).map(|_| Clock::until(horizon)).collect();
        Self { start, state: Mutex::new(state), clocks, has_ended: Default::default() }
    }

    fn state(&self) -> MutexGuard<'_, LogState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn start(&self) -> View {
        self.start.clone()
    }

    pub fn stop_for(&self, worker: usize, stop: &Stop) -> Stop {
        Stop { clock: Some(Arc::clone(&self.clocks[worker])), ..stop.clone() }
    }

    /// Records a finding, and calls `report` if it beats all that any worker has found.
    pub fn post(&self, worker: usize, part: usize, finding: Finding, report: impl FnOnce(&[Bracket])) {
        let state = &mut *self.state();
        // A report looks at every part, which must not happen for each of very many.
        if state.of_all_workers.learn(part, finding.clone()) && state.of_all_workers.open.len() <= MANY_PARTS
        {
            report(&state.of_all_workers.brackets);
        }
        if worker < MAIN_WORKERS {
            state.entries[worker].push(TimedFinding {
                time: self.clocks[worker].now(),
                part,
                finding: finding.clone(),
            });
            state.of_main_workers.learn(part, finding);
            if state.of_main_workers.is_settled() {
                state.horizon = state.horizon.min(self.time_of_settling(state));
                self.clocks[..MAIN_WORKERS].iter().for_each(|clock| clock.end_at(state.horizon));
                self.clocks[MAIN_WORKERS..].iter().for_each(|clock| clock.end_at(0));
            }
        }
    }

    /// Returns the earliest time by which all the drawings and the bound were found. Two workers may prove one bound
    /// for different reasons, and the result must name the same reason in each run.
    fn time_of_settling(&self, state: &LogState) -> u64 {
        let (View { limit, enough, is_refuted, .. }, entries) =
            (&state.of_main_workers, state.entries.iter().flatten());
        if *is_refuted {
            let refutes = |entry: &&TimedFinding| matches!(entry.finding, Finding::Bound(ref bound) if bound.exceeds(*limit));
            return entries.filter(refutes).map(|entry| entry.time).min().unwrap_or(0);
        }
        let mut times: Vec<u64> =
            self.start.brackets.iter().map(|part| if part.fits(*enough) { 0 } else { u64::MAX }).collect();
        for TimedFinding { time, part, finding } in entries {
            if matches!(finding, Finding::Drawn(arrangement, _) if arrangement.height() <= *enough) {
                times[*part] = times[*part].min(*time);
            }
        }
        let proves = |entry: &&TimedFinding| matches!(&entry.finding, Finding::Bound(bound) if bound.floor >= Floor::AtLeast(*enough));
        let proved = state
            .entries
            .iter()
            .flatten()
            .filter(proves)
            .map(|entry| entry.time)
            .min()
            .filter(|_| *enough > self.start.enough);
        times.into_iter().chain(proved).max().unwrap_or(0)
    }

    /// Adds to a worker's `view` what it may know by now. `read` counts the other worker's findings that it has seen.
    pub fn catch_up(&self, worker: usize, view: &mut View, read: &mut usize, stop: &Stop) {
        if worker >= MAIN_WORKERS {
            return view.clone_from(&self.state().of_all_workers);
        }
        let (other, time) = (1 - worker, stop.now().saturating_sub(LAG) / 2);
        while self.clocks[other].now() < time
            && !self.has_ended[other].load(Ordering::Acquire)
            && !stop.is_due()
        {
            std::thread::sleep(Duration::from_micros(100));
        }
        for entry in self.state().entries[other][*read..].iter().take_while(|entry| entry.time < time) {
            view.learn(entry.part, entry.finding.clone());
            *read += 1;
        }
    }

    pub fn end(&self, worker: usize) {
        self.has_ended.get(worker).into_iter().for_each(|flag| flag.store(true, Ordering::Release));
        if self.has_ended.iter().all(|flag| flag.load(Ordering::Acquire)) {
            self.clocks[MAIN_WORKERS..].iter().for_each(|clock| clock.end_at(0));
        }
    }

    pub fn outcome(self, is_out_of_time: bool) -> Vec<Bracket> {
        let LogState { entries, of_all_workers, horizon, .. } =
            self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        if is_out_of_time {
            return of_all_workers.brackets;
        }
        let mut entries: Vec<TimedFinding> = entries.into_iter().flatten().collect();
        entries.sort_by_key(|entry| entry.time);
        let mut brackets = self.start.brackets;
        for TimedFinding { time, part, finding } in entries {
            if time <= horizon {
                brackets[part].learn(finding);
            }
        }
        brackets
    }
}
