//! Asks whether a search finds anything.
//!
//! These methods consume the search, where `Iterator`'s own borrow it. Before edition 2024, a borrowed temporary at the
//! end of a block outlives the block's variables, so rustc would refuse a search of links that were made there.

/// The candidates for a variable that only has to exist.
pub trait Existence: Iterator + Sized {
    /// Whether there is one.
    #[inline(always)]
    fn exists(mut self) -> bool {
        self.next().is_some()
    }

    /// Whether one passes the test.
    #[inline(always)]
    fn exists_where(mut self, test: impl FnMut(Self::Item) -> bool) -> bool {
        self.any(test)
    }
}

impl<I: Iterator> Existence for I {}
