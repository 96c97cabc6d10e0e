//! Answers graphs on several threads, and hands the answers on in the order of the input.
//!
//! One thread reads, so that a slow producer never holds back an answer. Threads trade work through
//! one queue and wake each other only when needed, since most graphs of a sweep take microseconds.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::error::SweepError;
use super::event::Row;
use super::question::SweepQuestion;
use super::source::{InputGraph, InputGraphs};
use crate::instance::Stop;

/// How many vertices and edges may wait to be solved: a few megabytes, which keep all workers busy.
const MOST_WAITING_SIZE: usize = 100_000;
/// How many answers may wait behind a slow graph, for the same reason.
const MOST_UNWRITTEN: usize = 100_000;
/// A worker takes up to this many quick graphs at once, so that it seldom waits for the lock.
const LARGEST_BATCH: usize = 64;
/// It gives back the rest of its batch after this long, so that a slow graph holds up no other.
const BATCH_TIME: Duration = Duration::from_millis(2);
/// How late a line or a stop may come: too little to notice, and long enough to write many lines at once.
const WRITING_INTERVAL: Duration = Duration::from_millis(20);

#[derive(Default)]
struct Queue {
    /// Each with its number in the input.
    waiting: VecDeque<(usize, InputGraph)>,
    waiting_size: usize,
    /// One slot for each graph that was read and not yet written, from number `written` on.
    answers: VecDeque<Option<Result<Row, SweepError>>>,
    written: usize,
    is_all_read: bool,
    idle_workers: usize,
    is_reader_paused: bool,
}

#[derive(Default)]
struct SharedQueue {
    queue: Mutex<Queue>,
    /// No further answers are wanted. It is the stop flag of each search.
    is_closed: Arc<AtomicBool>,
    has_room: Condvar,
    has_work: Condvar,
    is_done: Condvar,
}

fn size(entry: &InputGraph) -> usize {
    1 + entry.graph.vertex_count() + entry.graph.edges().len()
}

fn spawn(job: impl FnOnce() + Send + 'static) -> Result<JoinHandle<()>, SweepError> {
    let handle = thread::Builder::new().spawn(job);
    handle.map_err(|error| SweepError::Thread(format!("cannot start a thread: {error}")))
}

/// Stops at the first error, or at the first graph that the stop flag left open, after all answers before it
/// were written. `write` is called at short intervals, with or without rows.
pub fn map_in_order<E: From<SweepError>>(
    graphs: impl InputGraphs,
    question: SweepQuestion,
    mut write: impl FnMut(&[Row]) -> Result<(), E>,
) -> Result<(), E> {
    let (shared, stop, threads) =
        (Arc::new(SharedQueue::default()), question.stop(), question.options.all_threads());
    // No thread is waited for: the reader may be stuck on a pipe when the writer has to stop.
    let (reader, _closer) = (Arc::clone(&shared), CloseOnDrop(&shared));
    let mut handles = vec![spawn(move || reader.read(graphs))?];
    let count = shared.count_if_few(threads, &handles[0], &stop);
    let workers = count.unwrap_or(threads).clamp(1, threads);
    let question =
        Arc::new(question.for_workers(threads / workers, count == Some(1), Arc::clone(&shared.is_closed)));
    for _ in 0..workers {
        let (worker, question) = (Arc::clone(&shared), Arc::clone(&question));
        handles.push(spawn(move || worker.work(&question))?);
    }

    loop {
        if stop.is_due() {
            shared.close();
        }
        let (mut ready, mut failure) = (Vec::new(), None);
        let are_workers_gone = Arc::strong_count(&question) == 1;
        let mut queue = shared.lock();
        if !queue.is_finished() {
            queue = wait_briefly(&shared.is_done, queue);
        }
        while failure.is_none()
            && let Some(next) = queue.answers.front_mut().and_then(Option::take)
        {
            queue.answers.pop_front();
            queue.written += 1;
            next.map_or_else(|error| failure = Some(error), |answer| ready.push(answer));
        }
        let is_over = queue.is_all_read && queue.answers.is_empty() || shared.is_closed() && are_workers_gone;
        drop(queue);
        shared.has_room.notify_one();
        write(&ready)?;
        if let Some(failure) = failure {
            return Err(failure.into());
        } else if is_over {
            return Ok(());
        } else if handles.extract_if(.., |handle| handle.is_finished()).any(|handle| handle.join().is_err()) {
            let cause = "internal error, please report it with the input: a thread failed";
            return Err(SweepError::Thread(cause.into()).into());
        }
    }
}

