//! How lanes share what they find, so that the outcome does not depend on which thread is quicker.
//!
//! Each finding bears the time on its lane's clock. A lane reads only findings from before half its own
//! time, and waits if the other lane is not yet there. The outcome is the state at the earliest time at
//! which the findings settle the matter.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::super::bounds::NEVER;
use super::standing::{News, Standing, Standings};
use crate::model::{Clock, Stop};

/// The lanes that the outcome depends on. Any others are guests, whose findings count only if time runs out.
pub(super) const LANES: usize = 2;

pub(super) const MANY_PARTS: usize = 100;
/// No lane waits for the other before it has worked this long.
pub(super) const LAG: u64 = 4_000_000;

#[derive(Clone)]
struct Finding {
    time: u64,
    part: usize,
    news: News,
}

struct Book {
    /// For each lane, in the order of time.
    findings: [Vec<Finding>; LANES],
    /// With all that the lanes have found; and with what the guests have found too.
    official: Standings,
    everything: Standings,
    horizon: u64,
}

pub(super) struct Ledger {
    start: Standings,
    book: Mutex<Book>,
    clocks: Vec<Arc<Clock>>,
    has_ended: [AtomicBool; LANES],
}

impl Ledger {
    pub fn new(start: Standings, lanes: usize, horizon: u64) -> Self {
        let book = Book {
            findings: Default::default(),
            official: start.clone(),
            everything: start.clone(),
            horizon,
        };
        let clocks = (0..lanes).map(|_| Clock::until(horizon)).collect();
        Self { start, book: Mutex::new(book), clocks, has_ended: Default::default() }
    }

    fn book(&self) -> MutexGuard<'_, Book> {
        self.book.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn start(&self) -> Standings {
        self.start.clone()
    }

    pub fn stop_for(&self, lane: usize, stop: &Stop) -> Stop {
        Stop { clock: Some(Arc::clone(&self.clocks[lane])), ..stop.clone() }
    }

    /// Calls `report` if the news is news to all.
    pub fn post(&self, lane: usize, part: usize, news: News, report: impl FnOnce(&[Standing])) {
        let book = &mut *self.book();
        // A report looks at every part, which must not happen for each of very many.
        if book.everything.learn(part, news.clone()) && book.everything.open.len() <= MANY_PARTS {
            report(&book.everything.parts);
        }
        if lane < LANES {
            book.findings[lane].push(Finding { time: self.clocks[lane].now(), part, news: news.clone() });
            book.official.learn(part, news);
            if book.official.is_settled() {
                book.horizon = book.horizon.min(self.time_of_settling(book));
                self.clocks[..LANES].iter().for_each(|clock| clock.end_at(book.horizon));
                self.clocks[LANES..].iter().for_each(|clock| clock.end_at(0));
            }
        }
    }

    /// If there is a drawing, proofs need not be waited for: whoever finds them, they say the same.
    fn time_of_settling(&self, book: &Book) -> u64 {
        let (Standings { limit, enough, is_refuted, .. }, findings) =
            (&book.official, book.findings.iter().flatten());
        if *is_refuted {
            let refutes = |finding: &&Finding| matches!(finding.news, News::Bound(layers) if layers > limit.unwrap_or(NEVER).min(NEVER - 1));
            return findings.filter(refutes).map(|finding| finding.time).min().unwrap_or(0);
        }
        let mut times: Vec<u64> =
            self.start.parts.iter().map(|part| if part.fits(*enough) { 0 } else { u64::MAX }).collect();
        for Finding { time, part, news } in findings {
            if matches!(news, News::Drawn(layout, _) if layout.misfit_count() == 0 && layout.height() <= *enough)
            {
                times[*part] = times[*part].min(*time);
            }
        }
        times.into_iter().max().unwrap_or(0)
    }

    /// Adds to a lane's `view` what it may know by now. `read` counts the other lane's findings that it has seen.
    pub fn catch_up(&self, lane: usize, view: &mut Standings, read: &mut usize, stop: &Stop) {
        if lane >= LANES {
            return view.clone_from(&self.book().everything);
        }
        let (other, time) = (1 - lane, stop.now().saturating_sub(LAG) / 2);
        while self.clocks[other].now() < time
            && !self.has_ended[other].load(Ordering::Acquire)
            && !stop.is_due()
        {
            std::thread::sleep(Duration::from_micros(100));
        }
        for finding in self.book().findings[other][*read..].iter().take_while(|finding| finding.time < time) {
            view.learn(finding.part, finding.news.clone());
            *read += 1;
        }
    }

    pub fn end(&self, lane: usize) {
        self.has_ended.get(lane).into_iter().for_each(|flag| flag.store(true, Ordering::Release));
        if self.has_ended.iter().all(|flag| flag.load(Ordering::Acquire)) {
            self.clocks[LANES..].iter().for_each(|clock| clock.end_at(0));
        }
    }

    pub fn outcome(self, is_out_of_time: bool) -> Vec<Standing> {
        let Book { findings, official, everything, horizon } =
            self.book.into_inner().unwrap_or_else(PoisonError::into_inner);
        if is_out_of_time {
            return everything.parts;
        }
        let mut findings: Vec<Finding> = findings.into_iter().flatten().collect();
        findings.sort_by_key(|finding| finding.time);
        let mut parts = self.start.parts;
        let is_optimal = official.open.is_empty() && official.limit.is_none();
        for Finding { time, part, news } in findings {
            if time <= horizon || is_optimal && matches!(news, News::Bound(_)) {
                parts[part].learn(news);
            }
        }
        parts
    }
}
