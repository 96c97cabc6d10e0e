//! Answers graphs on several threads, and hands the answers on in the order of the input.
//!
//! One thread reads, so that a slow producer never holds back an answer. Threads trade work through
//! one queue and wake each other only when needed, since most graphs of a sweep take microseconds.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use fanplanar::Graph;

use crate::failure::Failure;
use crate::interrupt;

/// How many vertices and edges may wait to be solved, and how many answers to be written.
const WAITING_SIZE: usize = 100_000;
const LOOKAHEAD: usize = 200_000;
const LARGEST_BATCH: usize = 64;
const WRITING_INTERVAL: Duration = Duration::from_millis(20);

struct Queue<T> {
    waiting: VecDeque<Graph>,
    waiting_size: usize,
    /// One slot for each graph that was read and not yet written, from number `written` on.
    answers: VecDeque<Option<Result<T, Failure>>>,
    written: usize,
    taken: usize,
    is_all_read: bool,
    /// Nobody waits for further answers.
    is_closed: bool,
    idle_workers: usize,
    is_reader_paused: bool,
}

struct Shared<T> {
    queue: Mutex<Queue<T>>,
    has_room: Condvar,
    has_work: Condvar,
    is_done: Condvar,
}

fn size(graph: &Graph) -> usize {
    1 + graph.vertex_count() + graph.edges().len()
}

/// Stops at the first failure, after all answers before it were written.
pub fn map_in_order<T: Send + 'static>(
    graphs: impl Iterator<Item = Result<Graph, Failure>> + Send + 'static,
    threads: usize,
    answer: impl Fn(Graph) -> Result<T, Failure> + Send + Sync + 'static,
    mut write: impl FnMut(&[T]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let queue = Queue {
        waiting: VecDeque::new(),
        waiting_size: 0,
        answers: VecDeque::new(),
        written: 0,
        taken: 0,
        is_all_read: false,
        is_closed: false,
        idle_workers: 0,
        is_reader_paused: false,
    };
    let shared = Arc::new(Shared {
        queue: Mutex::new(queue),
        has_room: Condvar::new(),
        has_work: Condvar::new(),
        is_done: Condvar::new(),
    });
    // The threads are not joined: the reader may be stuck on a pipe when the writer has to stop.
    let spawn = |job: Box<dyn FnOnce() + Send>| {
        thread::Builder::new().spawn(job).map_err(|error| format!("cannot start a thread: {error}"))
    };
    let (reader, answer) = (Arc::clone(&shared), Arc::new(answer));
    let mut handles = vec![spawn(Box::new(move || reader.read(graphs)))?];
    for _ in 0..threads {
        let (worker, answer) = (Arc::clone(&shared), Arc::clone(&answer));
        handles.push(spawn(Box::new(move || worker.work(&*answer)))?);
    }

    loop {
        let (mut ready, mut failure) = (Vec::new(), None);
        let mut queue = shared.lock();
        if !queue.is_finished() {
            queue = shared
                .is_done
                .wait_timeout(queue, WRITING_INTERVAL)
                .unwrap_or_else(PoisonError::into_inner)
                .0;
        }
        while failure.is_none()
            && let Some(next) = queue.answers.front_mut().and_then(Option::take)
        {
            queue.answers.pop_front();
            queue.written += 1;
            next.map_or_else(|error| failure = Some(error), |answer| ready.push(answer));
        }
        let is_over = queue.is_all_read && queue.answers.is_empty()
            || interrupt::has_come() && queue.written >= queue.taken;
        queue.is_closed = is_over || failure.is_some();
        drop(queue);
        shared.has_room.notify_one();
        if !ready.is_empty() {
            write(&ready)?;
        }
        if let Some(failure) = failure {
            return Err(failure);
        } else if is_over {
            return Ok(());
        } else if handles.extract_if(.., |handle| handle.is_finished()).any(|handle| handle.join().is_err()) {
            return Err("internal error, please report it with the input: a thread failed".to_owned().into());
        }
    }
}

impl<T> Queue<T> {
    fn is_finished(&self) -> bool {
        self.is_all_read && self.waiting.is_empty() && self.answers.iter().rev().all(Option::is_some)
    }
}

impl<T> Shared<T> {
    fn lock(&self) -> MutexGuard<'_, Queue<T>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn read(&self, graphs: impl Iterator<Item = Result<Graph, Failure>>) {
        for graph in graphs {
            let mut queue = self.lock();
            let Ok(graph) = graph.map_err(|failure| queue.answers.push_back(Some(Err(failure)))) else {
                break;
            };
            queue.waiting_size += size(&graph);
            queue.waiting.push_back(graph);
            queue.answers.push_back(None);
            if queue.idle_workers > 0 {
                self.has_work.notify_one();
            }
            while queue.waiting_size > WAITING_SIZE || queue.answers.len() > LOOKAHEAD {
                queue.is_reader_paused = true;
                queue = self.has_room.wait(queue).unwrap_or_else(PoisonError::into_inner);
            }
            queue.is_reader_paused = false;
        }
        self.lock().is_all_read = true;
        self.has_work.notify_all();
        self.is_done.notify_one();
    }

    fn work(&self, answer: &impl Fn(Graph) -> Result<T, Failure>) {
        let mut batch_size = 1;
        let mut queue = self.lock();
        while !queue.is_closed && !interrupt::has_come() {
            if queue.waiting.is_empty() {
                if queue.is_all_read {
                    break;
                }
                queue.idle_workers += 1;
                queue = self.has_work.wait(queue).unwrap_or_else(PoisonError::into_inner);
                queue.idle_workers -= 1;
                continue;
            }
            let (first, count) = (queue.taken, batch_size.min(queue.waiting.len()));
            let batch: Vec<Graph> = queue.waiting.drain(..count).collect();
            queue.taken += count;
            queue.waiting_size -= batch.iter().map(size).sum::<usize>();
            if queue.is_reader_paused && queue.waiting_size < WAITING_SIZE / 2 {
                self.has_room.notify_one();
            }
            drop(queue);

            let start = Instant::now();
            let answers: Vec<_> = batch.into_iter().map(answer).collect();
            batch_size = if start.elapsed() < Duration::from_millis(1) {
                (2 * batch_size).min(LARGEST_BATCH)
            } else {
                1
            };

            queue = self.lock();
            for (number, answer) in (first - queue.written..).zip(answers) {
                queue.answers[number] = Some(answer);
            }
        }
        drop(queue);
        self.is_done.notify_one();
    }
}
