//! Cuts a loop into pieces, and hands them out to threads.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::threshold;

/// Enough to keep many cores busy when some items take far longer than others.
const MOST_PIECES: usize = threshold(512, 5);
/// About what it costs to wake the other threads and wait for them.
const WORTH_SHARING: Duration = Duration::from_micros(threshold(100, 0) as u64);

/// A loop of this many items takes about that long even if they are trivial. Its first piece may well be its longest.
const SURELY_LONG: usize = threshold(1 << 15, 4);

thread_local! {
    /// Whether this thread is at work on a shared loop. All the others are then, too.
    static IS_SHARING: Cell<bool> = const { Cell::new(false) };
}

/// Equal stretches of a range of ints; the last may be shorter.
#[derive(Clone, Copy)]
pub(super) struct Pieces {
    start: i64,
    length: u64,
    size: u64,
    is_surely_long: bool,
}

impl Pieces {
    /// Those of a loop, in which every item takes some work.
    pub(super) fn of_loop(items: Range<i64>) -> Pieces {
        let pieces = Pieces::of(items, usize::MAX);
        Pieces { is_surely_long: pieces.length >= SURELY_LONG as u64, ..pieces }
    }

    pub(super) fn of(items: Range<i64>, most: usize) -> Pieces {
        let length = if items.is_empty() { 0 } else { items.end.abs_diff(items.start) };
        let size = length.div_ceil(most.clamp(1, MOST_PIECES) as u64).max(1);
        Pieces { start: items.start, length, size, is_surely_long: false }
    }

    pub(super) fn len(self) -> usize {
        self.length.div_ceil(self.size) as usize
    }

    #[inline]
    pub(super) fn get(self, position: usize) -> Range<i64> {
        let at = |position: usize| self.start.wrapping_add_unsigned((position as u64 * self.size).min(self.length));
        at(position)..at(position + 1)
    }

    /// The positions of the pieces that the calling thread should run by itself.
    pub(super) fn alone(self) -> Alone {
        let started = (self.len() > 2 && !IS_SHARING.get()).then(Instant::now);
        Alone { remaining: 0..self.len(), started, is_surely_long: self.is_surely_long }
    }
}

pub(super) struct Alone {
    remaining: Range<usize>,
    /// `None` if the pieces are not to be shared however long they take.
    started: Option<Instant>,
    is_surely_long: bool,
}

impl Alone {
    pub(super) fn remaining(&self) -> Range<usize> {
        self.remaining.clone()
    }
}

impl Iterator for Alone {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        // Reading the clock costs as much as a small piece, so it is done ever more rarely.
        let is_time_to_look = self.remaining.start.is_power_of_two() && self.remaining.len() > 1;
        let is_long = self
            .started
            .is_some_and(|started| self.is_surely_long || (is_time_to_look && started.elapsed() > WORTH_SHARING));
        if is_long && rayon_core::current_num_threads() > 1 { None } else { self.remaining.next() }
    }
}

/// Gives out positions in ascending order, so that every piece before one that fails has been begun.
pub(super) struct Tickets {
    next: AtomicUsize,
    end: usize,
}

impl Tickets {
    pub(super) fn take(&self) -> Option<usize> {
        Some(self.next.fetch_add(1, Ordering::Relaxed)).filter(|&position| position < self.end)
    }

    pub(super) fn stop(&self) {
        self.next.fetch_max(self.end, Ordering::Relaxed);
    }
}

/// Runs `work` on as many threads as there are, this one among them.
pub(super) fn spread(positions: Range<usize>, work: &(dyn Fn(&Tickets) + Sync)) {
    let tickets = Tickets { next: AtomicUsize::new(positions.start), end: positions.end };
    let work = crate::process::at_this_depth(|| {
        let was_sharing = IS_SHARING.replace(true);
        work(&tickets);
        IS_SHARING.set(was_sharing);
    });
    rayon_core::in_place_scope(|scope| {
        for _ in 1..rayon_core::current_num_threads().min(positions.len()) {
            scope.spawn(|_| work());
        }
        work();
    });
}
