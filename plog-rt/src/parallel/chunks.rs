//! Splits a loop into chunks, and schedules them on threads.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::threshold;

/// Enough to keep many cores busy when some items take far longer than others.
const MAX_CHUNKS: usize = threshold(512, 5);
/// About what it costs to wake the other threads and wait for them.
const PARALLEL_OVERHEAD: Duration = Duration::from_micros(threshold(100, 0) as u64);

/// A loop of this many items takes about that long even if they are trivial. Its first chunk may well be its longest.
const MIN_ITEMS_TO_START_PARALLEL: usize = threshold(1 << 15, 4);

thread_local! {
    /// Whether this thread is inside a parallel loop. All threads are then busy, so a nested loop runs sequentially.
    static IN_PARALLEL_LOOP: Cell<bool> = const { Cell::new(false) };
}

/// Equal subranges of a range of ints; the last may be shorter.
#[derive(Clone, Copy)]
pub(super) struct Chunks {
    start: i64,
    length: u64,
    size: u64,
    starts_parallel: bool,
}

impl Chunks {
    /// The chunks of a loop, in which every item takes some work.
    pub(super) fn of_loop(items: Range<i64>) -> Chunks {
        let chunks = Chunks::of(items, usize::MAX);
        chunks.parallel_if_many(usize::try_from(chunks.length).unwrap_or(usize::MAX))
    }

    /// Lets all threads start at once, if that many items take some work.
    pub(super) fn parallel_if_many(self, items: usize) -> Chunks {
        Chunks { starts_parallel: items >= MIN_ITEMS_TO_START_PARALLEL, ..self }
    }

    pub(super) fn of(items: Range<i64>, most: usize) -> Chunks {
        let length = if items.is_empty() { 0 } else { items.end.abs_diff(items.start) };
        let size = length.div_ceil(most.clamp(1, MAX_CHUNKS) as u64).max(1);
        Chunks { start: items.start, length, size, starts_parallel: false }
    }

    pub(super) fn len(self) -> usize {
        self.length.div_ceil(self.size) as usize
    }

    #[inline]
    pub(super) fn get(self, position: usize) -> Range<i64> {
        let at = |position: usize| self.start.wrapping_add_unsigned((position as u64 * self.size).min(self.length));
        at(position)..at(position + 1)
    }

    /// The position for which [`Chunks::get`] gives this chunk.
    pub(super) fn position_of(self, chunk: &Range<i64>) -> usize {
        (chunk.start.abs_diff(self.start) / self.size) as usize
    }

    /// The positions of the chunks that the calling thread should run by itself.
    pub(super) fn sequential_prefix(self) -> SequentialPrefix {
        let started = (self.len() > 2 && !IN_PARALLEL_LOOP.get()).then(Instant::now);
        SequentialPrefix { remaining: 0..self.len(), started, starts_parallel: self.starts_parallel }
    }
}

pub(super) struct SequentialPrefix {
    remaining: Range<usize>,
    /// `None` if the loop stays sequential however long it takes.
    started: Option<Instant>,
    starts_parallel: bool,
}

impl SequentialPrefix {
    pub(super) fn remaining(&self) -> Range<usize> {
        self.remaining.clone()
    }
}

impl Iterator for SequentialPrefix {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        // Reading the clock costs as much as a small chunk, so it is done ever more rarely.
        let should_read_clock = self.remaining.start.is_power_of_two() && self.remaining.len() > 1;
        let is_long = self.started.is_some_and(|started| {
            self.starts_parallel || (should_read_clock && started.elapsed() > PARALLEL_OVERHEAD)
        });
        if is_long && rayon_core::current_num_threads() > 1 { None } else { self.remaining.next() }
    }
}

/// Hands out chunk positions in ascending order, so that every chunk before one that fails has been started.
pub(super) struct WorkQueue {
    next: AtomicUsize,
    end: usize,
}

impl WorkQueue {
    pub(super) fn take(&self) -> Option<usize> {
        Some(self.next.fetch_add(1, Ordering::Relaxed)).filter(|&position| position < self.end)
    }

    pub(super) fn stop(&self) {
        self.next.fetch_max(self.end, Ordering::Relaxed);
    }
}

/// Runs `work` on as many threads as there are, this one among them.
pub(super) fn run_in_parallel(positions: Range<usize>, work: &(dyn Fn(&WorkQueue) + Sync)) {
    let queue = WorkQueue { next: AtomicUsize::new(positions.start), end: positions.end };
    let work = crate::process::at_this_depth(|| {
        let was_parallel = IN_PARALLEL_LOOP.replace(true);
        work(&queue);
        IN_PARALLEL_LOOP.set(was_parallel);
    });
    rayon_core::in_place_scope(|scope| {
        for _ in 1..rayon_core::current_num_threads().min(positions.len()) {
            scope.spawn(|_| work());
        }
        work();
    });
}
