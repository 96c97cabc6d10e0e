//! Runs independent jobs on several threads, with the same outcome on any number of them.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::instance::Stop;
use crate::tuning::shares::PLANNED_THREADS;

#[derive(Clone, Copy)]
pub(crate) struct Threads {
    pub count: usize,
}

impl Threads {
    /// The outcomes, in the order of the jobs. Each job has a clock of its own that allows `ticks`, and the clock of
    /// `stop` advances by the time that they would take on the planned threads.
    pub fn run<Job: Sync, Outcome: Send>(
        self,
        jobs: &[Job],
        ticks: u64,
        stop: &Stop,
        work: impl Fn(&Job, &Stop) -> Outcome + Sync,
    ) -> Vec<Outcome> {
        let next = AtomicUsize::new(0);
        let take_jobs = || -> Vec<(usize, u64, Outcome)> {
            let take_one = || {
                let (index, stop) = (next.fetch_add(1, Ordering::Relaxed), stop.after_work(ticks));
                let outcome = work(jobs.get(index)?, &stop);
                Some((index, stop.now(), outcome))
            };
            std::iter::from_fn(take_one).collect()
        };
        let mut done = std::thread::scope(|scope| {
            let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, take_jobs).ok();
            let helpers: Vec<_> = (1..self.count.min(jobs.len())).map_while(spawn).collect();
            let mut done = take_jobs();
            for helper in helpers {
                done.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            done
        });
        done.sort_unstable_by_key(|&(index, ..)| index);
        let spent = done.iter().map(|&(_, ticks, _)| ticks);
        stop.spend(spent.clone().fold(spent.sum::<u64>() / PLANNED_THREADS, u64::max));
        done.into_iter().map(|(.., outcome)| outcome).collect()
    }
}
