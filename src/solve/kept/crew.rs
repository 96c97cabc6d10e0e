//! Two workers in lockstep. Each has its own model and its own seed, so they answer alike on one thread and on two.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Builder, Scope};

use super::worker::{Job, Reply, Worker};
use crate::solve::method::Method;

pub(super) struct Crew<'scope, 'env> {
    /// Until the second worker is first needed, if it may have a thread.
    scope: Option<&'scope Scope<'scope, 'env>>,
    second_seed: u64,
    workers: [Worker<'env>; 2],
    remote: Option<(Sender<Job<'env>>, Receiver<Reply>)>,
}

impl<'scope, 'env> Crew<'scope, 'env> {
    pub fn new(scope: Option<&'scope Scope<'scope, 'env>>, seed: u64) -> Self {
        let second_seed = seed.wrapping_add(1);
        Self { scope, second_seed, workers: [seed, second_seed].map(Worker::new), remote: None }
    }

    /// The second reply is left out if the first one `settles` the matter.
    pub fn run(
        &mut self,
        first: &Job<'env>,
        second: Option<Job<'env>>,
        settles: impl Fn(&Reply) -> bool,
    ) -> (Reply, Option<Reply>) {
        let Some(second) = second else { return (self.workers[0].run(first), None) };
        if let Some(scope) = self.scope.take() {
            // A solver cannot move between threads, so the worker is made where it stays.
            let ((jobs, inbox), (outbox, replies), seed) =
                (channel::<Job<'env>>(), channel(), self.second_seed);
            let serve = move || {
                let mut worker = Worker::new(seed);
                inbox.into_iter().for_each(|job| _ = outbox.send(worker.run(&job)));
            };
            self.remote = Builder::new().spawn_scoped(scope, serve).ok().map(|_| (jobs, replies));
        }
        let Some((jobs, replies)) = &self.remote else {
            let reply = self.workers[0].run(first);
            let other = (!settles(&reply)).then(|| self.workers[1].run(&second));
            return (reply, other);
        };
        _ = jobs.send(second);
        let reply = self.workers[0].run(first);
        let other = replies.recv().unwrap_or(Reply { answer: None, method: Method::Sat, ticks: 0 });
        let other = (!settles(&reply)).then_some(other);
        (reply, other)
    }
}
