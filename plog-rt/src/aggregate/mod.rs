//! The aggregates, and the hash table of a `group by`.
//!
//! Each aggregate is an accumulator that takes one row's value at a time. Two accumulators can be merged, so the rows can be cut
//! into chunks that threads take.
//!
//! ```
//! use plog_rt::aggregate::{Accumulator, Aggregate, IntSum};
//!
//! let mut earlier = IntSum::default();
//! let mut later = IntSum::default();
//! earlier.add(2);
//! later.add(plog_rt::int::NIL);
//! later.add(3);
//! earlier.absorb(later);
//! assert_eq!(earlier.finish().unwrap(), 5);
//! ```

mod groups;
mod numbers;
mod values;

pub use groups::{Groups, Key};
pub use numbers::{Count, FloatMean, FloatSum, IntMean, IntSum, Median, RowCount};
pub use values::{Collect, Distinct, First, List, Max, Min};

use crate::MatchCount;

/// What has been made of some rows so far. The default is what is made of none.
pub trait Accumulator: Default {
    /// Takes in what was made of the rows that come next.
    fn absorb(&mut self, later: Self);
}

/// An accumulator of one value for each row.
pub trait Aggregate: Accumulator {
    /// What it takes.
    type Value;
    /// What it gives. That is a `Result` if it can overflow.
    type Output;

    /// Takes one row's value.
    fn add(&mut self, value: Self::Value);

    /// What all the values come to.
    fn finish(self) -> Self::Output;
}

/// An aggregate that can take many rows with one value at once.
pub trait Weighted: Aggregate {
    /// Takes the value of this many rows.
    fn add_times(&mut self, value: Self::Value, rows: MatchCount);
}

/// A grouping with no aggregate.
impl Accumulator for () {
    fn absorb(&mut self, (): ()) {}
}

impl<A: Accumulator, B: Accumulator> Accumulator for (A, B) {
    fn absorb(&mut self, later: (A, B)) {
        self.0.absorb(later.0);
        self.1.absorb(later.1);
    }
}
