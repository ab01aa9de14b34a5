//! Predicts the values that a loop will reach next, so that their memory can be prefetched. A wrong guess is harmless.

use std::collections::VecDeque;

use crate::memory::prefetch;
use crate::{Heap, Nil, Node, Priority};

/// The prefetch distance, in iterations.
pub(crate) const STEPS_AHEAD: usize = 8;
/// After this much of a sequential run, the hardware prefetcher takes over.
const CACHE_LINES_IN_A_RUN: usize = 4;
const BYTES_IN_A_CACHE_LINE: usize = 64;

/// Two values that a variable will probably take, or NIL.
#[derive(Clone, Copy)]
pub struct Upcoming<T> {
    pub(crate) soon: T,
    /// About twice as far ahead, for prefetching through an indirection: the span of `later`, and the list of `soon`.
    pub(crate) later: T,
}

impl<T: Nil + Copy> Upcoming<T> {
    #[inline(always)]
    fn by(ahead: impl Fn(usize) -> Option<T>) -> Self {
        Upcoming { soon: ahead(STEPS_AHEAD).unwrap_or(T::NIL), later: ahead(2 * STEPS_AHEAD).unwrap_or(T::NIL) }
    }

    /// For a variable that is at this position of a list.
    #[inline(always)]
    pub fn in_list(list: &[T], position: usize) -> Self {
        Upcoming::by(|steps| list.get(position.wrapping_add(steps)).copied())
    }

    /// The same, for a variable that was read from a list with an `int` index.
    #[inline(always)]
    pub fn after_index(list: &[T], index: i64) -> Self {
        Upcoming::in_list(list, index as usize)
    }

    /// For a variable that is popped from a queue.
    #[inline(always)]
    pub fn in_queue(queue: &VecDeque<T>) -> Self {
        Upcoming::by(|steps| queue.get(steps).copied())
    }
}

impl Upcoming<Node> {
    /// For a variable that is popped from a heap.
    #[inline(always)]
    pub fn in_heap(heap: &Heap<Node, impl Priority>) -> Self {
        Upcoming { soon: heap.peek(), later: heap.peek_second() }
    }

    /// For a variable that goes through the nodes in order.
    #[inline(always)]
    pub fn after(node: Node) -> Self {
        Upcoming::by(|steps| Some(Node::from_id(node.id().saturating_add(steps as u32))))
    }
}

impl Upcoming<i64> {
    /// Prefetches a run of a list's items, for a variable that says where such runs start.
    #[inline(always)]
    pub fn prefetch_run<I>(self, list: &[I]) {
        let start = list.as_ptr().wrapping_add(self.soon as usize);
        (0..CACHE_LINES_IN_A_RUN).for_each(|line| prefetch(start.wrapping_byte_add(line * BYTES_IN_A_CACHE_LINE)));
    }
}
