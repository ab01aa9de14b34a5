//! The five collections. Four are Rust's own, with PLOG's rules for NIL added by traits.

mod heap;
mod keyed;
mod sequence;
mod shared;

pub use heap::{Heap, Item, Priority};
pub use keyed::{Map, Set};
pub use sequence::{List, Queue};
pub use shared::{Counted, Counting, ManyThreads, Shared};

use crate::Same;

/// Any of the five collections.
pub trait Collection {
    /// `length(c)`
    fn length(&self) -> i64;
}

/// A collection that can be searched and looped over: any but a heap.
pub trait Members {
    /// Its element, or a map's key.
    type Member;

    /// `contains(x, c)`
    fn has(&self, member: &Self::Member) -> bool
    where
        Self::Member: Same;

    /// `remove(x, c)`: the first, if there are several.
    fn discard(&mut self, member: &Self::Member)
    where
        Self::Member: Same;

    /// What a loop visits.
    fn members(&self) -> impl Iterator<Item = Self::Member>;
}