/// Lets the threads end, however the sweep does. The program may go on for long after it.
struct CloseOnDrop<'a>(&'a SharedQueue);

impl Drop for CloseOnDrop<'_> {
    fn drop(&mut self) {
        self.0.close();
    }
}

fn wait_briefly<'a>(signal: &Condvar, queue: MutexGuard<'a, Queue>) -> MutexGuard<'a, Queue> {
    signal.wait_timeout(queue, WRITING_INTERVAL).unwrap_or_else(PoisonError::into_inner).0
}

impl Queue {
    fn is_finished(&self) -> bool {
        self.is_all_read && self.waiting.is_empty() && self.answers.iter().rev().all(Option::is_some)
    }
}

impl SharedQueue {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_closed(&self) -> bool {
        self.is_closed.load(Ordering::Relaxed)
    }

    fn close(&self) {
        // With the lock, no thread is between its look at the flag and its wait.
        let _queue = self.lock();
        self.is_closed.store(true, Ordering::Relaxed);
        self.has_work.notify_all();
        self.has_room.notify_all();
    }

    /// The number of graphs, if the input ends right after the first few. Those can share the spare threads.
    fn count_if_few(&self, threads: usize, reader: &JoinHandle<()>, stop: &Stop) -> Option<usize> {
        let mut queue = self.lock();
        while queue.answers.is_empty() && !queue.is_all_read && !reader.is_finished() && !stop.is_due() {
            queue = wait_briefly(&self.is_done, queue);
        }
        if !queue.is_all_read && queue.answers.len() <= threads {
            queue = wait_briefly(&self.is_done, queue);
        }
        queue.is_all_read.then_some(queue.answers.len())
    }

    fn read(&self, mut graphs: impl InputGraphs) {
        for number in 0.. {
            let Some(entry) = graphs.next() else { break };
            let mut queue = self.lock();
            let Ok(entry) = entry.map_err(|failure| queue.answers.push_back(Some(Err(failure)))) else {
                break;
            };
            queue.waiting_size += size(&entry);
            queue.waiting.push_back((number, entry));
            queue.answers.push_back(None);
            if queue.idle_workers > 0 {
                self.has_work.notify_one();
            } else if number == LARGEST_BATCH {
                self.is_done.notify_one();
            }
            // One graph may always wait, however large, so that the end of the input is seen behind it.
            while !self.is_closed()
                && (queue.waiting_size > MOST_WAITING_SIZE && queue.waiting.len() > 1
                    || queue.answers.len() > MOST_UNWRITTEN)
            {
                queue.is_reader_paused = true;
                queue = self.has_room.wait(queue).unwrap_or_else(PoisonError::into_inner);
            }
            queue.is_reader_paused = false;
            if self.is_closed() {
                return;
            }
        }
        self.lock().is_all_read = true;
        self.is_done.notify_one();
    }

    fn work(&self, question: &SweepQuestion) {
        let (mut batch_size, mut answers) = (1, Vec::new());
        let mut queue = self.lock();
        while !self.is_closed() {
            if queue.waiting.is_empty() {
                if queue.is_all_read {
                    self.is_done.notify_one();
                }
                // Even at the end of the input, another worker may give graphs back.
                queue.idle_workers += 1;
                queue = self.has_work.wait(queue).unwrap_or_else(PoisonError::into_inner);
                queue.idle_workers -= 1;
                continue;
            }
            let count = batch_size.min(queue.waiting.len());
            let mut batch: VecDeque<_> = queue.waiting.drain(..count).collect();
            queue.waiting_size -= batch.iter().map(|(_, entry)| size(entry)).sum::<usize>();
            if queue.is_reader_paused && queue.waiting_size < MOST_WAITING_SIZE / 2 {
                self.has_room.notify_one();
            }
            drop(queue);

            let (start, mut is_quick) = (Instant::now(), true);
            while is_quick && let Some((number, entry)) = batch.pop_front() {
                answers.push((number, question.answer(&entry).transpose()));
                is_quick = start.elapsed() < BATCH_TIME;
            }
            batch_size = if is_quick { (2 * batch_size).min(LARGEST_BATCH) } else { 1 };

            queue = self.lock();
            for (number, answer) in answers.drain(..) {
                let slot = number - queue.written;
                queue.answers[slot] = answer;
            }
            for spare in batch.into_iter().rev() {
                queue.waiting_size += size(&spare.1);
                queue.waiting.push_front(spare);
                self.has_work.notify_one();
            }
        }
    }
}
