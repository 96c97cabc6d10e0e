//! What all stages of one call share: its options, its time and its reports.
//!
//! Stages divide the time by ticks, which are alike in every run. Real time ends work at two moments only: the
//! search at closing time, and all else at the limit.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::bracket::Bracket;
use super::options::{Options, Progress};
use crate::instance::{SECOND, Stop};

/// Stages are planned for this many seconds if there is no limit.
const USUAL_SECONDS: f64 = 10.0;
/// A tick may take longer than a nanosecond, so only this much of the time is planned for.
const PLANNED_SHARE: f64 = 0.6;
/// The search closes a tenth of the limit early, but by no more than this, so that its drawing can be tidied.
const TIDYING_RESERVE: Duration = Duration::from_millis(250);

#[derive(Clone)]
pub(crate) struct Run<'a> {
    pub options: &'a Options,
    /// The most layers allowed.
    pub limit: Option<u32>,
    pub stop: Stop,
    /// The ticks for which each worker may search.
    pub horizon: u64,
    pub reported: Option<Arc<Mutex<Option<Progress>>>>,
}

impl<'a> Run<'a> {
    /// Starts the time.
    pub fn new(options: &'a Options, limit: Option<u32>) -> Self {
        let reported = options.listener.as_ref().map(|_| Arc::default());
        Self { options, limit, stop: options.stop(), horizon: u64::MAX, reported }
    }

    pub(super) fn most_layers(&self) -> u32 {
        self.limit.unwrap_or(u32::MAX)
    }

    /// The time limit, if the clock can show it.
    pub(super) fn time_limit(&self) -> Option<Duration> {
        self.options.time_limit.filter(|_| self.stop.deadline.is_some())
    }

    /// For a stage that may take this share of the time.
    pub(super) fn with_share(&self, share: f64) -> Self {
        let seconds = self.time_limit().map_or(USUAL_SECONDS, |limit| limit.as_secs_f64());
        Self {
            horizon: self.horizon.min((seconds * share * PLANNED_SHARE * SECOND as f64) as u64),
            ..self.clone()
        }
    }

    /// The same, but it ends at closing time.
    pub(super) fn until_closing(&self) -> Self {
        let reserve = self.time_limit().map_or(Duration::ZERO, |limit| (limit / 10).min(TIDYING_RESERVE));
        let stop = Stop { deadline: self.stop.deadline.map(|end| end - reserve), ..self.stop.clone() };
        Self { stop, ..self.clone() }
    }

    /// Tells the listener of some of the parts; the others fit on `enough` layers.
    pub(super) fn report(&self, enough: u32, parts: &[Bracket]) {
        let Some((listener, reported)) = self.options.listener.as_ref().zip(self.reported.as_ref()) else {
            return;
        };
        let mut reported = reported.lock().unwrap_or_else(PoisonError::into_inner);
        let height = parts.iter().try_fold(0, |height, part| Some(part.height()?.max(height)));
        let height = height.filter(|&height| height <= self.most_layers());
        let bounds = parts.iter().filter_map(|part| part.bound.floor.layers());
        let now = Progress {
            height: height.map(|height| if self.limit.is_none() { height.max(enough) } else { height }),
            lower_bound: bounds.fold(reported.map_or(0, |before| before.lower_bound), u32::max),
        };
        if reported.replace(now) != Some(now) {
            listener(now);
        }
    }
}
