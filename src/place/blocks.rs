//! Works through the edges or vertices of a huge picture in blocks, on several threads. The outcome is the same on
//! any number of them.

use std::num::NonZero;
use std::ops::Range;
use std::sync::mpsc::sync_channel;
use std::thread;

/// A block of this size is worth handing to a thread, and what it reads and writes fits the cache.
const BLOCK: usize = 512;
/// Fewer edges or vertices take too little time to be worth a thread.
const FEWEST_FOR_THREADS: usize = 50_000;
/// One thread takes all results, and it cannot keep up with more threads than this.
const MOST_THREADS: usize = 8;
/// A thread may be this many results ahead of the taker, so that it seldom has to wait.
const BLOCKS_AHEAD: usize = 16;

/// Makes a result for each block of the numbers below `count`, and hands them to `take` in their order.
/// `threads` counts the caller's, and 0 means one for each core.
pub(crate) fn for_each<R: Send, E>(
    count: usize,
    threads: usize,
    make: impl Fn(Range<usize>) -> R + Sync,
    mut take: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let blocks = || (0..count).step_by(BLOCK).map(|start| start..count.min(start + BLOCK));
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let threads = match threads {
        _ if count < FEWEST_FOR_THREADS => 1,
        0 => cores().min(MOST_THREADS),
        _ => threads.min(MOST_THREADS),
    };
    if threads == 1 {
        return blocks().map(make).try_for_each(take);
    }
    thread::scope(|scope| {
        let start = |first| {
            let ((sender, receiver), make) = (sync_channel(BLOCKS_AHEAD), &make);
            let mut own = blocks().skip(first).step_by(threads);
            // This thread makes the blocks whose sender is dropped: the first share, and that of a thread that fails to start.
            if first > 0 {
                let work = move || own.all(|block| sender.send(make(block)).is_ok());
                _ = thread::Builder::new().spawn_scoped(scope, work);
            }
            receiver
        };
        let receivers: Vec<_> = (0..threads).map(start).collect();
        let mut turns = blocks().zip(receivers.iter().cycle());
        turns.try_for_each(|(block, receiver)| take(receiver.recv().unwrap_or_else(|_| make(block))))
    })
}

/// Returns the values that `make` gives for all blocks, in their order.
pub(crate) fn collect<T: Send>(
    count: usize,
    threads: usize,
    make: impl Fn(Range<usize>) -> Vec<T> + Sync,
) -> Vec<T> {
    let mut all = Vec::with_capacity(count);
    let Ok(()) = for_each(count, threads, make, |block| {
        all.extend(block);
        Ok::<(), std::convert::Infallible>(())
    });
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_come_in_order_and_an_error_ends_the_work() {
        for count in [0, 1, BLOCK, FEWEST_FOR_THREADS + 1] {
            assert!(collect(count, 3, Iterator::collect).into_iter().eq(0..count));
        }
        let refuse_late = |start| if start < 3 * BLOCK { Ok(()) } else { Err(start) };
        assert_eq!(for_each(10 * FEWEST_FOR_THREADS, 3, |block| block.start, refuse_late), Err(3 * BLOCK));
    }
}
