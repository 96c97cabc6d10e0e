//! When to give up.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

pub(crate) use crate::tuning::shares::SECOND;

/// Counts work in *ticks*, of about a nanosecond. Unlike real time, it runs alike in every run.
/// One thread advances it; others may read it, and bring its horizon nearer.
#[derive(Debug)]
pub(crate) struct Clock {
    now: AtomicU64,
    horizon: AtomicU64,
}

impl Clock {
    pub fn until(horizon: u64) -> Arc<Self> {
        Arc::new(Self { now: AtomicU64::new(0), horizon: AtomicU64::new(horizon) })
    }

    pub fn now(&self) -> u64 {
        self.now.load(Ordering::Acquire)
    }

    pub fn advance(&self, ticks: u64) {
        self.now.store(self.now.load(Ordering::Relaxed).saturating_add(ticks), Ordering::Release);
    }

    pub fn end_at(&self, horizon: u64) {
        self.horizon.fetch_min(horizon, Ordering::Relaxed);
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Stop {
    /// The time that the whole run was given.
    pub limit: Option<Duration>,
    pub deadline: Option<Instant>,
    pub flag: Option<Arc<AtomicBool>>,
    pub clock: Option<Arc<Clock>>,
}

impl Stop {
    pub fn is_due(&self) -> bool {
        self.clock.as_ref().is_some_and(|clock| clock.now() > clock.horizon.load(Ordering::Relaxed))
            || self.flag.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Returns how much may be taken on of a work that cannot be interrupted, if `per_second` of it suits each second
    /// of the time limit. It looks at the limit and not at the time left, so that runs repeat.
    pub fn affordable(&self, per_second: u64) -> u64 {
        self.limit.map_or(u64::MAX, |limit| (limit.as_secs_f64() * per_second as f64) as u64)
    }

    /// Returns a stop with the same deadline and flag, and a new clock that allows this much work.
    pub fn after_work(&self, ticks: u64) -> Self {
        Self { clock: Some(Clock::until(ticks)), ..self.clone() }
    }

    /// Returns a stop whose deadline comes after this share of the time that is left.
    pub fn after_share(&self, share: f64) -> Self {
        let now = Instant::now();
        let deadline = self.deadline.map(|end| now + end.saturating_duration_since(now).mul_f64(share));
        Self { deadline, ..self.clone() }
    }

    pub fn spend(&self, ticks: u64) {
        self.clock.iter().for_each(|clock| clock.advance(ticks));
    }

    pub fn now(&self) -> u64 {
        self.clock.as_ref().map_or(0, |clock| clock.now())
    }
}
