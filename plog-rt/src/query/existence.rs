//! Asks whether a search finds anything.
//!
//! The method consumes the search, where `Iterator::next` borrows it. Before edition 2024, a borrowed temporary at the
//! end of a block outlives the block's variables, so rustc would refuse a search of links that were made there.

/// The candidates for a variable that only has to exist.
pub trait Existence: Iterator + Sized {
    /// Whether there is one.
    #[inline(always)]
    fn exists(mut self) -> bool {
        self.next().is_some()
    }
}

impl<I: Iterator> Existence for I {}
