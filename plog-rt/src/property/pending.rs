//! What one chunk of a parallel loop has assigned to one property.

use crate::{IdMap, Nil};

/// Values by node, as runs of consecutive nodes. A loop over all nodes makes one run, which is applied as one copy.
#[derive(Debug)]
pub(super) struct PendingWrites<T> {
    pub(super) slot: usize,
    values: Vec<T>,
    /// Each run's first node, and the position of its first value.
    runs: Vec<(u32, usize)>,
    /// The node after the last one written.
    next: u64,
}

impl<T: Nil + Clone> PendingWrites<T> {
    pub(super) fn new(slot: usize) -> Self {
        PendingWrites { slot, values: Vec::new(), runs: Vec::new(), next: u64::MAX }
    }

    /// A node's new value. An iteration reads only its own node's, so only the last one written can matter.
    #[inline(always)]
    pub(super) fn get(&self, node: u32) -> Option<&T> {
        self.values.last().filter(|_| self.next == u64::from(node) + 1)
    }

    /// The cell for a node's new value. If there is none yet, it starts as `first`.
    #[inline(always)]
    pub(super) fn cell(&mut self, node: u32, first: impl FnOnce() -> T) -> &mut T {
        if self.next != u64::from(node) + 1 {
            if self.next != u64::from(node) {
                self.runs.push((node, self.values.len()));
            }
            self.values.push(first());
            self.next = u64::from(node) + 1;
        }
        let last = self.values.len() - 1;
        &mut self.values[last]
    }

    /// Takes the buffered writes, and leaves an empty buffer with room for as many.
    pub(super) fn take(&mut self) -> Self {
        let values = Vec::with_capacity(self.values.len());
        std::mem::replace(self, PendingWrites { values, ..PendingWrites::new(self.slot) })
    }

    pub(super) fn apply(self, column: &mut IdMap<T>) {
        self.runs().for_each(|(first, values)| column.set_run(first, values));
    }

    /// Each run's first node, and its values.
    pub(super) fn runs(&self) -> impl Iterator<Item = (u32, &[T])> {
        let ends = self.runs.iter().skip(1).map(|run| run.1).chain([self.values.len()]);
        self.runs.iter().zip(ends).map(|(&(first, start), end)| (first, &self.values[start..end]))
    }
}
