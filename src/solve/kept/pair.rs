//! Two workers that each answer one question in a round. Each has its own model and its own seed, so they answer alike
//! on one thread and on two.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Builder, Scope};

use super::worker::{HeightQuery, HeightReply, KeptWorker};
use crate::solve::method::Method;

pub(super) struct WorkerPair<'scope, 'env> {
    /// Where the second worker's thread is started, when it is first needed. `None` after that, or if there is only one
    /// thread.
    scope: Option<&'scope Scope<'scope, 'env>>,
    second_seed: u64,
    workers: [KeptWorker<'env>; 2],
    remote: Option<(Sender<HeightQuery<'env>>, Receiver<HeightReply>)>,
}

impl<'scope, 'env> WorkerPair<'scope, 'env> {
    pub fn new(scope: Option<&'scope Scope<'scope, 'env>>, seed: u64) -> Self {
        let second_seed = seed.wrapping_add(1);
        Self { scope, second_seed, workers: [seed, second_seed].map(KeptWorker::new), remote: None }
    }

    /// The second reply is left out if the first one `settles` the matter.
    pub fn ask(
        &mut self,
        first: &HeightQuery<'env>,
        second: Option<HeightQuery<'env>>,
        settles: impl Fn(&HeightReply) -> bool,
    ) -> (HeightReply, Option<HeightReply>) {
        let Some(second) = second else { return (self.workers[0].ask(first), None) };
        if let Some(scope) = self.scope.take() {
            // A solver cannot move between threads, so the worker is made where it stays.
            let ((queries, inbox), (outbox, replies), seed) =
                (channel::<HeightQuery<'env>>(), channel(), self.second_seed);
            let serve = move || {
                let mut worker = KeptWorker::new(seed);
                inbox.into_iter().for_each(|query| _ = outbox.send(worker.ask(&query)));
            };
            self.remote = Builder::new().spawn_scoped(scope, serve).ok().map(|_| (queries, replies));
        }
        let Some((queries, replies)) = &self.remote else {
            let reply = self.workers[0].ask(first);
            let other = (!settles(&reply)).then(|| self.workers[1].ask(&second));
            return (reply, other);
        };
        _ = queries.send(second);
        let reply = self.workers[0].ask(first);
        let other = replies.recv().unwrap_or(HeightReply { answer: None, method: Method::Sat, ticks: 0 });
        let other = (!settles(&reply)).then_some(other);
        (reply, other)
    }
}
