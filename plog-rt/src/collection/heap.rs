//! Heaps. A priority and its item are packed into one integer, so that an entry compares without a branch.

use std::hint::select_unpredictable;
use std::marker::PhantomData;

use crate::{Collection, Edge, Fault, Nil, Node, OrderedRecord, Result, Str};

const SIGN: u64 = 1 << 63;
/// The heap is 4-ary. Each level of a sift-down depends on the level before, so a shallow, wide tree is faster.
const CHILDREN: usize = 4;

/// A PLOG heap: it gives the least priority first, and of those the least item.
#[derive(Clone)]
pub struct Heap<T: Item, P> {
    entries: Vec<T::Entry>,
    priority: PhantomData<P>,
}

impl<T: Item, P: Priority> Heap<T, P> {
    /// An empty heap.
    pub fn new() -> Self {
        Heap { entries: Vec::new(), priority: PhantomData }
    }

    /// `push(item, priority, c)`
    #[inline]
    pub fn push(&mut self, item: T, priority: P) -> Result<()> {
        if item.is_nil() || priority.is_nil() {
            return Err(Fault::nil(if item.is_nil() { "a heap's item" } else { "the priority" }));
        }
        let entry = item.pack(priority.rank());
        self.entries.push(entry.clone());
        self.sift_up(self.entries.len() - 1, entry);
        Ok(())
    }

    /// `pop(c)`: NIL if it is empty.
    #[inline]
    pub fn pop(&mut self) -> T {
        let least = self.peek();
        let Some(last) = self.entries.pop().filter(|_| !self.entries.is_empty()) else { return least };
        // Bottom-up sift-down: the last entry usually belongs near a leaf, so move the hole to a leaf, then sift up.
        let mut hole = 0;
        while let Some((child, entry)) = self.least_child(hole) {
            self.entries[hole] = entry.clone();
            hole = child;
        }
        self.sift_up(hole, last);
        least
    }

    #[inline(always)]
    fn least_child(&self, parent: usize) -> Option<(usize, &T::Entry)> {
        let first = CHILDREN * parent + 1;
        let lesser = |a: (usize, _), b: (usize, _)| select_unpredictable(T::Entry::lt(b.1, a.1), b, a);
        match self.entries.get(first..)? {
            [a, b, c, d, ..] => {
                Some(lesser(lesser((first, a), (first + 1, b)), lesser((first + 2, c), (first + 3, d))))
            }
            fewer => (first..).zip(fewer).reduce(lesser),
        }
    }

    /// Moves the vacant position `hole` towards the root until `entry` belongs there, and stores the entry in it.
    #[inline(always)]
    fn sift_up(&mut self, mut hole: usize, entry: T::Entry) {
        while let Some(parent) = hole.checked_sub(1).map(|before| before / CHILDREN)
            && entry < self.entries[parent]
        {
            self.entries[hole] = self.entries[parent].clone();
            hole = parent;
        }
        self.entries[hole] = entry;
    }

    /// The item after the next, or NIL.
    #[inline]
    pub(crate) fn peek_second(&self) -> T {
        self.least_child(0).map_or(T::NIL, |(_, entry)| T::unpack(entry))
    }

    /// `peek(c)`: NIL if it is empty.
    #[inline]
    pub fn peek(&self) -> T {
        self.entries.first().map_or(T::NIL, T::unpack)
    }

    /// Each item with its priority, in the order in which they would be popped.
    pub fn entries(&self) -> Vec<(T, P)> {
        let mut ascending: Vec<&T::Entry> = self.entries.iter().collect();
        ascending.sort_unstable();
        ascending.into_iter().map(|entry| (T::unpack(entry), P::from_rank(T::rank_of(entry)))).collect()
    }

    /// `clear(c)`
    pub fn clear(&mut self) {
        self.entries.clear();
    }
}

impl<T: Item, P: Priority> Default for Heap<T, P> {
    fn default() -> Self {
        Heap::new()
    }
}

impl<T: Item, P> Collection for Heap<T, P> {
    #[inline]
    fn length(&self) -> i64 {
        self.entries.len() as i64
    }
}

/// An `int` or a `float`.
pub trait Priority: Nil {
    /// A number that is ordered as the priorities are.
    fn rank(self) -> u64;
    /// The priority with this rank.
    fn from_rank(rank: u64) -> Self;
}

impl Priority for i64 {
    #[inline]
    fn rank(self) -> u64 {
        self.cast_unsigned() ^ SIGN
    }

    #[inline]
    fn from_rank(rank: u64) -> i64 {
        (rank ^ SIGN).cast_signed()
    }
}

impl Priority for f64 {
    #[inline]
    fn rank(self) -> u64 {
        // Adding zero turns -0.0 into 0.0, which it equals.
        let bits = (self + 0.0).to_bits();
        if bits & SIGN == 0 { bits | SIGN } else { !bits }
    }

    fn from_rank(rank: u64) -> f64 {
        f64::from_bits(if rank & SIGN == 0 { !rank } else { rank ^ SIGN })
    }
}

/// What a heap can hold.
pub trait Item: Nil {
    /// A rank and an item together, ordered by the first and then the second.
    type Entry: Ord + Clone;
    /// The entry of this item.
    fn pack(self, rank: u64) -> Self::Entry;
    /// The item of an entry.
    fn unpack(entry: &Self::Entry) -> Self;
    /// The rank of an entry.
    fn rank_of(entry: &Self::Entry) -> u64;
}

macro_rules! packed {
    ($type:ty, $to_bits:expr, $from_bits:expr) => {
        impl Item for $type {
            type Entry = u128;

            #[inline]
            fn pack(self, rank: u64) -> u128 {
                u128::from(rank) << 64 | u128::from($to_bits(self))
            }

            #[inline]
            fn unpack(entry: &u128) -> Self {
                $from_bits(*entry as u64)
            }

            fn rank_of(entry: &u128) -> u64 {
                (entry >> 64) as u64
            }
        }
    };
}

packed!(i64, i64::rank, i64::from_rank);
packed!(Option<bool>, |item| item == Some(true), |bits| Some(bits == 1));
packed!(Node, Node::id, |bits| Node::from_id(bits as u32));
packed!(Edge, Edge::id, |bits| Edge::from_id(bits as u32));

/// An item that does not fit in 64 bits stands beside its rank.
macro_rules! paired {
    ($type:ty $(, $parameter:ident: $bound:ident)?) => {
        impl$(<$parameter: $bound>)? Item for $type {
            type Entry = (u64, Self);

            fn pack(self, rank: u64) -> (u64, Self) {
                (rank, self)
            }

            fn unpack(entry: &(u64, Self)) -> Self {
                entry.1.clone()
            }

            fn rank_of(entry: &(u64, Self)) -> u64 {
                entry.0
            }
        }
    };
}

paired!(Str);
paired!(Option<R>, R: OrderedRecord);
