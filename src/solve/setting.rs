//! What all stages of one call share.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::portfolio::{self, Standing};
use super::{Options, Progress};
use crate::model::Stop;

/// In the ticks of a clock.
pub(super) const SECOND: u64 = 1_000_000_000;

#[derive(Clone)]
pub(super) struct Setting<'a> {
    pub options: &'a Options,
    pub limit: Option<u32>,
    pub stop: Stop,
    /// The ticks for which each lane may work.
    pub horizon: u64,
    pub reported: Option<Arc<Mutex<Option<Progress>>>>,
}

impl<'a> Setting<'a> {
    /// Starts the time.
    pub fn new(options: &'a Options, limit: Option<u32>) -> Self {
        let reported = options.listener.as_ref().map(|_| Arc::default());
        Self { options, limit, stop: options.stop(), horizon: u64::MAX, reported }
    }

    /// For a stage that may take this share of the time. It ends by its own clock if that comes first, and so alike in each run.
    pub fn with_share(&self, share: f64) -> Self {
        let limit = self
            .options
            .time_limit
            .filter(|_| self.stop.deadline.is_some())
            .map_or(10.0, |limit| limit.as_secs_f64());
        Self {
            horizon: (limit * share * 0.6 * SECOND as f64) as u64,
            stop: self.stop.after_share(2.0 * share.min(0.45)),
            ..self.clone()
        }
    }

    /// When the search for the height must end, so that there is time to tidy its drawing.
    pub fn before_second_aims(&self) -> Stop {
        let reserve = self
            .options
            .time_limit
            .map_or(Duration::ZERO, |limit| (limit / 10).min(Duration::from_millis(250)));
        Stop { deadline: self.stop.deadline.map(|end| end - reserve), ..self.stop.clone() }
    }

    pub fn report(&self, parts: &[Standing]) {
        self.report_from(0, parts);
    }

    /// For some of the parts; the others fit on `enough` layers.
    pub fn report_from(&self, enough: u32, parts: &[Standing]) {
        let Some((listener, reported)) = self.options.listener.as_ref().zip(self.reported.as_ref()) else {
            return;
        };
        let (mut now, mut reported) =
            (portfolio::progress(parts, self.limit), reported.lock().unwrap_or_else(PoisonError::into_inner));
        now.lower_bound = reported.map_or(0, |before| before.lower_bound).max(now.lower_bound);
        now.height = now.height.map(|height| if self.limit.is_none() { height.max(enough) } else { height });
        if reported.replace(now) != Some(now) {
            listener(now);
        }
    }
}
