//! What all stages of one call share: its options, its time and its reports.
//!
//! Stages divide the time by ticks, which are alike in every run. Real time ends work at two moments only: the
//! search at closing time, and all else at the limit.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::bracket::Bracket;
use super::options::{Aim, Options, Progress};
use crate::instance::{SECOND, Stop};
use crate::tuning::shares::{
    MOST_TICKS_AFTER_REFUTATION, PLANNED_SHARE, SHARE_AFTER_REFUTATION, TIDYING_RESERVE, USUAL_SECONDS,
};

#[derive(Clone)]
pub(crate) struct Run<'a> {
    pub options: &'a Options,
    /// The most layers allowed.
    pub limit: Option<u32>,
    pub stop: Stop,
    /// The ticks for which each worker may search.
    pub horizon: u64,
    /// What the listener was last told, if there is a listener.
    pub reported: Option<Arc<Mutex<Option<Progress>>>>,
}

impl<'a> Run<'a> {
    /// The time limit starts with this call.
    pub fn new(options: &'a Options, limit: Option<u32>) -> Self {
        let reported = options.listener.as_ref().map(|_| Arc::default());
        Self { options, limit, stop: options.stop(), horizon: u64::MAX, reported }
    }

    pub(super) fn most_layers(&self) -> u32 {
        self.limit.unwrap_or(u32::MAX)
    }

    /// Returns the time limit, unless it is too far off for the clock to hold its deadline.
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

    /// For the parts that are still open when another part is refuted.
    pub(super) fn after_refutation(&self) -> Self {
        let rest = self.with_share(SHARE_AFTER_REFUTATION);
        Self { horizon: rest.horizon.min(MOST_TICKS_AFTER_REFUTATION), ..rest }
    }

    /// For the search. It ends at closing time, a little before the limit, if its drawing is to be improved afterwards.
    pub(super) fn before_finishing(&self) -> Self {
        if self.options.aim != Aim::Crossings && !self.options.tidying && !self.options.misfits {
            return self.clone();
        }
        let reserve = self.time_limit().map_or(Duration::ZERO, |limit| (limit / 10).min(TIDYING_RESERVE));
        let stop = Stop { deadline: self.stop.deadline.map(|end| end - reserve), ..self.stop.clone() };
        Self { stop, ..self.clone() }
    }

    /// Tells the listener the height and the bound, if they have changed. Any parts besides these fit on `enough` layers.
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
